// A model with the structure of the Klamath Ocean Harvest Model (PFMC 2009, attachment 2), whose full specification
// is unpublished.
import { ModelError } from "../errors.ts";
import {
  FISHERIES,
  type Fishing,
  fishingOf,
  isFall,
  type Ocean,
  type Opening,
  regulationsOf,
  requireParameters,
  tooManyImpacts,
} from "../ocean-fisheries/index.ts";
import { spawnerReductionRate } from "../spawner-reduction/index.ts";
import { sum } from "../statistics.ts";
import { whole } from "../wording.ts";
import {
  cohortNeeds,
  type CohortYear,
  KLAMATH_AGES,
  missingLegalShares,
  type OceanCohort,
  projectCohort,
  refuseOverdrawn,
} from "./cohort.ts";

export interface KlamathCohort extends OceanCohort {
  readonly maturation: number;
  /** Share of the spawners that use natural areas and not the hatcheries. */
  readonly naturalShare: number;
}

export interface KlamathSettings {
  /** Deaths for each fish hooked in the ocean. */
  readonly dropOff: number;
  /** Deaths for each fish landed in the river. */
  readonly tribalDropOff: number;
  readonly sportDropOff: number;
  /** Of all harvest, in the ocean and the river. */
  readonly tribalShare: number;
  /** Of the non-tribal harvest. */
  readonly sportShare: number;
  /** Each replaces its share. */
  readonly tribalQuota?: number;
  readonly sportQuota?: number;
}

/** The drop-off rates are those of NOAA-TM-NMFS-SWFSC-491. */
export const KLAMATH_SETTINGS: KlamathSettings = {
  dropOff: 0.05,
  tribalDropOff: 0.087,
  sportDropOff: 0.0204,
  tribalShare: 0.5,
  sportShare: 0.15,
};

/** The yearly rate from age 3 on (NOAA-TM-NMFS-SWFSC-491). */
export const ADULT_NATURAL_MORTALITY = 0.2;

/** The California Coastal Chinook consultation standard (PFMC 2009, attachment 2). */
export const AGE_4_LIMIT = 0.16;

export interface KlamathAgeResult {
  readonly ocean: CohortYear;
  readonly riverRun: number;
  /** Still at sea on 1 September, a year older (eq. 1). */
  readonly nextSeptember: number;
  readonly tribalHarvest: number;
  readonly sportHarvest: number;
  readonly riverImpacts: number;
  readonly spawners: number;
  readonly naturalSpawners: number;
  readonly unfishedNaturalSpawners: number;
}

export interface KlamathSeason {
  readonly ages: readonly KlamathAgeResult[];
  readonly oceanHarvest: number;
  readonly oceanImpacts: number;
  readonly riverRun: number;
  readonly tribalHarvest: number;
  readonly sportHarvest: number;
  readonly riverImpacts: number;
  readonly spawners: number;
  readonly naturalSpawners: number;
  readonly unfishedNaturalSpawners: number;
  readonly spawnerReductionRate: number;
  readonly age4HarvestRate: number;
}

export const klamathNeeds = cohortNeeds(KLAMATH_AGES);

