const BINS = 4096;

/**
 * The distribution of a quantity that is never negative, in fixed memory. Bins are even in x / (x + scale), so they
 * cover every size and are 0.1% wide near the scale.
 */
export interface Distribution {
  readonly scale: number;
  /** While values are added, the count in the bin below each edge; once closed, the share of values below it. */
  readonly below: Float64Array;
}

export const openDistribution = (scale: number): Distribution => ({ scale, below: new Float64Array(BINS + 1) });

const position = (value: number, scale: number): number => Math.min(BINS - 1e-9, (BINS * value) / (value + scale));

export function addValues({ scale, below }: Distribution, values: Float64Array, count: number): void {
  for (let i = 0; i < count; i++) below[(position(values[i]!, scale) | 0) + 1]!++;
}

export function close({ below }: Distribution): void {
  for (let edge = 1; edge <= BINS; edge++) below[edge]! += below[edge - 1]!;
  const count = below[BINS]!;
  for (let edge = 1; edge <= BINS; edge++) below[edge]! /= count;
}

export function shareBelow({ scale, below }: Distribution, value: number): number {
  const at = position(value, scale);
  const bin = at | 0;
  return below[bin]! + (at - bin) * (below[bin + 1]! - below[bin]!);
}

/** The inverse of `shareBelow`. */
export function valueAt({ scale, below }: Distribution, share: number): number {
  if (share <= 0) return 0;
  const wanted = Math.min(1, share);
  let bin = 0;
  for (let step = BINS / 2; step >= 1; step /= 2) if (below[bin + step]! < wanted) bin += step;
  const at = Math.min(BINS - 1e-9, bin + (wanted - below[bin]!) / (below[bin + 1]! - below[bin]!));
  return (scale * at) / (BINS - at);
}

/** The share of values that are too near zero to be told from it. */
export const shareNearZero = ({ below }: Distribution): number => below[1]!;
