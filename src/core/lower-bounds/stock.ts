import { findMinimum, findRoot } from "../solve.ts";
import { evenlySpaced, sum } from "../statistics.ts";

/** The oldest age of return, and the length of the generation that starts a run (CTC 2002, eq. 9.4). */
export const OLDEST_AGE = 7;

export interface Ricker {
  /** Log of recruits per spawner at low abundance. */
  readonly logProductivity: number;
  /** Density dependence, per spawner. */
  readonly beta: number;
}

export const ERROR_FORMS = ["moving average", "autoregressive"] as const;

export interface Stock extends Ricker {
  readonly name: string;
  /** Standard deviation of the unexplained process error. */
  readonly sigma: number;
  /** Simulate with sigma^2 / 2 taken off the log productivity, which then describes mean production. */
  readonly removeBiasCorrection: boolean;
  readonly survivalCoefficient: number;
  /** Standard deviation of log marine survival. */
  readonly survivalSigma: number;
  readonly autocorrelation: number;
  readonly errorForm: (typeof ERROR_FORMS)[number];
  readonly harvestRate: number;
  /** Standard deviation of the instantaneous fishing rate. */
  readonly harvestSigma: number;
  readonly escapementCv: number;
  /** The escapement goal: where a run starts and a recovery ends. */
  readonly goal: number;
  readonly firstSpawningAge: number;
  /** Sets of shares of a brood's return, indexed by age. Successive broods take the sets in turn. */
  readonly returnRates: readonly (readonly number[])[];
  readonly returnRatesAssumed: boolean;
}

export const CRITERIA = ["k of n", "aggregate"] as const;

/** Stocks that share their fisheries and require a response together (CTC 2002, section 4.2.2). */
export interface StockGroup {
  readonly name: string;
  readonly stocks: readonly Stock[];
  readonly criterion: (typeof CRITERIA)[number];
  /** How many stocks must meet the two-year criterion. */
  readonly stocksNeeded: number;
  /** More than `stocks` holds when one simulated stock stands for them all (eq. 5.1). */
  readonly stocksInGroup: number;
  /** Correlation of process error between any two of the stocks. */
  readonly processCorrelation: number;
}

export const groupOfOne = (stock: Stock, name = stock.name): StockGroup => ({
  name,
  stocks: [stock],
  criterion: "k of n",
  stocksNeeded: 1,
  stocksInGroup: 1,
  processCorrelation: 0,
});

/** What has a lower bound of its own: each stock, or an aggregate group as a whole. */
export const boundedUnits = (group: StockGroup): readonly { readonly name: string; readonly goal: number }[] =>
  group.criterion === "aggregate"
    ? [{ name: group.name, goal: sum(group.stocks.map(({ goal }) => goal)) }]
    : group.stocks;

/** One set of return rates, indexed by age. */
export const ratesByAge = (ages: readonly number[], shares: readonly number[]): number[] =>
  Array.from({ length: OLDEST_AGE + 1 }, (_, age) => shares[ages.indexOf(age)] ?? 0);

const production = ({ logProductivity, beta }: Ricker, spawners: number): number =>
  spawners * Math.exp(logProductivity - beta * spawners);

export interface Optimum {
  readonly spawners: number;
  readonly harvestRate: number;
  readonly harvest: number;
}

/** Maximum sustained yield, solved exactly: at S_MSY the slope of the curve is 1, and U_MSY = beta S_MSY. */
export function optimum(ricker: Ricker): Optimum {
  const harvestRate = findRoot((rate) => (1 - rate) * Math.exp(ricker.logProductivity - rate) - 1, 0, 1);
  const spawners = harvestRate / ricker.beta;
  return { spawners, harvestRate, harvest: production(ricker, spawners) - spawners };
}

/** The one harvest rate that gives the most sustained yield from these stocks together (CTC 2002, section 2.3). */
export function commonOptimalRate(stocks: readonly Ricker[]): number {
  const spawners = ({ logProductivity, beta }: Ricker, rate: number): number =>
    Math.max(0, logProductivity + Math.log(1 - rate)) / beta;
  const loss = (rate: number): number => (-rate / (1 - rate)) * sum(stocks.map((stock) => spawners(stock, rate)));
  // Each stock that a higher rate wipes out can leave a peak of its own, so find the highest before refining it.
  const step = 0.001;
  const best = evenlySpaced(step, 1 - 2 * step, 998).reduce((a, b) => (loss(b) < loss(a) ? b : a));
  return findMinimum(loss, best - step, best + step);
}

export interface InterimBounds {
  /** Production is 85% of that at S_MSY (eq. 3.1). */
  readonly production: number;
  /** Sustained yield is 85% of MSY (eq. 3.2). */
  readonly sustainedYield: number;
  /** Production less S_MSY is 85% of MSY (eq. 3.3). */
  readonly surplus: number;
}

/** The three readings of "the escapement at which MSY production is reduced by 15%" (CTC 2002, section 3.1). */
export function interimBounds(ricker: Ricker): InterimBounds {
  const { spawners, harvest } = optimum(ricker);
  const kept = 0.85;
  const where = (needed: (escapement: number) => number): number =>
    findRoot((escapement) => production(ricker, escapement) - needed(escapement), 0, spawners);
  return {
    production: where(() => kept * (harvest + spawners)),
    sustainedYield: where((escapement) => kept * harvest + escapement),
    surplus: where(() => kept * harvest + spawners),
  };
}
