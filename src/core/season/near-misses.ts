// The slopes are a little off, so the best season may be one that they only just rule out.
import type { Steps } from "../task.ts";
import type { DayProblem, Slopes } from "./linear-program.ts";

const MOST_SCREENED = 200_000;
const MOST_KEPT = 600;
/** Slopes are not off by more than this share. */
const MOST_DOUBT = 0.3;

interface Shift {
  readonly cell: number;
  /** The largest cut, as a negative number of days, and how many changes there are from it upwards. */
  readonly from: number;
  readonly count: number;
}

const combinations = (shifts: readonly Shift[]): number => shifts.reduce((total, { count }) => total * count, 1);

/** Each cell moves as far each way as screening can afford, the first cells before the last. */
function shiftsOf({ fewest, most }: DayProblem, days: readonly number[], cells: readonly number[]): Shift[] {
  let shifts = cells.map((cell): Shift => ({ cell, from: 0, count: 1 }));
  for (let reach = 1; reach <= 31; reach++) {
    for (const [i, cell] of cells.entries()) {
      const from = Math.max(fewest[cell]! - days[cell]!, -reach);
      const count = Math.min(most[cell]! - days[cell]!, reach) - from + 1;
      const wider = shifts.map((shift, j) => (j === i ? { cell, from, count } : shift));
      if (combinations(wider) > MOST_SCREENED) return shifts;
      shifts = wider;
    }
  }
  return shifts;
}

/** Seasons near `slopes.at` that would be allowed and better were the slopes off by a little: least doubtful first. */
export function* nearMisses(problem: DayProblem, slopes: Slopes, cells: readonly number[]): Steps<number[][]> {
  const { at, gain, cost } = slopes;
  const shifts = shiftsOf(problem, at.days, cells);
  // Being better is one more constraint: value is not to be lost.
  const spare = [...at.spare, -1e-9 * (1 + at.value)];
  const costs = shifts.map(({ cell }) => [...cost[cell]!, -gain[cell]!]);
  const changes = shifts.map(({ from }) => from);
  const total = combinations(shifts);
  const found: { doubt: number; changes: number[] }[] = [];
  let cutOff = MOST_DOUBT;
  const keepLeastDoubtful = (): void => void found.sort((a, b) => a.doubt - b.doubt).splice(MOST_KEPT);

  for (let screened = 0; screened < total; screened++) {
    let doubt = -Infinity;
    for (let row = spare.length - 1; row >= 0 && doubt < cutOff; row--) {
      let [used, moved] = [0, 0];
      for (let i = 0; i < changes.length; i++) {
        const fish = changes[i]! * costs[i]![row]!;
        used += fish;
        moved += Math.abs(fish);
      }
      if (moved > 0) doubt = Math.max(doubt, (used - spare[row]!) / moved);
    }
    if (doubt < cutOff && found.push({ doubt, changes: [...changes] }) >= 2 * MOST_KEPT) {
      keepLeastDoubtful();
      cutOff = found.at(-1)!.doubt;
    }
    for (let i = 0; i < shifts.length && ++changes[i]! === shifts[i]!.from + shifts[i]!.count; i++)
      changes[i] = shifts[i]!.from;
    if (screened % 20_000 === 0) yield screened / total;
  }
  keepLeastDoubtful();
  return found.map((miss) => {
    const days = [...at.days];
    shifts.forEach(({ cell }, i) => (days[cell]! += miss.changes[i]!));
    return days;
  });
}
