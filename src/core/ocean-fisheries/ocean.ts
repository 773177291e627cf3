import { byFishery, FISHERIES, type Fishery } from "./fisheries.ts";

/** What history says of one fishery. Only what its regulations call for need be given. */
export interface FisheryParameters extends Fishery {
  /** Vessel days or angler days for each day open: type 0, and any type that has no figure of its own. */
  readonly effortPerDay?: number;
  readonly effortPerDayType1?: number;
  readonly effortPerDayType2?: number;
  /** Sacramento harvest rate for each unit of effort. */
  readonly sacramentoRate?: number;
  /** Share of the Chinook caught that are Sacramento fall. */
  readonly sacramentoProportion?: number;
  readonly moochingShare?: number;
  /** Klamath contact rate for each unit of effort, by age. */
  readonly contactRate3?: number;
  readonly contactRate4?: number;
  readonly contactRate5?: number;
  /** Share of Klamath fish that are of legal size, by age. Ages 4 and 5 are all legal unless given. */
  readonly legal3?: number;
  readonly legal4?: number;
  readonly legal5?: number;
  /** Share of the Chinook caught that are Klamath fall of this age. */
  readonly klamathProportion3?: number;
  readonly klamathProportion4?: number;
  readonly klamathProportion5?: number;
}

/** A fishery that has taken place. Its catch replaces the forecast (NOAA 2014, section 3.1). */
export interface ObservedFishery extends Fishery {
  readonly sacramentoHarvest?: number;
  readonly klamathHarvest3?: number;
  readonly klamathHarvest4?: number;
  readonly klamathHarvest5?: number;
  /** Legal-sized Chinook of all stocks released in non-retention fishing. Without it, that fishing is forecast. */
  readonly released?: number;
  /** Of the fish released, where it was sampled. */
  readonly sacramentoProportion?: number;
}

export interface ReleaseMortalities {
  readonly commercialReleaseMortality: number;
  readonly recreationalReleaseMortality: number;
  readonly moochingReleaseMortality: number;
}

/** NOAA 2014, eq. 15. */
export const RELEASE_MORTALITIES: ReleaseMortalities = {
  commercialReleaseMortality: 0.26,
  recreationalReleaseMortality: 0.14,
  moochingReleaseMortality: 0.422,
};

type Ground = Pick<Fishery, "sector" | "area">;

export const hasMooching = ({ sector, area }: Ground): boolean =>
  sector === "recreational" && (area === "SF" || area === "MO");

/** Share of released fish that die (NOAA 2014, eq. 15). */
export function releaseMortality(fishery: Ground, moochingShare = 0, rates = RELEASE_MORTALITIES): number {
  if (fishery.sector === "commercial") return rates.commercialReleaseMortality;
  const mooching = hasMooching(fishery) ? moochingShare : 0;
  return mooching * rates.moochingReleaseMortality + (1 - mooching) * rates.recreationalReleaseMortality;
}

/** All that is known of the fisheries before a season is proposed, by fishery. */
export interface Ocean {
  readonly parameters: readonly (FisheryParameters | undefined)[];
  readonly observed: readonly (ObservedFishery | undefined)[];
  readonly releaseMortality: readonly number[];
}

export function oceanOf(
  fisheries: readonly FisheryParameters[],
  observed: readonly ObservedFishery[] = [],
  rates = RELEASE_MORTALITIES,
): Ocean {
  const parameters = byFishery(fisheries);
  return {
    parameters,
    observed: byFishery(observed),
    releaseMortality: FISHERIES.map((fishery, i) => releaseMortality(fishery, parameters[i]?.moochingShare, rates)),
  };
}
