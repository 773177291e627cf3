// Abundance indices and their stock composition (CTC 2014, eq. 3.6).
import { mean, sum } from "../statistics.ts";
import type { YearResult } from "./forward.ts";
import { AGES, type ChinookModel, cohortAt, PRETERMINAL, YOUNGEST } from "./model.ts";
import type { YearPlan } from "./plans.ts";

/** One term of equation 3.6: what the base period's fishing would land from a cohort. */
export const catchAtBaseRate = (cohort: number, baseRate: number, nonVulnerable: number): number =>
  cohort * baseRate * (1 - nonVulnerable);

export interface IndexSettings {
  /** The base period is this many years, from the model's first. */
  readonly baseYears: number;
  /** Use each year's proportions non-vulnerable, not the base period's throughout. */
  readonly currentSizeLimits: boolean;
}

export interface YearIndex {
  readonly year: number;
  readonly index: number;
  /** Each stock's part of the index. They add up to it. */
  readonly byStock: readonly number[];
}

/** Undefined for a fishery that would have caught nothing in the base period. */
export function abundanceIndices(
  model: ChinookModel,
  { plans, years }: { readonly plans: readonly YearPlan[]; readonly years: readonly YearResult[] },
  fishery: number,
  { baseYears, currentSizeLimits }: IndexSettings,
): YearIndex[] | undefined {
  const base = model.fisheries[fishery]!;
  const catches = years.map(({ ocean, matureRun }, year) => {
    const { nonVulnerable } = currentSizeLimits ? plans[year]!.fisheries[fishery]! : base;
    const ofAge = (stock: number, age: number): number => {
      const cohort = cohortAt(stock, age);
      const fish = base.areas[cohort] === PRETERMINAL ? ocean : matureRun;
      return catchAtBaseRate(fish[cohort]!, base.baseRates[cohort]!, nonVulnerable[age - YOUNGEST]!);
    };
    return model.stocks.map((_, stock) => sum(AGES.map((age) => ofAge(stock, age))));
  });
  const baseCatch = mean(catches.slice(0, baseYears).map(sum));
  if (!(baseCatch > 0)) return undefined;
  return catches.map((byStock, i) => ({
    year: years[i]!.year,
    index: sum(byStock) / baseCatch,
    byStock: byStock.map((fish) => fish / baseCatch),
  }));
}
