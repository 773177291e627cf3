// One long run of a stock group (CTC 2002, chapter 2 and appendix 9.2), made a block of years at a time so that memory
// does not grow with its length.
import { RandomStream } from "../random.ts";
import { standardDeviation, sum } from "../statistics.ts";
import type { Steps } from "../task.ts";
import { exp } from "../exp.ts";
import { OLDEST_AGE, type Stock, type StockGroup } from "./stock.ts";

export interface RunSettings {
  /** Years that are tallied, after the burn-in. */
  readonly years: number;
  /** Years left out at the start, the first generation among them. */
  readonly burnIn: number;
  readonly seed: number;
}

/** One version of the group's future. All the scenarios of a run share their random draws. */
export interface Scenario {
  /** The share of productivity lost (eq. 4.3). */
  readonly drop: number;
  /** Multiplies a stock's harvest rate by `harvestKept` after two years of estimates below `bound`. */
  readonly action?: { readonly bound: number; readonly harvestKept: number };
}

export const BLOCK = 500;

/** Neighbouring years are not independent, so Monte Carlo errors come from the spread of this many long batches. */
export const BATCHES = 20;

export const batchError = (batchMeans: readonly number[]): number =>
  standardDeviation(batchMeans) / Math.sqrt(batchMeans.length);

/** A simulated figure and its Monte Carlo standard error. */
export interface Estimate {
  readonly value: number;
  readonly error: number;
}

/** The first tallied year of a batch, from 0. */
const batchStart = (years: number, batch: number): number => Math.floor((years * batch) / BATCHES);

export const batchLength = (years: number, batch: number): number =>
  batchStart(years, batch + 1) - batchStart(years, batch);

/** Draws are named by the stocks that feel them, so a result does not depend on what else is in the run. */
export function drawsOf(
  seed: number,
  stocks: readonly Stock[],
  kind: "process" | "shared process" | "survival" | "harvest" | "estimate",
): RandomStream {
  const names = stocks.map(({ name }) => name.toLowerCase()).sort();
  return new RandomStream(seed, `lower bounds, ${kind}: ${names.join("|")}`);
}

function drawNormals(into: Float64Array, stream: RandomStream, count: number): void {
  for (let year = 0; year < count; year++) into[year] = stream.normal();
}

/** What chance deals one stock in each year of a block. */
class Conditions {
  readonly logDeviation = new Float64Array(BLOCK);
  readonly harvestRate = new Float64Array(BLOCK);
  readonly estimateFactor = new Float64Array(BLOCK);
  private readonly process: RandomStream;
  private readonly survival: RandomStream;
  private readonly estimate: RandomStream;
  /** The last brood's own draw in a moving average, and its whole error in an autoregression. */
  private carried = 0;

  constructor(
    private readonly stock: Stock,
    private readonly correlation: number,
    seed: number,
  ) {
    this.process = drawsOf(seed, [stock], "process");
    this.survival = drawsOf(seed, [stock], "survival");
    this.estimate = drawsOf(seed, [stock], "estimate");
  }

  draw(count: number, sharedHarvest: Float64Array, sharedProcess: Float64Array): void {
    const { logDeviation, harvestRate, estimateFactor, process, survival, estimate } = this;
    const { sigma, autocorrelation, harvestSigma, escapementCv } = this.stock;
    const movingAverage = this.stock.errorForm === "moving average" && autocorrelation !== 0;
    const remainder = Math.sqrt(1 - autocorrelation ** 2);
    const drawWeight = movingAverage ? autocorrelation : remainder;
    const carriedWeight = movingAverage ? remainder : autocorrelation;
    const sharedWeight = Math.sqrt(this.correlation);
    const ownWeight = Math.sqrt(1 - this.correlation);
    const survivalEffect = this.stock.survivalCoefficient * this.stock.survivalSigma;
    const meanFishing = -Math.log(1 - this.stock.harvestRate);
    let carried = +this.carried;
    for (let year = 0; year < count; year++) {
      const draw = ownWeight * process.normal() + sharedWeight * sharedProcess[year]!;
      const error = drawWeight * draw + carriedWeight * carried; // eq. 2.5
      carried = movingAverage ? draw : error;
      logDeviation[year] = sigma * error + (survivalEffect === 0 ? 0 : survivalEffect * survival.normal()); // eq. 2.1
      harvestRate[year] = Math.max(0, 1 - exp(-meanFishing - harvestSigma * sharedHarvest[year]!)); // eq. 2.2-2.3
      estimateFactor[year] = Math.max(0, 1 + escapementCv * estimate.normal()); // eq. 2.4
    }
    this.carried = carried;
  }
}

/** A dying stock is set to zero here, well before the numbers that processors handle slowly. */
const VANISHED = 1e-100;

