import { mean, standardDeviation } from "../statistics.ts";

/** The Skagit memorandum describes the first. Its Tables 4 to 9 behave as the second. */
export const SLOPE_DRAWS = ["normal", "at the limits"] as const;

/** A wild coho stock in the model of PFMC 2009, attachment 4. Survivals are from smolt to ocean age 3. */
export interface Stock {
  readonly name: string;
  /** The Beverton-Holt asymptote, and the least that an uncertain capacity can be. */
  readonly smoltCapacity: number;
  /** An uncertain capacity runs up to this, as a uniform draw raised to `capacityExponent`. */
  readonly highestCapacity?: number;
  readonly capacityExponent: number;
  /** The Beverton-Holt slope at the origin. */
  readonly smoltsPerSpawner: number;
  readonly smoltsPerSpawnerSd: number;
  /** The limits of an uncertain slope. */
  readonly lowestSlope?: number;
  readonly highestSlope?: number;
  readonly slopeDraws: (typeof SLOPE_DRAWS)[number];
  readonly startingEscapement: number;
  /** Below this escapement, one spawner gives one recruit at mean survival. */
  readonly instability: number;
  /** Makes the point of instability uncertain: this share of smolt capacity times long-term survival. */
  readonly instabilityShare?: number;
  readonly longTermSurvival?: number;
  readonly longTermSurvivalSd: number;
  readonly normalSurvival: number;
  readonly normalSurvivalSd: number;
  readonly lowSurvival: number;
  readonly lowSurvivalSd: number;
  readonly minimumSurvival: number;
  readonly maximumSurvival: number;
  /** The least and the most that managers can aim at. */
  readonly minimumRate: number;
  readonly maximumRate: number;
  /** The lowest escapement on record that the stock came back from. */
  readonly lowestEscapement?: number;
}

/** One past season. A pair that is not known is left out. */
export interface PastYear {
  readonly year?: number;
  readonly forecastRun?: number;
  readonly actualRun?: number;
  readonly plannedRate?: number;
  readonly actualRate?: number;
}

/** Past errors, as ratios. Every simulated year takes one of each, independently. */
export interface ManagementErrors {
  /** Forecast run over actual run. */
  readonly forecast: readonly number[];
  /** Actual rate over planned rate. */
  readonly rate: readonly number[];
}

export interface Normal {
  readonly mean: number;
  readonly sd: number;
}

export const managementErrors = (years: readonly PastYear[]): ManagementErrors => ({
  forecast: years.flatMap(({ forecastRun, actualRun }) => (forecastRun && actualRun ? forecastRun / actualRun : [])),
  rate: years.flatMap(({ plannedRate, actualRate }) => (plannedRate && actualRate ? actualRate / plannedRate : [])),
});

/** Method 2's error: planned rate over actual rate (Table 10). */
export function errorScalar({ rate }: ManagementErrors): Normal {
  const inverses = rate.map((ratio) => 1 / ratio);
  return { mean: mean(inverses), sd: inverses.length > 1 ? standardDeviation(inverses) : 0 };
}

/** Exact moments: a uniform draw to the power n has mean 1 / (n + 1) and mean square 1 / (2n + 1). */
export function capacitySpread({ smoltCapacity, highestCapacity = smoltCapacity, capacityExponent }: Stock): Normal {
  const range = highestCapacity - smoltCapacity;
  const share = 1 / (capacityExponent + 1);
  return { mean: smoltCapacity + range * share, sd: range * Math.sqrt(1 / (2 * capacityExponent + 1) - share ** 2) };
}

/** The mean and standard deviation that Method 2's steps 2 to 4 estimate by sampling. */
export function instabilitySpread(stock: Stock): Normal {
  const { instabilityShare: share, longTermSurvival: survival, longTermSurvivalSd: sd } = stock;
  if (share === undefined || survival === undefined) return { mean: stock.instability, sd: 0 };
  const capacity = capacitySpread(stock);
  return {
    mean: share * capacity.mean * survival,
    sd: share * Math.hypot(capacity.mean * sd, capacity.sd * survival, capacity.sd * sd),
  };
}

/** The adult curve at mean capacity and normal survival, as the median of a lognormal with the same mean and variance. */
export function lognormalProduction(stock: Stock): { productivity: number; capacity: number; variance: number } {
  const variance = Math.log1p((stock.normalSurvivalSd / stock.normalSurvival) ** 2);
  const median = stock.normalSurvival * Math.exp(-variance / 2);
  return { productivity: stock.smoltsPerSpawner * median, capacity: capacitySpread(stock).mean * median, variance };
}
