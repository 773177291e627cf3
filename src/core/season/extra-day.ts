import { daysInMonth, FISHERIES, lacking, otherDays, regulationsOf } from "../ocean-fisheries/index.ts";
import type { Steps, Task } from "../task.ts";
import { judgeSeason, meetsAll, type SeasonLimits } from "./objectives.ts";
import { projectSeason, type SeasonAlternative, type SeasonModel, seasonNeeds, type SeasonOutcome } from "./outcome.ts";

export interface ExtraDay {
  /** Lost by one more day of retention fishing, river fisheries included. */
  readonly sacramentoSpawners: number;
  readonly klamathSpawners: number;
  /** Added by it. */
  readonly age4HarvestRate: number;
  /** Days that this fishery alone could add with every objective still met. */
  readonly daysThatFit: number;
}

export interface ExtraDayInput {
  readonly model: SeasonModel;
  readonly alternative: SeasonAlternative;
  readonly limits: SeasonLimits;
}

function* extraDaySteps({ model, alternative, limits }: ExtraDayInput): Steps<(ExtraDay | undefined)[]> {
  const regulations = regulationsOf(alternative.calendar);
  const now = projectSeason(model, regulations, alternative.rivers);
  const costs: (ExtraDay | undefined)[] = [];
  for (const [i, fishery] of FISHERIES.entries()) {
    if (model.ocean.observed[i] || lacking(model.ocean, fishery, "days", seasonNeeds).length > 0) {
      costs.push(undefined);
      continue;
    }
    const adding = (extra: number): SeasonOutcome => {
      const days = [...regulations.days];
      days[i]! += extra;
      return projectSeason(model, { ...regulations, days }, alternative.rivers);
    };
    const fits = (outcome: SeasonOutcome): boolean => meetsAll(outcome, judgeSeason(outcome, limits));
    const room = daysInMonth(fishery.month) - regulations.days[i]! - otherDays(regulations, i);
    let daysThatFit = 0;
    while (daysThatFit + 1 <= room && fits(adding(daysThatFit + 1))) daysThatFit++;
    const { sacramento, klamath } = adding(1);
    costs.push({
      sacramentoSpawners: now.sacramento.escapement - sacramento.escapement,
      klamathSpawners: now.klamath.naturalSpawners - klamath.naturalSpawners,
      age4HarvestRate: klamath.age4HarvestRate - now.klamath.age4HarvestRate,
      daysThatFit,
    });
    yield i / FISHERIES.length;
  }
  return costs;
}

/** By fishery, from the full model. Undefined where the fishery is already observed or has no parameters. */
export const extraDayCosts: Task<ExtraDayInput, (ExtraDay | undefined)[]> = {
  name: "season.extra-day",
  steps: extraDaySteps,
};
