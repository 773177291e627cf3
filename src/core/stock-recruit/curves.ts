import { findRoot } from "../solve.ts";

export const FORMS = ["Ricker", "Beverton-Holt", "hockey stick"] as const;
export type Form = (typeof FORMS)[number];

export interface RickerCurve {
  readonly form: "Ricker";
  /** Recruits per spawner as spawners approach zero. */
  readonly productivity: number;
  /** Density dependence, per spawner. A fit may give 0 or less: the curve then never turns down. */
  readonly beta: number;
}

/** A fit that finds no bound for one of the two parameters gives it as Infinity. */
export interface SaturatingCurve {
  readonly form: "Beverton-Holt" | "hockey stick";
  readonly productivity: number;
  /** Recruits from very many spawners. */
  readonly capacity: number;
}

export type Curve = RickerCurve | SaturatingCurve;

export const EQUATIONS: Readonly<Record<Form, string>> = {
  Ricker: "R = productivity * S * exp(-beta * S)",
  "Beverton-Holt": "R = S / (1 / productivity + S / capacity)",
  "hockey stick": "R = min(productivity * S, capacity)",
};

export function recruitsFrom(curve: Curve, spawners: number): number {
  if (spawners === 0) return 0;
  if (curve.form === "Ricker") return curve.productivity * spawners * Math.exp(-curve.beta * spawners);
  if (curve.form === "hockey stick") return Math.min(curve.productivity * spawners, curve.capacity);
  return 1 / (1 / (curve.productivity * spawners) + 1 / curve.capacity);
}

/** The curve that gives `factor` times the recruits from any number of spawners. */
export const scaledCurve = (curve: Curve, factor: number): Curve =>
  curve.form === "Ricker"
    ? { ...curve, productivity: curve.productivity * factor }
    : { ...curve, productivity: curve.productivity * factor, capacity: curve.capacity * factor };

/** The most recruits that the curve gives. */
export const capacityOf = (curve: Curve): number =>
  curve.form === "Ricker" ? curve.productivity / (Math.E * Math.max(0, curve.beta)) : curve.capacity;

export interface ReferencePoints {
  /** S_MSY: the spawners that give the greatest sustained yield. */
  readonly spawnersAtMsy: number;
  /** U_MSY: the exploitation rate that holds them there. */
  readonly rateAtMsy: number;
  readonly msy: number;
  /** S_gen: the spawners that reach S_MSY in one generation without fishing. */
  readonly recoverySpawners: number;
  /** Where recruits equal spawners. */
  readonly equilibrium: number;
}

export const MSY_METHODS = ["exact", "Hilborn"] as const;
export type MsyMethod = (typeof MSY_METHODS)[number];

function rickerPoints(curve: RickerCurve, method: MsyMethod): ReferencePoints {
  const logProductivity = Math.log(curve.productivity);
  // At MSY the curve's slope is 1, which makes beta * S_MSY equal to U_MSY.
  const rateAtMsy =
    method === "Hilborn"
      ? logProductivity * (0.5 - 0.07 * logProductivity)
      : findRoot((rate) => curve.productivity * (1 - rate) * Math.exp(-rate) - 1, 0, 1);
  const recovery = findRoot((x) => curve.productivity * x * Math.exp(-x) - rateAtMsy, 0, rateAtMsy);
  const inSpawners = (scaled: number): number => scaled / Math.max(0, curve.beta);
  return {
    spawnersAtMsy: inSpawners(rateAtMsy),
    rateAtMsy,
    msy: inSpawners(rateAtMsy * (curve.productivity * Math.exp(-rateAtMsy) - 1)),
    recoverySpawners: inSpawners(recovery),
    equilibrium: inSpawners(logProductivity),
  };
}

/** Hilborn's approximation peaks at this productivity, ln(productivity) = 0.5 / 0.14, and falls wrongly beyond it. */
export const HILBORN_LIMIT = Math.exp(0.5 / 0.14);

/** All are 0 at or below replacement. Hilborn's approximation applies to the Ricker alone, and up to its limit. */
export function referencePoints(curve: Curve, method: MsyMethod = "exact"): ReferencePoints {
  const { productivity } = curve;
  if (!(productivity > 1)) return { spawnersAtMsy: 0, rateAtMsy: 0, msy: 0, recoverySpawners: 0, equilibrium: 0 };
  if (curve.form === "Ricker") return rickerPoints(curve, productivity > HILBORN_LIMIT ? "exact" : method);
  const { capacity } = curve;
  const stick = curve.form === "hockey stick";
  const spawnersPerRecruit = 1 / (stick ? productivity : Math.sqrt(productivity));
  const rateAtMsy = 1 - spawnersPerRecruit;
  const recruits = stick ? capacity : capacity * rateAtMsy;
  const shareAtMsy = stick ? spawnersPerRecruit : spawnersPerRecruit * rateAtMsy;
  return {
    spawnersAtMsy: capacity * shareAtMsy,
    rateAtMsy,
    msy: recruits * rateAtMsy,
    recoverySpawners: (capacity * shareAtMsy) / productivity / (stick ? 1 : 1 - shareAtMsy),
    equilibrium: stick ? capacity : capacity * (1 - 1 / productivity),
  };
}

/** The catch that can be taken every year while this many fish spawn. Negative above equilibrium. */
export const sustainedYield = (curve: Curve, spawners: number): number => recruitsFrom(curve, spawners) - spawners;

/** The fewest and the most spawners that give this share of MSY. The curve must have a finite MSY above 0. */
export function spawnersGiving(curve: Curve, shareOfMsy: number): [fewest: number, most: number] {
  const { spawnersAtMsy, msy, equilibrium } = referencePoints(curve);
  const surplus = (spawners: number): number => sustainedYield(curve, spawners) - shareOfMsy * msy;
  return [findRoot(surplus, 0, spawnersAtMsy), findRoot(surplus, spawnersAtMsy, equilibrium)];
}