/** The arithmetic alone: spawners are negative where the river fisheries take more than the run. */
export function projectKlamath(
  stock: readonly KlamathCohort[],
  ocean: Ocean,
  fishing: Fishing,
  settings: KlamathSettings,
): KlamathSeason {
  const years = stock.map((cohort) => projectCohort(cohort, ocean, fishing, settings.dropOff));
  const runs = stock.map((cohort, i) => years[i]!.abundance[12]! * cohort.maturation);
  const oceanHarvest = sum(years.map((year) => year.oceanHarvest));
  const riverRun = sum(runs);
  const sportHarvest = settings.sportQuota ?? (oceanHarvest * settings.sportShare) / (1 - settings.sportShare);
  const tribalHarvest =
    settings.tribalQuota ?? ((oceanHarvest + sportHarvest) * settings.tribalShare) / (1 - settings.tribalShare);
  const riverImpacts = tribalHarvest * (1 + settings.tribalDropOff) + sportHarvest * (1 + settings.sportDropOff);

  const ages = stock.map((cohort, i): KlamathAgeResult => {
    const shareOfRun = riverRun > 0 ? runs[i]! / riverRun : 1 / stock.length;
    const spawners = runs[i]! - riverImpacts * shareOfRun;
    return {
      ocean: years[i]!,
      riverRun: runs[i]!,
      nextSeptember: years[i]!.abundance[12]! - runs[i]!,
      tribalHarvest: tribalHarvest * shareOfRun,
      sportHarvest: sportHarvest * shareOfRun,
      riverImpacts: riverImpacts * shareOfRun,
      spawners,
      naturalSpawners: spawners * cohort.naturalShare,
      unfishedNaturalSpawners:
        cohort.abundance * (1 - cohort.naturalMortality) * cohort.maturation * cohort.naturalShare,
    };
  });
  const naturalSpawners = sum(ages.map((age) => age.naturalSpawners));
  const unfishedNaturalSpawners = sum(ages.map((age) => age.unfishedNaturalSpawners));
  const oceanImpacts = sum(years.map((year) => year.oceanImpacts));
  const age4 = years.find(({ age }) => age === 4);
  return {
    ages,
    oceanHarvest,
    oceanImpacts,
    riverRun,
    tribalHarvest,
    sportHarvest,
    riverImpacts,
    spawners: riverRun - riverImpacts,
    naturalSpawners,
    unfishedNaturalSpawners,
    // Twelve monthly survivals and one yearly survival differ in their last bits, which is not a reduction.
    spawnerReductionRate:
      oceanImpacts + riverImpacts > 0 ? spawnerReductionRate(naturalSpawners, unfishedNaturalSpawners) : 0,
    age4HarvestRate: age4?.oceanHarvest ? age4.oceanHarvest / age4.abundance[0]! : 0,
  };
}

/** Fish of all ages, by fishery. */
export const klamathByFishery = ({ ages }: KlamathSeason, measure: "harvest" | "impacts"): number[] =>
  FISHERIES.map((_, i) => sum(ages.map(({ ocean }) => ocean[measure][i]!)));

/** The harvest of September to December as a share of the abundance on 1 September (eq. 3). */
export const fallHarvestRate = ({ harvest, abundance }: CohortYear): number =>
  abundance[0] ? sum(harvest.filter((_, i) => isFall(FISHERIES[i]!.month))) / abundance[0] : 0;

export const ageOf = ({ ages }: KlamathSeason, age: number): KlamathAgeResult =>
  ages.find(({ ocean }) => ocean.age === age)!;

/** One season. Refuses an open cell without parameters, and impacts above the abundance. */
export function klamathSeason(
  stock: readonly KlamathCohort[],
  ocean: Ocean,
  calendar: readonly Opening[],
  settings = KLAMATH_SETTINGS,
): KlamathSeason {
  requireParameters(ocean, calendar, klamathNeeds);
  const [noLegalShare] = missingLegalShares(ocean);
  if (noLegalShare) throw noLegalShare;
  const season = projectKlamath(stock, ocean, fishingOf(ocean, regulationsOf(calendar)), settings);
  for (const age of season.ages) refuseOverdrawn(age.ocean, ocean, calendar);
  if (season.spawners >= 0) return season;

  const problem = `Klamath river impacts (${whole(season.riverImpacts)}) are above the river run (${whole(season.riverRun)}).`;
  const { tribalQuota = 0, sportQuota = 0 } = settings;
  if (tribalQuota + sportQuota > 0) {
    throw new ModelError(
      `${problem} Lower the quota.`,
      settings,
      tribalQuota > sportQuota ? "tribalQuota" : "sportQuota",
    );
  }
  const cause = `${problem} The river's shares grow with the ocean harvest, of which`;
  throw tooManyImpacts(cause, ocean, calendar, klamathByFishery(season, "harvest"), "klamathHarvest4");
}
