// Least squares on the log scale for the Beverton-Holt and the hockey stick.
//
// Both are log R = log capacity + shortfall(log S - bend), where the bend, log(capacity / productivity), is the log of
// the spawners at half capacity or at the stick's corner. At any bend the best capacity is a mean, so the search for the
// global optimum, and for the confidence region, is in one dimension.
import { findMinimum, findRoot } from "../solve.ts";
import { clamp, evenlySpaced, mean, sum } from "../statistics.ts";
import type { Pair } from "./broods.ts";
import type { SaturatingCurve } from "./curves.ts";

type SaturatingForm = SaturatingCurve["form"];

/** Log of recruits as a share of capacity, for spawners this far past the bend on the log scale. */
export const logShareOfCapacity = (form: SaturatingForm, pastBend: number): number =>
  Math.min(0, pastBend) - (form === "hockey stick" ? 0 : Math.log1p(Math.exp(-Math.abs(pastBend))));

/** This far beyond the data, a Beverton-Holt is flat or proportional to one part in a million. */
const FAR = 14;

interface AtBend {
  readonly bend: number;
  readonly logCapacity: number;
  readonly sumOfSquares: number;
}

export class SaturatingSurface {
  private readonly logSpawners: number[];
  private readonly logRecruits: number[];
  /** Bends outside this range fit no differently from its ends. */
  private readonly lowest: number;
  private readonly highest: number;
  /** Ascending, with every local minimum among them. */
  private readonly profile: AtBend[];
  private readonly best: AtBend;

  constructor(
    private readonly form: SaturatingForm,
    pairs: readonly Pair[],
  ) {
    this.logSpawners = pairs.map(({ spawners }) => Math.log(spawners));
    this.logRecruits = pairs.map(({ recruits }) => Math.log(recruits));
    const margin = form === "hockey stick" ? 0 : FAR;
    this.lowest = Math.min(...this.logSpawners) - margin;
    this.highest = Math.max(...this.logSpawners) + margin;
    const bends = form === "hockey stick" ? this.stickCandidates() : this.smoothCandidates();
    this.profile = [...new Set(bends)].sort((a, b) => a - b).map((bend) => this.at(bend));
    const least = Math.min(...this.profile.map(({ sumOfSquares }) => sumOfSquares));
    // An end that ties with the best is preferred: the data then give no reason for a finite value.
    const candidates = [this.profile[0]!, this.profile.at(-1)!, ...this.profile];
    this.best = candidates.find(({ sumOfSquares }) => sumOfSquares <= least * (1 + 1e-10) + 1e-24)!;
  }

  get curve(): SaturatingCurve {
    return this.curveAt(this.best.bend, this.best.logCapacity);
  }

  private at(bend: number): AtBend {
    const capacities = this.logSpawners.map((x, i) => this.logRecruits[i]! - logShareOfCapacity(this.form, x - bend));
    const logCapacity = mean(capacities);
    return { bend, logCapacity, sumOfSquares: sum(capacities.map((value) => (value - logCapacity) ** 2)) };
  }

  private curveAt(bend: number, logCapacity: number): SaturatingCurve {
    return {
      form: this.form,
      productivity: bend <= this.lowest ? Infinity : Math.exp(logCapacity - bend),
      capacity: bend >= this.highest ? Infinity : Math.exp(logCapacity),
    };
  }

  /** The observed spawners, and the exact optimum between each neighbouring pair of them. */
  private stickCandidates(): number[] {
    const corners = [...new Set(this.logSpawners)].sort((a, b) => a - b);
    const between = corners.slice(1).map((right, i) => {
      const rising = this.logSpawners.flatMap((x, j) => (x < right ? this.logRecruits[j]! - x : []));
      const level = this.logRecruits.filter((_, j) => this.logSpawners[j]! >= right);
      const bend = mean(level) - mean(rising);
      return clamp(bend, corners[i]!, right);
    });
    return [...corners, ...between];
  }

  /** A grid far finer than the curve's own bend, with each dip in it refined. */
  private smoothCandidates(): number[] {
    const inner = evenlySpaced(this.lowest, this.highest, 200).slice(1, -1);
    const grid = [this.lowest, ...inner, this.highest];
    const misfit = (bend: number): number => this.at(bend).sumOfSquares;
    const heights = grid.map(misfit);
    const dips = inner.flatMap((_, i) =>
      heights[i + 1]! < heights[i]! && heights[i + 1]! <= heights[i + 2]!
        ? findMinimum(misfit, grid[i]!, grid[i + 2]!)
        : [],
    );
    return [...grid, ...dips];
  }

  /** Curves all round the edge of the region whose sum of squares is at most `ratio` times the least. */
  region(ratio: number): SaturatingCurve[] {
    const limit = this.best.sumOfSquares * ratio;
    const excess = (bend: number): number => this.at(bend).sumOfSquares - limit;
    const inside = this.profile.map(({ sumOfSquares }) => sumOfSquares <= limit);
    const edges = this.profile.flatMap(({ bend }, i) =>
      i > 0 && inside[i] !== inside[i - 1] ? findRoot(excess, this.profile[i - 1]!.bend, bend) : [],
    );
    const ends = [...(inside[0] ? [this.lowest] : []), ...edges, ...(inside.at(-1) ? [this.highest] : [])];
    const bends = this.profile.flatMap(({ bend }, i) => (inside[i] ? bend : []));
    for (let i = 0; i < ends.length; i += 2) {
      const [from, to] = [ends[i]!, ends[i + 1]!];
      // Spaced as round an ellipse: closest at the ends, where the edge turns fastest.
      const angles = evenlySpaced(0, Math.PI, 300).slice(1, -1);
      bends.push(from, to, ...angles.map((angle) => from + ((to - from) * (1 - Math.cos(angle))) / 2));
    }
    return bends.flatMap((bend) => {
      const { logCapacity, sumOfSquares } = this.at(bend);
      const reach = Math.sqrt(Math.max(0, limit - sumOfSquares) / this.logSpawners.length);
      return [this.curveAt(bend, logCapacity - reach), this.curveAt(bend, logCapacity + reach)];
    });
  }
}
