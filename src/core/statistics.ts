export type Numbers = ArrayLike<number> & Iterable<number>;

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function dot(a: readonly number[], b: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i]! * b[i]!;
  return total;
}

export const mean = (values: Numbers): number => sum(values) / values.length;

export const geometricMean = (values: Numbers): number => Math.exp(mean(Array.from(values, Math.log)));

/** Sample covariance, divided by n - 1. */
export function covariance(xs: Numbers, ys: Numbers): number {
  const meanX = mean(xs);
  const meanY = mean(ys);
  let total = 0;
  for (let i = 0; i < xs.length; i++) total += (xs[i]! - meanX) * (ys[i]! - meanY);
  return total / (xs.length - 1);
}

export const variance = (values: Numbers): number => covariance(values, values);

export const standardDeviation = (values: Numbers): number => Math.sqrt(variance(values));

export const correlation = (xs: Numbers, ys: Numbers): number =>
  covariance(xs, ys) / Math.sqrt(variance(xs) * variance(ys));

/** Quantiles by linear interpolation, as Excel's PERCENTILE.INC and R's default. */
export function quantiles(values: Numbers, probabilities: readonly number[]): number[] {
  const sorted = Float64Array.from(values).sort();
  return probabilities.map((probability) => {
    const position = probability * (sorted.length - 1);
    const below = Math.floor(position);
    return sorted[below]! + (position - below) * (sorted[Math.ceil(position)]! - sorted[below]!);
  });
}

export const quantile = (values: Numbers, probability: number): number => quantiles(values, [probability])[0]!;

export const median = (values: Numbers): number => quantile(values, 0.5);

/** Monte Carlo standard error of a proportion seen in `count` independent trials. */
export const proportionError = (proportion: number, count: number): number =>
  Math.sqrt((proportion * (1 - proportion)) / count);

/** Monte Carlo standard error of a mean, from the running sums of `count` independent values and of their squares. */
export function meanError(total: number, totalOfSquares: number, count: number): number {
  if (count < 2) return 0;
  return Math.sqrt(Math.max(0, totalOfSquares - (total * total) / count) / (count - 1) / count);
}

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/** `count` evenly spaced values, both ends included. */
export const evenlySpaced = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => (count === 1 ? from : from + ((to - from) * i) / (count - 1)));

/** Adds `next` into `total`, element by element: the usual way to merge a simulation's running sums. */
export function addInto(total: { length: number; [index: number]: number }, next: ArrayLike<number>): void {
  for (let i = 0; i < total.length; i++) total[i]! += next[i]!;
}
