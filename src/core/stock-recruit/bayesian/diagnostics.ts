// Split R-hat and bulk effective sample size on normal scores (Vehtari, Gelman, Simpson, Carpenter and Bürkner 2021).
import { normalQuantile } from "../../distributions.ts";
import { mean, median, variance } from "../../statistics.ts";

export interface Convergence {
  readonly rHat: number;
  readonly effectiveSize: number;
}

/** The limits that Vehtari and others recommend. */
export const HIGHEST_R_HAT = 1.01;
export const FEWEST_EFFECTIVE_DRAWS = 400;

export const hasConverged = ({ rHat, effectiveSize }: Convergence): boolean =>
  rHat <= HIGHEST_R_HAT && effectiveSize >= FEWEST_EFFECTIVE_DRAWS;

/** A chain still correlated at this lag has too few effective draws whatever the later lags add. */
const LONGEST_LAG = 1000;

export function joined(chains: readonly Float64Array[]): Float64Array {
  const all = new Float64Array(chains.length * chains[0]!.length);
  chains.forEach((chain, i) => all.set(chain, i * chain.length));
  return all;
}

/** The first place in `sorted` whose value is not below `value`. */
function placeIn(sorted: Float64Array, value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

function laggedProducts(centred: Float64Array, lag: number): number {
  let total = 0;
  for (let i = lag; i < centred.length; i++) total += centred[i]! * centred[i - lag]!;
  return total;
}

/** Judges any number of parameters that have the same number of chains and draws. */
export class Diagnostics {
  private readonly half: number;
  private readonly scores: Float64Array;

  constructor(chains: number, draws: number) {
    this.half = Math.floor(draws / 2);
    const count = 2 * chains * this.half;
    this.scores = Float64Array.from({ length: count }, (_, rank) => normalQuantile((rank + 0.625) / (count + 0.25)));
  }

  /** The normal score of each draw's rank, in half-chains. Equal draws share their middle rank. */
  private scored(draws: Float64Array): Float64Array[] {
    const sorted = draws.slice().sort();
    const scoreAt = new Float64Array(sorted.length);
    for (let first = 0, last = 0; first < sorted.length; first = ++last) {
      while (sorted[last + 1] === sorted[first]) last++;
      scoreAt[first] = this.scores[(first + last) >>> 1]!;
    }
    const scores = draws.map((draw) => scoreAt[placeIn(sorted, draw)]!);
    return Array.from({ length: draws.length / this.half }, (_, i) =>
      scores.subarray(i * this.half, (i + 1) * this.half),
    );
  }

  private variances(halves: readonly Float64Array[]): { within: number; pooled: number } {
    const within = mean(halves.map(variance));
    return { within, pooled: (within * (this.half - 1)) / this.half + variance(halves.map(mean)) };
  }

  of(chains: readonly Float64Array[]): Convergence {
    const draws = joined(chains.map((chain) => chain.subarray(chain.length - 2 * this.half)));
    const halves = this.scored(draws);
    const { within, pooled } = this.variances(halves);
    if (!(within > 0)) return { rHat: Infinity, effectiveSize: 0 };
    // Distances from the median show chains that agree in location but not in spread.
    const centre = median(draws);
    const folded = this.variances(this.scored(draws.map((draw) => Math.abs(draw - centre))));

    const centred = halves.map((half) => {
      const level = mean(half);
      return half.map((score) => score - level);
    });
    const autocorrelation = (lag: number): number =>
      lag === 0 ? 1 : 1 - (within - mean(centred.map((half) => laggedProducts(half, lag))) / this.half) / pooled;
    // Geyer's initial monotone sequence: pairs of lags are added while they stay positive, and never rise.
    let time = -1;
    let pair = Infinity;
    for (let lag = 0; lag < Math.min(this.half - 1, LONGEST_LAG); lag += 2) {
      pair = Math.min(pair, autocorrelation(lag) + autocorrelation(lag + 1));
      if (pair <= 0) break;
      time += 2 * pair;
    }
    return {
      rHat: Math.sqrt(Math.max(pooled / within, folded.pooled / folded.within || 0)),
      effectiveSize: draws.length / Math.max(time, 1 / Math.log10(draws.length)),
    };
  }
}
