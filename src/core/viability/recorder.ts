// Keeps a comparison's tally as the years pass.
import { addInto, sum } from "../statistics.ts";
import type { Simulation } from "../task.ts";
import { type Observer, runScenario } from "./engine.ts";
import { BATCH } from "./layout.ts";
import type { LifeCycle } from "./life-cycle.ts";
import type { Loops } from "./loops.ts";
import { MEASURES, Outcomes } from "./outcomes.ts";
import {
  binsFor,
  type Comparison,
  effectiveRate,
  fanYears,
  type Tally,
  tallyLengths,
  type Totals,
  totalsIn,
} from "./tally.ts";
import { startOf, type Workspace } from "./workspace.ts";

/** The same for every run, so that a population's sums are added in the same order alone as among others. */
const CHUNK = 5 * BATCH;
const NO_TIERS = new Float64Array();

/** Apart from `addInto`, as histograms have many bins, and V8 is fastest in a loop that sees one kind of array. */
function addCounts(total: Uint32Array, next: Uint32Array): void {
  for (let bin = 0; bin < total.length; bin++) total[bin]! += next[bin]!;
}

class Recorder implements Observer<Tally> {
  private readonly tally: Tally;
  private readonly totals: Totals[][];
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
    const { populations, years } = comparison;
    const kept = fanYears(years);
    this.loops = workspace.loops;
    this.fanIndex = Int32Array.from({ length: years }, (_, year) => kept.indexOf(year + 1));
    this.histograms = populations.map((population) => {
      const { fine, coarse } = binsFor(population, comparison);
      const spawners = workspace.counts(fine.size);
      return { fine, coarse, spawners, start: startOf(spawners) };
    });
    this.outcomes = Array.from({ length: populations.length + 1 }, () => new Outcomes());
    const { numbers, counts } = tallyLengths(comparison);
    this.tally = { numbers: new Float64Array(numbers), counts: workspace.counts(counts) };
    this.totals = totalsIn(this.tally, comparison);
    this.fanStarts = this.totals.map((byPopulation) => byPopulation.map(({ fan }) => startOf(fan)));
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
    const totals = this.totals[strategy]![population]!;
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
    return { numbers: this.tally.numbers, counts: this.tally.counts.slice() };
  }
}

export const comparisonSimulation: Simulation<Comparison, Tally> = {
  name: "viability comparison",
  iterations: ({ conventions }) => conventions.iterations,
  chunkSize: () => CHUNK,
  steps: (chunk) => runScenario(chunk, (workspace) => new Recorder(chunk.spec, workspace)),
  merge(total, next) {
    addInto(total.numbers, next.numbers);
    addCounts(total.counts, next.counts);
    return total;
  },
};
