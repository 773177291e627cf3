import type { PastYear, Stock } from "./stock.ts";

export const SOURCE = "PFMC 2009, attachment 4";

const SHARED = {
  capacityExponent: 10,
  smoltsPerSpawnerSd: 0,
  slopeDraws: "normal",
  longTermSurvivalSd: 0,
  normalSurvival: 0.09,
  normalSurvivalSd: 0.04,
  lowSurvival: 0.042,
  lowSurvivalSd: 0.019,
  minimumSurvival: 0.01,
  maximumSurvival: 1,
} as const;

export interface BuiltInStock extends Stock {
  readonly aliases: readonly string[];
  /** What the report does not give. */
  readonly assumed?: string;
}

export const STOCKS: readonly BuiltInStock[] = [
  {
    ...SHARED,
    name: "Skagit",
    aliases: ["Skagit coho"],
    smoltCapacity: 1_200_000,
    highestCapacity: 2_100_000,
    smoltsPerSpawner: 70,
    smoltsPerSpawnerSd: 8.85,
    lowestSlope: 28,
    highestSlope: 113,
    slopeDraws: "at the limits",
    startingEscapement: 30_000,
    instability: 7574,
    instabilityShare: 0.05,
    longTermSurvival: 0.126,
    longTermSurvivalSd: 0.021,
    minimumRate: 0.12,
    maximumRate: 0.91,
    lowestEscapement: 16_000,
    assumed:
      "The report gives no starting escapement or low survival SD for the Skagit. The first is assumed; the second is the other two stocks'. Smolts per spawner is drawn at its limits, which reproduces the report's tables; the normal draws of its text give more catch and less instability.",
  },
  {
    ...SHARED,
    name: "Stillaguamish",
    aliases: ["Stillaguamish coho"],
    smoltCapacity: 360_000,
    smoltsPerSpawner: 80,
    startingEscapement: 15_000,
    instability: 3240,
    minimumRate: 0.1,
    maximumRate: 0.8,
    lowestEscapement: 6100,
  },
  {
    ...SHARED,
    name: "Snohomish",
    aliases: ["Snohomish coho"],
    smoltCapacity: 1_900_000,
    smoltsPerSpawner: 80,
    startingEscapement: 80_000,
    instability: 17_100,
    minimumRate: 0.1,
    maximumRate: 0.8,
    lowestEscapement: 31_000,
  },
];

/** Skagit Table 1. The report gives the other two stocks' errors only as histograms. */
export const SKAGIT_PAST_YEARS: readonly PastYear[] = [
  { year: 1987, plannedRate: 0.753, actualRate: 0.536 },
  { year: 1988, forecastRun: 113_088, actualRun: 127_562, plannedRate: 0.718, actualRate: 0.691 },
  { year: 1989, forecastRun: 104_434, actualRun: 166_214, plannedRate: 0.754, actualRate: 0.742 },
  { year: 1990, forecastRun: 132_291, actualRun: 143_709, plannedRate: 0.764, actualRate: 0.72 },
  { year: 1991, forecastRun: 127_529, actualRun: 99_852, plannedRate: 0.723, actualRate: 0.662 },
  { year: 1992, forecastRun: 107_336, actualRun: 59_869, plannedRate: 0.658, actualRate: 0.647 },
  { year: 1993, forecastRun: 95_114, actualRun: 37_960, plannedRate: 0.717, actualRate: 0.481 },
  { year: 1994, forecastRun: 52_877, actualRun: 105_241, plannedRate: 0.602, actualRate: 0.526 },
  { year: 1995, forecastRun: 86_888, actualRun: 59_664, plannedRate: 0.7, actualRate: 0.7 },
  { year: 1996, forecastRun: 60_730, actualRun: 43_014, plannedRate: 0.503, actualRate: 0.53 },
  { year: 1997, plannedRate: 0.452, actualRate: 0.414 },
];
