// Percentiles of numbers of fish without keeping them. The leading bits of a 32-bit float serve as its bin, which
// gives 128 bins to each doubling.
const SHIFT = 16;
const BIN_OF_ONE = 0x3f800000 >> SHIFT;

/** From one fish to 2 ^ 34, above any input. The first bin, which also takes everything under one, counts as none. */
export const BINS = 34 * 128;

/** `bits` views the values as 32-bit floats. */
export function countInto(counts: Uint32Array, bits: Int32Array): void {
  for (let i = 0; i < bits.length; i++) counts[Math.min(BINS - 1, Math.max(0, (bits[i]! >> SHIFT) - BIN_OF_ONE))]!++;
}

const edgeOf = (bin: number): number => 2 ** (bin >> 7) * (1 + (bin & 127) / 128);

export function percentile(counts: Uint32Array, probability: number): number {
  let remaining = probability * counts.reduce((total, count) => total + count, 0);
  let bin = 0;
  while (counts[bin]! < remaining) remaining -= counts[bin++]!;
  return bin === 0 ? 0 : edgeOf(bin) + ((edgeOf(bin + 1) - edgeOf(bin)) * remaining) / counts[bin]!;
}
