// The random part of a batch of iterations, drawn once and shared by every strategy.
//
// Arrays hold a row of BATCH iterations for each year. Each kind of draw has its own stream, read year by year, so the
// first 20 years of a longer run are the 20-year run, and turning one source of error on does not disturb the others.
import { RandomStream } from "../random.ts";
import { BATCH } from "./layout.ts";
import type { Loops } from "./loops.ts";
import { Normals } from "./normals.ts";
import { type Hatchery, type Population, referenceLevel } from "./population.ts";
import type { Conventions, Scenario } from "./scenario.ts";
import { startOf, type Workspace } from "./workspace.ts";

/** Math.max(0, value), without a branch that the processor cannot predict. */
export const atLeastZero = (value: number): number => 0.5 * (value + Math.abs(value));

/** Standard normal draws to factors with a mean of 1, none negative. */
function spreadAboutOne(draws: Float64Array, cv: number): void {
  for (let at = 0; at < draws.length; at++) draws[at] = atLeastZero(1 + cv * draws[at]!);
}

/** Standard normal draws, a row for each year, to a stationary autocorrelated series with the same variance. */
function autocorrelate(draws: Float64Array, autocorrelation: number): void {
  const fresh = Math.sqrt(1 - autocorrelation ** 2);
  for (let at = BATCH; at < draws.length; at++) draws[at] = autocorrelation * draws[at - BATCH]! + fresh * draws[at]!;
}

/** Strays, or hatchery spawners per natural spawner: the odds of pHOS, which is normal on the logit scale. */
function lognormalOf(hatchery: Hatchery): { median: number; sd: number } {
  if (hatchery.kind === "strays") return { median: hatchery.spawners, sd: Math.sqrt(hatchery.variance) };
  if (hatchery.kind === "pHOS") return { median: hatchery.share / (1 - hatchery.share), sd: hatchery.logitSd };
  return { median: 0, sd: 0 };
}

/** Broods spawned before the first year, whose recruits return in the first years. */
export const leadBroods = ({ ageShares }: Population): number => ageShares.length - 1;

/** What all populations share: one fishery, and one ocean. */
export class SharedDraws {
  /** Realised over target rate, by year. */
  readonly implementation: Float64Array;
  /** The common part of recruitment deviations, for the broods from the first year on, and for those before it, latest first. */
  readonly ocean: Float64Array;
  readonly earlierOcean: Float64Array;
  /** A row for the years before the first, which have no fishing and no hatchery fish. */
  readonly zeros: Float64Array;
  readonly normals: Normals;
  private readonly streams: Record<"fishery" | "ocean" | "earlierOcean", RandomStream>;

  constructor(
    private readonly scenario: Scenario,
    workspace: Workspace,
  ) {
    const { years, conventions, populations } = scenario;
    const oceanYears = conventions.correlation > 0 ? 1 : 0;
    this.zeros = workspace.numbers(BATCH);
    this.normals = new Normals(workspace);
    this.implementation = workspace.numbers(years * BATCH);
    this.ocean = workspace.numbers(oceanYears * years * BATCH);
    this.earlierOcean = workspace.numbers(oceanYears * Math.max(...populations.map(leadBroods)) * BATCH);
    const stream = (name: string): RandomStream => new RandomStream(conventions.seed, `shared/${name}`);
    this.streams = { fishery: stream("fishery"), ocean: stream("ocean"), earlierOcean: stream("earlier ocean") };
  }

  draw(first: number, count: number): void {
    const { implementation, normals, streams } = this;
    const { implementationError, correlation } = this.scenario.conventions;
    if (implementationError > 0) normals.fill(implementation, streams.fishery, first, count);
    spreadAboutOne(implementation, implementationError);
    if (correlation === 0) return;
    normals.fill(this.ocean, streams.ocean, first, count);
    normals.fill(this.earlierOcean, streams.earlierOcean, first, count);
  }
}

