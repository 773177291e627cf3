// Branch and bound over each group's whole-day patterns. At the linear program's prices every pattern has a loss: how
// far its value, less the price of its fish, is below its group's best. A season falls short of the program by its
// losses plus the price of the fish it leaves unused, so only patterns with small losses can be part of a better one.
import { dot, sum } from "../statistics.ts";
import type { Steps } from "../task.ts";
import { type AreaGroup, type Ordering, patternAt } from "./area-groups.ts";
import type { BestSoFar } from "./best-so-far.ts";
import { type DayProblem } from "./day-problem.ts";
import type { Slopes } from "./linear-program.ts";

export interface WholeDaySearch {
  readonly problem: DayProblem;
  readonly slopes: Slopes;
  readonly prices: readonly number[];
  readonly orderings: readonly Ordering[];
  /** The share by which the slopes may be off. Every pattern gets the benefit of it. */
  readonly doubt: number;
  /** If given, no cell moves more days than this from the best season. */
  readonly window?: number;
  readonly best: BestSoFar;
}

/** The smallest shortfalls are searched first: up to this share of the value, then four times as far, and so on. */
const FIRST_REACH = 2e-6;
/** Allowed at each reach. */
const MOST_CHOICES = 6000;
const MOST_WORK = 100_000;
const MOST_RUNS = 250;
/** The work of listing a choice, where trying one is 1. */
const CHOICE_WORK = 20;

interface Choice {
  readonly days: readonly number[];
  readonly loss: number;
  /** Fish, by constraint. */
  readonly cost: readonly number[];
}

/** Each pattern's value less the price of its fish, and the highest of them. */
function netValues(
  { problem, slopes, prices, orderings, doubt, window = Infinity, best }: WholeDaySearch,
  group: AreaGroup,
) {
  const { count, days, effort } = group.patterns;
  const size = group.fisheries.length;
  const net = group.scratch.fill(0);
  for (const [member, i] of group.fisheries.entries()) {
    const costs = slopes.cost.map((byFishery) => byFishery[i]!);
    const perEffort = slopes.gain[i]! - dot(prices, costs);
    const leeway = doubt * (Math.abs(slopes.gain[i]!) + dot(prices, costs.map(Math.abs)));
    const [perDay, at] = [problem.dayValue[i]!, slopes.effort[i]!];
    const now = best.season.days[i]!;
    for (let pattern = 0, j = member; pattern < count; pattern++, j += size) {
      if (Math.abs(days[j]! - now) > window) net[pattern] = -Infinity;
      else net[pattern]! += perDay * days[j]! + perEffort * effort[j]! + leeway * Math.abs(effort[j]! - at);
    }
  }
  for (const { longer, shorter } of orderings.filter((ordering) => ordering.group === group))
    for (let pattern = 0; pattern < count; pattern++)
      if (days[pattern * size + longer]! < days[pattern * size + shorter]!) net[pattern] = -Infinity;
  let highest = -Infinity;
  for (let pattern = 0; pattern < count; pattern++) if (net[pattern]! > highest) highest = net[pattern]!;
  return { group, net, highest };
}

type NetValues = ReturnType<typeof netValues>;

function within({ net, highest }: NetValues, reach: number): number[] {
  const patterns: number[] = [];
  for (let pattern = 0; pattern < net.length; pattern++) if (highest - net[pattern]! <= reach) patterns.push(pattern);
  return patterns;
}

function choiceOf({ slopes, doubt }: WholeDaySearch, { group, net, highest }: NetValues, pattern: number): Choice {
  const { days, effort } = patternAt(group.patterns, pattern);
  const cost = slopes.cost.map((perEffort) =>
    group.fisheries.reduce((fish, i, member) => {
      const leeway = doubt * Math.abs(perEffort[i]! * (effort[member]! - slopes.effort[i]!));
      return fish + perEffort[i]! * effort[member]! - leeway;
    }, 0),
  );
  return { days, loss: highest - net[pattern]!, cost };
}

interface Level {
  readonly fisheries: readonly number[];
  /** Smallest loss first. */
  readonly choices: readonly Choice[];
}

