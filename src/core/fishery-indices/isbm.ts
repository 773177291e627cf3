// Individual stock-based management: the index, and the obligations of the 2009 Agreement (CTC 2014, 2.1.6 and 3.2.3).
import { type BaseComparison, compareWithBase, deathsIn, type FishedCohort, type Period } from "./data.ts";

export const PARTIES = ["Canada", "US"] as const;
export type Party = (typeof PARTIES)[number];

export const GENERAL_OBLIGATION: Readonly<Record<Party, number>> = { Canada: 0.635, US: 0.6 };
export const ADDITIONAL_OBLIGATION_PERIOD: Period = { first: 1991, last: 1996 };

/** One stock's deaths in a party's fisheries, over those that base-period rates would have caused (eq. 2.17, 2.18). */
export const isbmIndex = (
  cohorts: readonly FishedCohort[],
  fisheries: readonly string[],
  base: Period,
): BaseComparison =>
  compareWithBase(
    cohorts,
    (cohort) => deathsIn(cohort, fisheries, "adultTotal") / cohort.cohort,
    ({ cohort }) => cohort,
    base,
  );

export interface Standing {
  readonly index?: number;
  readonly general: number;
  /** The 1991-1996 average index. It binds only the party in whose waters a stock with an agreed goal spawns. */
  readonly additional?: number;
  readonly goal?: number;
  readonly escapement?: number;
}

export type Verdict = "goal met" | "within limit" | "over limit" | "over limit unless goal met" | "no index";

/** The sequence of decisions in Figure 3.10. */
export function judgeIsbm({ index, general, additional, goal, escapement }: Standing): {
  limit: number;
  verdict: Verdict;
} {
  const limit = goal === undefined ? general : Math.min(general, additional ?? general);
  if (goal !== undefined && escapement !== undefined && escapement >= goal) return { limit, verdict: "goal met" };
  if (index === undefined) return { limit, verdict: "no index" };
  // An index that equals its limit must not fail by rounding.
  if (index <= limit + 1e-12) return { limit, verdict: "within limit" };
  return {
    limit,
    verdict: goal !== undefined && escapement === undefined ? "over limit unless goal met" : "over limit",
  };
}
