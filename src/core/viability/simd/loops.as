// ../loops.ts in AssemblyScript, two iterations at a time. `npm run simd` compiles it to binary.ts.
// A batch may work up to three iterations past its count, which nothing reads. Loops test at their end, as V8 then
// works out what does not change before it starts them.
import {
  CAPACITY,
  LEAST_EXPONENT,
  LOWEST_TOTAL,
  MOST_RECRUITS,
  MOST_SPAWNERS,
  NATURAL,
  PRODUCTIVITY,
  RECRUITS,
  RUN,
  SPAWNERS,
  TARGET,
  TOTAL_HARVEST,
  TOTAL_RUN,
  WINDOW_TOTAL,
} from "../layout";
import { address, both, exp, expInTable, lesser, LIST, minus, PAIR, plus, times } from "./pairs";

export { lognormal, normals } from "./draws";
export { expTable, freeFrom, layerTable } from "./pairs";

export function returnToRiver(
  state: i32,
  count: i32,
  adding: bool,
  brood: i32,
  share: f64,
  olderBrood: i32,
  olderShare: f64,
): void {
  let at = address(state);
  do {
    let run = plus(
      times(both(share), v128.load(at + address(brood), RECRUITS * 8)),
      times(both(olderShare), v128.load(at + address(olderBrood), RECRUITS * 8)),
    );
    if (adding) run = plus(v128.load(at, RUN * 8), run);
    v128.store(at, run, RUN * 8);
  } while ((at += PAIR) < address(state + count));
}

enum Curve { HockeyStick, BevertonHolt, Ricker }

@inline function medianRecruits(curve: Curve, at: usize, parents: v128): v128 {
  const unlimited = times(v128.load(at, PRODUCTIVITY * 8), lesser(parents, v128.load(at, MOST_SPAWNERS * 8)));
  const capacity = v128.load(at, CAPACITY * 8);
  if (curve == Curve.HockeyStick) return lesser(unlimited, capacity);
  if (curve == Curve.BevertonHolt) return f64x2.div(times(unlimited, capacity), plus(capacity, unlimited));
  return times(unlimited, exp(f64x2.div(f64x2.neg(unlimited), times(both(Math.E), capacity))));
}

@inline function fishAndSpawn(
  curve: Curve,
  state: i32,
  count: i32,
  now: i32,
  leaving: i32,
  implementation: i32,
  hatchery: i32,
  survival: i32,
  perWildFish: bool,
  quasiExtinction: f64,
  depensationBelow: f64,
  steepness: f64,
): void {
  let at = address(state);
  do {
    const run = v128.load(at, RUN * 8);
    const rate = times(v128.load(at, TARGET * 8), v128.load(at + address(implementation - state)));
    const harvest = times(run, lesser(rate, both(1)));
    const escapement = minus(run, harvest);
    let strays = v128.load(at + address(hatchery - state));
    if (perWildFish) strays = times(strays, escapement);
    const parents = plus(escapement, strays);
    const change = minus(escapement, v128.load(at + address(leaving), NATURAL * 8));
    const total = plus(v128.load(at, WINDOW_TOTAL * 8), change);
    const recruits = times(medianRecruits(curve, at, parents), v128.load(at + address(survival - state)));
    v128.store(at, plus(v128.load(at, TOTAL_RUN * 8), run), TOTAL_RUN * 8);
    v128.store(at, plus(v128.load(at, TOTAL_HARVEST * 8), harvest), TOTAL_HARVEST * 8);
    v128.store(at, total, WINDOW_TOTAL * 8);
    v128.store(at, lesser(v128.load(at, LOWEST_TOTAL * 8), total), LOWEST_TOTAL * 8);
    v128.store(at + address(now), escapement, NATURAL * 8);
    v128.store(at + address(now), parents, SPAWNERS * 8);
    v128.store(at + address(now), lesser(recruits, v128.load(at, MOST_RECRUITS * 8)), RECRUITS * 8);
  } while ((at += PAIR) < address(state + count));

  // Whether spawners are few cannot be predicted, so those pairs are listed without a branch, and then worked again.
  const few = both(max(quasiExtinction, depensationBelow));
  let listed: usize = 0;
  at = address(state);
  do {
    store<usize>(listed, at, LIST);
    listed += (i64x2.bitmask(f64x2.lt(v128.load(at + address(now), SPAWNERS * 8), few)) + 3) & 4;
  } while ((at += PAIR) < address(state + count));
  if (listed == 0) return;
  do {
    at = load<usize>((listed -= 4), LIST);
    const parents = v128.load(at + address(now), SPAWNERS * 8);
    const exponent = f64x2.pmax(f64x2.pmin(both(0), times(both(steepness), parents)), both(LEAST_EXPONENT));
    const lost = v128.and(expInTable(exponent), f64x2.lt(parents, both(depensationBelow)));
    const recruits = times(medianRecruits(curve, at, parents), v128.load(at + address(survival - state)));
    const left = v128.andnot(times(recruits, minus(both(1), lost)), f64x2.lt(parents, both(quasiExtinction)));
    v128.store(at + address(now), lesser(left, v128.load(at, MOST_RECRUITS * 8)), RECRUITS * 8);
  } while (listed > 0);
}

