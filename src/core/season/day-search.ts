// The best whole days. Fish killed in one month are not there in the next, so the Klamath is not linear in days:
// linear programs propose seasons, and only the full model accepts them.
import { stage, type Steps } from "../task.ts";
import {
  type Assessment,
  bestDays,
  changed,
  type DayProblem,
  pricesOf,
  type Slopes,
  slopesAt,
} from "./linear-program.ts";
import { nearMisses } from "./near-misses.ts";

const MOST_ROUNDS = 8;
/** How many of the closest calls are searched in whole days. The other cells stay as they are. */
const CLOSE_CALLS = 12;

const isBetter = (next: Assessment, best: Assessment): boolean =>
  next.feasible && next.value > best.value + 1e-9 * (1 + Math.abs(best.value));

const byNetGain = (netGain: readonly number[]): number[] =>
  [...netGain.keys()].sort((a, b) => netGain[b]! - netGain[a]!);

/** Closes the days that cost most for their value, until every objective is met. The fewest days meet them. */
function cutBack(problem: DayProblem, { gain, cost }: Slopes, days: readonly number[]): Assessment {
  let season = problem.assess(days);
  while (!season.feasible) {
    const worst = season.spare.indexOf(Math.min(...season.spare));
    const relief = (cell: number): number => cost[cell]![worst]! / Math.max(gain[cell]!, 1e-12);
    const open = [...days.keys()].filter((cell) => season.days[cell]! > problem.fewest[cell]!);
    const dearest = open.reduce((a, b) => (relief(b) > relief(a) ? b : a));
    season = problem.assess(changed(season.days, dearest, -1));
  }
  return season;
}

function fillUp(problem: DayProblem, start: Assessment, order: readonly number[]): Assessment {
  let season = start;
  for (const cell of order) {
    while (season.days[cell]! < problem.most[cell]!) {
      const next = problem.assess(changed(season.days, cell, 1));
      if (!isBetter(next, season)) break;
      season = next;
    }
  }
  return season;
}

/** Solves for part days again and again, each time with the slopes at the last answer, and rounds each answer down. */
function* fromPartDays(problem: DayProblem, start: Assessment): Steps<Assessment> {
  let [at, best] = [start, start];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const slopes = slopesAt(problem, at);
    yield (0.5 * round) / MOST_ROUNDS;
    const days = bestDays(slopes, problem.fewest, problem.most, false) ?? at.days;
    const rounded = days.map((part) => Math.floor(part + 1e-6));
    const season = fillUp(problem, cutBack(problem, slopes, rounded), byNetGain(pricesOf(slopes, problem).netGain));
    if (isBetter(season, best)) best = season;
    if (days.every((part, cell) => Math.abs(part - at.days[cell]!) < 0.05)) break;
    at = problem.assess(days);
    yield (0.5 * (round + 0.5)) / MOST_ROUNDS;
  }
  return best;
}

const closestCalls = ({ fewest, most }: DayProblem, netGain: readonly number[]): number[] =>
  [...netGain.keys()]
    .filter((cell) => most[cell]! > fewest[cell]!)
    .sort((a, b) => Math.abs(netGain[a]!) - Math.abs(netGain[b]!))
    .slice(0, CLOSE_CALLS);

function fromIntegerProgram(problem: DayProblem, slopes: Slopes, closest: readonly number[]): Assessment {
  const bound = (limits: readonly number[]): number[] =>
    slopes.at.days.map((days, cell) => (closest.includes(cell) ? limits[cell]! : days));
  const days = bestDays(slopes, bound(problem.fewest), bound(problem.most), true);
  return days ? cutBack(problem, slopes, days) : slopes.at;
}

function* fromNearMisses(problem: DayProblem, slopes: Slopes, closest: readonly number[]): Steps<Assessment> {
  const misses = yield* stage(nearMisses(problem, slopes, closest), 0, 0.5);
  let best = slopes.at;
  for (const [i, days] of misses.entries()) {
    const season = problem.assess(days);
    if (isBetter(season, best)) best = season;
    if (i % 200 === 0) yield 0.5 + (0.5 * i) / misses.length;
  }
  return best;
}

export interface DaySearch {
  readonly best: Assessment;
  /** Near the best. */
  readonly slopes: Slopes;
}

/** `start` is the assessment of the fewest days, and must be feasible. */
export function* searchDays(problem: DayProblem, start: Assessment): Steps<DaySearch> {
  let best = yield* fromPartDays(problem, start);
  for (let round = 0; ; round++) {
    const slopes = slopesAt(problem, best);
    if (round === MOST_ROUNDS) return { best, slopes };
    const { netGain } = pricesOf(slopes, problem);
    const [order, closest] = [byNetGain(netGain), closestCalls(problem, netGain)];
    const [from, to] = [0.5 + (0.5 * round) / MOST_ROUNDS, 0.5 + (0.5 * (round + 1)) / MOST_ROUNDS];
    yield from;
    let next = fillUp(problem, fromIntegerProgram(problem, slopes, closest), order);
    if (!isBetter(next, best))
      next = fillUp(problem, yield* stage(fromNearMisses(problem, slopes, closest), from, to), order);
    if (!isBetter(next, best)) return { best, slopes };
    best = next;
  }
}
