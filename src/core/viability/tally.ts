// The running sums behind a full comparison of strategies.
import { addInto, sum } from "../statistics.ts";
import type { Simulation } from "../task.ts";
import { BATCH } from "./draws.ts";
import { type Observer, runScenario } from "./engine.ts";
import { LogBins } from "./histogram.ts";
import { type LifeCycle, ringRow } from "./life-cycle.ts";
import { type Population, referenceLevel } from "./population.ts";
import type { Scenario } from "./scenario.ts";

export interface Comparison extends Scenario {
  /** A second, shorter horizon for risk. */
  readonly shortYears: number;
}

/** Every chunk is this long, so chunks also serve as the batches that give medians and ratios their Monte Carlo error. */
export const CHUNK = 200;
const FAN_POINTS = 20;

/** What is summed over iterations, with its square. A change is from the first strategy, on the same draws. */
export const MEASURES = [
  "shortRisk",
  "risk",
  "run",
  "harvest",
  "shortRiskChange",
  "riskChange",
  "harvestChange",
] as const;

/** For one population, or for all of them together, under one strategy. */
export interface Totals {
  readonly sums: Float64Array;
  readonly squares: Float64Array;
  /** Natural-origin spawners: in all years, and in each of the fan's years. Empty for all populations together. */
  readonly spawners: Uint32Array;
  readonly fan: Uint32Array;
  readonly tierYears: Float64Array;
  /** Over whole chunks, of each chunk's median, effective rate and share of years in each tier. */
  readonly batchSums: Float64Array;
  readonly batchSquares: Float64Array;
}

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

class Recorder implements Observer {
  private readonly bins: ReturnType<typeof binsFor>[];
  private readonly fanIndex: Int32Array;
  private readonly totals: Omit<Totals, "tierYears" | "batchSums" | "batchSquares">[][];
  private readonly floats = new Float32Array(BATCH);
  private readonly bits = new Int32Array(this.floats.buffer);
  /** The first strategy's outcomes in this batch, by population, iteration and measure. */
  private readonly baseline: Float64Array;
  private readonly values = new Float64Array(MEASURES.length);

  constructor(private readonly comparison: Comparison) {
    const { populations, strategies, years } = comparison;
    const kept = fanYears(years);
    this.bins = populations.map((population) => binsFor(population, comparison));
    this.fanIndex = Int32Array.from({ length: years }, (_, year) => kept.indexOf(year + 1));
    this.baseline = new Float64Array((populations.length + 1) * BATCH * 3);
    this.totals = strategies.map(() =>
      [...this.bins, undefined].map((bins) => ({
        sums: new Float64Array(MEASURES.length),
        squares: new Float64Array(MEASURES.length),
        spawners: new Uint32Array(bins?.fine.size ?? 0),
        fan: new Uint32Array((bins?.coarse.size ?? 0) * kept.length),
      })),
    );
  }

  afterYear(strategy: number, year: number, cycles: readonly LifeCycle[], count: number): void {
    const { floats, bits } = this;
    const [row, fanIndex] = [ringRow(year), this.fanIndex[year]!];
    for (let population = 0; population < cycles.length; population++) {
      const { natural } = cycles[population]!;
      const { fine, coarse } = this.bins[population]!;
      const totals = this.totals[strategy]![population]!;
      for (let i = 0; i < count; i++) floats[i] = natural[row + i]!;
      fine.count(bits, count, totals.spawners);
      if (fanIndex >= 0) coarse.count(bits, count, totals.fan, fanIndex * coarse.size);
    }
  }

  afterRun(strategy: number, cycles: readonly LifeCycle[], count: number): void {
    for (let i = 0; i < count; i++) {
      let [earliest, run, harvest] = [Infinity, 0, 0];
      for (let population = 0; population < cycles.length; population++) {
        const { failedIn, totalRun, totalHarvest } = cycles[population]!;
        const failure = failedIn[i]! || Infinity;
        this.add(strategy, population, i, failure, totalRun[i]!, totalHarvest[i]!);
        earliest = Math.min(earliest, failure);
        run += totalRun[i]!;
        harvest += totalHarvest[i]!;
      }
      this.add(strategy, cycles.length, i, earliest, run, harvest);
    }
  }

  private add(
    strategy: number,
    population: number,
    iteration: number,
    failedIn: number,
    run: number,
    harvest: number,
  ): void {
    const { values, baseline } = this;
    const { years, shortYears } = this.comparison;
    const at = (population * BATCH + iteration) * 3;
    const shortRisk = (values[0] = failedIn <= shortYears ? 1 : 0);
    const risk = (values[1] = failedIn <= years ? 1 : 0);
    values[2] = run / years;
    const meanHarvest = (values[3] = harvest / years);
    if (strategy === 0) baseline.set([shortRisk, risk, meanHarvest], at);
    values[4] = shortRisk - baseline[at]!;
    values[5] = risk - baseline[at + 1]!;
    values[6] = meanHarvest - baseline[at + 2]!;
    const { sums, squares } = this.totals[strategy]![population]!;
    for (let measure = 0; measure < values.length; measure++) {
      sums[measure]! += values[measure]!;
      squares[measure]! += values[measure]! ** 2;
    }
  }

  finish(tierYears: readonly (readonly Float64Array[])[], isWholeChunk: boolean): Tally {
    return this.totals.map((byPopulation, strategy) =>
      byPopulation.map((totals, population) => {
        const tiers = tierYears[strategy]![population] ?? new Float64Array();
        const median = this.bins[population]?.fine.quantile(totals.spawners, 0.5) ?? 0;
        const years = sum(tiers);
        const batchSums = Float64Array.of(
          median,
          effectiveRate(totals.sums),
          ...tiers.map((inTier) => inTier / (years || 1)),
        );
        if (!isWholeChunk) batchSums.fill(0);
        return { ...totals, tierYears: tiers, batchSums, batchSquares: batchSums.map((value) => value * value) };
      }),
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
  *steps(chunk) {
    const recorder = new Recorder(chunk.spec);
    return recorder.finish(yield* runScenario(chunk, recorder), chunk.count === CHUNK);
  },
  merge(total, next) {
    const others = next.flat();
    total.flat().forEach((totals, i) => {
      for (const key of Object.keys(totals) as (keyof Totals)[]) addInto(totals[key], others[i]![key]);
    });
    return total;
  },
};
