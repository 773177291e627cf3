// A season of mixed-stock coho fisheries, in the manner of coho FRAM (PFMC 2021, appendix B).
import { chanceKept, type Handling, type Mark } from "../mark-selective/fishery.ts";

export interface TimeStep {
  readonly name: string;
  /** The share that dies at the start of the step, before its fisheries. */
  readonly naturalMortality: number;
}

/** The marked or the unmarked part of a stock. */
export interface Stock {
  readonly name: string;
  readonly mark: Mark;
  /** Fish before the first step's natural mortality. A forward run needs it. */
  readonly cohort?: number;
  /** A backward run needs this, or else holds the stock at its cohort. */
  readonly observedEscapement?: number;
}

export const FISHERY_TYPES = ["non-selective", "selective", "non-retention"] as const;

/** One fishery in one time step, set by one of `effortScaler`, `quota` and `nonRetentionDeaths`. */
export interface Fishery extends Handling {
  readonly name: string;
  /** Its place among the season's steps. */
  readonly step: number;
  readonly type: (typeof FISHERY_TYPES)[number];
  readonly effortScaler?: number;
  /** Landed catch, planned or observed. */
  readonly quota?: number;
  /** Release and drop-off deaths of all stocks together. */
  readonly nonRetentionDeaths?: number;
  /** The stocks it meets, by their places among the season's. */
  readonly stocks: ArrayLike<number>;
  /** For each of them, the base-period rate times the stock scaler. */
  readonly rates: ArrayLike<number>;
}

export interface Season {
  readonly steps: readonly TimeStep[];
  readonly stocks: readonly Stock[];
  readonly fisheries: readonly Fishery[];
  readonly biasCorrection: boolean;
}

export const stockName = ({ name, mark }: Stock): string => `${name} (${mark})`;

export const shareKept = (fishery: Fishery, mark: Mark): number =>
  fishery.type === "selective" ? chanceKept(fishery, mark) : fishery.type === "non-selective" ? 1 : 0;

/** What a fishery did. */
export interface Fishing {
  /** As given, or as its quota needs. */
  readonly effortScaler: number;
  /** Fish brought to the boat, repeats included, for each of the fishery's `stocks`. */
  readonly encounters: Float64Array;
}

export interface SeasonResult {
  /** By stock. */
  readonly cohorts: Float64Array;
  readonly escapements: Float64Array;
  /** By step, then stock: fish there after natural mortality and before fishing. */
  readonly abundance: readonly Float64Array[];
  /** By fishery. */
  readonly fishing: readonly Fishing[];
}
