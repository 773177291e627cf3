// Sums on two iterations at a time, and the addresses that the loops share with their host.

@external("env", "exp")
export declare function scalarExp(x: f64): f64;

// As in ../../exp.ts.
export const REACH: f64 = 16;
const STEPS_PER_UNIT: f64 = 32;
/** The host copies its tables to the first two addresses, and keeps its own numbers from `freeFrom` on. */
export const expTable: usize = 0;
export const layerTable: usize = 8256;
/** Scratch space for BATCH addresses. */
export const LIST: usize = 12_352;
export const freeFrom: usize = 13_184;

// Indices count 8-byte numbers, addresses count bytes, and a pair is 16 bytes.
export const PAIR = 16;
@inline export function address(index: i32): usize { return <usize>index << 3; }
@inline export function both(value: f64): v128 { return f64x2.splat(value); }
@inline export function plus(a: v128, b: v128): v128 { return f64x2.add(a, b); }
@inline export function minus(a: v128, b: v128): v128 { return f64x2.sub(a, b); }
@inline export function times(a: v128, b: v128): v128 { return f64x2.mul(a, b); }
@inline export function lesser(a: v128, b: v128): v128 { return f64x2.pmin(a, b); }

@inline export function exp(x: v128): v128 {
  if (i64x2.all_true(f64x2.lt(f64x2.abs(x), both(REACH)))) return expInTable(x);
  return f64x2(scalarExp(f64x2.extract_lane(x, 0)), scalarExp(f64x2.extract_lane(x, 1)));
}

@inline export function expInTable(x: v128): v128 {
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

