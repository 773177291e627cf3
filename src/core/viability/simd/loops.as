// ../loops.ts in AssemblyScript, two iterations at a time. `npm run simd` compiles it to binary.ts.
// A batch may work up to three iterations past its count, which nothing reads. Loops test at their end, as V8 then
// works out what does not change before it starts them.
import {
  BATCH,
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

declare function scalarExp(x: f64): f64;

const REACH: f64 = 16;
const STEPS_PER_UNIT: f64 = 32;
/** The host copies its tables to the first two addresses, and keeps its own numbers from `freeFrom` on. */
export const expTable: usize = 0;
export const layerTable: usize = 8256;
/** Scratch space for BATCH addresses. */
const LIST: usize = 12_352;
export const freeFrom: usize = 13_184;

// Indices count 8-byte numbers, addresses count bytes, and a pair is 16 bytes.
const PAIR = 16;
@inline function address(index: i32): usize { return <usize>index << 3; }
@inline function both(value: f64): v128 { return f64x2.splat(value); }
@inline function plus(a: v128, b: v128): v128 { return f64x2.add(a, b); }
@inline function minus(a: v128, b: v128): v128 { return f64x2.sub(a, b); }
@inline function times(a: v128, b: v128): v128 { return f64x2.mul(a, b); }
@inline function lesser(a: v128, b: v128): v128 { return f64x2.pmin(a, b); }

@inline function exp(x: v128): v128 {
  if (i64x2.all_true(f64x2.lt(f64x2.abs(x), both(REACH)))) return expInTable(x);
  return f64x2(scalarExp(f64x2.extract_lane(x, 0)), scalarExp(f64x2.extract_lane(x, 1)));
}

@inline function expInTable(x: v128): v128 {
  const step = f64x2.floor(plus(times(plus(x, both(REACH)), both(STEPS_PER_UNIT)), both(0.5)));
  const rest = minus(x, minus(times(step, both(1 / STEPS_PER_UNIT)), both(REACH)));
  const square = times(rest, rest);
  const higher = times(square, plus(both(1.0 / 24), times(rest, both(1.0 / 120))));
  const series = plus(plus(both(1), rest), times(square, plus(plus(both(0.5), times(rest, both(1.0 / 6))), higher)));
  // Adding 2^52 leaves a whole number in a float's low bits.
  const index = plus(step, both(4503599627370496));
  const first = v128.load64_zero(address(i32x4.extract_lane(index, 0)), expTable);
  return times(v128.load64_lane(address(i32x4.extract_lane(index, 2)), first, 1, expTable), series);
}

@inline function rotated(words: v128, bits: i32): v128 { return v128.or(i32x4.shl(words, bits), i32x4.shr_u(words, 32 - bits)); }

/** Stores the two draws at these positions in these layers, and gives a bit for each that is at its layer's edge. */
@inline function normalPair(at: usize, positions: v128, firstLayer: usize, secondLayer: usize): i32 {
  const first = v128.load(firstLayer, layerTable);
  const second = v128.load(secondLayer, layerTable);
  const draws = times(plus(f64x2.convert_low_i32x4_s(positions), both(0.5)), i64x2.shuffle(first, second, 0, 2));
  v128.store(at, draws);
  return i64x2.bitmask(f64x2.ge(f64x2.abs(draws), i64x2.shuffle(first, second, 1, 3)));
}

/**
 * The usual case of RandomStream.normal, for four iterations at a time. `from` and `to` each hold four rows of 32-bit
 * words: the generators before and after. Lists at `edges` the iterations that need more, and returns how many.
 */
export function normals(row: i32, count: i32, from: i32, to: i32, edges: i32): i32 {
  const WORDS = BATCH * 4;
  let listed = 0;
  let i = 0;
  do {
    const before = <usize>(from + i) << 2;
    const after = <usize>(to + i) << 2;
    const a = v128.load(before);
    const b = v128.load(before, WORDS);
    const c = v128.load(before, 2 * WORDS);
    const d = v128.load(before, 3 * WORDS);
    v128.store(after, v128.xor(a, v128.xor(d, b)));
    v128.store(after, v128.xor(b, v128.xor(c, a)), WORDS);
    v128.store(after, v128.xor(v128.xor(c, a), i32x4.shl(b, 9)), 2 * WORDS);
    v128.store(after, rotated(v128.xor(d, b), 11), 3 * WORDS);
    const words = i32x4.add(rotated(i32x4.add(a, d), 7), a);
    const layers = i32x4.shr_u(i32x4.shl(words, 24), 20);
    const positions = i32x4.shr_s(words, 8);
    const later = i64x2.shuffle(positions, positions, 1, 1);
    const at = address(row + i);
    let atEdge = normalPair(at, positions, i32x4.extract_lane(layers, 0), i32x4.extract_lane(layers, 1));
    atEdge |= normalPair(at + PAIR, later, i32x4.extract_lane(layers, 2), i32x4.extract_lane(layers, 3)) << 2;
    for (; atEdge != 0; atEdge &= atEdge - 1) store<i32>((edges + listed++) << 2, i + ctz(atEdge));
  } while ((i += 4) < count);
  return listed;
}

export function lognormal(row: i32, count: i32, median: f64, sd: i32): void {
  const end = address(row + count);
  let largest = both(0);
  let at = address(row);
  do {
    const exponent = times(v128.load(at + address(sd - row)), v128.load(at));
    v128.store(at, exponent);
    largest = f64x2.pmax(largest, f64x2.abs(exponent));
  } while ((at += PAIR) < end);
  at = address(row);
  // The range is checked for the whole row, as a loop with a call in it keeps less in registers.
  if (i64x2.all_true(f64x2.lt(largest, both(REACH)))) {
    do v128.store(at, times(both(median), expInTable(v128.load(at))));
    while ((at += PAIR) < end);
  } else for (; at < end; at += 8) store<f64>(at, median * scalarExp(load<f64>(at)));
}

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
export function fishAndSpawnHockeyStick(a: i32, b: i32, c: i32, d: i32, e: i32, f: i32, g: i32, h: bool, i: f64, j: f64, k: f64): void {
  fishAndSpawn(Curve.HockeyStick, a, b, c, d, e, f, g, h, i, j, k);
}

export function fishAndSpawnBevertonHolt(a: i32, b: i32, c: i32, d: i32, e: i32, f: i32, g: i32, h: bool, i: f64, j: f64, k: f64): void {
  fishAndSpawn(Curve.BevertonHolt, a, b, c, d, e, f, g, h, i, j, k);
}

export function fishAndSpawnRicker(a: i32, b: i32, c: i32, d: i32, e: i32, f: i32, g: i32, h: bool, i: f64, j: f64, k: f64): void {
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
