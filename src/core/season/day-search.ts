// The best whole days. Fish killed in one month are not there in the next, so the Klamath is not linear in effort, and
// boats move between areas, so effort is not linear in days. Linear programs propose seasons; the full model accepts them.
import { stage, type Steps } from "../task.ts";
import type { Ordering } from "./area-groups.ts";
import { BestSoFar } from "./best-so-far.ts";
import type { Assessment, DayProblem } from "./day-problem.ts";
import { effortAt, type PartDays, partDays, type Slopes, slopesAt } from "./linear-program.ts";
import { searchWholeDays } from "./whole-days.ts";

/** Counts and not times, so that every machine finds the same season. */
const MOST_ROUNDS = 5;
const MOST_BRANCHES = 15;
const MOST_SEARCHED = 3;
const MOST_WORK = 6e6;
/** How far off the slopes are taken to be, in turn, for as long as the search can finish. */
const DOUBTS = [0, 0.003, 0.02, 0.1, 0.3];
/** Where it cannot finish at all, it keeps within so many days of the best season. */
const WINDOWS = [3, 1];

interface Branch {
  readonly orderings: readonly Ordering[];
  readonly slopes: Slopes;
  readonly program: PartDays;
}

const branchOf = (problem: DayProblem, slopes: Slopes, orderings: readonly Ordering[]): Branch => ({
  orderings,
  slopes,
  program: partDays(problem, slopes, orderings),
});

/** Solves for part days again and again, each time with the slopes at the last answer. */
function* settle(problem: DayProblem): Steps<Branch> {
  let branch = branchOf(problem, slopesAt(problem, effortAt(problem, problem.fewest)), []);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    yield round / MOST_ROUNDS;
    const { value, effort } = branch.program;
    branch = branchOf(problem, slopesAt(problem, effort), []);
    if (Math.abs(branch.program.value - value) <= 1e-4 * Math.abs(value)) break;
  }
  return branch;
}

/** Rounds down, further each time, until a season passes. */
function roundDown({ fewest }: DayProblem, days: readonly number[], best: BestSoFar): void {
  for (const share of [1, 0.999, 0.97, 0.9, 0.75, 0.5, 0.25]) {
    const rounded = fewest.map((least, i) => least + Math.floor(share * (days[i]! - least) + 1e-4));
    if (best.offer(rounded)) return;
  }
}

/** Leaves no cell to which a day could simply be added. */
function* fillUp({ most }: DayProblem, best: BestSoFar): Steps<void> {
  for (const [i, limit] of most.entries()) {
    const longer = (): number[] => best.season.days.map((days, other) => (other === i ? days + 1 : days));
    while (best.season.days[i]! < limit && best.offer(longer()));
    if (i % 14 === 0) yield i / most.length;
  }
}

/** Where the program mixes patterns that no calendar can, tries each area as the longer. Returns the best season's orderings. */
function* branchOnOrderings(problem: DayProblem, root: Branch, best: BestSoFar): Steps<readonly Ordering[]> {
  const open = [root];
  let bestOrderings = root.orderings;
  for (let [branches, searched] = [1, 0]; open.length > 0 && searched < MOST_SEARCHED;) {
    const { orderings, slopes, program } = open.sort((a, b) => a.program.value - b.program.value).pop()!;
    if (program.value < best.needed) break;
    const progress = (branches + searched) / (MOST_BRANCHES + MOST_SEARCHED);
    const { clash, prices } = program;
    if (clash && branches < MOST_BRANCHES) {
      for (const ordering of [clash, { ...clash, longer: clash.shorter, shorter: clash.longer }]) {
        open.push(branchOf(problem, slopes, [...orderings, ordering]));
        yield progress;
      }
      branches += 2;
      continue;
    }
    const before = best.season;
    roundDown(problem, program.days, best);
    yield* stage(searchWholeDays({ problem, slopes, prices, orderings, doubt: 0, best }), progress, progress);
    if (best.season !== before) bestOrderings = orderings;
    searched++;
  }
  return bestOrderings;
}

/** Searches with the slopes at the best season, doubting them more and more, and starts again from a better one. */
function* polish(problem: DayProblem, orderings: readonly Ordering[], best: BestSoFar): Steps<void> {
  for (let round = 0; round < MOST_ROUNDS && best.work < MOST_WORK; round++) {
    const [before, progress] = [best.season, round / MOST_ROUNDS];
    const { slopes, program } = branchOf(problem, slopesAt(problem, effortAt(problem, before.days)), orderings);
    const search = (doubt: number, window = Infinity): Steps<boolean> =>
      stage(
        searchWholeDays({ problem, slopes, prices: program.prices, orderings, doubt, window, best }),
        progress,
        progress,
      );
    for (const doubt of DOUBTS) {
      const finished = yield* search(doubt);
      if (!finished && doubt === 0) for (const window of WINDOWS) if (yield* search(0, window)) break;
      if (!finished || best.season !== before || best.work > MOST_WORK) break;
    }
    if (best.season === before) return;
  }
}

/** The fewest days, if no season is found that meets every objective. */
export function* searchDays(problem: DayProblem): Steps<Assessment> {
  const best = new BestSoFar(problem);
  if (problem.groups.length === 0) return best.season;
  const root = yield* stage(settle(problem), 0, 0.2);
  const orderings = yield* stage(branchOnOrderings(problem, root, best), 0.2, 0.5);
  if (orderings.length > 0) yield* stage(polish(problem, orderings, best), 0.5, 0.7);
  yield* stage(polish(problem, [], best), 0.7, 0.95);
  yield* stage(fillUp(problem, best), 0.95, 1);
  return best.season;
}
