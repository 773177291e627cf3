import { normalCdf } from "../distributions.ts";
import { RandomStream } from "../random.ts";
import { clamp } from "../statistics.ts";
import type { ManagementErrors, Stock } from "./stock.ts";

export const PATTERNS = ["fixed", "random", "cyclic"] as const;
export type Pattern = (typeof PATTERNS)[number];

export const LEVELS = ["normal", "low"] as const;
export type Level = (typeof LEVELS)[number];

export interface RunSettings {
  /** Each year's spawners give the next year's run, as in the report, so a year here is a generation. */
  readonly years: number;
  readonly iterations: number;
  readonly seed: number;
  readonly cycleYears: number;
  /** As a share of mean survival. */
  readonly cycleAmplitude: number;
}

/** All that a simulation needs except the way that the stock is fished. */
export interface Conditions {
  readonly stock: Stock;
  readonly errors: ManagementErrors;
  readonly settings: RunSettings;
  readonly level: Level;
  readonly pattern: Pattern;
  /** What is drawn afresh for each iteration. */
  readonly uncertain: "nothing" | "curve" | "curve and instability";
}

/** Keeps a slope above zero where the stock gives no lower limit. */
const LEAST_SLOPE_SHARE = 0.05;

/** From a standard normal draw. At the limits, each has the chance that keeps the mean. */
function slopeFrom(stock: Stock, draw: number): number {
  const { smoltsPerSpawner: mean, lowestSlope = LEAST_SLOPE_SHARE * mean, highestSlope = Infinity } = stock;
  if (stock.slopeDraws === "normal") {
    return clamp(mean + stock.smoltsPerSpawnerSd * draw, lowestSlope, highestSlope);
  }
  return normalCdf(draw) * (highestSlope - lowestSlope) < highestSlope - mean ? lowestSlope : highestSlope;
}

const survivalAt = (stock: Stock, level: Level): { mean: number; sd: number } =>
  level === "low"
    ? { mean: stock.lowSurvival, sd: stock.lowSurvivalSd }
    : { mean: stock.normalSurvival, sd: stock.normalSurvivalSd };

/** Survival has its own stream, so that every pattern meets the same curves and errors. */
export const streamOf = (seed: number, stock: Stock, kind: "curve and errors" | "survival"): RandomStream =>
  new RandomStream(seed, `${stock.name}:${kind}`);

/** One iteration's curve, survivals and errors. Every candidate and rule meets the same ones. */
export class Future {
  /** Spawners that give half the smolt capacity. */
  halfSaturation = 0.5;
  instability = 0.5;
  /** Smolt capacity times mean survival. */
  meanCapacity = 0.5;
  /** Smolt capacity times each year's survival. */
  readonly adultCapacity: Float64Array;
  readonly forecastErrors: Float64Array;
  readonly rateErrors: Float64Array;
  private readonly stream: RandomStream;
  private readonly survivalStream: RandomStream;
  private readonly cycle: Float64Array;

  constructor(private readonly conditions: Conditions) {
    const { years, seed, cycleYears, cycleAmplitude } = conditions.settings;
    this.adultCapacity = new Float64Array(years);
    this.forecastErrors = new Float64Array(years);
    this.rateErrors = new Float64Array(years);
    this.stream = streamOf(seed, conditions.stock, "curve and errors");
    this.survivalStream = streamOf(seed, conditions.stock, "survival");
    this.cycle = new Float64Array(cycleYears + years).map(
      (_, year) => 1 + cycleAmplitude * Math.sin((2 * Math.PI * year) / cycleYears),
    );
  }

  draw(iteration: number): void {
    const { stock, errors, uncertain } = this.conditions;
    const stream = this.stream.start(iteration);
    const capacityDraw = stream.uniform();
    const slopeDraw = stream.normal();
    const survivalDraw = stream.normal();
    let capacity = stock.smoltCapacity;
    let slope = stock.smoltsPerSpawner;
    if (uncertain !== "nothing") {
      capacity += ((stock.highestCapacity ?? capacity) - capacity) * capacityDraw ** stock.capacityExponent;
      slope = slopeFrom(stock, slopeDraw);
    }
    this.halfSaturation = capacity / slope;
    this.instability =
      uncertain === "curve and instability" && stock.instabilityShare && stock.longTermSurvival
        ? stock.instabilityShare * capacity * (stock.longTermSurvival + stock.longTermSurvivalSd * survivalDraw)
        : stock.instability;
    const { forecastErrors, rateErrors } = this;
    const { forecast, rate } = errors;
    for (let year = 0; year < forecastErrors.length; year++) {
      forecastErrors[year] = forecast[stream.index(forecast.length)]!;
      rateErrors[year] = rate[stream.index(rate.length)]!;
    }
    this.drawSurvivals(iteration, capacity);
  }

  private drawSurvivals(iteration: number, capacity: number): void {
    const { stock, level, pattern, settings } = this.conditions;
    const { mean, sd } = survivalAt(stock, level);
    const { minimumSurvival, maximumSurvival } = stock;
    const { adultCapacity, cycle } = this;
    const stream = this.survivalStream.start(iteration);
    this.meanCapacity = capacity * mean;
    const phase = stream.index(settings.cycleYears);
    const isRandom = pattern === "random";
    const isCyclic = pattern === "cyclic";
    for (let year = 0; year < adultCapacity.length; year++) {
      const survival = isRandom ? mean + sd * stream.normal() : isCyclic ? mean * cycle[phase + year]! : mean;
      adultCapacity[year] = capacity * clamp(survival, minimumSurvival, maximumSurvival);
    }
  }
}

/**
 * Smolts times the year's survival. Depensation acts on smolts: below the point of instability there are just enough
 * to replace the spawners at mean survival, so a good year can lift the stock out.
 */
export function runFrom(
  spawners: number,
  adultCapacity: number,
  meanCapacity: number,
  halfSaturation: number,
  instability: number,
): number {
  return (adultCapacity * spawners) / (spawners < instability ? meanCapacity : halfSaturation + spawners);
}

/** The rate that a plan comes to. No error takes more than the whole run. */
export function actualRate(planned: number, rateError: number): number {
  const rate = planned * rateError;
  return rate < 1 ? rate : 1;
}
