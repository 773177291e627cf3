// The simulation behind every search: many candidates, side by side on the same futures.
import { addInto, meanError, proportionError } from "../statistics.ts";
import type { Simulation } from "../task.ts";
import { actualRate, type Conditions, Future } from "./future.ts";
import type { RunSizeSteps } from "./rules.ts";

export type Candidates =
  | { readonly kind: "escapement goals"; readonly goals: readonly number[] }
  | { readonly kind: "stepped rates"; readonly rules: readonly RunSizeSteps[] };

export interface Trials {
  readonly conditions: Conditions;
  readonly candidates: Candidates;
}

export interface Estimate {
  readonly value: number;
  /** Its Monte Carlo standard error. */
  readonly error: number;
}

export interface Trial {
  readonly meanCatch: Estimate;
  readonly meanEscapement: Estimate;
  /** The share of iterations with any escapement below the point of instability. */
  readonly instabilityRisk: Estimate;
}

const countOf = (candidates: Candidates): number =>
  candidates.kind === "escapement goals" ? candidates.goals.length : candidates.rules.length;

// Each candidate is a row of one array. The two loops below spell out its columns, which runs faster than naming them:
//   0 spawners, 1 total catch, 2 total escapement, 3 whether any spawners were below the point of instability,
//   then 4 the goal, or 4 and 5 the two run sizes and 6 to 8 the three ceilings.
// They spell out `runFrom` too, and choose the rate by arithmetic: a branch on a random forecast cannot be predicted.
const ROW = 9;
const SUMS = 5;

function startingRows(candidates: Candidates, spawners: number): Float64Array {
  const rows = new Float64Array(ROW * countOf(candidates));
  const values =
    candidates.kind === "escapement goals"
      ? candidates.goals.map((goal) => [goal])
      : candidates.rules.map((rule) => [rule.lowRun, rule.normalRun, rule.criticalRate, rule.lowRate, rule.normalRate]);
  values.forEach((own, i) => rows.set([spawners, 0, 0, 0, ...own], ROW * i));
  return rows;
}

const heldWithin = (value: number, least: number, most: number): number =>
  0.5 * (least + most + Math.abs(value - least) - Math.abs(value - most));

function fishToGoals(future: Future, least: number, most: number, rows: Float64Array): void {
  const { halfSaturation, instability, meanCapacity, adultCapacity, forecastErrors, rateErrors } = future;
  const end = rows.length;
  for (let year = 0; year < adultCapacity.length; year++) {
    const capacity = adultCapacity[year]!;
    const relativeSurvival = capacity / meanCapacity;
    const runPerForecast = 1 / forecastErrors[year]!;
    const rateError = rateErrors[year]!;
    for (let at = 0; at < end; at += 9) {
      const spawners = rows[at]!;
      let run = spawners * relativeSurvival;
      if (spawners < instability) rows[at + 3] = 1;
      else run = (capacity * spawners) / (halfSaturation + spawners);
      const planned = heldWithin(run - rows[at + 4]! * runPerForecast, least * run, most * run);
      const caught = planned * rateError < run ? planned * rateError : run;
      rows[at] = run - caught;
      rows[at + 1]! += caught;
      rows[at + 2]! += run - caught;
    }
  }
}

function fishBySteps(future: Future, rows: Float64Array): void {
  const { halfSaturation, instability, meanCapacity, adultCapacity, forecastErrors, rateErrors } = future;
  const end = rows.length;
  for (let year = 0; year < adultCapacity.length; year++) {
    const capacity = adultCapacity[year]!;
    const relativeSurvival = capacity / meanCapacity;
    const forecastError = forecastErrors[year]!;
    const rateError = rateErrors[year]!;
    for (let at = 0; at < end; at += 9) {
      const spawners = rows[at]!;
      let run = spawners * relativeSurvival;
      if (spawners < instability) rows[at + 3] = 1;
      else run = (capacity * spawners) / (halfSaturation + spawners);
      const forecast = run * forecastError;
      const tier = Number(forecast >= rows[at + 4]!) + Number(forecast > rows[at + 5]!);
      const caught = run * actualRate(rows[at + 6 + tier]!, rateError);
      rows[at] = run - caught;
      rows[at + 1]! += caught;
      rows[at + 2]! += run - caught;
    }
  }
}

const STEPS_PER_YIELD = 200_000;
const stepsOf = ({ conditions, candidates }: Trials): number => conditions.settings.years * (countOf(candidates) + 4);

export const trials: Simulation<Trials, Float64Array> = {
  name: "breakpoint trials",
  iterations: ({ conditions }) => conditions.settings.iterations,
  chunkSize: (spec) => (15 * STEPS_PER_YIELD) / stepsOf(spec),
  merge(total, next) {
    addInto(total, next);
    return total;
  },
  *steps({ spec, first, count }) {
    const advance = trialRunner(spec);
    const sums = new Float64Array(SUMS * countOf(spec.candidates));
    const batch = Math.ceil(STEPS_PER_YIELD / stepsOf(spec));
    for (let done = 0; done < count; done += batch) {
      yield done / count;
      for (let i = done; i < Math.min(count, done + batch); i++) advance(first + i, sums);
    }
    return sums;
  },
};

function trialRunner({ conditions, candidates }: Trials): (iteration: number, sums: Float64Array) => void {
  const { stock, settings } = conditions;
  const future = new Future(conditions);
  const start = startingRows(candidates, stock.startingEscapement);
  const rows = start.slice();
  return (iteration, sums) => {
    future.draw(iteration);
    rows.set(start);
    if (candidates.kind === "stepped rates") fishBySteps(future, rows);
    else fishToGoals(future, stock.minimumRate, stock.maximumRate, rows);
    for (let at = 0, to = 0; at < rows.length; at += ROW, to += SUMS) {
      const caught = rows[at + 1]! / settings.years;
      const escaped = rows[at + 2]! / settings.years;
      sums[to]! += caught;
      sums[to + 1]! += caught * caught;
      sums[to + 2]! += escaped;
      sums[to + 3]! += escaped * escaped;
      sums[to + 4]! += rows[at]! < future.instability ? 1 : rows[at + 3]!;
    }
  };
}

/** From a sum and the sum of squares that follows it. */
export const estimateAt = (sums: Float64Array, at: number, count: number): Estimate => ({
  value: sums[at]! / count,
  error: meanError(sums[at]!, sums[at + 1]!, count),
});

export function trialResults(sums: Float64Array, iterations: number): Trial[] {
  return Array.from({ length: sums.length / SUMS }, (_, i) => {
    const risk = sums[i * SUMS + 4]! / iterations;
    return {
      meanCatch: estimateAt(sums, i * SUMS, iterations),
      meanEscapement: estimateAt(sums, i * SUMS + 2, iterations),
      instabilityRisk: { value: risk, error: proportionError(risk, iterations) },
    };
  });
}
