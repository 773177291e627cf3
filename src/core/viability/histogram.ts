// Quantiles of spawners without keeping them. The leading bits of a float are its logarithm, near enough, so they
// serve as the bin: every doubling of abundance has the same number of bins.

const OCTAVES = 18;
const MANTISSA_BITS = 23;

export class LogBins {
  readonly size: number;
  private readonly shift: number;
  private readonly lowest: number;
  private readonly float = new Float32Array(1);
  private readonly bits = new Int32Array(this.float.buffer);

  /** 2 ^ `precision` bins to a doubling, for 18 doublings up to `highest`. Anything lower counts as none. */
  constructor(highest: number, precision: number) {
    this.size = OCTAVES << precision;
    this.shift = MANTISSA_BITS - precision;
    this.float[0] = Math.min(highest, 1e38);
    this.lowest = (this.bits[0]! >> this.shift) - this.size + 2;
  }

  /** Counts values, given as the bits of 32-bit floats, into the histogram that begins at `offset`. */
  count(bits: Int32Array, length: number, counts: Uint32Array, offset = 0): void {
    const { shift, lowest } = this;
    const last = this.size - 1;
    for (let i = 0; i < length; i++) {
      const bin = (bits[i]! >> shift) - lowest;
      counts[offset + (bin < 0 ? 0 : bin > last ? last : bin)]!++;
    }
  }

  private edge(bin: number): number {
    this.bits[0] = Math.max(0, bin + this.lowest) << this.shift;
    return this.float[0]!;
  }

  quantile(counts: Uint32Array, probability: number, offset = 0): number {
    let total = 0;
    for (let bin = 0; bin < this.size; bin++) total += counts[offset + bin]!;
    let remaining = probability * total;
    let bin = 0;
    while (bin < this.size - 1 && counts[offset + bin]! < remaining) remaining -= counts[offset + bin++]!;
    if (bin === 0) return 0;
    return this.edge(bin) + ((this.edge(bin + 1) - this.edge(bin)) * remaining) / counts[offset + bin]!;
  }
}