// A function for each curve, so that none asks which it is as it goes. The arguments are those above.
export function fishAndSpawnHockeyStick(
  a: i32, b: i32, c: i32, d: i32, e: i32, f: i32, g: i32, h: bool, i: f64, j: f64, k: f64,
): void {
  fishAndSpawn(Curve.HockeyStick, a, b, c, d, e, f, g, h, i, j, k);
}

export function fishAndSpawnBevertonHolt(
  a: i32, b: i32, c: i32, d: i32, e: i32, f: i32, g: i32, h: bool, i: f64, j: f64, k: f64,
): void {
  fishAndSpawn(Curve.BevertonHolt, a, b, c, d, e, f, g, h, i, j, k);
}

export function fishAndSpawnRicker(
  a: i32, b: i32, c: i32, d: i32, e: i32, f: i32, g: i32, h: bool, i: f64, j: f64, k: f64,
): void {
  fishAndSpawn(Curve.Ricker, a, b, c, d, e, f, g, h, i, j, k);
}

export function moveCounts(from: i32, to: i32, length: i32): void {
  let at = <usize>from << 2;
  do {
    const total = at + (<usize>(to - from) << 2);
    v128.store(total, i32x4.add(v128.load(total), v128.load(at)));
    v128.store(at, i32x4.splat(0));
  } while ((at += 16) < <usize>(from + length) << 2);
}

@inline function addOne(at: usize): void { store<u32>(at, load<u32>(at) + 1); }
@inline function asFloats(at: usize): v128 { return f32x4.demote_f64x2_zero(v128.load(at)); }

export function countInBins(row: i32, count: i32, histogram: i32, shift: i32, lowest: i32, last: i32): void {
  let at = address(row);
  let item: usize = 0;
  do {
    const floats = i64x2.shuffle(asFloats(at), asFloats(at + PAIR), 0, 2);
    const within = i32x4.min_s(i32x4.max_s(i32x4.shr_s(floats, shift), i32x4.splat(lowest)), i32x4.splat(lowest + last));
    v128.store(item, i32x4.shl(i32x4.add(within, i32x4.splat(histogram - lowest)), 2), LIST);
    item += 16;
  } while ((at += 2 * PAIR) < address(row + count));
  for (item = 0; item + 16 <= <usize>count << 2; item += 16) {
    addOne(load<usize>(item, LIST));
    addOne(load<usize>(item, LIST + 4));
    addOne(load<usize>(item, LIST + 8));
    addOne(load<usize>(item, LIST + 12));
  }
  for (; item < <usize>count << 2; item += 4) addOne(load<usize>(item, LIST));
}
