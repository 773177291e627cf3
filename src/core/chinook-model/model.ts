// What the Chinook model is given. Arrays "by cohort" hold each stock's four ages in turn: see `cohortAt`.

export const AGES = [2, 3, 4, 5] as const;
export const YOUNGEST = 2;
export const OLDEST = 5;
export const AGE_COUNT = AGES.length;

export const cohortAt = (stock: number, age: number): number => stock * AGE_COUNT + age - YOUNGEST;

export interface Stock {
  readonly name: string;
  readonly hatchery: boolean;
  /** Adult-equivalent recruits per spawner, at low abundance. */
  readonly productivity: number;
  /** The spawners that give the greatest yield, or a hatchery's broodstock. */
  readonly optimumSpawners: number;
  readonly interDamLoss: number;
  /** By age, in the first year, before its natural mortality. */
  readonly cohorts: readonly number[];
  readonly maturation: readonly number[];
}

/** Where a fishery meets a cohort. The last two act on the mature fish, and ocean nets do so before the run is counted. */
export const PRETERMINAL = 0;
export const OCEAN_NET = 1;
export const TERMINAL = 2;

export interface Handling {
  /** By age: the share too small to keep, or to be caught. */
  readonly nonVulnerable: readonly number[];
  readonly sublegalMortality: number;
  readonly legalMortality: number;
  /** Deaths for each fish encountered. */
  readonly dropOff: number;
}

export interface Fishery extends Handling {
  readonly name: string;
  /** By cohort: the base period's catch as a share of the vulnerable fish. */
  readonly baseRates: Float64Array;
  /** By cohort: PRETERMINAL, OCEAN_NET or TERMINAL. */
  readonly areas: Uint8Array;
  /** The share of its catch that comes from the model's stocks. */
  readonly modelShare: number;
  /** Encounters for a day of non-retention, against a day of retention. */
  readonly legalSelectivity: number;
  readonly sublegalSelectivity: number;
  /** The effort that a ceiling takes away goes on, with Chinook released. */
  readonly releasesAfterCeiling: boolean;
  /** How many of the last observed years give its scalars in later ones. */
  readonly averageYears: number;
}

/** What is known of a fishery's season. Numbers of fish include stocks that the model does not have. */
export interface Landings {
  /** Taken exactly. */
  readonly catch?: number;
  /** Not exceeded. */
  readonly ceiling?: number;
  /** Days of non-retention for each day of retention. */
  readonly nonRetentionSeason?: number;
  readonly legalEncounters?: number;
  readonly sublegalEncounters?: number;
}

/** Where changes overlap, the later in its list holds. */
interface Change {
  readonly firstYear: number;
  readonly lastYear: number;
  /** All ages unless given. */
  readonly age?: number;
}

export interface FisheryChange extends Change {
  readonly fishery: number;
  /** For the policy scalar. All stocks unless given. */
  readonly stock?: number;
  readonly policyScalar?: number;
  readonly nonVulnerable?: number;
  readonly sublegalMortality?: number;
  readonly legalMortality?: number;
  readonly dropOff?: number;
}

export interface StockChange extends Change {
  readonly stock: number;
  readonly maturation?: number;
  readonly interDamLoss?: number;
  readonly optimumSpawners?: number;
  /** For these brood years. A calibration leaves it as it is. */
  readonly evScalar?: number;
}

export const SHAKER_WEIGHTS = ["by catch", "equal"] as const;

export interface ChinookModel {
  readonly firstYear: number;
  readonly lastYear: number;
  /** By age, before the year's fishing. */
  readonly survival: readonly number[];
  /** How the stocks that a fishery catches count toward its shakers. */
  readonly shakerWeights: (typeof SHAKER_WEIGHTS)[number];
  readonly stocks: readonly Stock[];
  readonly fisheries: readonly Fishery[];
  readonly landings: readonly (Landings & { readonly fishery: number; readonly year: number })[];
  readonly fisheryChanges: readonly FisheryChange[];
  readonly stockChanges: readonly StockChange[];
}

/** By stock, then by brood from `firstBrood`. */
export type EvScalars = number[][];

export const firstBrood = ({ firstYear }: ChinookModel): number => firstYear - OLDEST;

const span = (first: number, last: number): number[] => Array.from({ length: last - first + 1 }, (_, i) => first + i);

export const yearsOf = ({ firstYear, lastYear }: ChinookModel): number[] => span(firstYear, lastYear);

/** Every brood that is in the ocean in some year of the model. */
export const broodsOf = (model: ChinookModel): number[] => span(firstBrood(model), model.lastYear - YOUNGEST);
