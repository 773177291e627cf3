import type { RandomStream } from "../../random.ts";
import { mean } from "../../statistics.ts";
import type { Pair } from "../broods.ts";
import { logShareOfCapacity } from "../saturating.ts";
import { halfCauchy, type HierarchicalModel } from "./model.ts";
import { accepts, Leap, type Proposal, Step, sumOfLogs } from "./step.ts";
import type { Residuals, YearEffects } from "./year-effects.ts";

export interface NormalPrior {
  readonly mean: number;
  readonly sigma: number;
}

/** A year whose spawners are seen with error: the brood that they parent, and the one they are recruits of, or -1. */
interface Count {
  readonly parents: number;
  readonly offspring: number;
}

function countsOf(pairs: readonly Pair[], returnAge: number): Count[] {
  const place = (year: number): number => pairs.findIndex((pair) => pair.year === year);
  const years = new Set(pairs.flatMap(({ year }) => [year, year + returnAge]));
  return [...years].map((year) => ({ parents: place(year), offspring: place(year - returnAge) }));
}

interface Move {
  /** Of the bend. */
  readonly proposal: Proposal;
  readonly changes: "both" | "capacity" | "productivity";
}

/**
 * A move of both integrates capacity out and then draws it afresh, so it follows the ridge from high productivity and low
 * capacity to the reverse, and leaps cross between the hockey stick's separate peaks. Moves of one parameter keep the
 * chain going where it presses on a bound.
 */
function curveMoves(random: RandomStream, warmUp: number): Move[][] {
  const leap: Move = { proposal: new Leap(random, 2 * warmUp), changes: "both" };
  const step: Move = { proposal: new Step(random, warmUp), changes: "both" };
  return (["capacity", "productivity"] as const).map((changes) => [
    { proposal: new Step(random, Math.floor(warmUp / 2)), changes },
    leap,
    step,
    leap,
  ]);
}

/** One population's part of a chain. Its moves see the other populations only through the year effects. */
export class PopulationState implements Residuals {
  // A field that starts as a number, and not as undefined, is updated in place without allocating.
  logProductivity = 0;
  logCapacity = 0;
  sigma = 1;
  readonly years: Int32Array;
  readonly residuals: Float64Array;
  /** The bound on the size of log productivity. */
  readonly limit: number;
  readonly logHabitat: number;

  /** The true states: what was observed, plus its error. */
  private readonly logSpawners: Float64Array;
  private readonly logRecruits: Float64Array;
  private readonly perSpawner: Float64Array;
  private readonly stick: boolean;
  private readonly counts: Count[];
  private readonly errors: Float64Array;

  // Given the other populations, with d the residuals less the expected year effects, minus twice the log-likelihood
  // is sum(weight d^2) + totalWeight (expected total of the effects + sum(gain d))^2. A gain is the share of d that
  // goes to its year's effect.
  private readonly expected: Float64Array;
  private readonly weights: Float64Array;
  private readonly gains: Float64Array;
  private totalWeight = 0;

  // At a trial bend, with log capacity shifted by s, minus twice the log posterior is misfit - 2 pull s + precision s^2.
  private readonly trial: Float64Array;
  private misfit = 0;
  private pull = 0;
  private precision = 0;

  private readonly sigmaProposals: readonly Proposal[];
  /** For even sweeps, and for odd. */
  private readonly moves: readonly (readonly Move[])[];
  private sweeps = 0;

