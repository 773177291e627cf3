// The running sums behind a full comparison of strategies.
import { sum } from "../statistics.ts";
import { LogBins } from "./histogram.ts";
import { tierCount } from "./management.ts";
import { MEASURES } from "./outcomes.ts";
import { type Population, referenceLevel } from "./population.ts";
import type { Scenario } from "./scenario.ts";

export interface Comparison extends Scenario {
  /** A second, shorter horizon for risk. */
  readonly shortYears: number;
}

const FAN_POINTS = 20;

/** For one population, or for all of them together, under one strategy. */
export interface Totals {
  readonly sums: Float64Array;
  readonly squares: Float64Array;
  /** Natural-origin spawners: in all years, and in each of the fan's years. Empty for all populations together. */
  readonly spawners: Uint32Array;
  readonly fan: Uint32Array;
  readonly tierYears: Float64Array;
  /** Over whole batches, of each batch's median, effective rate and share of years in each tier. */
  readonly batchSums: Float64Array;
  readonly batchSquares: Float64Array;
}

/** All the totals end to end, since two long arrays pass between threads much faster than many short ones. */
export interface Tally {
  readonly numbers: Float64Array;
  readonly counts: Uint32Array;
}

/** Years, from 1, at which the spread of spawners is kept. */
export const fanYears = (years: number): number[] => [
  ...new Set(Array.from({ length: FAN_POINTS + 1 }, (_, i) => Math.max(1, Math.round((years * i) / FAN_POINTS)))),
];

/** Bins under 0.8% wide for the median, and under 13% for the fan. Quantiles are interpolated within them. */
export function binsFor(population: Population, { conventions }: Scenario): { fine: LogBins; coarse: LogBins } {
  const level = (population.draws ?? [population]).reduce(
    (most, production) => Math.max(most, referenceLevel(population.form, production)),
    0,
  );
  // Past 30 times equilibrium, a cap is a way of having none, and the top bin takes the rare year above.
  const highest = level * Math.min(conventions.recruitCap, 30);
  return { fine: new LogBins(highest, 7), coarse: new LogBins(highest, 3) };
}

/** The sizes of each one's totals, by strategy and then population, with all populations together last. */
function sizesIn(comparison: Comparison): { spawners: number; fan: number; tiers: number }[][] {
  const points = fanYears(comparison.years).length;
  const bins = comparison.populations.map((population) => binsFor(population, comparison));
  return comparison.strategies.map(({ rules }) => [
    ...bins.map(({ fine, coarse }, i) => ({
      spawners: fine.size,
      fan: coarse.size * points,
      tiers: tierCount(rules[i]),
    })),
    { spawners: 0, fan: 0, tiers: 0 },
  ]);
}

export function tallyLengths(comparison: Comparison): Record<keyof Tally, number> {
  const sizes = sizesIn(comparison).flat();
  return {
    numbers: sum(sizes.map(({ tiers }) => 2 * MEASURES.length + tiers + 2 * (2 + tiers))),
    counts: sum(sizes.map(({ spawners, fan }) => spawners + fan)),
  };
}

/** Views of a tally, by strategy and then population, with all populations together last. */
export function totalsIn(tally: Tally, comparison: Comparison): Totals[][] {
  let [numbersUsed, countsUsed] = [0, 0];
  const numbers = (length: number): Float64Array => tally.numbers.subarray(numbersUsed, (numbersUsed += length));
  const counts = (length: number): Uint32Array => tally.counts.subarray(countsUsed, (countsUsed += length));
  return sizesIn(comparison).map((byPopulation) =>
    byPopulation.map(({ spawners, fan, tiers }) => ({
      sums: numbers(MEASURES.length),
      squares: numbers(MEASURES.length),
      spawners: counts(spawners),
      fan: counts(fan),
      tierYears: numbers(tiers),
      batchSums: numbers(2 + tiers),
      batchSquares: numbers(2 + tiers),
    })),
  );
}

/** All harvest over all runs, as in Table G-1. */
export const effectiveRate = (sums: Float64Array): number =>
  sums[MEASURES.indexOf("harvest")]! / (sums[MEASURES.indexOf("run")]! || 1);
