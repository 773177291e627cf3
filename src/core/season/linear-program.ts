// The season as a linear program near one calendar, solved by yalps.
import { type Constraint, solve } from "yalps";
import { sum } from "../statistics.ts";

/** What the full model says of some days. */
export interface Assessment {
  readonly days: readonly number[];
  readonly value: number;
  /** Fish to spare, for each constraint. */
  readonly spare: readonly number[];
  readonly feasible: boolean;
}

export interface DayProblem {
  readonly fewest: readonly number[];
  readonly most: readonly number[];
  assess(days: readonly number[]): Assessment;
}

/** What a day in each cell adds to the value, and takes from each constraint, near `at`. */
export interface Slopes {
  readonly at: Assessment;
  readonly gain: readonly number[];
  /** By cell, then constraint. */
  readonly cost: readonly (readonly number[])[];
}

export function changed(days: readonly number[], cell: number, by: number): number[] {
  const copy = [...days];
  copy[cell]! += by;
  return copy;
}

export function slopesAt(problem: DayProblem, at: Assessment): Slopes {
  const steps = at.days.map((days, cell) => (days + 1 > problem.most[cell]! && days >= 1 ? -1 : 1));
  const moved = steps.map((step, cell) => problem.assess(changed(at.days, cell, step)));
  return {
    at,
    gain: moved.map(({ value }, cell) => (value - at.value) / steps[cell]!),
    cost: moved.map(({ spare }, cell) => spare.map((fish, row) => (at.spare[row]! - fish) / steps[cell]!)),
  };
}

/** Days above `low`, with the value and each constraint scaled so that the largest coefficient is 1. */
function scaled({ at, gain, cost }: Slopes, low: readonly number[]) {
  const largest = (values: readonly number[]): number => Math.max(...values.map(Math.abs)) || 1;
  const gainScale = largest(gain);
  const scales = at.spare.map((_, row) => largest(cost.map((costs) => costs[row]!)));
  const budgets = at.spare.map((fish, row) => {
    const freed = sum(cost.map((costs, cell) => costs[row]! * (at.days[cell]! - low[cell]!)));
    return Math.max(0, fish + freed) / scales[row]!;
  });
  return {
    gains: gain.map((value) => value / gainScale),
    costs: cost.map((costs) => costs.map((fish, row) => fish / scales[row]!)),
    budgets,
  };
}

/** Branches searched for whole days. A count and not a time, so that every machine finds the same season. */
const MOST_BRANCHES = 2000;

/** The best days between `low` and `high`, were the slopes to hold throughout. */
export function bestDays(
  slopes: Slopes,
  low: readonly number[],
  high: readonly number[],
  whole: boolean,
): number[] | undefined {
  const { gains, costs, budgets } = scaled(slopes, low);
  const free = [...low.keys()].filter((cell) => high[cell]! > low[cell]!);
  const constraints = new Map<string, Constraint>([
    ...budgets.map((max, row) => [`fish ${row}`, { max }] as const),
    ...free.map((cell) => [`room ${cell}`, { max: high[cell]! - low[cell]! }] as const),
  ]);
  const variables = new Map(
    free.map((cell) => {
      const fish = costs[cell]!.map((cost, row) => [`fish ${row}`, cost] as const);
      return [cell, [["value", gains[cell]!], [`room ${cell}`, 1], ...fish] as const] as const;
    }),
  );
  const solution = solve<number, string>(
    { direction: "maximize", objective: "value", constraints, variables, integers: whole },
    { maxIterations: MOST_BRANCHES },
  );
  if (!Number.isFinite(solution.result)) return undefined;
  const days = [...low];
  for (const [cell, extra] of solution.variables) days[cell]! += whole ? Math.round(extra) : extra;
  return days;
}

export interface Prices {
  /** Above 0 for a constraint that binds. */
  readonly shadow: readonly number[];
  /** By cell: a day's value less the price of the fish it takes. Cells near 0 are the close calls. */
  readonly netGain: readonly number[];
}

/** Solves the dual program, since yalps does not report shadow prices. */
export function pricesOf(slopes: Slopes, { fewest, most }: DayProblem): Prices {
  const { gains, costs, budgets } = scaled(slopes, fewest);
  const total = -1;
  const variables = new Map<string, (readonly [number, number])[]>();
  budgets.forEach((budget, row) => {
    variables.set(`fish ${row}`, [[total, budget], ...costs.map((cost, cell) => [cell, cost[row]!] as const)]);
  });
  for (const cell of gains.keys()) {
    variables.set(`room ${cell}`, [
      [total, most[cell]! - fewest[cell]!],
      [cell, 1],
    ]);
  }
  const constraints = gains.map((min, cell) => [cell, { min }] as const);
  const prices = new Map(solve({ direction: "minimize", objective: total, constraints, variables }).variables);
  const shadow = budgets.map((_, row) => prices.get(`fish ${row}`) ?? 0);
  const netGain = gains.map((gain, cell) => gain - sum(shadow.map((price, row) => price * costs[cell]![row]!)));
  return { shadow, netGain };
}
