// The simulation behind every search: many candidates, side by side on the same futures.
import { addInto, meanError, proportionError } from "../statistics.ts";
import type { Simulation } from "../task.ts";
import { actualRate, type Conditions, Future, runFrom } from "./future.ts";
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

// A candidate's state within an iteration is three values in one array: spawners, total catch and total escapement.
// The two loops below spell out those offsets, which runs faster than naming them.
const STATE = 3;
const SUMS = 5;

function fishToGoals(future: Future, goals: Float64Array, least: number, most: number, state: Float64Array): void {
  const { halfSaturation, instability, adultCapacity, forecastErrors, rateErrors } = future;
  const count = goals.length;
  for (let year = 0; year < adultCapacity.length; year++) {
    const capacity = adultCapacity[year]!;
    const forecastError = forecastErrors[year]!;
    const rateError = rateErrors[year]!;
    for (let i = 0, at = 0; i < count; i++, at += 3) {
      const run = runFrom(state[at]!, capacity, halfSaturation, instability);
      const wanted = 1 - goals[i]! / (run * forecastError);
      const caught = run * actualRate(wanted > most ? most : wanted > least ? wanted : least, rateError);
      state[at] = run - caught;
      state[at + 1]! += caught;
      state[at + 2]! += run - caught;
    }
  }
}

/** `steps` has five values for each candidate: the two run sizes, then the three ceilings. */
function fishBySteps(future: Future, steps: Float64Array, state: Float64Array): void {
  const { halfSaturation, instability, adultCapacity, forecastErrors, rateErrors } = future;
  const end = steps.length;
  for (let year = 0; year < adultCapacity.length; year++) {
    const capacity = adultCapacity[year]!;
    const forecastError = forecastErrors[year]!;
    const rateError = rateErrors[year]!;
    for (let i = 0, at = 0; i < end; i += 5, at += 3) {
      const run = runFrom(state[at]!, capacity, halfSaturation, instability);
      const forecast = run * forecastError;
      const planned = forecast > steps[i + 1]! ? steps[i + 4]! : forecast >= steps[i]! ? steps[i + 3]! : steps[i + 2]!;
      const caught = run * actualRate(planned, rateError);
      state[at] = run - caught;
      state[at + 1]! += caught;
      state[at + 2]! += run - caught;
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
  const values = Float64Array.from(
    candidates.kind === "escapement goals"
      ? candidates.goals
      : candidates.rules.flatMap((rule) => [
          rule.lowRun,
          rule.normalRun,
          rule.criticalRate,
          rule.lowRate,
          rule.normalRate,
        ]),
  );
  const start = new Float64Array(STATE * countOf(candidates)).map((_, i) =>
    i % STATE === 0 ? stock.startingEscapement : 0,
  );
  const state = start.slice();
  return (iteration, sums) => {
    future.draw(iteration);
    state.set(start);
    if (candidates.kind === "stepped rates") fishBySteps(future, values, state);
    else fishToGoals(future, values, stock.minimumRate, stock.maximumRate, state);
    for (let at = 0, to = 0; at < state.length; at += STATE, to += SUMS) {
      const caught = state[at + 1]! / settings.years;
      const escaped = state[at + 2]! / settings.years;
      sums[to]! += caught;
      sums[to + 1]! += caught * caught;
      sums[to + 2]! += escaped;
      sums[to + 3]! += escaped * escaped;
      // A stock below the point of instability never rises, so the last year tells whether it ever fell.
      sums[to + 4]! += Number(state[at]! < future.instability);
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
