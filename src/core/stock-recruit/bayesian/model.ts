// The hierarchical models of PFMC 2021, chapter 7:
//
//   log R[p, y] = log curve[p](S[p, y]) + shared[y] + own[p, y],  with the shared year effects summing to 0.
//
// The state-space form also sees each year's spawners with error. Recruits are reconstructed from the spawners of their
// return year, so they carry that year's error: the model needs nothing but the brood table.
import type { Pair } from "../broods.ts";
import type { SaturatingCurve } from "../curves.ts";

export const PRODUCTIVITY_PRIORS = ["truncated", "hierarchical"] as const;

export interface HierarchicalModel {
  readonly form: SaturatingCurve["form"];
  /** `habitat` is in any unit, for all populations or none. */
  readonly populations: readonly {
    readonly name: string;
    readonly pairs: readonly Pair[];
    readonly habitat?: number;
  }[];
  /** Standard deviation of log observed spawners about the truth. 0 takes the counts as exact. */
  readonly observationError: number;
  readonly returnAge: number;
  readonly productivityPrior: (typeof PRODUCTIVITY_PRIORS)[number];
  /** The truncated prior runs from the reciprocal of this to this. */
  readonly productivityLimit: number;
}

export interface Sampling {
  readonly chains: number;
  readonly warmUp: number;
  /** Kept from each chain. */
  readonly draws: number;
  /** Sweeps for each draw that is kept. */
  readonly thinning: number;
  readonly seed: number;
}

export const DEFAULT_SAMPLING: Sampling = { chains: 4, warmUp: 1000, draws: 5000, thinning: 1, seed: 1 };

/** The report's model for this form, but always with its truncated prior on productivity. */
export const reportModel = (
  form: HierarchicalModel["form"],
  populations: HierarchicalModel["populations"],
): HierarchicalModel => ({
  form,
  populations,
  observationError: form === "hockey stick" ? 0.15 : 0,
  returnAge: 3,
  productivityPrior: "truncated",
  productivityLimit: 16,
});

/** The report's lognormal(0, 10) for productivity and normal(0, 100) for means, read as standard deviations. */
export const TRUNCATED_PRIOR_SIGMA = 10;
export const MEAN_PRIOR_SIGMA = 100;

/** Data with no scatter would otherwise drive a standard deviation to 0, where the posterior is improper. */
export const SMALLEST_SIGMA = 1e-4;

/** The log of a prior's density for a standard deviation. */
export type ScalePrior = (sigma: number) => number;

export const halfCauchy: ScalePrior = (sigma) => (sigma < SMALLEST_SIGMA ? -Infinity : -Math.log(1 + sigma * sigma));

/** Gamma(0.001, 0.001) on the precision. */
export const vagueGamma: ScalePrior = (sigma) => -1.002 * Math.log(sigma) - 0.001 / (sigma * sigma);

/** Every year in which some population has a brood, ascending. */
export const broodYears = ({ populations }: HierarchicalModel): number[] =>
  [...new Set(populations.flatMap(({ pairs }) => pairs.map(({ year }) => year)))].sort((a, b) => a - b);
