import type { RandomStream } from "../../random.ts";
import { evenlySpaced, quantiles } from "../../statistics.ts";

/** Metropolis's rule. A ratio that is NaN is refused. */
export const accepts = (random: RandomStream, logRatio: number): boolean =>
  logRatio >= 0 || random.uniform() < Math.exp(logRatio);

export interface Proposal {
  /** How far to move from `position`. */
  propose(position: number): number;
  accepts(logRatio: number, position: number): boolean;
}

/** Near the best rate for a random walk in one dimension. */
const TARGET_ACCEPTANCE = 0.42;

/** A random walk whose size is tuned for its first `tunedFor` tries, all within warm-up, and then fixed. */
export class Step implements Proposal {
  private size = 0.5;
  private tries = 0;

  constructor(
    private readonly random: RandomStream,
    private readonly tunedFor: number,
  ) {}

  propose(): number {
    return this.size * this.random.normal();
  }

  accepts(logRatio: number): boolean {
    const accepted = accepts(this.random, logRatio);
    if (this.tries < this.tunedFor) {
      this.size *= Math.exp(((accepted ? 1 : 0) - TARGET_ACCEPTANCE) / Math.sqrt(++this.tries));
    }
    return accepted;
  }
}

const BINS = 24;

/**
 * Proposals that ignore where the chain is. For its first `tunedFor` tries, all within warm-up, it is a random walk with
 * heavy tails. It then draws from a histogram of where that went, with an equal chance for each bin.
 */
export class Leap implements Proposal {
  private readonly visited: number[] = [];
  private readonly walk: Step;
  private edges: Float64Array | undefined;
  private proposedWidth = 1;

  constructor(
    private readonly random: RandomStream,
    private readonly tunedFor: number,
  ) {
    this.walk = new Step(random, tunedFor);
  }

  propose(position: number): number {
    const { edges, random } = this;
    if (!edges) return this.walk.propose() / Math.sqrt(random.uniform());
    const place = random.uniform() * (edges.length - 1);
    const bin = Math.floor(place);
    this.proposedWidth = edges[bin + 1]! - edges[bin]!;
    return edges[bin]! + (place - bin) * this.proposedWidth - position;
  }

  accepts(logRatio: number, position: number): boolean {
    const { edges } = this;
    if (!edges) {
      if (this.visited.length < this.tunedFor) this.learn(position);
      return this.walk.accepts(logRatio);
    }
    // A position outside the histogram could not be proposed in return; random walks reach it and leave it.
    if (position < edges[0]! || position >= edges[edges.length - 1]!) return false;
    let bin = 0;
    while (edges[bin + 1]! <= position) bin++;
    return this.random.uniform() * (edges[bin + 1]! - edges[bin]!) < Math.exp(logRatio) * this.proposedWidth;
  }

  private learn(position: number): void {
    if (this.visited.push(position) < this.tunedFor) return;
    const settled = this.visited.slice(Math.floor(this.tunedFor / 10));
    const edges = new Float64Array(new Set(quantiles(settled, evenlySpaced(0, 1, BINS + 1))));
    if (edges.length > 1) this.edges = edges;
  }
}

/** The sum of the logs of these values, with few calls to Math.log. */
export function sumOfLogs(values: Float64Array): number {
  let total = 0;
  let product = 1;
  for (let i = 0; i < values.length; i++) {
    product *= values[i]!;
    if (product > 1e200 || product < 1e-200) {
      total += Math.log(product);
      product = 1;
    }
  }
  return total + Math.log(product);
}
