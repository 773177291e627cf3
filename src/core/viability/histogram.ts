// Quantiles of spawners without keeping them. The leading bits of a float are its logarithm, near enough, so they
// serve as the bin: every doubling of abundance has the same number of bins.
import type { Loops } from "./loops.ts";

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

  /** Counts a row of a workspace into one of its histograms. */
  count(loops: Loops, row: number, length: number, histogram: number): void {
    loops.countInBins(row, length, histogram, this.shift, this.lowest, this.size - 1);
  }

  private edge(bin: number): number {
    this.bits[0] = Math.max(0, bin + this.lowest) << this.shift;
    return this.float[0]!;
  }

  /** Of the `total` values that were counted into the histogram that begins at `offset`. */
  quantile(counts: Uint32Array, total: number, probability: number, offset = 0): number {
    const wanted = probability * total;
    // From the top, as most bins are far below the spawners.
    let bin = this.size - 1;
    let below = total - counts[offset + bin]!;
    while (bin > 0 && below >= wanted) below -= counts[offset + --bin]!;
    if (bin === 0) return 0;
    return this.edge(bin) + ((this.edge(bin + 1) - this.edge(bin)) * (wanted - below)) / counts[offset + bin]!;
  }
}
