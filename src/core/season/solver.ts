import { fisheryIndex, type Opening } from "../ocean-fisheries/index.ts";
import { stage, type Steps, type Task } from "../task.ts";
import { type DayProblem, dayProblem, type SolverInput } from "./day-problem.ts";
import { searchDays } from "./day-search.ts";
import { effortAt, partDays, slopesAt } from "./linear-program.ts";
import { CURRENCIES, type ObjectiveResult, spareFish } from "./objectives.ts";

export type { DayLimit, SolverInput } from "./day-problem.ts";

export interface SolvedSeason {
  /** False when no season was found to meet every objective. The rest then describes the fewest days. */
  readonly found: boolean;
  /** With none found: whether more days only ever add effort, so that none can do better than the fewest. */
  readonly ruledOut: boolean;
  readonly calendar: readonly Opening[];
  /** Weighted days in the cells that the solver chose, or weighted catch. */
  readonly value: number;
  /** The linear program's value, near this season and with part days allowed: about the most that any season has. */
  readonly valueWithPartDays: number;
  /** The objectives that stop the season growing, or that the fewest days miss. None when only the cells' limits bind. */
  readonly binding: readonly string[];
}

/** A rule and a goal often ask for the same spawners, and then both bind. */
function bindingObjectives(objectives: readonly ObjectiveResult[], shadowPrices: readonly number[]): string[] {
  const spare = spareFish(objectives);
  return objectives.flatMap(({ name, currency, spareFish: fish }) => {
    const row = CURRENCIES.indexOf(currency);
    return shadowPrices[row]! > 0 && fish < spare[row]! + 0.5 ? name : [];
  });
}

const fewestDaysFishLeast = ({ groups }: DayProblem): boolean =>
  groups.every(({ corners }) => corners.every(({ effort }) => effort.every((own, i) => own >= corners[0]!.effort[i]!)));

function* solverSteps(input: SolverInput): Steps<SolvedSeason> {
  const problem = yield* stage(dayProblem(input), 0, 0.1);
  const best = yield* stage(searchDays(problem), 0.1, 1);
  const { days, value, objectives, feasible } = best;
  const chosen = new Set(input.cells.map(fisheryIndex));
  const calendar = [
    ...input.base.calendar.filter((cell) => cell.control !== "days" || !chosen.has(fisheryIndex(cell))),
    ...input.cells.map(({ sector, area, month }): Opening => {
      const fishery = { sector, area, month };
      return { ...fishery, control: "days", amount: days[fisheryIndex(fishery)]! };
    }),
  ];
  if (!feasible) {
    const binding = objectives.flatMap(({ met, name }) => (met ? [] : name));
    return { found: false, ruledOut: fewestDaysFishLeast(problem), calendar, value, valueWithPartDays: value, binding };
  }
  const program = partDays(problem, slopesAt(problem, effortAt(problem, days)), []);
  return {
    found: true,
    ruledOut: false,
    calendar,
    value,
    valueWithPartDays: Math.max(value, program.value),
    binding: bindingObjectives(objectives, program.prices),
  };
}

/** The season with the most weighted days or catch that meets every objective. */
export const seasonSolver: Task<SolverInput, SolvedSeason> = { name: "season.solver", steps: solverSteps };
