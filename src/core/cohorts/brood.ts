// One brood, rebuilt backwards from its oldest age.
import { sum } from "../statistics.ts";
import { adultEquivalents, survivalAt } from "./adult-equivalents.ts";

/** Survival from age 2 in the monthly reconstruction of O'Farrell et al. 2012. */
export const MONTHLY_MODEL_SURVIVAL: readonly number[] = [0.5, 0.8];

/** What was seen of a brood at one age. Deaths are landed and incidental together. */
export interface AgeRemovals {
  /** One value for an annual reconstruction, or twelve, from the month after maturation. */
  readonly oceanDeaths: readonly number[];
  readonly terminalDeaths: number;
  readonly escapement: number;
}

export interface CohortAtAge extends AgeRemovals {
  /** Alive on reaching this age, before any of its natural mortality. */
  readonly cohort: number;
  /** Alive as each step of fishing opens. */
  readonly abundance: readonly number[];
  /** The terminal run. */
  readonly mature: number;
  /** Undefined when no fish were left to mature. */
  readonly maturation: number | undefined;
}

/**
 * Annually, natural mortality comes before fishing (CTC 2014, eq. 2.4). Monthly, it follows each month's impacts
 * (O'Farrell et al. 2012). A brood that is still at sea needs the `lastMaturation` of its last age (eq. 2.5).
 */
export function reconstructBrood(
  ages: readonly AgeRemovals[],
  survival: readonly number[],
  lastMaturation = 1,
): CohortAtAge[] {
  const cohorts: CohortAtAge[] = [];
  for (let index = ages.length - 1; index >= 0; index--) {
    const removals = ages[index]!;
    const { oceanDeaths } = removals;
    const mature = removals.terminalDeaths + removals.escapement;
    const survivors = cohorts[0] ? mature + cohorts[0].cohort : mature / lastMaturation;
    const yearly = survivalAt(survival, index);
    const abundance: number[] = [];
    let alive = survivors;
    for (let step = oceanDeaths.length - 1; step >= 0; step--) {
      alive = oceanDeaths[step]! + alive / survivalAfterFishing(yearly, oceanDeaths.length);
      abundance[step] = alive;
    }
    const cohort = oceanDeaths.length === 1 ? alive / yearly : alive;
    cohorts.unshift({
      ...removals,
      cohort,
      abundance,
      mature,
      maturation: survivors > 0 ? mature / survivors : undefined,
    });
  }
  return cohorts;
}

const survivalAfterFishing = (yearly: number, steps: number): number => (steps === 1 ? 1 : yearly ** (1 / steps));

/** The chance that a fish spared in this step of the year lives to the time of maturation. */
export const survivalToMaturation = (yearly: number, step: number, steps: number): number =>
  survivalAfterFishing(yearly, steps) ** (steps - step);

/** Ocean deaths over the fish alive when fishing opened at that age. */
export const impactRate = ({ oceanDeaths, abundance }: CohortAtAge): number => sum(oceanDeaths) / abundance[0]!;

/** The brood's own maturation rates, with the average standing in where it has none (CTC 2014, 2.1.1, no. 7). */
export const filledMaturation = (ages: readonly CohortAtAge[], average: readonly (number | undefined)[]): number[] =>
  Array.from({ length: Math.max(ages.length, average.length) }, (_, i) => ages[i]?.maturation ?? average[i] ?? 1);

/** The fish that would have matured at each age had the brood never been fished. */
export function unfishedRuns(cohort: number, maturation: readonly number[], survival: readonly number[]): number[] {
  let alive = cohort;
  return maturation.map((rate, index) => {
    const survivors = alive * survivalAt(survival, index);
    alive = survivors * (1 - rate);
    return survivors * rate;
  });
}

/** A brood's ocean and terminal exploitation rates in adult equivalents, when reconstructed by year (eq. 2.1). */
export function annualExploitation(
  ages: readonly CohortAtAge[],
  survival: readonly number[],
): { ocean: number; terminal: number } {
  const factors = adultEquivalents(filledMaturation(ages, []), survival);
  const ocean = sum(ages.map(({ oceanDeaths }, index) => sum(oceanDeaths) * factors[index]!));
  const adults = ocean + sum(ages.map(({ mature }) => mature));
  return { ocean: ocean / adults, terminal: sum(ages.map(({ terminalDeaths }) => terminalDeaths)) / adults };
}
