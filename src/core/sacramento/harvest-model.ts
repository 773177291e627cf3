// The Sacramento Harvest Model. Equation numbers are those of NOAA 2014.
import { ModelError } from "../errors.ts";
import {
  countsDays,
  FISHERIES,
  type Fishing,
  fishingOf,
  hasMooching,
  type Needs,
  type Ocean,
  type Opening,
  regulationsOf,
  requireParameters,
  retains,
  tooManyImpacts,
  zeroByFishery,
} from "../ocean-fisheries/index.ts";
import { whole } from "../wording.ts";

/** The river fishery's average harvest rate when it has no quota (eq. 17). */
export const UNCONSTRAINED_RIVER_RATE = 0.14;

/** The escapement forecast used until 2008 (eq. 1). */
export const centralValleyEscapement = (index: number, harvestRateIndex: number, sacramentoShare: number): number =>
  index * (1 - harvestRateIndex) * sacramentoShare;

/** Eq. 2. */
export const sacramentoIndex = (oceanHarvest: number, riverHarvest: number, escapement: number): number =>
  oceanHarvest + riverHarvest + escapement;

/** Eq. 3. */
export const sacramentoEscapement = (index: number, oceanImpactRate: number, riverImpactRate: number): number =>
  index * (1 - oceanImpactRate) * (1 - riverImpactRate);

/** Eq. 4. */
export const sacramentoExploitationRate = (oceanImpactRate: number, riverImpactRate: number): number =>
  oceanImpactRate + (1 - oceanImpactRate) * riverImpactRate;

export interface SacramentoRiver {
  readonly riverHarvestRate: number;
  /** Replaces the rate. */
  readonly riverQuota?: number;
}

export interface SacramentoSeason {
  readonly index: number;
  /** Fish, by fishery. */
  readonly harvest: readonly number[];
  readonly impacts: readonly number[];
  readonly oceanHarvest: number;
  readonly oceanImpacts: number;
  readonly oceanHarvestRate: number;
  readonly oceanImpactRate: number;
  readonly riverReturn: number;
  readonly riverHarvest: number;
  readonly riverImpactRate: number;
  readonly escapement: number;
  readonly exploitationRate: number;
}

export const sacramentoNeeds: Needs = (fishery, control) => [
  countsDays(control) ? "sacramentoRate" : "sacramentoProportion",
  ...(!retains(control) && hasMooching(fishery) ? (["moochingShare"] as const) : []),
];

/** The arithmetic alone: escapement is negative where the fisheries take more fish than there are. */
export function projectSacramento(
  index: number,
  ocean: Ocean,
  fishing: Fishing,
  river: SacramentoRiver,
): SacramentoSeason {
  const [harvest, impacts] = [zeroByFishery(), zeroByFishery()];
  let [oceanHarvest, oceanImpacts] = [0, 0];
  for (let i = 0; i < FISHERIES.length; i++) {
    const observed = ocean.observed[i];
    const fishPerEffort = (ocean.parameters[i]?.sacramentoRate ?? 0) * index;
    const proportion = ocean.parameters[i]?.sacramentoProportion ?? 0;
    // Eq. 8 and 9, in fish.
    const kept =
      (observed?.sacramentoHarvest ?? 0) + fishing.effort[i]! * fishPerEffort + fishing.quota[i]! * proportion;
    // Eq. 7 and 10.
    const released =
      fishing.nonRetentionEffort[i]! * fishPerEffort +
      fishing.released[i]! * (observed?.sacramentoProportion ?? proportion);
    oceanHarvest += harvest[i] = kept;
    oceanImpacts += impacts[i] = kept + released * ocean.releaseMortality[i]!;
  }
  const oceanImpactRate = oceanImpacts / index; // eq. 5
  const riverReturn = index - oceanImpacts; // eq. 16
  const riverHarvest = river.riverQuota ?? river.riverHarvestRate * riverReturn; // eq. 17 and 18
  return {
    index,
    harvest,
    impacts,
    oceanHarvest,
    oceanImpacts,
    oceanHarvestRate: oceanHarvest / index, // eq. 6
    oceanImpactRate,
    riverReturn,
    riverHarvest,
    riverImpactRate: riverReturn > 0 ? riverHarvest / riverReturn : 0,
    // Eq. 3 and 4, multiplied out so that they hold when no fish reach the river.
    escapement: riverReturn - riverHarvest,
    exploitationRate: (oceanImpacts + riverHarvest) / index,
  };
}

/** One season. Refuses an open cell without parameters, and impacts above the abundance. */
export function sacramentoSeason(
  index: number,
  ocean: Ocean,
  calendar: readonly Opening[],
  river: SacramentoRiver = { riverHarvestRate: UNCONSTRAINED_RIVER_RATE },
): SacramentoSeason {
  requireParameters(ocean, calendar, sacramentoNeeds);
  const season = projectSacramento(index, ocean, fishingOf(ocean, regulationsOf(calendar)), river);
  if (season.riverReturn < 0) {
    const problem = `ocean impacts on Sacramento fall Chinook (${whole(season.oceanImpacts)}) are above the Sacramento Index (${whole(index)}).`;
    throw tooManyImpacts(problem, ocean, calendar, season.impacts, "sacramentoHarvest");
  }
  if (season.escapement < 0) {
    const message = `the Sacramento river quota (${whole(season.riverHarvest)}) is above the river return (${whole(season.riverReturn)}). Lower it.`;
    throw new ModelError(message, river, "riverQuota");
  }
  return season;
}
