import { adultEquivalents } from "../cohorts/index.ts";
import { sum } from "../statistics.ts";
import { fromAge, type YearResult } from "./forward.ts";
import { AGES, type ChinookModel, cohortAt, YOUNGEST } from "./model.ts";
import type { YearPlan } from "./plans.ts";

/**
 * A stock's fishing deaths in each calendar year, in adult equivalents, as a share of those deaths and the fish that
 * left the fisheries alive. Inter-dam loss is not fishing. NaN for a year with no fish.
 */
export function exploitationRates(
  { survival }: ChinookModel,
  plans: readonly YearPlan[],
  years: readonly YearResult[],
  stock: number,
): number[] {
  return years.map(({ preterminalDeaths, terminalDeaths, matureRun }, year) => {
    const preterminal = AGES.map((age) => {
      // The brood's own maturation in the years ahead, with the last year's standing for any beyond the model.
      const maturation = AGES.map(
        (later) =>
          plans[Math.min(plans.length - 1, year + Math.max(0, later - age))]!.maturation[cohortAt(stock, later)]!,
      );
      return preterminalDeaths[cohortAt(stock, age)]! * adultEquivalents(maturation, survival)[age - YOUNGEST]!;
    });
    return (
      (sum(preterminal) + fromAge(terminalDeaths, stock, YOUNGEST)) /
      (sum(preterminal) + fromAge(matureRun, stock, YOUNGEST))
    );
  });
}
