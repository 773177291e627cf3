/** "ocean net" takes immature fish at the two youngest ages and mature fish after (CTC 2014, section 2.1.1, no. 8). */
export const FISHERY_TYPES = ["ocean", "ocean net", "terminal", "escapement", "ignore"] as const;
export type FisheryType = (typeof FISHERY_TYPES)[number];

/** A fishery, or a place where escapement is counted. */
export interface Fishery {
  readonly name: string;
  readonly type: FisheryType;
  /** The heading it is summed under in the mortality distribution. */
  readonly group: string;
}

/** Fish of one brood and age that a fishery landed, or that escaped. */
export interface Recovery {
  readonly stock: string;
  readonly broodYear: number;
  readonly age: number;
  readonly fishery: Fishery;
  readonly month?: number;
  /** When they were caught, where age and month do not tell. */
  readonly year?: number;
  readonly fish: number;
  /** The tagged fish among them, where `fish` was raised to total production. */
  readonly tagged?: number;
  /** Incidental deaths that were worked out elsewhere. */
  readonly incidental?: number;
}

/** Whether a fishery acts on the cohort at sea, before that year's fish mature. */
export const takesImmatureFish = ({ type }: Fishery, yearsPastYoungest: number): boolean =>
  type === "ocean" || (type === "ocean net" && yearsPastYoungest < 2);

export const isAtSea = ({ type }: Fishery): boolean => type === "ocean" || type === "ocean net";

/** At sea a fish turns a year older once the month of maturation is over. In an annual analysis that is December. */
export const oceanAge = (broodYear: number, year: number, month: number, maturationMonth: number): number =>
  year - broodYear + (month > maturationMonth ? 1 : 0);

/** The calendar year in which a recovery was made. */
export function yearOf({ broodYear, age, month, year, fishery }: Recovery, maturationMonth: number): number {
  return year ?? broodYear + age - (isAtSea(fishery) && month !== undefined && month > maturationMonth ? 1 : 0);
}