export class PopulationDraws {
  /** Each iteration's own production, which differs between them when there are posterior draws. */
  readonly productivity = new Float64Array(BATCH);
  readonly capacity = new Float64Array(BATCH);
  readonly reference = new Float64Array(BATCH);
  /** Recruits over median recruits, by brood, beginning with the lead broods. It includes the trend. */
  readonly survival: Float64Array;
  /** By year: hatchery strays, or hatchery spawners per natural spawner. One row serves all years unless they vary. */
  readonly hatchery: Float64Array;
  readonly hatcheryVaries: boolean;
  /** By year: the standard normal draw behind the forecast's error. */
  readonly forecast: Float64Array;
  private readonly sd: Float64Array;
  private readonly hatcherySd: Float64Array;
  private readonly hatcheryMedian: number;
  private readonly loops: Loops;
  private readonly streams: Record<"recruits" | "hatchery" | "forecast" | "posterior", RandomStream>;

  constructor(
    private readonly population: Population,
    private readonly conventions: Conventions,
    years: number,
    forecasts: boolean,
    workspace: Workspace,
  ) {
    const { median, sd } = lognormalOf(population.hatchery);
    this.loops = workspace.loops;
    this.sd = workspace.numbers(BATCH);
    this.survival = workspace.numbers((leadBroods(population) + years) * BATCH);
    this.hatcheryVaries = sd > 0;
    this.hatcheryMedian = median;
    this.hatcherySd = workspace.numbers(BATCH).fill(sd);
    this.hatchery = sd > 0 ? workspace.numbers(years * BATCH) : workspace.numbers(BATCH).fill(median);
    this.forecast = workspace.numbers(forecasts ? years * BATCH : 0);
    const stream = (name: string): RandomStream =>
      new RandomStream(conventions.seed, `${name}/${population.name.toLowerCase()}`);
    this.streams = {
      recruits: stream("recruits"),
      hatchery: stream("hatchery"),
      forecast: stream("forecast"),
      posterior: stream("posterior"),
    };
  }

  draw(first: number, count: number, shared: SharedDraws): void {
    const { population, streams, hatchery } = this;
    const { draws } = population;
    for (let i = 0; i < count; i++) {
      const production = draws ? draws[streams.posterior.start(first + i).index(draws.length)]! : population;
      this.productivity[i] = production.productivity;
      this.capacity[i] = production.capacity;
      this.reference[i] = referenceLevel(population.form, production);
      this.sd[i] = Math.sqrt(production.variance);
    }
    this.drawSurvival(first, count, shared);
    if (this.hatcheryVaries) {
      shared.normals.fill(hatchery, streams.hatchery, first, count);
      const [start, sd] = [startOf(hatchery), startOf(this.hatcherySd)];
      for (let at = 0; at < hatchery.length; at += BATCH)
        this.loops.lognormal(start + at, count, this.hatcheryMedian, sd);
    }
    if (this.forecast.length > 0 && this.conventions.forecastError > 0)
      shared.normals.fill(this.forecast, streams.forecast, first, count);
  }

  private drawSurvival(first: number, count: number, shared: SharedDraws): void {
    const { survival, population } = this;
    const { autocorrelation, trend } = population;
    const lead = leadBroods(population);
    shared.normals.fill(survival, this.streams.recruits, first, count);

    const { correlation } = this.conventions;
    if (correlation > 0) {
      const [common, own] = [Math.sqrt(correlation), Math.sqrt(1 - correlation)];
      for (let brood = -lead, at = 0; at < survival.length; brood++) {
        const [ocean, row] = brood < 0 ? [shared.earlierOcean, -1 - brood] : [shared.ocean, brood];
        for (let i = 0; i < BATCH; i++, at++) survival[at] = common * ocean[row * BATCH + i]! + own * survival[at]!;
      }
    }
    if (autocorrelation !== 0) autocorrelate(survival, autocorrelation);
    // No bias correction: the curve gives median recruits, as in the report.
    const [start, sd] = [startOf(survival), startOf(this.sd)];
    for (let row = 0, median = 1; row * BATCH < survival.length; row++) {
      if (row >= lead) median *= 1 + trend;
      this.loops.lognormal(start + row * BATCH, count, median, sd);
    }
  }
}
