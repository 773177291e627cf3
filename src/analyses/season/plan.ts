// From the sheet's sections to the model's inputs, and the checks that span sections.
import { allowedRate } from "../../core/control-rules/index.ts";
import { missingLegalShares } from "../../core/klamath/index.ts";
import {
  daysInMonth,
  fisheryIndex,
  fisheryName,
  missingParameters,
  oceanOf,
  type Opening,
  otherDays,
  regulationsOf,
} from "../../core/ocean-fisheries/index.ts";
import {
  projectSeason,
  type SeasonAlternative,
  type SeasonLimits,
  type SeasonModel,
  seasonNeeds,
  type SeasonOutcome,
} from "../../core/season/index.ts";
import { derivedFrom, type Problems, shown, suggestion } from "../../inputs/index.ts";
import {
  type CalendarAlternative,
  EVERY_ALTERNATIVE,
  pickAlternative,
  sameAlternative,
} from "../../inputs/ocean-fisheries/index.ts";
import { riverRowOf } from "../../inputs/season/index.ts";
import type { SeasonInputs } from "./sections.ts";

export interface NamedAlternative extends SeasonAlternative {
  readonly name: string;
}

export interface SeasonPlan {
  readonly model: SeasonModel;
  readonly alternatives: readonly NamedAlternative[];
  readonly base: NamedAlternative;
  readonly limits: SeasonLimits;
  /** With nothing open in the ocean or the rivers, and last fall's catch as observed. */
  readonly closed: SeasonOutcome;
}

export function planOf(inputs: SeasonInputs): SeasonPlan {
  const { calendar, mortality, solver } = inputs;
  const model = {
    ocean: oceanOf(inputs.parameters, inputs.observed, mortality),
    sacramentoIndex: inputs.forecasts.sacramentoIndex,
    klamathStock: inputs.klamathStock,
  };
  const withRivers = (alternative: CalendarAlternative): NamedAlternative => {
    const row = riverRowOf(inputs.rivers, alternative.name);
    return { ...alternative, rivers: { sacramento: row, klamath: derivedFrom(row, { ...row, ...mortality }) } };
  };
  const base = withRivers(
    solver.base === undefined ? calendar.alternatives[0]! : pickAlternative(calendar, solver, "base"),
  );
  const closed = projectSeason(model, regulationsOf([]), {
    sacramento: { riverHarvestRate: 0 },
    klamath: { ...base.rivers.klamath, tribalQuota: 0, sportQuota: 0 },
  });
  const limits = {
    ...inputs.objectives,
    sacramentoRuleRate: allowedRate(inputs.sacramentoRule, model.sacramentoIndex),
    klamathRuleRate: allowedRate(inputs.klamathRule, closed.klamath.unfishedNaturalSpawners),
  };
  return { model, alternatives: calendar.alternatives.map(withRivers), base, limits, closed };
}

function checkDayLimits({ dayLimits, calendar }: SeasonInputs, { model, base }: SeasonPlan, problems: Problems): void {
  const [shared, own] = [regulationsOf(calendar.shared), regulationsOf(base.calendar)];
  for (const limit of dayLimits) {
    const [i, name] = [fisheryIndex(limit), fisheryName(limit)];
    if (shared.days[i]) {
      problems.add(
        `${name} is fixed by an "all" row of the calendar, so the solver cannot change it. Clear one of the two.`,
        limit,
      );
    } else if (limit.most > 0 && model.ocean.observed[i]) {
      problems.add(`${name} has already taken place: it is among the observed fisheries. Clear this cell.`, limit);
    } else if (limit.fewest + otherDays(own, i) > daysInMonth(limit.month)) {
      const taken = `${shown(otherDays(own, i))} days of coho or non-retention fishing in ${shown(base.name)}`;
      problems.add(
        `${name} already has ${taken}, so its ${limit.fewest} fewest days do not fit in the month. Lower them.`,
        limit,
      );
    }
  }
}

export function checkSeason(inputs: SeasonInputs, problems: Problems): void {
  const plan = planOf(inputs);
  const names = plan.alternatives.map(({ name }) => name);
  for (const row of inputs.rivers) {
    if (![...names, EVERY_ALTERNATIVE].some((name) => sameAlternative(name, row.alternative))) {
      problems.add(
        `${shown(row.alternative)} is not an alternative in the calendar. ${suggestion(row.alternative, names)}`,
        row,
        "alternative",
      );
    }
  }

  const { forecasts } = inputs;
  const oldForecast = ["centralValleyIndex", "harvestRateIndex", "sacramentoShare"] as const;
  const given = oldForecast.filter((key) => forecasts[key] !== undefined);
  if (given.length > 0 && given.length < oldForecast.length) {
    const message =
      "the old forecast needs the Central Valley Index, the harvest rate index and the Sacramento share. Give all three, or none.";
    problems.add(message, forecasts, given[0]);
  }

  checkDayLimits(inputs, plan, problems);
  const mayOpen = inputs.dayLimits.map((limit) =>
    derivedFrom<Opening>(limit, { ...limit, control: "days", amount: limit.most }),
  );
  const openings = [...new Set(plan.alternatives.flatMap(({ calendar }) => calendar)), ...mayOpen];
  const { ocean } = plan.model;
  for (const { message, subject, key } of [
    ...missingParameters(ocean, openings, seasonNeeds),
    ...missingLegalShares(ocean),
  ]) {
    problems.add(message, subject, key);
  }
}
