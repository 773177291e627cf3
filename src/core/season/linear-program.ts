// The season as a linear program near one level of effort, solved by yalps.
import { type Constraint, solve } from "yalps";
import { zeroByFishery } from "../ocean-fisheries/index.ts";
import { dot, sum } from "../statistics.ts";
import { type AreaGroup, clash, type Ordering, type Pattern } from "./area-groups.ts";
import { type DayProblem } from "./day-problem.ts";

/** The full model as straight lines in each fishery's effort, true at `effort`. */
export interface Slopes {
  readonly effort: readonly number[];
  /** The value of a unit of effort's catch. */
  readonly gain: readonly number[];
  /** Fish that a unit of effort takes: by constraint, then fishery. */
  readonly cost: readonly (readonly number[])[];
  /** The value, and the fish to spare by constraint, where the lines reach no effort. */
  readonly baseValue: number;
  readonly budgets: readonly number[];
}

export function effortAt({ groups, effortOf }: DayProblem, days: readonly number[]): number[] {
  const effort = zeroByFishery();
  for (const { fisheries } of groups) for (const i of fisheries) effort[i] = effortOf[i]!(days);
  return effort;
}

export function slopesAt(problem: DayProblem, effort: readonly number[]): Slopes {
  const at = problem.respond(effort);
  const [gain, cost] = [zeroByFishery(), at.spare.map(zeroByFishery)];
  for (const { fisheries, corners } of problem.groups) {
    for (const [member, i] of fisheries.entries()) {
      const step = Math.max(...corners.map((corner) => corner.effort[member]!)) / 1000;
      if (step === 0) continue;
      const more = [...effort];
      more[i]! += step;
      const moved = problem.respond(more);
      gain[i] = (moved.catchValue - at.catchValue) / step;
      cost.forEach((costs, row) => (costs[i] = (at.spare[row]! - moved.spare[row]!) / step));
    }
  }
  const settled = [...problem.fewest];
  for (const { fisheries } of problem.groups) for (const i of fisheries) settled[i] = 0;
  const baseValue = at.catchValue - dot(gain, effort) + dot(problem.dayValue, settled);
  return { effort, gain, cost, baseValue, budgets: at.spare.map((fish, row) => fish + dot(cost[row]!, effort)) };
}

export interface PartDays {
  /** Far below 0 when no days meet the constraints. */
  readonly value: number;
  readonly days: readonly number[];
  readonly effort: readonly number[];
  /** The value of a fish under each constraint: above 0 for one that binds. */
  readonly prices: readonly number[];
  /** Set when the answer mixes patterns that no calendar can. */
  readonly clash: Ordering | undefined;
}

interface Column {
  readonly group: AreaGroup;
  readonly corner: Pattern;
  readonly gain: number;
  readonly cost: readonly number[];
}

function columnsOf(
  { dayValue }: DayProblem,
  slopes: Slopes,
  group: AreaGroup,
  orderings: readonly Ordering[],
): Column[] {
  const own = orderings.filter((ordering) => ordering.group === group);
  const of = (byFishery: readonly number[]): number[] => group.fisheries.map((i) => byFishery[i]!);
  const [perDay, gain, cost] = [of(dayValue), of(slopes.gain), slopes.cost.map(of)];
  return group.corners
    .filter(({ days }) => own.every(({ longer, shorter }) => days[longer]! >= days[shorter]!))
    .map((corner) => ({
      group,
      corner,
      gain: dot(perDay, corner.days) + dot(gain, corner.effort),
      cost: cost.map((costs) => dot(costs, corner.effort)),
    }));
}

/** A constraint may be broken at this price, in scaled units, so that the program always has an answer. */
const PENALTY = 1e5;

type Terms = (readonly [key: number | string, coefficient: number])[];

/** The best mix of each group's corners that keeps to the orderings, were the slopes to hold throughout. */
export function partDays(problem: DayProblem, slopes: Slopes, orderings: readonly Ordering[]): PartDays {
  const byGroup = problem.groups.map((group) => columnsOf(problem, slopes, group, orderings));
  // Each group starts at its first corner, and may move up to the whole way to the others.
  const moves = byGroup.flatMap(([first, ...others], group) =>
    others.map((to) => ({
      group,
      to,
      gain: to.gain - first!.gain,
      cost: to.cost.map((fish, row) => fish - first!.cost[row]!),
    })),
  );
  const largest = (values: readonly number[]): number => Math.max(0, ...values.map(Math.abs)) || 1;
  const gainScale = largest(moves.map(({ gain }) => gain));
  const scales = slopes.budgets.map((_, row) => largest(moves.map(({ cost }) => cost[row]!)));
  const budgets = slopes.budgets.map(
    (fish, row) => (fish - sum(byGroup.map(([first]) => first!.cost[row]!))) / scales[row]!,
  );
  const fish = (row: number): string => `fish ${row}`;

  const primal = solve<number | string, number | string>({
    direction: "maximize",
    objective: "value",
    constraints: [
      ...budgets.map((max, row) => [fish(row), { max }] as const),
      ...byGroup.map((_, group) => [group, { max: 1 }] as const),
    ],
    variables: [
      ...moves.map(({ group, gain, cost }, move): [number, Terms] => [
        move,
        [["value", gain / gainScale], [group, 1], ...cost.map((own, row) => [fish(row), own / scales[row]!] as const)],
      ]),
      ...budgets.map((_, row): [string, Terms] => [
        fish(row),
        [
          ["value", -PENALTY],
          [fish(row), -1],
        ],
      ]),
    ],
  });
  // The dual program, since yalps does not report shadow prices.
  const dual = solve<number | string, number | string>({
    direction: "minimize",
    objective: "total",
    constraints: new Map<number | string, Constraint>([
      ...moves.map(({ gain }, move) => [move, { min: gain / gainScale }] as const),
      ...budgets.map((_, row) => [fish(row), { max: PENALTY }] as const),
    ]),
    variables: [
      ...byGroup.map((_, group): [number, Terms] => [
        group,
        [["total", 1], ...moves.flatMap((each, move): Terms => (each.group === group ? [[move, 1]] : []))],
      ]),
      ...budgets.map((budget, row): [string, Terms] => [
        fish(row),
        [
          ["total", budget],
          [fish(row), 1],
          ...moves.map(({ cost }, move) => [move, cost[row]! / scales[row]!] as const),
        ],
      ]),
    ],
  });

  const [shares, prices] = [new Map(primal.variables), new Map(dual.variables)];
  const mixes = byGroup.map(([first]) => new Map([[first!.corner, 1]]));
  for (const [move, { group, to }] of moves.entries()) {
    const [share, mix, first] = [shares.get(move) ?? 0, mixes[group]!, byGroup[group]![0]!.corner];
    mix.set(to.corner, share).set(first, mix.get(first)! - share);
  }
  const [days, effort] = [[...problem.fewest], zeroByFishery()];
  const clashes = problem.groups.map((group, index) => {
    const mix = [...mixes[index]!].filter(([, share]) => share > 1e-7);
    group.fisheries.forEach((i, member) => {
      days[i] = sum(mix.map(([corner, share]) => share * corner.days[member]!));
      effort[i] = sum(mix.map(([corner, share]) => share * corner.effort[member]!));
    });
    return clash(
      group,
      mix.map(([corner]) => corner),
    );
  });
  return {
    value: slopes.baseValue + sum(byGroup.map(([first]) => first!.gain)) + (primal.result || 0) * gainScale,
    days,
    effort,
    prices: scales.map((scale, row) => ((prices.get(fish(row)) ?? 0) * gainScale) / scale),
    clash: clashes.find(Boolean),
  };
}
