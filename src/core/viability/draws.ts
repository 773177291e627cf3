// The random part of a batch of iterations, drawn once and shared by every strategy.
//
// Arrays hold a row of BATCH iterations for each year. Each kind of draw has its own stream, read year by year, so the
// first 20 years of a longer run are the 20-year run, and turning one source of error on does not disturb the others.
import { RandomStream } from "../random.ts";
import { type Population, referenceLevel } from "./population.ts";
import type { Conventions, Scenario } from "./scenario.ts";

/** Iterations that advance together: enough to keep the processor busy, few enough to stay in its cache. */
export const BATCH = 50;

/** Standard normal draws, for `count` iterations from `first`. */
function fillNormal(into: Float64Array, stream: RandomStream, first: number, count: number): void {
  for (let i = 0; i < count; i++) {
    stream.start(first + i);
    for (let at = i; at < into.length; at += BATCH) into[at] = stream.normal();
  }
}

/** Lognormal factors with a median of 1. */
function fillLognormal(
  into: Float64Array,
  stream: RandomStream,
  first: number,
  count: number,
  scale: number,
  sd: number,
): void {
  if (sd === 0) return void into.fill(scale);
  fillNormal(into, stream, first, count);
  for (let at = 0; at < into.length; at++) into[at] = scale * Math.exp(sd * into[at]!);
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
  private readonly streams: Record<"fishery" | "ocean" | "earlierOcean", RandomStream>;

  constructor(private readonly scenario: Scenario) {
    const { years, conventions, populations } = scenario;
    const oceanYears = conventions.correlation > 0 ? 1 : 0;
    this.implementation = new Float64Array(years * BATCH);
    this.ocean = new Float64Array(oceanYears * years * BATCH);
    this.earlierOcean = new Float64Array(oceanYears * Math.max(...populations.map(leadBroods)) * BATCH);
    const stream = (name: string): RandomStream => new RandomStream(conventions.seed, `shared/${name}`);
    this.streams = { fishery: stream("fishery"), ocean: stream("ocean"), earlierOcean: stream("earlier ocean") };
  }

  draw(first: number, count: number): void {
    const { implementation, streams } = this;
    const { implementationError, correlation } = this.scenario.conventions;
    if (implementationError > 0) fillNormal(implementation, streams.fishery, first, count);
    for (let at = 0; at < implementation.length; at++)
      implementation[at] = Math.max(0, 1 + implementationError * implementation[at]!);
    if (correlation === 0) return;
    fillNormal(this.ocean, streams.ocean, first, count);
    fillNormal(this.earlierOcean, streams.earlierOcean, first, count);
  }
}

export class PopulationDraws {
  /** Each iteration's own production, which differs between them when there are posterior draws. */
  readonly productivity = new Float64Array(BATCH);
  readonly capacity = new Float64Array(BATCH);
  readonly reference = new Float64Array(BATCH);
  /** Recruits over median recruits, by brood, beginning with the lead broods. It includes the trend. */
  readonly survival: Float64Array;
  /** By year: hatchery strays, or hatchery spawners per natural spawner. */
  readonly hatchery: Float64Array;
  /** By year: the standard normal draw behind the forecast's error. */
  readonly forecast: Float64Array;
  private readonly sd = new Float64Array(BATCH);
  private readonly streams: Record<"recruits" | "hatchery" | "forecast" | "posterior", RandomStream>;

  constructor(
    private readonly population: Population,
    private readonly conventions: Conventions,
    years: number,
    forecasts: boolean,
  ) {
    this.survival = new Float64Array((leadBroods(population) + years) * BATCH);
    this.hatchery = new Float64Array(years * BATCH);
    this.forecast = new Float64Array(forecasts ? years * BATCH : 0);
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
    const { population, streams } = this;
    const { draws, hatchery } = population;
    for (let i = 0; i < count; i++) {
      const production = draws ? draws[streams.posterior.start(first + i).index(draws.length)]! : population;
      this.productivity[i] = production.productivity;
      this.capacity[i] = production.capacity;
      this.reference[i] = referenceLevel(population.form, production);
      this.sd[i] = Math.sqrt(production.variance);
    }
    this.drawSurvival(first, count, shared);
    if (hatchery.kind === "strays")
      fillLognormal(this.hatchery, streams.hatchery, first, count, hatchery.spawners, Math.sqrt(hatchery.variance));
    if (hatchery.kind === "pHOS")
      fillLognormal(
        this.hatchery,
        streams.hatchery,
        first,
        count,
        hatchery.share / (1 - hatchery.share),
        hatchery.logitSd,
      );
    if (this.forecast.length > 0 && this.conventions.forecastError > 0)
      fillNormal(this.forecast, streams.forecast, first, count);
  }

  private drawSurvival(first: number, count: number, shared: SharedDraws): void {
    const { survival, sd, population } = this;
    const { autocorrelation, trend } = population;
    const lead = leadBroods(population);
    fillNormal(survival, this.streams.recruits, first, count);

    const { correlation } = this.conventions;
    if (correlation > 0) {
      const [common, own] = [Math.sqrt(correlation), Math.sqrt(1 - correlation)];
      for (let brood = -lead, at = 0; at < survival.length; brood++) {
        const [ocean, row] = brood < 0 ? [shared.earlierOcean, -1 - brood] : [shared.ocean, brood];
        for (let i = 0; i < BATCH; i++, at++) survival[at] = common * ocean[row * BATCH + i]! + own * survival[at]!;
      }
    }
    if (autocorrelation !== 0) {
      const fresh = Math.sqrt(1 - autocorrelation ** 2);
      for (let at = BATCH; at < survival.length; at++)
        survival[at] = autocorrelation * survival[at - BATCH]! + fresh * survival[at]!;
    }
    // No bias correction: the curve gives median recruits, as in the report.
    for (let row = 0; row * BATCH < survival.length; row++) {
      const drift = Math.max(0, row - lead + 1) * Math.log1p(trend);
      for (let i = 0, at = row * BATCH; i < count; i++, at++) survival[at] = Math.exp(sd[i]! * survival[at]! + drift);
    }
  }
}
