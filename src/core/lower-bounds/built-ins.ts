// The six stocks of CTC 2002: Tables 2.2-2.5 and 2.8, with the goals and harvest rates of Table 5.1.
import { mean } from "../statistics.ts";
import { groupOfOne, ratesByAge, type Stock, type StockGroup } from "./stock.ts";

export const SOURCE = "CTC 2002";

const AGES = [2, 3, 4, 5, 6];

/** Table 2.4, broods 1989-1995: the only return rates that the report prints. */
const SUMMER_RATES = [
  [0.038, 0.096, 0.43, 0.396, 0.04],
  [0.035, 0.135, 0.321, 0.455, 0.054],
  [0.006, 0.141, 0.371, 0.402, 0.08],
  [0.034, 0.12, 0.44, 0.355, 0.05],
  [0.002, 0.072, 0.556, 0.349, 0.02],
  [0, 0.057, 0.39, 0.545, 0.009],
  [0.008, 0.088, 0.412, 0.405, 0.087],
];

const assumed = (shares: readonly number[]) => ({ returnRates: [ratesByAge(AGES, shares)], returnRatesAssumed: true });

const PLAIN = {
  survivalCoefficient: 0,
  survivalSigma: 0,
  autocorrelation: 0,
  errorForm: "moving average",
  firstSpawningAge: 3,
} as const;

const HARRISON: Stock = {
  ...PLAIN,
  ...assumed([0.08, 0.27, 0.58, 0.07]),
  name: "Harrison",
  logProductivity: 1.55935,
  beta: 0.00000815,
  sigma: 0.5373,
  removeBiasCorrection: true,
  survivalCoefficient: 0.954,
  survivalSigma: 0.83,
  harvestRate: 0.61,
  harvestSigma: 0.2,
  escapementCv: 0.11,
  goal: 75_100,
};

const COLUMBIA_SUMMERS: Stock = {
  ...PLAIN,
  name: "Columbia Summers",
  logProductivity: 2.16596,
  beta: 0.000062,
  sigma: 0.5373,
  removeBiasCorrection: false,
  autocorrelation: 0.808,
  harvestRate: 0.756,
  harvestSigma: 0.19,
  escapementCv: 0.15,
  goal: 12_141,
  returnRates: SUMMER_RATES.map((shares) => ratesByAge(AGES, shares)),
  returnRatesAssumed: false,
};

const oregon = (name: string, logProductivity: number, beta: number, sigma: number, goal: number): Stock => ({
  ...PLAIN,
  // These stocks return at the same ages as the Columbia Summers, so they are given that stock's mean rates.
  ...assumed(AGES.map((_, i) => Number(mean(SUMMER_RATES.map((shares) => shares[i]!)).toFixed(3)))),
  name,
  logProductivity,
  beta,
  sigma,
  removeBiasCorrection: true,
  harvestRate: 0.72,
  harvestSigma: 0.3,
  escapementCv: 0.13,
  goal,
});

const LEWIS: Stock = {
  ...PLAIN,
  ...assumed([0.08, 0.17, 0.48, 0.27]),
  name: "Lewis",
  logProductivity: 2.3762,
  beta: 0.0001313,
  sigma: 0.6115,
  removeBiasCorrection: false,
  harvestRate: 0.793,
  harvestSigma: 0.23,
  escapementCv: 0.11,
  goal: 5791,
};

export const GROUPS: readonly StockGroup[] = [
  groupOfOne(HARRISON, "Fraser Late"),
  groupOfOne(COLUMBIA_SUMMERS),
  {
    name: "Oregon North Coastal",
    stocks: [
      oregon("Nehalem", 1.972213, 0.000097656, 0.43298, 6989),
      oregon("Siletz", 2.527041, 0.000273235, 0.261277, 2944),
      oregon("Siuslaw", 1.787735, 0.000044342, 0.648949, 12_925),
    ],
    criterion: "k of n",
    stocksNeeded: 2,
    stocksInGroup: 3,
    processCorrelation: 0,
  },
  // The Upriver Brights and the Deschutes had no accepted goals, so the Lewis stands for all three.
  { ...groupOfOne(LEWIS, "Columbia Falls"), stocksNeeded: 2, stocksInGroup: 3 },
];

export const STOCKS: readonly Stock[] = GROUPS.flatMap(({ stocks }) => stocks);
