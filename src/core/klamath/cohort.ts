// One age of Klamath fall Chinook through the ocean, month by month from 1 September.
import { ModelError } from "../errors.ts";
import {
  countsDays,
  FISHERIES,
  FISHERIES_A_MONTH,
  fisheryName,
  type Fishing,
  monthLabel,
  type Needs,
  type Ocean,
  type Opening,
  SEASON_MONTHS,
  tooManyImpacts,
  zeroByFishery,
} from "../ocean-fisheries/index.ts";
import { whole } from "../wording.ts";

export const KLAMATH_AGES = [3, 4, 5] as const;

export type KlamathAge = (typeof KLAMATH_AGES)[number];

const KEYS = {
  3: { contactRate: "contactRate3", legal: "legal3", proportion: "klamathProportion3", harvest: "klamathHarvest3" },
  4: { contactRate: "contactRate4", legal: "legal4", proportion: "klamathProportion4", harvest: "klamathHarvest4" },
  5: { contactRate: "contactRate5", legal: "legal5", proportion: "klamathProportion5", harvest: "klamathHarvest5" },
} as const;

export interface OceanCohort {
  readonly age: KlamathAge;
  /** On 1 September. */
  readonly abundance: number;
  /** For the whole year. */
  readonly naturalMortality: number;
}

export interface CohortYear {
  readonly age: KlamathAge;
  /** On the first of each month from September, then at the end of August. */
  readonly abundance: readonly number[];
  /** Fish, by fishery. */
  readonly harvest: readonly number[];
  readonly impacts: readonly number[];
  readonly contacts: number;
  readonly oceanHarvest: number;
  readonly oceanImpacts: number;
  readonly naturalDeaths: number;
  /** The first month, counted from September as 0, whose impacts are above its abundance. */
  readonly overdrawn: number | undefined;
}

export const cohortNeeds =
  (ages: readonly KlamathAge[]): Needs =>
  (_, control) => [
    ...ages.map((age) => (countsDays(control) ? KEYS[age].contactRate : KEYS[age].proportion)),
    ...(ages.includes(3) ? (["legal3"] as const) : []),
  ];

/**
 * Harvest follows PFMC 2009, attachment 2, eq. 4 and 6, and abundance eq. 5. Impacts are the fish kept, the released
 * fish that die, and those that drop off the hook and die.
 */
export function projectCohort(cohort: OceanCohort, ocean: Ocean, fishing: Fishing, dropOff: number): CohortYear {
  const keys = KEYS[cohort.age];
  const monthlyMortality = 1 - (1 - cohort.naturalMortality) ** (1 / 12);
  const [harvest, impacts, abundance] = [zeroByFishery(), zeroByFishery(), [cohort.abundance]];
  let [allContacts, oceanHarvest, oceanImpacts, naturalDeaths] = [0, 0, 0, 0];
  let overdrawn: number | undefined;

  for (let month = 0; month < 12; month++) {
    const alive = abundance[month]!;
    let killed = 0;
    for (let i = month * FISHERIES_A_MONTH; i < (month + 1) * FISHERIES_A_MONTH; i++) {
      const parameters = ocean.parameters[i];
      const observed = ocean.observed[i];
      const effort = fishing.effort[i]!;
      const allEffort = effort + fishing.nonRetentionEffort[i]!;
      const counted = fishing.quota[i]! + fishing.released[i]!;
      if (allEffort === 0 && counted === 0 && !observed) continue;

      const legal = parameters?.[keys.legal] ?? 1;
      const contactsPerEffort = allEffort > 0 ? (parameters?.[keys.contactRate] ?? 0) * alive : 0;
      const proportion = counted > 0 ? (parameters?.[keys.proportion] ?? 0) : 0;
      const landed = (observed?.[keys.harvest] ?? 0) + fishing.quota[i]! * proportion;
      // Quotas and observations count legal-sized fish, and imply the smaller ones hooked with them.
      const legalSized = landed + fishing.released[i]! * proportion;
      const contacts = allEffort * contactsPerEffort + (legalSized > 0 ? legalSized / legal : 0);
      const kept = effort * contactsPerEffort * legal + landed;
      allContacts += contacts;
      oceanHarvest += harvest[i] = kept;
      killed += impacts[i] = kept + (contacts - kept) * ocean.releaseMortality[i]! + contacts * dropOff;
    }
    if (killed > alive) overdrawn ??= month;
    const survivors = Math.max(0, alive - killed);
    oceanImpacts += killed;
    naturalDeaths += survivors * monthlyMortality;
    abundance.push(survivors * (1 - monthlyMortality));
  }
  const { age } = cohort;
  return {
    age,
    abundance,
    harvest,
    impacts,
    contacts: allContacts,
    oceanHarvest,
    oceanImpacts,
    naturalDeaths,
    overdrawn,
  };
}

/** Observed age-3 fish stand for more contacts than were landed, and how many more depends on the share legal. */
export const missingLegalShares = ({ observed, parameters }: Ocean): ModelError[] =>
  observed.flatMap((seen, i) => {
    if (!seen?.klamathHarvest3 || parameters[i]?.legal3) return [];
    const message = `${fisheryName(seen)} landed age-3 fish, so it needs an "age 3 legal" above 0 in the fishery parameters, to count the small fish released.`;
    return new ModelError(message, seen, "klamathHarvest3");
  });

export function refuseOverdrawn(year: CohortYear, ocean: Ocean, calendar: readonly Opening[]): void {
  if (year.overdrawn === undefined) return;
  const month = SEASON_MONTHS[year.overdrawn]!;
  const impacts = year.impacts.map((fish, i) => (FISHERIES[i]!.month === month ? fish : 0));
  const problem = `impacts on age-${year.age} Klamath fall Chinook in ${monthLabel(month)} are above the ${whole(year.abundance[year.overdrawn]!)} then alive.`;
  throw tooManyImpacts(problem, ocean, calendar, impacts, KEYS[year.age].harvest);
}
