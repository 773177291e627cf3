import {
  daysInMonth,
  type Fishery,
  fisheryIndex,
  type Opening,
  otherDays,
  regulationsOf,
} from "../ocean-fisheries/index.ts";
import { sum } from "../statistics.ts";
import type { Steps, Task } from "../task.ts";
import { searchDays } from "./day-search.ts";
import { bestDays, type DayProblem, pricesOf, type Slopes } from "./linear-program.ts";
import { CURRENCIES, judgeSeason, meetsAll, type ObjectiveResult, type SeasonLimits, spareFish } from "./objectives.ts";
import { projectSeason, type SeasonAlternative, type SeasonModel, type SeasonOutcome } from "./outcome.ts";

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
  /** "catch" is the ocean harvest of the two stocks. */
  readonly maximise: "days" | "catch";
  readonly limits: SeasonLimits;
}

export interface SolvedSeason {
  /** False when even the fewest days miss an objective. The rest then describes those fewest days. */
  readonly found: boolean;
  readonly calendar: readonly Opening[];
  /** Weighted days or catch, in the cells that the solver chose. */
  readonly value: number;
  /** The linear program's value near this season if part days were allowed: how little is left to find. */
  readonly valueWithPartDays: number;
  /** The objectives that stop the season growing, or that no season meets. None when only the cells' limits bind. */
  readonly binding: readonly string[];
}

const keptFish = ({ sacramento, klamath }: SeasonOutcome, fishery: number): number =>
  klamath.ages.reduce((fish, { ocean }) => fish + ocean.harvest[fishery]!, sacramento.harvest[fishery]!);

/** A rule and a goal often ask for the same spawners, and then both bind. */
function bindingObjectives(objectives: readonly ObjectiveResult[], shadowPrices: readonly number[]): string[] {
  const spare = spareFish(objectives);
  return objectives.flatMap(({ name, currency, spareFish: fish }) => {
    const row = CURRENCIES.indexOf(currency);
    return shadowPrices[row]! > 0 && fish < spare[row]! + 0.5 ? name : [];
  });
}

function partDayValue(slopes: Slopes, { fewest, most }: DayProblem): number {
  const { at, gain } = slopes;
  const days = bestDays(slopes, fewest, most, false) ?? at.days;
  return at.value + Math.max(0, sum(days.map((part, cell) => gain[cell]! * (part - at.days[cell]!))));
}

function* solverSteps({ model, base, cells, maximise, limits }: SolverInput): Steps<SolvedSeason> {
  const fisheries = cells.map(fisheryIndex);
  const kept = base.calendar.filter((cell) => cell.control !== "days" || !fisheries.includes(fisheryIndex(cell)));
  const regulations = regulationsOf(kept);
  const project = (chosen: readonly number[]): SeasonOutcome => {
    const days = [...regulations.days];
    fisheries.forEach((fishery, cell) => (days[fishery] = chosen[cell]!));
    return projectSeason(model, { ...regulations, days }, base.rivers);
  };
  const problem: DayProblem = {
    fewest: cells.map(({ fewest }) => fewest),
    most: cells.map(({ most, month }, cell) =>
      Math.min(most, Math.floor(daysInMonth(month) - otherDays(regulations, fisheries[cell]!))),
    ),
    assess(days) {
      const outcome = project(days);
      const objectives = judgeSeason(outcome, limits);
      const value = cells.reduce(
        (total, { weight }, cell) =>
          total + weight * (maximise === "days" ? days[cell]! : keptFish(outcome, fisheries[cell]!)),
        0,
      );
      return { days, value, spare: spareFish(objectives), feasible: meetsAll(outcome, objectives) };
    },
  };
  const calendarOf = (days: readonly number[]): Opening[] => [
    ...kept,
    ...cells.map(({ sector, area, month }, cell): Opening => ({
      sector,
      area,
      month,
      control: "days",
      amount: days[cell]!,
    })),
  ];

  const start = problem.assess(problem.fewest);
  if (!start.feasible) {
    const binding = judgeSeason(project(start.days), limits).flatMap(({ met, name }) => (met ? [] : name));
    return {
      found: false,
      calendar: calendarOf(start.days),
      value: start.value,
      valueWithPartDays: start.value,
      binding,
    };
  }
  const { best, slopes } = yield* searchDays(problem, start);
  return {
    found: true,
    calendar: calendarOf(best.days),
    value: best.value,
    valueWithPartDays: partDayValue(slopes, problem),
    binding: bindingObjectives(judgeSeason(project(best.days), limits), pricesOf(slopes, problem).shadow),
  };
}

/** The season with the most weighted days or catch that meets every objective. */
export const seasonSolver: Task<SolverInput, SolvedSeason> = { name: "season.solver", steps: solverSteps };
