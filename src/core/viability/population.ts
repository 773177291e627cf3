import { exp } from "../exp.ts";

export const CURVES = ["hockey stick", "Beverton-Holt", "Ricker"] as const;
export type Curve = (typeof CURVES)[number];

export const OLDEST_AGE = 7;

export interface Production {
  /** Recruits per spawner at low abundance. */
  readonly productivity: number;
  /** The most recruits that the curve gives: its plateau, asymptote or peak. */
  readonly capacity: number;
  /** Of the natural log of recruits. */
  readonly variance: number;
}

export type Hatchery =
  | { readonly kind: "none" }
  /** The report's option 1: strays from releases, whatever the wild run. Their variance is on the log scale. */
  | { readonly kind: "strays"; readonly spawners: number; readonly variance: number }
  /** Option 2: a share of all spawners, normal on the logit scale. */
  | { readonly kind: "pHOS"; readonly share: number; readonly logitSd: number };

export interface Population extends Production {
  /** It also names the population's random streams. */
  readonly name: string;
  readonly form: Curve;
  readonly criticalThreshold: number;
  readonly autocorrelation: number;
  /** The share of a brood that returns at each age; the index is the age, from 2 to 7. */
  readonly ageShares: readonly number[];
  readonly hatchery: Hatchery;
  /** Change in recruits per spawner each year, compounding. */
  readonly trend: number;
  /** Years in the moving mean that is held against the threshold. The mean age, rounded, unless given. */
  readonly generation?: number;
  /** For matrix rules. The reference level unless given. */
  readonly fullSeeding?: number;
  /** Posterior draws. Each iteration takes one in place of the population's own production. */
  readonly draws?: readonly Production[];
}

/** Median recruits from these spawners, before depensation. */
export function recruitsFrom(form: Curve, productivity: number, capacity: number, spawners: number): number {
  const unlimited = productivity * spawners;
  if (form === "hockey stick") return Math.min(unlimited, capacity);
  if (form === "Beverton-Holt") return (unlimited * capacity) / (capacity + unlimited);
  return unlimited * exp(-unlimited / (Math.E * capacity));
}

/** Unfished equilibrium over capacity. The report calls a hockey stick's plateau its equilibrium, whatever its slope. */
export function equilibriumShare(form: Curve, productivity: number): number {
  if (form === "hockey stick") return 1;
  return form === "Beverton-Holt" ? 1 - 1 / productivity : (Math.E * Math.log(productivity)) / productivity;
}

/** Where a run starts, and what its caps are multiples of: equilibrium, or capacity where there is no equilibrium. */
export const referenceLevel = (form: Curve, { productivity, capacity }: Production): number =>
  productivity > 1 ? capacity * equilibriumShare(form, productivity) : capacity;

export const meanAge = ({ ageShares }: Population): number =>
  Math.round(ageShares.reduce((mean, share, age) => mean + share * age, 0));

export const generationOf = (population: Population): number => population.generation ?? meanAge(population);