function levelsWithin(search: WholeDaySearch, groups: readonly NetValues[], reach: number): Level[] | undefined {
  const patterns = groups.map((group) => within(group, reach));
  if (sum(patterns.map(({ length }) => length)) > MOST_CHOICES) return undefined;
  const levels = groups.map((values, i): Level => ({
    fisheries: values.group.fisheries,
    choices: patterns[i]!.map((pattern) => choiceOf(search, values, pattern)).sort((a, b) => a.loss - b.loss),
  }));
  // The closest calls go last, where they can take up what the others leave.
  const nextLoss = ({ choices }: Level): number => choices[1]?.loss ?? Number.MAX_VALUE;
  return levels.sort((a, b) => nextLoss(b) - nextLoss(a));
}

/** For each level, the least or the most fish that the levels after it can take, by constraint. */
function takenLater(
  levels: readonly Level[],
  rows: readonly number[],
  pick: (a: number, b: number) => number,
): number[][] {
  const later = [rows.map(() => 0)];
  for (const { choices } of levels.slice(1).reverse()) {
    const extreme = (row: number): number =>
      choices.reduce((fish, { cost }) => pick(fish, cost[row]!), choices[0]!.cost[row]!);
    later.push(later.at(-1)!.map((fish, row) => fish + extreme(row)));
  }
  return later.reverse();
}

/** Offers every season within `reach` of the ceiling that the slopes allow. False if the work ran out first. */
function descend(search: WholeDaySearch, levels: readonly Level[], ceiling: number, reach: number): boolean {
  const { problem, prices, best } = search;
  const { budgets } = search.slopes;
  const least = takenLater(levels, budgets, Math.min);
  const most = takenLater(levels, budgets, Math.max);
  const left = [[...budgets], ...levels.map(() => [...budgets])];
  const picked: Choice[] = [];
  const lastRun = best.runs + MOST_RUNS;
  let work = 0;
  let allowed = reach;

  const visit = (depth: number, lossSoFar: number): boolean => {
    if (depth === levels.length) {
      const days = [...problem.fewest];
      levels.forEach(({ fisheries }, level) =>
        fisheries.forEach((i, member) => (days[i] = picked[level]!.days[member]!)),
      );
      if (best.offer(days)) allowed = Math.min(allowed, ceiling - best.needed);
      work += levels.length;
      return best.runs < lastRun;
    }
    const [before, after, atLeast, atMost] = [left[depth]!, left[depth + 1]!, least[depth]!, most[depth]!];
    for (const choice of levels[depth]!.choices) {
      const loss = lossSoFar + choice.loss;
      if (loss > allowed) break;
      if (++work > MOST_WORK) return false;
      let shortfall = loss;
      for (let row = 0; row < before.length; row++) {
        const fish = (after[row] = before[row]! - choice.cost[row]!);
        // The margin is for rounding error in the slopes, where a season lands exactly on a limit.
        shortfall += fish < atLeast[row]! - 1e-3 ? Infinity : prices[row]! * Math.max(0, fish - atMost[row]!);
      }
      if (shortfall > allowed) continue;
      picked[depth] = choice;
      if (!visit(depth + 1, loss)) return false;
    }
    return true;
  };
  const finished = visit(0, 0);
  best.work += work + CHOICE_WORK * sum(levels.map(({ choices }) => choices.length));
  return finished;
}

/** True if every season that the slopes allow to be better was tried. */
export function* searchWholeDays(search: WholeDaySearch): Steps<boolean> {
  const { problem, slopes, prices, best } = search;
  const groups: NetValues[] = [];
  for (const group of problem.groups) {
    groups.push(netValues(search, group));
    if (group.fisheries.length > 2) yield 0;
  }
  const ceiling = slopes.baseValue + dot(prices, slopes.budgets) + sum(groups.map(({ highest }) => highest));
  best.work += sum(groups.map(({ net }) => net.length));
  let levels: Level[] | undefined;
  let crowded = false;
  for (let reach = FIRST_REACH * (1 + ceiling); ceiling >= best.needed; reach *= 4) {
    yield 0;
    reach = Math.min(reach, ceiling - best.needed);
    // Once there are too many patterns, the search goes on with those it has.
    const wider: Level[] | undefined = crowded ? undefined : levelsWithin(search, groups, reach);
    crowded = !wider;
    levels = wider ?? levels;
    if (!levels) return false;
    const finished = descend(search, levels, ceiling, reach);
    if (reach >= ceiling - best.needed) return finished && !crowded;
  }
  return true;
}
