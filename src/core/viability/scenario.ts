import type { Rule } from "../control-rules/rule.ts";
import type { Population } from "./population.ts";

/**
 * What a rule looks at when there are several populations. "each": every population is managed alone. "sum": one rate
 * for all, from their summed abundance. "weakest": one rate for all, the lowest that any population's abundance allows.
 */
export const BASES = ["each", "sum", "weakest"] as const;
export type Basis = (typeof BASES)[number];

/** One way to manage the populations. */
export interface Strategy {
  readonly name: string;
  readonly basis: Basis;
  /** One for each population. Under "sum" they are all the same; under "weakest", a population without one sets no limit. */
  readonly rules: readonly (Rule | undefined)[];
  /** For a matrix: the marine survival index in a median year. */
  readonly medianSurvival?: number;
}

export interface Conventions {
  readonly seed: number;
  readonly iterations: number;
  /** CV of the realised rate about its target. */
  readonly implementationError: number;
  /** CV of the forecast about the true run. */
  readonly forecastError: number;
  /** "additive": normal, with an SD of the CV times equilibrium whatever the run (appendix G). "proportional": lognormal. */
  readonly forecastErrorForm: "additive" | "proportional";
  /** Of recruitment deviations, between any two populations. */
  readonly correlation: number;
  readonly threshold: "critical" | "quasi-extinction";
  /** Fewer spawners than this leave no recruits. */
  readonly quasiExtinction: number;
  readonly depensation: boolean;
  /** Recruits are held to this many times equilibrium. */
  readonly recruitCap: number;
}

/** What reproduces Table 18 of PFMC 2021. Its Table 16 gives a cap of 10, which does not. */
export const REPORT_CONVENTIONS: Conventions = {
  seed: 1,
  iterations: 10_000,
  implementationError: 0.3,
  forecastError: 0,
  forecastErrorForm: "additive",
  correlation: 0,
  threshold: "critical",
  quasiExtinction: 50,
  depensation: true,
  recruitCap: 3,
};

/** Every strategy is tried on every population, on the same draws. */
export interface Scenario {
  readonly populations: readonly Population[];
  readonly strategies: readonly Strategy[];
  readonly conventions: Conventions;
  readonly years: number;
}

export const sameRuleForAll = (
  rule: Rule,
  populations: readonly unknown[],
  basis: Basis = "each",
  medianSurvival?: number,
): Strategy => ({
  name: rule.name,
  basis,
  rules: populations.map(() => rule),
  medianSurvival,
});

/** The rate, if a strategy is one constant rate for every population. */
export function constantRateOf({ rules }: Strategy): number | undefined {
  const rates = new Set(rules.map((rule) => (rule?.kind === "constant" ? rule.rate : undefined)));
  return rates.size === 1 ? [...rates][0] : undefined;
}

export const thresholdOf = ({ criticalThreshold }: Population, { threshold, quasiExtinction }: Conventions): number =>
  threshold === "critical" ? criticalThreshold : quasiExtinction;