  constructor(
    private readonly model: HierarchicalModel,
    index: number,
    allYears: readonly number[],
    private readonly effects: YearEffects,
    private readonly random: RandomStream,
    warmUp: number,
  ) {
    const { pairs, habitat = 1 } = model.populations[index]!;
    const zeros = (): Float64Array => new Float64Array(pairs.length);
    this.years = Int32Array.from(pairs, ({ year }) => allYears.indexOf(year));
    this.logSpawners = Float64Array.from(pairs, ({ spawners }) => Math.log(spawners));
    this.logRecruits = Float64Array.from(pairs, ({ recruits }) => Math.log(recruits));
    this.perSpawner = Float64Array.from(pairs, ({ spawners }) => 1 / spawners);
    this.stick = model.form === "hockey stick";
    this.counts = model.observationError > 0 ? countsOf(pairs, model.returnAge) : [];
    this.errors = new Float64Array(this.counts.length);
    this.residuals = zeros();
    this.expected = zeros();
    this.weights = zeros();
    this.gains = zeros();
    this.trial = zeros();
    this.logHabitat = Math.log(habitat);
    this.limit = model.productivityPrior === "truncated" ? Math.log(model.productivityLimit) : Infinity;
    this.sigmaProposals = [new Step(random, warmUp), new Leap(random, warmUp)];
    this.moves = curveMoves(random, warmUp);
    // Chains start far apart, so that R-hat can tell when they have not met.
    this.logProductivity = Math.log(model.productivityLimit) * (2 * random.uniform() - 1);
    this.logCapacity = mean(this.logRecruits) + random.normal();
    this.sigma = 0.3 + random.uniform();
    this.refresh();
  }

  /** The residuals that this bend, log(capacity / productivity), gives at the present capacity. */
  private residualsAt(bend: number, into: Float64Array): void {
    const { logSpawners, logRecruits, perSpawner, logCapacity } = this;
    if (this.stick) {
      for (let i = 0; i < into.length; i++) {
        const short = bend - logSpawners[i]!;
        into[i] = logRecruits[i]! - logCapacity + (short + Math.abs(short)) / 2;
      }
    } else {
      const halfSaturation = Math.exp(bend);
      for (let i = 0; i < into.length; i++)
        into[i] = logRecruits[i]! - logCapacity + Math.log(1 + halfSaturation * perSpawner[i]!);
    }
  }

  /** Works the residuals out again, after the curve was changed from outside. */
  refresh(): void {
    this.residualsAt(this.logCapacity - this.logProductivity, this.residuals);
  }

  update(productivity: NormalPrior, capacity: NormalPrior): void {
    const { effects } = this;
    effects.include(this, -1);
    effects.estimate();
    for (let i = 0; i < this.years.length; i++) this.expected[i] = effects.means[this.years[i]!]!;
    this.updateSigma();
    this.updateCurve(productivity, capacity);
    if (this.counts.length > 0) this.updateCounts();
    effects.include(this, 1);
  }

  /** Sets the weights for this sigma, and gives its log posterior. */
  private weigh(sigma: number): number {
    const { years, weights, gains, residuals, expected, effects } = this;
    let variance = effects.totalVariance;
    let total = effects.totalMean;
    let squares = 0;
    for (let i = 0; i < years.length; i++) {
      const shared = effects.variances[years[i]!]!;
      const weight = (weights[i] = 1 / (shared + sigma * sigma));
      const gain = (gains[i] = shared * weight);
      const deviation = residuals[i]! - expected[i]!;
      variance -= gain * shared;
      total += gain * deviation;
      squares += weight * deviation * deviation;
    }
    this.totalWeight = 1 / variance;
    return (sumOfLogs(weights) - Math.log(variance) - squares - (total * total) / variance) / 2 + halfCauchy(sigma);
  }

  private updateSigma(): void {
    let logSigma = Math.log(this.sigma);
    let current = this.weigh(this.sigma) + logSigma;
    let accepted = true;
    for (const proposal of this.sigmaProposals) {
      const jump = proposal.propose(logSigma);
      const sigma = Math.exp(logSigma + jump);
      const proposed = this.weigh(sigma) + logSigma + jump;
      accepted = proposal.accepts(proposed - current, logSigma);
      if (accepted) {
        this.sigma = sigma;
        logSigma += jump;
        current = proposed;
      }
    }
    if (!accepted) this.weigh(this.sigma);
  }

