// What the solver chooses, and how the full model scores a choice. Days and effort are by fishery.
import { dot } from "../statistics.ts";
import {
  daysInMonth,
  effortOfDays,
  FISHERIES,
  type Fishery,
  fisheryIndex,
  fishingOf,
  otherDays,
  regulationsOf,
} from "../ocean-fisheries/index.ts";
import type { Steps } from "../task.ts";
import { type AreaGroup, areaGroups } from "./area-groups.ts";
import { judgeSeason, meetsAll, type ObjectiveResult, type SeasonLimits, spareFish } from "./objectives.ts";
import {
  projectFishing,
  projectSeason,
  type SeasonAlternative,
  type SeasonModel,
  type SeasonOutcome,
} from "./outcome.ts";

/** A cell whose retention days the solver chooses. */
export interface DayLimit extends Fishery {
  /** Whole days. */
  readonly fewest: number;
  /** Cut to what the month has left after days of coho and non-retention fishing. */
  readonly most: number;
  readonly weight: number;
}

export interface SolverInput {
  readonly model: SeasonModel;
  /** Gives the river fisheries, the quotas, and the days of cells that have no limit. */
  readonly base: SeasonAlternative;
  readonly cells: readonly DayLimit[];
  /** "catch" is the whole ocean harvest of the two stocks, with a weight of 1 outside `cells`. */
  readonly maximise: "days" | "catch";
  readonly limits: SeasonLimits;
}

export interface Assessment {
  readonly days: readonly number[];
  readonly value: number;
  readonly objectives: readonly ObjectiveResult[];
  readonly feasible: boolean;
}

export interface DayProblem {
  readonly groups: readonly AreaGroup[];
  /** The two are equal where the solver has no choice. */
  readonly fewest: readonly number[];
  readonly most: readonly number[];
  /** What a day is worth in itself, apart from its catch. */
  readonly dayValue: readonly number[];
  /** Whether every season's value is a whole number. */
  readonly wholeValues: boolean;
  readonly effortOf: readonly ((days: readonly number[]) => number)[];
  assess(days: readonly number[]): Assessment;
  /** The value of the catch, and the fish to spare under each constraint, were the groups' days to bring this effort. */
  respond(effort: readonly number[]): { catchValue: number; spare: number[] };
}

export function* dayProblem({ model, base, cells, maximise, limits }: SolverInput): Steps<DayProblem> {
  const regulations = regulationsOf(base.calendar);
  const [fewest, most] = [[...regulations.days], [...regulations.days]];
  const dayValue = FISHERIES.map(() => 0);
  const fishValue = FISHERIES.map(() => 1);
  for (const cell of cells) {
    const i = fisheryIndex(cell);
    fewest[i] = cell.fewest;
    most[i] = Math.min(cell.most, Math.floor(daysInMonth(cell.month) - otherDays(regulations, i)));
    (maximise === "days" ? dayValue : fishValue)[i] = cell.weight;
  }
  const groups = yield* areaGroups(model.ocean, fewest, most);
  const grouped = new Set(groups.flatMap(({ fisheries }) => fisheries));
  const ungrouped = fishingOf(model.ocean, {
    ...regulations,
    days: fewest.map((days, i) => (grouped.has(i) ? 0 : days)),
  });

  const catchValue = ({ sacramento, klamath }: SeasonOutcome): number =>
    maximise === "days"
      ? 0
      : klamath.ages.reduce(
          (total, { ocean }) => total + dot(fishValue, ocean.harvest),
          dot(fishValue, sacramento.harvest),
        );
  return {
    groups,
    fewest,
    most,
    dayValue,
    effortOf: FISHERIES.map((_, i) => effortOfDays(model.ocean, i)),
    wholeValues: maximise === "days" && cells.every(({ weight }) => Number.isInteger(weight)),
    assess(days) {
      const outcome = projectSeason(model, { ...regulations, days }, base.rivers);
      const objectives = judgeSeason(outcome, limits);
      const value = dot(dayValue, days) + catchValue(outcome);
      return { days, value, objectives, feasible: meetsAll(outcome, objectives) };
    },
    respond(added) {
      const effort = ungrouped.effort.map((own, i) => (model.ocean.observed[i] ? own : own + added[i]!));
      const outcome = projectFishing(model, { ...ungrouped, effort }, base.rivers);
      return { catchValue: catchValue(outcome), spare: spareFish(judgeSeason(outcome, limits)) };
    },
  };
}
