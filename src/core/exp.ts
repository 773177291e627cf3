const STEPS_PER_UNIT = 32;
const REACH = 16;
export const EXP_TABLE = Float64Array.from({ length: 2 * REACH * STEPS_PER_UNIT + 1 }, (_, i) =>
  Math.exp(i / STEPS_PER_UNIT - REACH),
);

/**
 * Math.exp to 13 digits, from a table and a short Taylor series. Math.exp is a call out of compiled code, and this is
 * inlined into the loops over years, which it dominates. viability/simd/pairs.as does the same sums, two at a time.
 */
export function exp(x: number): number {
  if (!(Math.abs(x) < REACH)) return Math.exp(x);
  const step = ((x + REACH) * STEPS_PER_UNIT + 0.5) | 0;
  const rest = x - (step / STEPS_PER_UNIT - REACH);
  const square = rest * rest;
  return EXP_TABLE[step]! * (1 + rest + square * (1 / 2 + rest * (1 / 6) + square * (1 / 24 + rest * (1 / 120))));
}