  /** Sets misfit, pull and precision from the residuals that this bend gives at the present capacity. */
  private measure(residuals: Float64Array, bend: number, productivity: NormalPrior, capacity: NormalPrior): void {
    const { weights, gains, expected, totalWeight } = this;
    const capacityGap = (capacity.mean + this.logHabitat - this.logCapacity) / capacity.sigma;
    const productivityGap = (productivity.mean + bend - this.logCapacity) / productivity.sigma;
    let misfit = capacityGap * capacityGap + productivityGap * productivityGap;
    let pull = capacityGap / capacity.sigma + productivityGap / productivity.sigma;
    let precision = 1 / (capacity.sigma * capacity.sigma) + 1 / (productivity.sigma * productivity.sigma);
    let total = this.effects.totalMean;
    let totalGain = 0;
    for (let i = 0; i < residuals.length; i++) {
      const deviation = residuals[i]! - expected[i]!;
      misfit += weights[i]! * deviation * deviation;
      pull += weights[i]! * deviation;
      precision += weights[i]!;
      total += gains[i]! * deviation;
      totalGain += gains[i]!;
    }
    this.misfit = misfit + totalWeight * total * total;
    this.pull = pull + totalWeight * total * totalGain;
    this.precision = precision + totalWeight * totalGain * totalGain;
  }

  private updateCurve(productivity: NormalPrior, capacity: NormalPrior): void {
    const { residuals, trial, random } = this;
    let bend = this.logCapacity - this.logProductivity;
    this.measure(residuals, bend, productivity, capacity);
    let { misfit, pull } = this;
    for (const move of this.moves[this.sweeps++ % 2]!) {
      const jump = move.proposal.propose(bend);
      this.residualsAt(bend + jump, trial);
      this.measure(trial, bend + jump, productivity, capacity);
      const { precision } = this;
      const alongRidge = move.changes === "both";
      const shift = alongRidge
        ? (this.pull + Math.sqrt(precision) * random.normal()) / precision
        : move.changes === "capacity"
          ? jump
          : 0;
      const logProductivity = this.logProductivity + (shift - jump);
      const shiftedMisfit = this.misfit - shift * (2 * this.pull - precision * shift);
      const gain = alongRidge
        ? misfit - this.misfit + (this.pull * this.pull - pull * pull) / precision
        : misfit - shiftedMisfit;
      if (!move.proposal.accepts(Math.abs(logProductivity) <= this.limit ? gain / 2 : -Infinity, bend)) continue;
      bend += jump;
      this.logCapacity += shift;
      this.logProductivity = logProductivity;
      for (let i = 0; i < trial.length; i++) residuals[i] = trial[i]! - shift;
      misfit = shiftedMisfit;
      pull = this.pull - precision * shift;
    }
  }

  /** Each year's observation error, by a proposal that keeps its prior, so that only the likelihood decides. */
  private updateCounts(): void {
    const { residuals, expected, weights, gains, errors, random, totalWeight } = this;
    const { form, observationError } = this.model;
    const bend = this.logCapacity - this.logProductivity;
    const fresh = Math.min(1, (1.5 * this.sigma) / observationError);
    const kept = Math.sqrt(1 - fresh * fresh);
    let total = this.effects.totalMean;
    for (let i = 0; i < residuals.length; i++) total += gains[i]! * (residuals[i]! - expected[i]!);
    for (let k = 0; k < errors.length; k++) {
      const { parents, offspring } = this.counts[k]!;
      const change = (kept - 1) * errors[k]! + fresh * observationError * random.normal();
      let squares = 0;
      let newTotal = total;
      let knockOn = 0;
      if (offspring >= 0) {
        squares += weights[offspring]! * change * (2 * (residuals[offspring]! - expected[offspring]!) + change);
        newTotal += gains[offspring]! * change;
      }
      if (parents >= 0) {
        const pastBend = this.logSpawners[parents]! - bend;
        knockOn = logShareOfCapacity(form, pastBend) - logShareOfCapacity(form, pastBend + change);
        squares += weights[parents]! * knockOn * (2 * (residuals[parents]! - expected[parents]!) + knockOn);
        newTotal += gains[parents]! * knockOn;
      }
      if (!accepts(random, -(squares + totalWeight * (newTotal * newTotal - total * total)) / 2)) continue;
      total = newTotal;
      errors[k]! += change;
      if (offspring >= 0) {
        this.logRecruits[offspring]! += change;
        residuals[offspring]! += change;
      }
      if (parents >= 0) {
        this.logSpawners[parents]! += change;
        if (!this.stick) this.perSpawner[parents]! *= Math.exp(-change);
        residuals[parents]! += knockOn;
      }
    }
  }
}