/** One stock under one scenario. Its arrays hold the latest block. */
export class StockRun {
  readonly escapement = new Float64Array(BLOCK);
  readonly harvest = new Float64Array(BLOCK);
  /** Estimated escapement, two places late: a year's two-year criterion reads its own index and the next. */
  readonly earlierEstimates = new Float64Array(BLOCK + 2);
  /** Fish of spawning age due back in each of the next seven years. */
  private readonly due = new Float64Array(OLDEST_AGE);
  /** Each set's rates at ages 1 to 7, with none before the first spawning age. */
  private readonly returnRates: Float64Array;
  private readonly logProductivity: number;
  private yearsRun = 0;
  private lastCount = 0;

  constructor(
    private readonly stock: Stock,
    private readonly scenario: Scenario,
  ) {
    const correction = stock.removeBiasCorrection ? stock.sigma ** 2 / 2 : 0;
    this.logProductivity = stock.logProductivity - correction + Math.log(1 - scenario.drop);
    // Rounded rates may not sum to exactly 1.
    const spawning = (set: readonly number[]): number[] =>
      set.map((rate, age) => (age < stock.firstSpawningAge ? 0 : rate / sum(set))).slice(1);
    this.returnRates = Float64Array.from(stock.returnRates.flatMap(spawning));
  }

  advance(count: number, { logDeviation, harvestRate, estimateFactor }: Conditions): void {
    const { escapement, harvest, earlierEstimates, due, returnRates } = this;
    // The unary plus tells the compiler that these are numbers. Without it every year's spawners are boxed.
    const [logProductivity, beta, goal] = [+this.logProductivity, +this.stock.beta, +this.stock.goal];
    const [bound, harvestKept] = [+(this.scenario.action?.bound ?? 0), +(this.scenario.action?.harvestKept ?? 1)];
    earlierEstimates.copyWithin(0, this.lastCount, this.lastCount + 2);
    const youngSpawn = this.stock.firstSpawningAge < 3;
    const startingYears = OLDEST_AGE - this.yearsRun;
    let set = (this.yearsRun * OLDEST_AGE) % returnRates.length;
    for (let year = 0; year < count; year++) {
      let rate = harvestRate[year]!;
      if (bound > 0 && earlierEstimates[year]! < bound && earlierEstimates[year + 1]! < bound) rate *= harvestKept;
      const run = due[0]! < VANISHED ? 0 : due[0]!;
      const spawners = year < startingYears ? goal : (1 - rate) * run; // eq. 9.4
      escapement[year] = spawners;
      harvest[year] = rate * run; // eq. 9.5
      earlierEstimates[year + 2] = spawners * estimateFactor[year]!;
      const recruits = spawners * exp(logProductivity + logDeviation[year]! - beta * spawners);
      // Written out, because a loop over ages is much slower. Skipping the young ages lets the processor start on the
      // next two years without waiting for these recruits.
      due[0] = youngSpawn ? due[1]! + recruits * returnRates[set]! : due[1]!;
      due[1] = youngSpawn ? due[2]! + recruits * returnRates[set + 1]! : due[2]!;
      due[2] = due[3]! + recruits * returnRates[set + 2]!;
      due[3] = due[4]! + recruits * returnRates[set + 3]!;
      due[4] = due[5]! + recruits * returnRates[set + 4]!;
      due[5] = due[6]! + recruits * returnRates[set + 5]!;
      due[6] = recruits * returnRates[set + 6]!;
      set = set + OLDEST_AGE === returnRates.length ? 0 : set + OLDEST_AGE;
    }
    this.yearsRun += count;
    this.lastCount = count;
  }
}

/** Takes each block after the burn-in: the runs by scenario and stock, the number of years, and the block's batch. */
export type Tally = (runs: readonly (readonly StockRun[])[], count: number, batch: number) => void;

export function* simulateGroup(
  { stocks, processCorrelation }: StockGroup,
  scenarios: readonly Scenario[],
  { years, burnIn, seed }: RunSettings,
  tally: Tally,
): Steps<void> {
  const harvestDraws = drawsOf(seed, stocks, "harvest");
  const processDraws = drawsOf(seed, stocks, "shared process");
  const [sharedHarvest, sharedProcess] = [new Float64Array(BLOCK), new Float64Array(BLOCK)];
  const conditions = stocks.map((stock) => new Conditions(stock, processCorrelation, seed));
  const runs = scenarios.map((scenario) => stocks.map((stock) => new StockRun(stock, scenario)));
  let done = 0;
  for (let batch = -1; batch < BATCHES; batch++) {
    for (let left = batch < 0 ? burnIn : batchLength(years, batch); left > 0; left -= BLOCK) {
      const count = Math.min(left, BLOCK);
      drawNormals(sharedHarvest, harvestDraws, count);
      if (processCorrelation > 0) drawNormals(sharedProcess, processDraws, count);
      conditions.forEach((dealt, stock) => {
        dealt.draw(count, sharedHarvest, sharedProcess);
        for (const scenario of runs) scenario[stock]!.advance(count, dealt);
      });
      if (batch >= 0) tally(runs, count, batch);
      done += count;
      yield done / (burnIn + years);
    }
  }
}
