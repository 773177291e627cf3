/** Where a tier, or a row or column of a matrix, begins. It runs to the next one. */
export interface Breakpoint {
  readonly from: number;
  /** The breakpoint itself belongs to the tier below. */
  readonly exclusive?: boolean;
}

/** With only a `rate`, a step. At most one of the other three is given. */
export interface Tier extends Breakpoint {
  readonly rate: number;
  /** A ramp: the rate runs in a straight line to this at the next tier. */
  readonly endRate?: number;
  /** Take what is above this escapement, at a rate of no more than `rate`. */
  readonly escapementGoal?: number;
  /** `rate` applies to the fish up to `from`, and this to those above. */
  readonly marginalRate?: number;
}

interface Described {
  readonly name: string;
  /** For a built-in: the document and the year. */
  readonly source?: string;
  /** For a built-in: what its indices are, and anything to check before relying on it. */
  readonly note?: string;
}

export interface ConstantRule extends Described {
  readonly kind: "constant";
  readonly rate: number;
}

/** Tiers are in order, and the first is from 0. */
export interface ScheduleRule extends Described {
  readonly kind: "schedule";
  readonly tiers: readonly Tier[];
}

/** The lower of two schedules, each on its own index. */
export interface LowerOfTwoRule extends Described {
  readonly kind: "lower of two";
  readonly tiers: readonly Tier[];
  readonly secondTiers: readonly Tier[];
}

/** Rows are by the first index (parent spawners) and columns by the second (marine survival). */
export interface MatrixRule extends Described {
  readonly kind: "matrix";
  readonly rows: readonly Breakpoint[];
  readonly columns: readonly Breakpoint[];
  readonly rates: readonly (readonly number[])[];
}

/** A harvest control rule. Every model takes this one type. */
export type Rule = ConstantRule | ScheduleRule | LowerOfTwoRule | MatrixRule;

export const needsSecondIndex = (rule: Rule): boolean => rule.kind === "matrix" || rule.kind === "lower of two";

/** Which of these breakpoints' tiers a value falls in. */
export function tierAt(breakpoints: readonly Breakpoint[], value: number): number {
  let tier = breakpoints.length - 1;
  while (
    tier > 0 &&
    (value < breakpoints[tier]!.from || (value === breakpoints[tier]!.from && breakpoints[tier]!.exclusive))
  )
    tier--;
  return tier;
}

export function rateInTier(tiers: readonly Tier[], index: number, abundance: number): number {
  const { from, rate, endRate, escapementGoal, marginalRate } = tiers[index]!;
  if (endRate !== undefined) return rate + ((endRate - rate) * (abundance - from)) / (tiers[index + 1]!.from - from);
  if (escapementGoal !== undefined)
    return abundance <= escapementGoal ? 0 : Math.min(rate, 1 - escapementGoal / abundance);
  if (marginalRate !== undefined && abundance > 0) return (rate * from + marginalRate * (abundance - from)) / abundance;
  return rate;
}

const scheduledRate = (tiers: readonly Tier[], abundance: number): number =>
  rateInTier(tiers, tierAt(tiers, abundance), abundance);

/** The exploitation rate that a rule allows. */
export function allowedRate(rule: Rule, abundance: number, secondIndex?: number): number {
  if (rule.kind === "constant") return rule.rate;
  if (rule.kind === "schedule") return scheduledRate(rule.tiers, abundance);
  if (secondIndex === undefined) throw new RangeError(`${rule.name} needs a second index.`);
  if (rule.kind === "matrix") return rule.rates[tierAt(rule.rows, abundance)]![tierAt(rule.columns, secondIndex)]!;
  return Math.min(scheduledRate(rule.tiers, abundance), scheduledRate(rule.secondTiers, secondIndex));
}
