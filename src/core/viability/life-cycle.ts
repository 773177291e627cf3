// One population's years under one strategy, for a batch of iterations (PFMC 2021, chapter 7). The sums are in loops.ts.
import { leadBroods, type PopulationDraws, type SharedDraws } from "./draws.ts";
import * as layout from "./layout.ts";
import type { Loops } from "./loops.ts";
import { type Curve, generationOf, type Population } from "./population.ts";
import { type Conventions, thresholdOf } from "./scenario.ts";
import { startOf, type Workspace } from "./workspace.ts";

const { BATCH, RING } = layout;

/** Table 16: spawners count towards recruitment up to this many times equilibrium. */
const SPAWNER_CAP = 10;
/** Depensation leaves this share of recruits at one spawner under the critical threshold. */
const SHARE_AT_THRESHOLD = 0.95;

const LOOP_FOR = {
  "hockey stick": "fishAndSpawnHockeyStick",
  "Beverton-Holt": "fishAndSpawnBevertonHolt",
  Ricker: "fishAndSpawnRicker",
} as const;

export const ringRow = (year: number): number => (year & (RING - 1)) * BATCH;

export class LifeCycle {
  /** This year's natural-origin run before fishing, and the rate that the strategy sets for it. */
  readonly run: Float64Array;
  readonly target: Float64Array;
  /** Hatchery fish included, at `ringRow(year)`. */
  readonly spawners: Float64Array;
  /** Sums over the years so far. */
  readonly totalRun: Float64Array;
  readonly totalHarvest: Float64Array;

  private readonly state: Float64Array;
  /** The fewest natural-origin spawners in any one generation so far. */
  private readonly lowestTotal: Float64Array;
  private readonly loops: Loops;
  private readonly starts: Record<"state" | "survival" | "hatchery" | "implementation" | "zeros", number>;
  private readonly generation: number;
  private readonly lead: number;
  private readonly youngest: number;
  private readonly curve: (typeof LOOP_FOR)[Curve];
  private readonly perWildFish: boolean;
  private readonly failsBelow: number;
  private readonly depensationBelow: number;
  private readonly steepness: number;
  private count = 0;

  constructor(
    readonly population: Population,
    readonly draws: PopulationDraws,
    shared: SharedDraws,
    private readonly conventions: Conventions,
    workspace: Workspace,
  ) {
    const state = (this.state = workspace.numbers(layout.STATE_LENGTH));
    const rows = (start: number, count = 1): Float64Array => state.subarray(start, start + count * BATCH);
    this.run = rows(layout.RUN);
    this.target = rows(layout.TARGET);
    this.spawners = rows(layout.SPAWNERS, RING);
    this.totalRun = rows(layout.TOTAL_RUN);
    this.totalHarvest = rows(layout.TOTAL_HARVEST);
    this.lowestTotal = rows(layout.LOWEST_TOTAL);
    this.loops = workspace.loops;
    this.starts = {
      state: startOf(state),
      survival: startOf(draws.survival),
      hatchery: startOf(draws.hatchery),
      implementation: startOf(shared.implementation),
      zeros: startOf(shared.zeros),
    };

    const { criticalThreshold } = population;
    this.generation = generationOf(population);
    this.lead = leadBroods(population);
    this.youngest = population.ageShares.findIndex((share) => share > 0);
    this.curve = LOOP_FOR[population.form];
    this.perWildFish = population.hatchery.kind === "pHOS";
    this.failsBelow = this.generation * thresholdOf(population, conventions);
    this.depensationBelow = conventions.depensation && criticalThreshold > 1 ? criticalThreshold : 0;
    this.steepness = Math.log(1 - SHARE_AT_THRESHOLD) / (criticalThreshold - 1);
  }

  /** Starts from equilibrium spawners, whose broods have random recruitment like any other. */
  start(count: number): void {
    const { state } = this;
    const { productivity, capacity, reference } = this.draws;
    this.count = count;
    state.set(productivity, layout.PRODUCTIVITY);
    state.set(capacity, layout.CAPACITY);
    for (let i = 0; i < count; i++) {
      state[layout.MOST_SPAWNERS + i] = SPAWNER_CAP * reference[i]!;
      state[layout.MOST_RECRUITS + i] = this.conventions.recruitCap * reference[i]!;
    }
    this.run.set(reference);
    for (let year = -this.lead; year < 0; year++) this.advance(year, this.starts.zeros, this.starts.zeros);
    // Those years count towards nothing: every total, and the natural-origin spawners, start from 0.
    state.fill(0, layout.TOTAL_RUN, layout.SPAWNERS);
  }

  returnToRiver(year: number): void {
    const { youngest, lead, count } = this;
    const { ageShares } = this.population;
    for (let age = youngest; age <= lead; age += 2) {
      const older = Math.min(age + 1, lead);
      this.loops.returnToRiver(
        this.starts.state,
        count,
        age > youngest,
        ringRow(year - age),
        ageShares[age]!,
        ringRow(year - older),
        older > age ? ageShares[older]! : 0,
      );
    }
  }

  fishAndSpawn(year: number): void {
    const { starts, generation } = this;
    // The first mean that counts is that of the first whole generation.
    if (year + 1 === generation) this.lowestTotal.fill(Infinity);
    const hatchery = starts.hatchery + (this.draws.hatcheryVaries ? year * BATCH : 0);
    this.advance(year, starts.implementation + year * BATCH, hatchery);
  }

  /** Where in the workspace a recent year's natural-origin spawners are. */
  naturalRow(year: number): number {
    return this.starts.state + layout.NATURAL + ringRow(year);
  }

  /** Whether the moving mean has been below the threshold. It has an answer once a generation has passed. */
  hasFailed(iteration: number): boolean {
    return this.lowestTotal[iteration]! < this.failsBelow;
  }

  private advance(year: number, implementation: number, hatchery: number): void {
    const { starts } = this;
    this.loops[this.curve](
      starts.state,
      this.count,
      ringRow(year),
      ringRow(year - this.generation),
      implementation,
      hatchery,
      starts.survival + (year + this.lead) * BATCH,
      this.perWildFish,
      this.conventions.quasiExtinction,
      this.depensationBelow,
      this.steepness,
    );
  }
}
