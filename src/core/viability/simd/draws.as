// Normal and lognormal draws for a row of iterations.
import { BATCH } from "../layout";
import { address, both, expInTable, layerTable, PAIR, plus, REACH, scalarExp, times } from "./pairs";

@inline function rotated(words: v128, bits: i32): v128 {
  return v128.or(i32x4.shl(words, bits), i32x4.shr_u(words, 32 - bits));
}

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
