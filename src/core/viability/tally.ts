// The running sums behind a full comparison of strategies.
import { addInto, sum } from "../statistics.ts";
import type { Simulation } from "../task.ts";
import { type Observer, runScenario } from "./engine.ts";
import { LogBins } from "./histogram.ts";
import { BATCH } from "./layout.ts";
import type { LifeCycle } from "./life-cycle.ts";
import type { Loops } from "./loops.ts";
import { tierCount } from "./management.ts";
import { MEASURES, Outcomes } from "./outcomes.ts";
import { type Population, referenceLevel } from "./population.ts";
import type { Scenario } from "./scenario.ts";
import { startOf, type Workspace } from "./workspace.ts";

export interface Comparison extends Scenario {
  /** A second, shorter horizon for risk. */
  readonly shortYears: number;
}

/** The same for every run, so that a population's sums are added in the same order alone as among others. */
const CHUNK = 5 * BATCH;
const FAN_POINTS = 20;
const NO_TIERS = new Float64Array();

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

const COUNTS = ["spawners", "fan"] as const;
const SUMS = ["sums", "squares", "tierYears", "batchSums", "batchSquares"] as const;

/** By strategy, then population, with all populations together last. */
export type Tally = Totals[][];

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

/** Apart from `addInto`, as histograms have many bins, and V8 is fastest in a loop that sees one kind of array. */
function addCounts(total: Uint32Array, next: Uint32Array): void {
  for (let bin = 0; bin < total.length; bin++) total[bin]! += next[bin]!;
}

class Recorder implements Observer<Tally> {
  private readonly tally: Tally;
  private readonly loops: Loops;
  private readonly fanIndex: Int32Array;
  /** By population: its bins, and its spawners in this batch under this strategy. */
  private readonly histograms: (ReturnType<typeof binsFor> & { spawners: Uint32Array; start: number })[];
  /** By strategy and population, where the fan's histograms begin. */
  private readonly fanStarts: number[][];
  /** This batch's iterations, by population with all together last. */
  private readonly outcomes: Outcomes[];
  private readonly batchSums = new Float64Array(MEASURES.length);

  constructor(
    private readonly comparison: Comparison,
    workspace: Workspace,
  ) {
    const { populations, strategies, years } = comparison;
    const kept = fanYears(years);
    this.loops = workspace.loops;
    this.fanIndex = Int32Array.from({ length: years }, (_, year) => kept.indexOf(year + 1));
    this.histograms = populations.map((population) => {
      const { fine, coarse } = binsFor(population, comparison);
      const spawners = workspace.counts(fine.size);
      return { fine, coarse, spawners, start: startOf(spawners) };
    });
    const everyone = [...this.histograms, undefined];
    this.outcomes = everyone.map(() => new Outcomes());
    this.tally = strategies.map(({ rules }) =>
      everyone.map((histograms, population) => {
        const tiers = tierCount(rules[population]);
        return {
          sums: new Float64Array(MEASURES.length),
          squares: new Float64Array(MEASURES.length),
          spawners: workspace.counts(histograms?.fine.size ?? 0),
          fan: workspace.counts((histograms?.coarse.size ?? 0) * kept.length),
          tierYears: new Float64Array(tiers),
          batchSums: new Float64Array(2 + tiers),
          batchSquares: new Float64Array(2 + tiers),
        };
      }),
    );
    this.fanStarts = this.tally.map((byPopulation) => byPopulation.map(({ fan }) => startOf(fan)));
  }

  afterYear(strategy: number, year: number, cycles: readonly LifeCycle[], count: number): void {
    const { years, shortYears } = this.comparison;
    const fanIndex = this.fanIndex[year]!;
    for (let population = 0; population < cycles.length; population++) {
      const cycle = cycles[population]!;
      const { fine, coarse, start } = this.histograms[population]!;
      const row = cycle.naturalRow(year);
      fine.count(this.loops, row, count, start);
      if (fanIndex >= 0)
        coarse.count(this.loops, row, count, this.fanStarts[strategy]![population]! + fanIndex * coarse.size);
      if (year + 1 !== Math.min(shortYears, years)) continue;
      const { shortRisk } = this.outcomes[population]!;
      for (let i = 0; i < count; i++) shortRisk[i] = +cycle.hasFailed(i);
    }
  }

  afterRun(strategy: number, cycles: readonly LifeCycle[], count: number, tierYears: readonly Float64Array[]): void {
    const together = this.outcomes.at(-1)!;
    together.clear();
    cycles.forEach((cycle, population) => {
      const outcomes = this.outcomes[population]!;
      outcomes.read(cycle, this.comparison.years, count);
      together.include(outcomes, count);
    });
    for (let population = 0; population <= cycles.length; population++)
      this.addBatch(strategy, population, count, tierYears[population] ?? NO_TIERS);
  }

  private addBatch(strategy: number, population: number, count: number, tierYears: Float64Array): void {
    const totals = this.tally[strategy]![population]!;
    const outcomes = this.outcomes[population]!;
    const sums = this.batchSums;
    if (strategy === 0) outcomes.keepAsBaseline();
    outcomes.sumInto(sums, totals.squares, count);
    addInto(totals.sums, sums);
    addInto(totals.tierYears, tierYears);

    const histograms = this.histograms[population];
    if (count === BATCH) {
      const median = histograms?.fine.quantile(histograms.spawners, count * this.comparison.years, 0.5) ?? 0;
      const years = sum(tierYears) || 1;
      for (let i = 0; i < totals.batchSums.length; i++) {
        const value = i === 0 ? median : i === 1 ? effectiveRate(sums) : tierYears[i - 2]! / years;
        totals.batchSums[i]! += value;
        totals.batchSquares[i]! += value * value;
      }
    }
    if (histograms) this.loops.moveCounts(histograms.start, startOf(totals.spawners), histograms.fine.size);
  }

  result(): Tally {
    return this.tally.map((byPopulation) =>
      byPopulation.map((totals) => ({ ...totals, spawners: totals.spawners.slice(), fan: totals.fan.slice() })),
    );
  }
}

/** All harvest over all runs, as in Table G-1. */
export const effectiveRate = (sums: Float64Array): number =>
  sums[MEASURES.indexOf("harvest")]! / (sums[MEASURES.indexOf("run")]! || 1);

export const comparisonSimulation: Simulation<Comparison, Tally> = {
  name: "viability comparison",
  iterations: ({ conventions }) => conventions.iterations,
  chunkSize: () => CHUNK,
  steps: (chunk) => runScenario(chunk, (workspace) => new Recorder(chunk.spec, workspace)),
  merge(total, next) {
    const others = next.flat();
    total.flat().forEach((totals, i) => {
      for (const key of COUNTS) addCounts(totals[key], others[i]![key]);
      for (const key of SUMS) addInto(totals[key], others[i]![key]);
    });
    return total;
  },
};
