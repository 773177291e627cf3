// The loops that take the time, each over a batch of iterations (PFMC 2021, chapter 7). simd/loops.as has the same
// loops, two iterations at a time. They must give the same bits, so change both, and keep the order of their sums.
import { exp } from "../exp.ts";
import * as layout from "./layout.ts";
import { type Curve, recruitsFrom } from "./population.ts";

const { PRODUCTIVITY, CAPACITY, MOST_SPAWNERS, MOST_RECRUITS, RUN, TARGET, NATURAL, SPAWNERS, RECRUITS } = layout;
const { TOTAL_RUN, TOTAL_HARVEST, WINDOW_TOTAL, LOWEST_TOTAL, LEAST_EXPONENT } = layout;

/**
 * The three rows of draws are: realised over target rates; hatchery strays, or strays per wild fish; and recruits over
 * median recruits.
 */
type Year = [
  state: number,
  count: number,
  now: number,
  leaving: number,
  implementation: number,
  hatchery: number,
  survival: number,
  perWildFish: boolean,
  quasiExtinction: number,
  depensationBelow: number,
  steepness: number,
];

/**
 * The loops work on one block of memory, and are told where in it to look. `state` is the start of a life cycle's
 * rows, and `now`, `brood` and `leaving` are rows of its rings. `count` is the iterations in the batch.
 */
export class Loops {
  private readonly numbers: Float64Array;
  private readonly counts: Uint32Array;
  private readonly float = new Float32Array(1);
  private readonly bits = new Int32Array(this.float.buffer);

  constructor(memory: ArrayBuffer) {
    this.numbers = new Float64Array(memory);
    this.counts = new Uint32Array(memory);
  }

  /** Turns a row of standard normal draws into lognormal ones. */
  lognormal(row: number, count: number, median: number, sd: number): void {
    const { numbers } = this;
    for (let i = 0; i < count; i++) numbers[row + i] = median * exp(numbers[sd + i]! * numbers[row + i]!);
  }

  /** Adds shares of two broods' recruits to the run, or starts the run with them. */
  returnToRiver(
    state: number,
    count: number,
    adding: boolean,
    brood: number,
    share: number,
    olderBrood: number,
    olderShare: number,
  ): void {
    const { numbers } = this;
    for (let i = state; i < state + count; i++) {
      const returning = share * numbers[RECRUITS + brood + i]! + olderShare * numbers[RECRUITS + olderBrood + i]!;
      numbers[RUN + i] = adding ? numbers[RUN + i]! + returning : returning;
    }
  }

  fishAndSpawnHockeyStick(...year: Year): void {
    this.fishAndSpawn("hockey stick", year);
  }

  fishAndSpawnBevertonHolt(...year: Year): void {
    this.fishAndSpawn("Beverton-Holt", year);
  }

  fishAndSpawnRicker(...year: Year): void {
    this.fishAndSpawn("Ricker", year);
  }

  private fishAndSpawn(form: Curve, year: Year): void {
    const [
      state,
      count,
      now,
      leaving,
      implementation,
      hatchery,
      survival,
      perWildFish,
      quasiExtinction,
      depensationBelow,
      steepness,
    ] = year;
    const { numbers } = this;
    for (let i = 0, at = state; i < count; i++, at++) {
      const run = numbers[RUN + at]!;
      const rate = numbers[TARGET + at]! * numbers[implementation + i]!;
      const harvest = rate < 1 ? run * rate : run;
      const escapement = run - harvest;
      const parents = escapement + numbers[hatchery + i]! * (perWildFish ? escapement : 1);

      const counted = Math.min(parents, numbers[MOST_SPAWNERS + at]!);
      let recruits = recruitsFrom(form, numbers[PRODUCTIVITY + at]!, numbers[CAPACITY + at]!, counted);
      recruits *= numbers[survival + i]!;
      if (parents < quasiExtinction) recruits = 0;
      else if (parents < depensationBelow) recruits *= 1 - exp(Math.max(steepness * parents, LEAST_EXPONENT));

      const total = (numbers[WINDOW_TOTAL + at]! += escapement - numbers[NATURAL + leaving + at]!);
      if (total < numbers[LOWEST_TOTAL + at]!) numbers[LOWEST_TOTAL + at] = total;
      numbers[TOTAL_RUN + at]! += run;
      numbers[TOTAL_HARVEST + at]! += harvest;
      numbers[NATURAL + now + at] = escapement;
      numbers[SPAWNERS + now + at] = parents;
      numbers[RECRUITS + now + at] = Math.min(recruits, numbers[MOST_RECRUITS + at]!);
    }
  }

  /** Adds one histogram to another, and empties it. `length` is a multiple of 4. */
  moveCounts(from: number, to: number, length: number): void {
    const { counts } = this;
    for (let bin = 0; bin < length; bin++) counts[to + bin]! += counts[from + bin]!;
    counts.fill(0, from, from + length);
  }

  /** Counts a row into a histogram of 32-bit counts, by the leading bits of each value as a 32-bit float. */
  countInBins(row: number, count: number, histogram: number, shift: number, lowest: number, last: number): void {
    const { numbers, counts, float, bits } = this;
    for (let i = 0; i < count; i++) {
      float[0] = numbers[row + i]!;
      const bin = (bits[0]! >> shift) - lowest;
      counts[histogram + (bin < 0 ? 0 : bin > last ? last : bin)]!++;
    }
  }
}
