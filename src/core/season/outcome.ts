// Both stocks on one calendar.
import {
  type KlamathCohort,
  klamathNeeds,
  type KlamathSeason,
  klamathSeason,
  type KlamathSettings,
  projectKlamath,
} from "../klamath/index.ts";
import {
  type Fishing,
  fishingOf,
  type Needs,
  type Ocean,
  type Opening,
  type Regulations,
} from "../ocean-fisheries/index.ts";
import {
  projectSacramento,
  sacramentoNeeds,
  type SacramentoRiver,
  type SacramentoSeason,
  sacramentoSeason,
} from "../sacramento/index.ts";

/** What is the same for every alternative. */
export interface SeasonModel {
  readonly ocean: Ocean;
  readonly sacramentoIndex: number;
  readonly klamathStock: readonly KlamathCohort[];
}

export interface RiverFisheries {
  readonly sacramento: SacramentoRiver;
  readonly klamath: KlamathSettings;
}

export interface SeasonAlternative {
  readonly calendar: readonly Opening[];
  readonly rivers: RiverFisheries;
}

export interface SeasonOutcome {
  readonly sacramento: SacramentoSeason;
  readonly klamath: KlamathSeason;
}

export const seasonNeeds: Needs = (fishery, control) => [
  ...sacramentoNeeds(fishery, control),
  ...klamathNeeds(fishery, control),
];

/** Refuses an open cell without parameters, and impacts above the abundance. */
export const runSeason = (model: SeasonModel, { calendar, rivers }: SeasonAlternative): SeasonOutcome => ({
  sacramento: sacramentoSeason(model.sacramentoIndex, model.ocean, calendar, rivers.sacramento),
  klamath: klamathSeason(model.klamathStock, model.ocean, calendar, rivers.klamath),
});

/** The same arithmetic without the refusals, for seasons that nobody proposed. */
export const projectSeason = (model: SeasonModel, regulations: Regulations, rivers: RiverFisheries): SeasonOutcome =>
  projectFishing(model, fishingOf(model.ocean, regulations), rivers);

export function projectFishing(model: SeasonModel, fishing: Fishing, rivers: RiverFisheries): SeasonOutcome {
  return {
    sacramento: projectSacramento(model.sacramentoIndex, model.ocean, fishing, rivers.sacramento),
    klamath: projectKlamath(model.klamathStock, model.ocean, fishing, rivers.klamath),
  };
}

/** Whether `runSeason` would refuse it for killing more fish than there are. */
export const isOverdrawn = ({ sacramento, klamath }: SeasonOutcome): boolean =>
  sacramento.escapement < 0 || klamath.spawners < 0 || klamath.ages.some(({ ocean }) => ocean.overdrawn !== undefined);
