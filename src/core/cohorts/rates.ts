// What is read off reconstructed cohorts: exploitation, spawner reduction, survival and where the deaths fell.
import { groupBy } from "../collections.ts";
import { spawnerReductionRate } from "../spawner-reduction/index.ts";
import { mean, sum } from "../statistics.ts";
import { unfishedRuns } from "./brood.ts";
import { type Brood, type StockCohorts, type StockPlan, taggedRecoveries } from "./stock.ts";

export interface Exploitation {
  readonly oceanLanded: number;
  readonly oceanIncidental: number;
  readonly terminalLanded: number;
  readonly terminalIncidental: number;
  readonly ocean: number;
  readonly total: number;
}

/** The brood-year exploitation rate and its parts, in adult equivalents (CTC 2014, eq. 2.1). For complete broods. */
export function exploitation({ ages }: Brood): Exploitation {
  const deaths = ages.flatMap(({ removals }) =>
    removals.filter(({ recovery }) => recovery.fishery.type !== "escapement"),
  );
  const adults =
    sum(ages.map(({ escapement }) => escapement)) +
    sum(deaths.map(({ recovery, incidental, adultEquivalent }) => (recovery.fish + incidental) * adultEquivalent));
  const part = (immature: boolean, landed: boolean): number =>
    sum(
      deaths
        .filter((removal) => removal.immature === immature)
        .map(({ recovery, incidental, adultEquivalent }) => (landed ? recovery.fish : incidental) * adultEquivalent),
    ) / adults;
  const [oceanLanded, oceanIncidental] = [part(true, true), part(true, false)];
  const [terminalLanded, terminalIncidental] = [part(false, true), part(false, false)];
  const ocean = oceanLanded + oceanIncidental;
  const total = ocean + terminalLanded + terminalIncidental;
  return { oceanLanded, oceanIncidental, terminalLanded, terminalIncidental, ocean, total };
}

/** The share of a complete brood's potential spawners lost to ocean fisheries (O'Farrell et al. 2012), and to all. */
export function spawnerReduction(
  { ages, maturation }: Brood,
  { survival, youngestAge }: StockPlan,
  youngestSpawnerAge = youngestAge,
): { ocean: number; total: number } {
  const spawners = (byAge: readonly number[]): number =>
    sum(byAge.slice(Math.max(0, youngestSpawnerAge - youngestAge)));
  const unfished = spawners(unfishedRuns(ages[0]!.cohort, maturation, survival));
  // Rounding can leave an unfished brood a hair below zero.
  const reduction = (byAge: readonly number[]): number => Math.max(0, spawnerReductionRate(spawners(byAge), unfished));
  return {
    ocean: reduction(ages.map(({ mature }) => mature)),
    total: reduction(ages.map(({ escapement }) => escapement)),
  };
}

/** From release to the youngest age (eq. 2.3). */
export const broodSurvival = ({ ages, released }: Brood): number | undefined =>
  released ? ages[0]!.cohort / released : undefined;

/** The divisor of the survival index (eq. 2.6), over complete broods. */
export function averageSurvival({ broods }: StockCohorts): number | undefined {
  const rates = broods.flatMap((brood) => (brood.complete ? (broodSurvival(brood) ?? []) : []));
  return rates.length > 0 ? mean(rates) : undefined;
}

export interface YearDistribution {
  readonly year: number;
  /** How many broods had recoveries. */
  readonly broods: number;
  readonly recoveries: number;
  /** By fishery group, escapement included. They sum to 1. */
  readonly shares: ReadonlyMap<string, number>;
}

/** Where a stock's adult-equivalent deaths and escapement fell in each year (eq. 2.7). */
export function mortalityDistribution({ broods }: StockCohorts, withIncidental = true): YearDistribution[] {
  const cohorts = broods.flatMap(({ broodYear, ages }) =>
    ages.map((atAge) => ({ year: broodYear + atAge.age, atAge })),
  );
  return [...groupBy(cohorts, ({ year }) => year)]
    .sort(([a], [b]) => a - b)
    .flatMap(([year, inYear]) => {
      const adults = new Map<string, number>();
      for (const { recovery, incidental, adultEquivalent } of inYear.flatMap(({ atAge }) => atAge.removals)) {
        const { group } = recovery.fishery;
        adults.set(
          group,
          (adults.get(group) ?? 0) + (recovery.fish + (withIncidental ? incidental : 0)) * adultEquivalent,
        );
      }
      const total = sum(adults.values());
      if (total === 0) return [];
      const recoveries = inYear.map(({ atAge }) => taggedRecoveries(atAge));
      const shares = new Map([...adults].map(([group, fish]) => [group, fish / total]));
      return { year, broods: recoveries.filter((fish) => fish > 0).length, recoveries: sum(recoveries), shares };
    });
}
