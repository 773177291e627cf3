// How whole rules perform: the spread of outcomes and the chance of meeting targets, which the SSC asked for.
import { allowedRate, needsSecondIndex, type Rule } from "../control-rules/index.ts";
import { ModelError } from "../errors.ts";
import { addInto } from "../statistics.ts";
import type { Compute, Simulation } from "../task.ts";
import { actualRate, type Conditions, Future, runFrom } from "./future.ts";
import { BINS, countInto, percentile } from "./percentiles.ts";
import { type Estimate, estimateAt } from "./trials.ts";

export interface Targets {
  /** Escapements to be at or above. */
  readonly criticalBreakpoint: number;
  readonly normalBreakpoint: number;
  readonly catchTarget: number;
}

export interface Evaluation {
  readonly conditions: Conditions;
  readonly rule: Rule;
  readonly targets: Targets;
}

/** Each is a mean over an iteration's years, except `staysStable`, which is about the iteration as a whole. */
const MEASURES = [
  "meanCatch",
  "meanEscapement",
  "meetsNormal",
  "meetsCritical",
  "meetsCatch",
  "withinCeiling",
  "staysStable",
] as const;

const SERIES = ["run", "catch", "escapement"] as const;
export const PERCENTILES = [0.1, 0.5, 0.9] as const;

export type Outcome = Readonly<Record<(typeof MEASURES)[number], Estimate>> & {
  /** Of single years, at PERCENTILES. */
  readonly spread: Readonly<Record<(typeof SERIES)[number], readonly number[]>>;
};

interface Tally {
  readonly sums: Float64Array;
  readonly counts: readonly Uint32Array[];
}

function evaluator({ conditions, rule, targets }: Evaluation): { tally: Tally; add(iteration: number): void } {
  const { years } = conditions.settings;
  const { criticalBreakpoint, normalBreakpoint, catchTarget } = targets;
  const future = new Future(conditions);
  const tally = { sums: new Float64Array(2 * MEASURES.length), counts: SERIES.map(() => new Uint32Array(BINS)) };
  const series = SERIES.map(() => new Float32Array(years));
  const bits = series.map(({ buffer }) => new Int32Array(buffer));
  const [runs, catches, escapements] = series as [Float32Array, Float32Array, Float32Array];
  const totals = new Float64Array(MEASURES.length);
  const add = (iteration: number): void => {
    future.draw(iteration);
    totals.fill(0);
    let spawners = conditions.stock.startingEscapement;
    let isStable = true;
    for (let year = 0; year < years; year++) {
      const run = runFrom(
        spawners,
        future.adultCapacity[year]!,
        future.meanCapacity,
        future.halfSaturation,
        future.instability,
      );
      const rate = actualRate(allowedRate(rule, run * future.forecastErrors[year]!), future.rateErrors[year]!);
      const caught = run * rate;
      spawners = run - caught;
      runs[year] = run;
      catches[year] = caught;
      escapements[year] = spawners;
      totals[0]! += caught;
      totals[1]! += spawners;
      totals[2]! += Number(spawners >= normalBreakpoint);
      totals[3]! += Number(spawners >= criticalBreakpoint);
      totals[4]! += Number(caught >= catchTarget);
      totals[5]! += Number(rate <= allowedRate(rule, run));
      if (spawners < future.instability) isStable = false;
    }
    totals[6] = isStable ? years : 0;
    for (let i = 0; i < totals.length; i++) {
      tally.sums[2 * i]! += totals[i]! / years;
      tally.sums[2 * i + 1]! += (totals[i]! / years) ** 2;
    }
    for (let i = 0; i < bits.length; i++) countInto(tally.counts[i]!, bits[i]!);
  };
  return { tally, add };
}

const YEARS_PER_YIELD = 25_000;

export const evaluation: Simulation<Evaluation, Tally> = {
  name: "breakpoint outcomes",
  iterations: ({ conditions }) => conditions.settings.iterations,
  chunkSize: ({ conditions }) => (10 * YEARS_PER_YIELD) / conditions.settings.years,
  merge(total, next) {
    addInto(total.sums, next.sums);
    total.counts.forEach((counts, i) => addInto(counts, next.counts[i]!));
    return total;
  },
  *steps({ spec, first, count }) {
    const tallier = evaluator(spec);
    const batch = Math.ceil(YEARS_PER_YIELD / spec.conditions.settings.years);
    for (let i = 0; i < count; i++) {
      if (i % batch === 0) yield i / count;
      tallier.add(first + i);
    }
    return tallier.tally;
  },
};

export function requireOneIndex(rule: Rule, subject?: object): void {
  if (!needsSecondIndex(rule)) return;
  throw new ModelError(
    `the rule "${rule.name}" needs a second index, and this model forecasts only run size. Use a constant rate or a rule with one set of tiers.`,
    subject,
    "name",
  );
}

export async function outcomeOf(spec: Evaluation, compute: Compute): Promise<Outcome> {
  requireOneIndex(spec.rule);
  const { sums, counts } = await compute.simulate(evaluation, spec);
  const { iterations } = spec.conditions.settings;
  const measures = MEASURES.map((measure, i) => [measure, estimateAt(sums, 2 * i, iterations)]);
  const spread = SERIES.map((name, i) => [name, PERCENTILES.map((p) => percentile(counts[i]!, p))]);
  return { ...Object.fromEntries(measures), spread: Object.fromEntries(spread) as Outcome["spread"] } as Outcome;
}
