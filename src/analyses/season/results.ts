import { countsDays, retains } from "../../core/ocean-fisheries/index.ts";
import {
  type ExtraDay,
  extraDayCosts,
  goalRisk,
  type GoalRisk,
  judgeSeason,
  type ObjectiveResult,
  runSeason,
  type SeasonOutcome,
  seasonSolver,
  type SolvedSeason,
} from "../../core/season/index.ts";
import { sum } from "../../core/statistics.ts";
import type { Compute } from "../../core/task.ts";
import { sameAlternative } from "../../inputs/ocean-fisheries/index.ts";
import { type NamedAlternative, planOf, type SeasonPlan } from "./plan.ts";
import type { SeasonInputs } from "./sections.ts";

export const STOCKS = [
  { stock: "sacramento", name: "Sacramento" },
  { stock: "klamath", name: "Klamath" },
] as const;

export interface AlternativeResult extends NamedAlternative, SeasonOutcome {
  readonly objectives: readonly ObjectiveResult[];
  /** Undefined for a stock whose forecast error was not given. */
  readonly risk: Readonly<Record<keyof SeasonOutcome, GoalRisk | undefined>>;
  /** Of retention fishing, added over fisheries. */
  readonly daysOpen: number;
}

export interface SeasonResults extends SeasonPlan {
  readonly inputs: SeasonInputs;
  readonly proposed: readonly AlternativeResult[];
  readonly solved: SolvedSeason | undefined;
  /** The solver's season, if it found one, run like any other. */
  readonly best: AlternativeResult | undefined;
  /** The proposed alternatives, then the solver's. */
  readonly all: readonly AlternativeResult[];
  readonly extraDays: readonly (ExtraDay | undefined)[];
}

function resultOf(
  alternative: NamedAlternative,
  { model, limits }: SeasonPlan,
  { forecasts }: SeasonInputs,
): AlternativeResult {
  const outcome = runSeason(model, alternative);
  const riskOf = (stock: keyof SeasonOutcome): GoalRisk | undefined => {
    const logDeviation = forecasts[`${stock}Error`];
    if (logDeviation === undefined) return undefined;
    return goalRisk(model, alternative, stock, limits[`${stock}Goal`], {
      logDeviation,
      forecastIs: forecasts.forecastIs,
    });
  };
  const days = alternative.calendar.filter(({ control }) => countsDays(control) && retains(control));
  return {
    ...alternative,
    ...outcome,
    objectives: judgeSeason(outcome, limits),
    risk: { sacramento: riskOf("sacramento"), klamath: riskOf("klamath") },
    daysOpen: sum(days.map(({ amount }) => amount)),
  };
}

/** An earlier answer may have been pasted into the calendar. */
function solverName({ alternatives }: SeasonPlan): string {
  for (let count = 1; ; count++) {
    const name = count === 1 ? "Solver" : `Solver ${count}`;
    if (!alternatives.some((other) => sameAlternative(other.name, name))) return name;
  }
}

export async function seasonResults(inputs: SeasonInputs, compute: Compute): Promise<SeasonResults> {
  const plan = planOf(inputs);
  const { model, base, limits } = plan;
  const proposed: AlternativeResult[] = [];
  for (const alternative of plan.alternatives) {
    proposed.push(resultOf(alternative, plan, inputs));
    await compute.pause();
  }
  const cells = inputs.dayLimits;
  const [extraDays, solved] = await Promise.all([
    compute.share(cells.length > 0 ? 0.2 : 1).run(extraDayCosts, { model, alternative: base, limits }),
    cells.length > 0
      ? compute.share(0.8).run(seasonSolver, { model, base, cells, maximise: inputs.solver.maximise, limits })
      : undefined,
  ]);
  const best = solved?.found
    ? resultOf({ ...base, name: solverName(plan), calendar: solved.calendar }, plan, inputs)
    : undefined;
  return { ...plan, inputs, proposed, solved, best, all: best ? [...proposed, best] : proposed, extraDays };
}

export const oceanCatch = ({ sacramento, klamath }: SeasonOutcome): number =>
  sacramento.oceanHarvest + klamath.oceanHarvest;
