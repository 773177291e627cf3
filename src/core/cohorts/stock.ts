// Every brood of one stock, from its recoveries.
import { groupBy } from "../collections.ts";
import { mean, sum } from "../statistics.ts";
import { adultEquivalents, survivalAt } from "./adult-equivalents.ts";
import {
  type AgeRemovals,
  type CohortAtAge,
  filledMaturation,
  reconstructBrood,
  survivalToMaturation,
} from "./brood.ts";
import {
  type IncidentalDeaths,
  incidentalDeaths,
  type IncidentalRules,
  NO_INCIDENTAL_DEATHS,
  totalIncidental,
} from "./incidental.ts";
import { type Recovery, takesImmatureFish, yearOf } from "./recoveries.ts";

export interface StockPlan {
  readonly name: string;
  readonly youngestAge: number;
  readonly oldestAge: number;
  /** The last run year with full recoveries. By default, the last with any escapement. */
  readonly lastYear?: number;
  /** By age, from the youngest. */
  readonly survival: readonly number[];
  /** Given for a monthly reconstruction: the month at whose end mature fish leave the ocean. */
  readonly maturationMonth?: number;
  /** How many of the latest complete broods give the average maturation rates. All, by default. */
  readonly broodsAveraged?: number;
  /** Fish released, by brood year. */
  readonly released?: ReadonlyMap<number, number>;
}

/** A recovery with the deaths that go with it. */
export interface Removal {
  readonly recovery: Recovery;
  /** Taken from the cohort at sea, and not from the terminal run. */
  readonly immature: boolean;
  /** Its place in the year of the reconstruction. */
  readonly step: number;
  readonly incidental: number;
  /** The four kinds, where they were worked out here. */
  readonly kinds: IncidentalDeaths;
  /** Undefined where no rates applied. */
  readonly legalShare?: number;
}

export interface BroodAge extends CohortAtAge {
  readonly age: number;
  readonly adultEquivalent: number;
  readonly removals: readonly (Removal & { readonly adultEquivalent: number })[];
}

export interface Brood {
  readonly broodYear: number;
  readonly complete: boolean;
  readonly released?: number;
  /** The ages seen so far. */
  readonly ages: readonly BroodAge[];
  /** At every age, with averages for those not seen. */
  readonly maturation: readonly number[];
}

export interface StockCohorts {
  readonly plan: StockPlan;
  readonly lastYear: number;
  readonly broods: readonly Brood[];
  /** By age, over the complete broods that have escapement. */
  readonly averageMaturation: readonly (number | undefined)[];
  /** Incomplete broods with no average maturation rate to rebuild them from. */
  readonly unresolved: readonly number[];
  /** Left out. */
  readonly tooYoung: readonly Recovery[];
  readonly tooLate: readonly Recovery[];
  /** Counted at the oldest age. */
  readonly tooOld: readonly Recovery[];
}

const isEscapement = ({ fishery }: Recovery): boolean => fishery.type === "escapement";

function removalOf(recovery: Recovery, plan: StockPlan, rules: IncidentalRules | undefined): Removal {
  const { maturationMonth } = plan;
  const immature = takesImmatureFish(recovery.fishery, recovery.age - plan.youngestAge);
  const step = immature && maturationMonth !== undefined ? (recovery.month! + 11 - maturationMonth) % 12 : 0;
  const needsRates = recovery.incidental === undefined && recovery.fish > 0 && !isEscapement(recovery);
  const rates = needsRates ? rules?.ratesFor(recovery, yearOf(recovery, maturationMonth ?? 12)) : undefined;
  const kinds = rates ? incidentalDeaths(recovery.fish, rates) : NO_INCIDENTAL_DEATHS;
  const incidental = recovery.incidental ?? totalIncidental(kinds);
  return { recovery, immature, step, incidental, kinds, legalShare: rates?.legalShare };
}

function totalsOf(removals: readonly Removal[], steps: number): AgeRemovals {
  const totals = { oceanDeaths: new Array<number>(steps).fill(0), terminalDeaths: 0, escapement: 0 };
  for (const { recovery, immature, step, incidental } of removals) {
    if (isEscapement(recovery)) totals.escapement += recovery.fish;
    else if (immature) totals.oceanDeaths[step]! += recovery.fish + incidental;
    else totals.terminalDeaths += recovery.fish + incidental;
  }
  return totals;
}

