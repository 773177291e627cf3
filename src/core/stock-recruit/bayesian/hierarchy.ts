import type { RandomStream } from "../../random.ts";
import { MEAN_PRIOR_SIGMA, type ScalePrior } from "./model.ts";
import type { NormalPrior, PopulationState } from "./population.ts";
import { accepts, Step } from "./step.ts";
import type { YearEffects } from "./year-effects.ts";

/** Moving with the members is dear, so it waits this many sweeps, unless warm-up found sigma as low as ALIKE. */
const JOINT_MOVE_EVERY = 6;
const ALIKE = 0.2;

function logDensityOfAverage(average: number, varianceAboutMean: number): number {
  const variance = MEAN_PRIOR_SIGMA ** 2 + varianceAboutMean;
  return -(Math.log(variance) + (average * average) / variance) / 2;
}

/** The normal distribution that the populations' log capacities, or log productivities, come from. */
export class Hierarchy implements NormalPrior {
  mean = 0;
  sigma = 3;
  private readonly shiftStep: Step;
  private readonly stretchStep: Step;
  private sweeps = 0;
  private alike = false;
  private readonly savedValues: Float64Array;
  private readonly savedResiduals: Float64Array[];

  constructor(
    private readonly parameter: "logCapacity" | "logProductivity",
    private readonly scalePrior: ScalePrior,
    private readonly populations: readonly PopulationState[],
    private readonly effects: YearEffects,
    private readonly random: RandomStream,
    private readonly warmUp: number,
  ) {
    this.shiftStep = new Step(random, Math.floor(warmUp / JOINT_MOVE_EVERY));
    this.stretchStep = new Step(random, Math.floor(warmUp / JOINT_MOVE_EVERY));
    this.savedValues = new Float64Array(populations.length);
    this.savedResiduals = populations.map(({ residuals }) => residuals.slice());
    this.drawGivenMembers();
  }

  private memberValue(population: PopulationState): number {
    return this.parameter === "logCapacity"
      ? population.logCapacity - population.logHabitat
      : population.logProductivity;
  }

  update(): void {
    this.drawGivenMembers();
    if (++this.sweeps <= this.warmUp && this.sigma < ALIKE) this.alike = true;
    if (!this.alike && this.sweeps % JOINT_MOVE_EVERY !== 0) return;
    this.moveWithMembers(false);
    this.moveWithMembers(true);
  }

  /** Sigma with the mean integrated out, then the mean. */
  private drawGivenMembers(): void {
    const { populations, random } = this;
    const count = populations.length;
    let average = 0;
    for (const population of populations) average += this.memberValue(population) / count;
    let squares = 0;
    for (const population of populations) squares += (this.memberValue(population) - average) ** 2;
    // The exact draw under priors flat in the mean and in log sigma, accepted for the real priors.
    const sigma = Math.sqrt(squares / 2 / random.gamma((count - 1) / 2));
    const meanPriorRatio =
      logDensityOfAverage(average, sigma ** 2 / count) - logDensityOfAverage(average, this.sigma ** 2 / count);
    if (accepts(random, this.priorRatio(sigma) + meanPriorRatio)) this.sigma = sigma;
    const precision = count / this.sigma ** 2 + 1 / MEAN_PRIOR_SIGMA ** 2;
    this.mean = (count * average) / this.sigma ** 2 / precision + random.normal() / Math.sqrt(precision);
  }

  private priorRatio(sigma: number): number {
    return this.scalePrior(sigma) - this.scalePrior(this.sigma) + Math.log(sigma / this.sigma);
  }

  /** Shifts or stretches the distribution and its members together: neither can move alone when they are nearly alike. */
  private moveWithMembers(stretching: boolean): void {
    const { populations, parameter, savedValues, savedResiduals } = this;
    const step = stretching ? this.stretchStep : this.shiftStep;
    const shift = stretching ? 0 : step.propose();
    const stretch = stretching ? Math.exp(step.propose()) : 1;
    const before = this.effects.rebuild(populations);
    for (let p = 0; p < populations.length; p++) {
      const population = populations[p]!;
      savedValues[p] = population[parameter];
      savedResiduals[p]!.set(population.residuals);
      population[parameter] += shift + (stretch - 1) * (this.memberValue(population) - this.mean);
      population.refresh();
    }
    const priors =
      this.priorRatio(this.sigma * stretch) - (shift * (2 * this.mean + shift)) / (2 * MEAN_PRIOR_SIGMA ** 2);
    if (step.accepts(this.effects.rebuild(populations) - before + priors)) {
      this.mean += shift;
      this.sigma *= stretch;
      return;
    }
    for (let p = 0; p < populations.length; p++) {
      populations[p]![parameter] = savedValues[p]!;
      populations[p]!.residuals.set(savedResiduals[p]!);
    }
    this.effects.rebuild(populations);
  }
}
