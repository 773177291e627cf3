// One population's years under one strategy, for a batch of iterations (PFMC 2021, chapter 7).
import { BATCH, leadBroods, type PopulationDraws } from "./draws.ts";
import { generationOf, type Population, recruitsFrom } from "./population.ts";
import { type Conventions, thresholdOf } from "./scenario.ts";

/** Table 16: spawners count towards recruitment up to this many times equilibrium. */
const SPAWNER_CAP = 10;
/** Depensation leaves this share of recruits at one spawner under the critical threshold. */
const SHARE_AT_THRESHOLD = 0.95;

/** Only the last few years are kept, in a ring longer than the oldest age. */
const RING = 8;
export const ringRow = (year: number): number => (year & (RING - 1)) * BATCH;

export class LifeCycle {
  /** This year's natural-origin run before fishing, and the rate that the strategy sets for it. */
  readonly run = new Float64Array(BATCH);
  readonly target = new Float64Array(BATCH);
  /** Natural-origin spawners, and all spawners, at `ringRow(year)`. */
  readonly natural = new Float64Array(RING * BATCH);
  readonly spawners = new Float64Array(RING * BATCH);
  /** Sums over the years so far. */
  readonly totalRun = new Float64Array(BATCH);
  readonly totalHarvest = new Float64Array(BATCH);
  /** The first year, from 1, in which the moving mean was below the threshold. 0 if there has been none. */
  readonly failedIn = new Int32Array(BATCH);

  private readonly recruits = new Float64Array(RING * BATCH);
  private readonly windowTotal = new Float64Array(BATCH);
  private readonly generation: number;
  private readonly lead: number;
  private count = 0;

  constructor(
    readonly population: Population,
    readonly draws: PopulationDraws,
    private readonly conventions: Conventions,
  ) {
    this.generation = generationOf(population);
    this.lead = leadBroods(population);
  }

  /** Starts from equilibrium spawners, whose broods have random recruitment like any other. */
  start(count: number): void {
    const { reference } = this.draws;
    this.count = count;
    for (const totals of [this.totalRun, this.totalHarvest, this.failedIn, this.windowTotal, this.natural])
      totals.fill(0);
    for (let year = -this.lead; year < 0; year++) {
      this.spawners.set(reference, ringRow(year));
      this.reproduce(year);
    }
  }

  returnToRiver(year: number): void {
    const { run, recruits, count } = this;
    const { ageShares } = this.population;
    run.fill(0);
    for (let age = 1; age < ageShares.length; age++) {
      const share = ageShares[age]!;
      if (share === 0) continue;
      const brood = ringRow(year - age);
      for (let i = 0; i < count; i++) run[i]! += share * recruits[brood + i]!;
    }
  }

  /** `implementation` is the realised rate over the target, by year. */
  fishAndSpawn(year: number, implementation: Float64Array): void {
    const { run, target, natural, spawners, totalRun, totalHarvest, windowTotal, failedIn, generation, count } = this;
    const { hatchery } = this.draws;
    const proportional = this.population.hatchery.kind === "pHOS";
    const [now, leaving, drawn] = [ringRow(year), ringRow(year - generation), year * BATCH];
    const failsBelow = year + 1 >= generation ? generation * thresholdOf(this.population, this.conventions) : -Infinity;
    for (let i = 0; i < count; i++) {
      const returning = run[i]!;
      const rate = target[i]! * implementation[drawn + i]!;
      const harvest = rate < 1 ? returning * rate : returning;
      const escapement = returning - harvest;
      totalRun[i]! += returning;
      totalHarvest[i]! += harvest;
      const total = (windowTotal[i]! += escapement - natural[leaving + i]!);
      if (total < failsBelow && failedIn[i] === 0) failedIn[i] = year + 1;
      natural[now + i] = escapement;
      spawners[now + i] = escapement + hatchery[drawn + i]! * (proportional ? escapement : 1);
    }
    this.reproduce(year);
  }

  private reproduce(year: number): void {
    const { spawners, recruits, count } = this;
    const { productivity, capacity, reference, survival } = this.draws;
    const { form, criticalThreshold } = this.population;
    const { quasiExtinction, recruitCap, depensation } = this.conventions;
    const depensationBelow = depensation && criticalThreshold > 1 ? criticalThreshold : 0;
    const steepness = Math.log(1 - SHARE_AT_THRESHOLD) / (criticalThreshold - 1);
    const [now, drawn] = [ringRow(year), (year + this.lead) * BATCH];
    for (let i = 0; i < count; i++) {
      const parents = spawners[now + i]!;
      const level = reference[i]!;
      let produced = 0;
      if (parents >= quasiExtinction) {
        produced =
          recruitsFrom(form, productivity[i]!, capacity[i]!, Math.min(parents, SPAWNER_CAP * level)) *
          survival[drawn + i]!;
        if (parents < depensationBelow) produced *= 1 - Math.exp(steepness * parents);
      }
      recruits[now + i] = Math.min(produced, recruitCap * level);
    }
  }
}