export const hasEscapement = (ages: readonly AgeRemovals[]): boolean => ages.some(({ escapement }) => escapement > 0);

function averageMaturationOf(broods: readonly CohortAtAge[][], ageCount: number): (number | undefined)[] {
  return Array.from({ length: ageCount }, (_, index) => {
    const rates = broods.flatMap((ages) => ages[index]!.maturation ?? []);
    if (rates.length > 0) return mean(rates);
    // No complete brood lived to this age, so a fish that does is at its last.
    return broods.length > 0 ? 1 : undefined;
  });
}

function lastYearOf(recoveries: readonly Recovery[]): number {
  const escaped = recoveries.filter((recovery) => isEscapement(recovery) && recovery.fish > 0);
  return (escaped.length > 0 ? escaped : recoveries).reduce(
    (last, { broodYear, age }) => Math.max(last, broodYear + age),
    0,
  );
}

/** In a monthly reconstruction every ocean recovery must have its month. */
export function reconstructStock(
  plan: StockPlan,
  recoveries: readonly Recovery[],
  rules?: IncidentalRules,
): StockCohorts {
  const { youngestAge, oldestAge, survival } = plan;
  const [ageCount, steps] = [oldestAge - youngestAge + 1, plan.maturationMonth === undefined ? 1 : 12];
  const lastYear = plan.lastYear ?? lastYearOf(recoveries);
  const fates = groupBy(recoveries, ({ broodYear, age }) =>
    age < youngestAge ? "too young" : broodYear + age > lastYear ? "too late" : "used",
  );
  const used = fates.get("used") ?? [];

  const seen = [...groupBy(used, ({ broodYear }) => broodYear)]
    .sort(([a], [b]) => a - b)
    .map(([broodYear, ofBrood]) => {
      const byAge = groupBy(ofBrood, ({ age }) => Math.min(age, oldestAge));
      const removals = Array.from({ length: Math.min(ageCount, lastYear - broodYear - youngestAge + 1) }, (_, index) =>
        (byAge.get(youngestAge + index) ?? []).map((recovery) => removalOf(recovery, plan, rules)),
      );
      const totals = removals.map((atAge) => totalsOf(atAge, steps));
      return { broodYear, removals, totals, complete: removals.length === ageCount };
    });
  const averageMaturation = averageMaturationOf(
    seen
      .filter(({ complete, totals }) => complete && hasEscapement(totals))
      .slice(-(plan.broodsAveraged ?? Infinity))
      .map(({ totals }) => reconstructBrood(totals, survival)),
    ageCount,
  );

  const unresolved: number[] = [];
  const broods = seen.flatMap(({ broodYear, removals, totals, complete }): Brood | [] => {
    const lastMaturation = complete ? 1 : averageMaturation[totals.length - 1];
    if (!lastMaturation) {
      unresolved.push(broodYear);
      return [];
    }
    const cohorts = reconstructBrood(totals, survival, lastMaturation);
    const maturation = filledMaturation(cohorts, averageMaturation);
    const factors = adultEquivalents(maturation, survival);
    const ages = cohorts.map((cohort, index) => ({
      ...cohort,
      age: youngestAge + index,
      adultEquivalent: factors[index]!,
      removals: removals[index]!.map((removal) => ({
        ...removal,
        adultEquivalent: removal.immature
          ? factors[index]! * survivalToMaturation(survivalAt(survival, index), removal.step, steps)
          : 1,
      })),
    }));
    return { broodYear, complete, released: plan.released?.get(broodYear), ages, maturation };
  });

  return {
    plan,
    lastYear,
    broods,
    averageMaturation,
    unresolved,
    tooYoung: fates.get("too young") ?? [],
    tooLate: fates.get("too late") ?? [],
    tooOld: used.filter(({ age }) => age > oldestAge),
  };
}

/** Estimated recoveries of tagged fish at one age, in catch and escapement. */
export const taggedRecoveries = ({ removals }: BroodAge): number =>
  sum(removals.map(({ recovery }) => recovery.tagged ?? recovery.fish));
