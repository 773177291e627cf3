import type { RandomStream } from "../../random.ts";
import { halfCauchy } from "./model.ts";
import { Step, sumOfLogs } from "./step.ts";

/** One population's log residuals, before any year effect is taken out. */
export interface Residuals {
  /** Places in the list of years. */
  readonly years: Int32Array;
  readonly residuals: Float64Array;
  readonly sigma: number;
}

/**
 * The shared year effects, integrated out. They are normal given everything else, so two sums a year stand for them, and
 * no other parameter has to wait for them to move. Summing to 0 is conditioning on their total, a rank-one correction.
 */
export class YearEffects {
  sigma = 1;
  private readonly precisions: Float64Array;
  private readonly weightedResiduals: Float64Array;
  /** Of each effect before the sum is fixed, given the populations that are included. Set by `estimate`. */
  readonly means: Float64Array;
  readonly variances: Float64Array;
  totalMean = 0;
  totalVariance = 0;
  private readonly step: Step;

  constructor(
    private readonly count: number,
    private readonly random: RandomStream,
    warmUp: number,
  ) {
    this.precisions = new Float64Array(count);
    this.weightedResiduals = new Float64Array(count);
    this.means = new Float64Array(count);
    this.variances = new Float64Array(count);
    this.sigma = 0.1 + random.uniform();
    this.step = new Step(random, warmUp);
  }

  /** Adds a population's evidence, or with -1 takes it out. */
  include({ years, residuals, sigma }: Residuals, sign: 1 | -1): void {
    const precision = sign / (sigma * sigma);
    for (let i = 0; i < years.length; i++) {
      this.precisions[years[i]!]! += precision;
      this.weightedResiduals[years[i]!]! += precision * residuals[i]!;
    }
  }

  /** Starts again from these populations, and gives the log-likelihood of their residuals, up to a constant. */
  rebuild(populations: readonly Residuals[]): number {
    this.precisions.fill(0);
    this.weightedResiduals.fill(0);
    let squares = 0;
    for (const population of populations) {
      this.include(population, 1);
      const { residuals, sigma } = population;
      let own = 0;
      for (let i = 0; i < residuals.length; i++) own += residuals[i]! * residuals[i]!;
      squares += own / (sigma * sigma);
    }
    return this.explained(this.sigma) - squares / 2;
  }

  estimate(sigma = this.sigma): void {
    const { precisions, weightedResiduals, means, variances } = this;
    const prior = 1 / (sigma * sigma);
    let totalMean = 0;
    let totalVariance = 0;
    for (let year = 0; year < this.count; year++) {
      const variance = 1 / (prior + precisions[year]!);
      variances[year] = variance;
      totalVariance += variance;
      totalMean += means[year] = variance * weightedResiduals[year]!;
    }
    this.totalMean = totalMean;
    this.totalVariance = totalVariance;
  }

  /** What year effects of this size add to the log-likelihood. */
  private explained(sigma: number): number {
    this.estimate(sigma);
    let squares = -(this.totalMean * this.totalMean) / this.totalVariance;
    for (let year = 0; year < this.count; year++) squares += this.means[year]! * this.weightedResiduals[year]!;
    return (
      (squares + sumOfLogs(this.variances) - Math.log(this.totalVariance)) / 2 - (this.count - 1) * Math.log(sigma)
    );
  }

  updateSigma(): void {
    let current = this.explained(this.sigma) + halfCauchy(this.sigma);
    for (let move = 0; move < 3; move++) {
      // A walk reflected at 0, since on the log scale the posterior has a long tail towards no shared effect.
      const sigma = Math.abs(this.sigma + this.step.propose());
      const proposed = this.explained(sigma) + halfCauchy(sigma);
      if (this.step.accepts(proposed - current)) {
        this.sigma = sigma;
        current = proposed;
      }
    }
  }

  /** One exact draw of the effects themselves. */
  draw(): Float64Array {
    this.estimate();
    const free = this.means.map((mean, year) => mean + Math.sqrt(this.variances[year]!) * this.random.normal());
    const total = free.reduce((sum, effect) => sum + effect);
    return free.map((effect, year) => effect - (total * this.variances[year]!) / this.totalVariance);
  }
}
