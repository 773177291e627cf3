/** Where `f` crosses zero between `low` and `high`, by bisection to full precision. The ends must differ in sign. */
export function findRoot(f: (x: number) => number, low: number, high: number): number {
  const atLow = f(low);
  if (atLow === 0) return low;
  const signAtLow = Math.sign(atLow);
  if (!(signAtLow * f(high) <= 0)) throw new RangeError(`No root lies between ${low} and ${high}.`);
  for (let step = 0; step < 200; step++) {
    const middle = (low + high) / 2;
    if (middle === low || middle === high) break;
    if (Math.sign(f(middle)) === signAtLow) low = middle;
    else high = middle;
  }
  return high;
}

/** Where `f`, which has one dip between `low` and `high`, is least: golden-section search. */
export function findMinimum(f: (x: number) => number, low: number, high: number): number {
  const golden = (Math.sqrt(5) - 1) / 2;
  let left = high - golden * (high - low);
  let right = low + golden * (high - low);
  let atLeft = f(left);
  let atRight = f(right);
  // Sixty steps narrow the interval by 3e-13, past what a smooth minimum can resolve.
  for (let step = 0; step < 60; step++) {
    if (atLeft < atRight) {
      [high, right, atRight] = [right, left, atLeft];
      left = high - golden * (high - low);
      atLeft = f(left);
    } else {
      [low, left, atLeft] = [left, right, atRight];
      right = low + golden * (high - low);
      atRight = f(right);
    }
  }
  return (low + high) / 2;
}
