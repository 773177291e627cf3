import { meanError, sum } from "../statistics.ts";
import { type ByMark, byMark, exploitationRate, survivalToEscapement } from "./fishery.ts";
import type { Count, EncounterSpec, EncounterTally, Frequencies } from "./simulation.ts";

export interface Spread {
  readonly mean: number;
  /** Monte Carlo standard error of the mean. */
  readonly error: number;
  /** The middle 95% of replicates lie between these. */
  readonly low: number;
  readonly high: number;
}

/** `measure` must not fall as the count rises. */
function spreadOf(frequencies: Frequencies, measure = (count: number): number => count): Spread {
  const values = [...frequencies].sort(([a], [b]) => a - b).map(([count, times]) => ({ value: measure(count), times }));
  const moment = (power: number): number => sum(values.map(({ value, times }) => times * value ** power));
  const replicates = moment(0);
  const atRank = (rank: number): number => values.find(({ times }) => (rank -= times) < 0)!.value;
  const percentile = (probability: number): number => {
    const rank = probability * (replicates - 1);
    return atRank(Math.floor(rank)) + (rank % 1) * (atRank(Math.ceil(rank)) - atRank(Math.floor(rank)));
  };
  return {
    mean: moment(1) / replicates,
    error: meanError(moment(1), moment(2), replicates),
    low: percentile(0.025),
    high: percentile(0.975),
  };
}

export type SimulatedFates = Readonly<Record<Count | "escapement" | "rate", Spread>>;

/** In fish, but for the exploitation rate. */
export const summariseEncounters = ({ fishery, fish }: EncounterSpec, tally: EncounterTally): ByMark<SimulatedFates> =>
  byMark((mark) => {
    const { landed, released, releaseDeaths, dropOffDeaths, deaths } = tally[mark];
    const survival = survivalToEscapement(fishery);
    const survivors = new Map([...deaths].map(([dead, times]) => [fish[mark] - dead, times]));
    return {
      landed: spreadOf(landed),
      released: spreadOf(released),
      releaseDeaths: spreadOf(releaseDeaths),
      dropOffDeaths: spreadOf(dropOffDeaths),
      deaths: spreadOf(deaths),
      escapement: spreadOf(survivors, (alive) => alive * survival),
      rate: spreadOf(deaths, (dead) => exploitationRate(dead, (fish[mark] - dead) * survival)),
    };
  });

/** The rows of a simulation's table, in order. */
export const SIMULATED_MEASURES: readonly (readonly [keyof SimulatedFates, string])[] = [
  ["rate", "exploitation rate"],
  ["landed", "landed"],
  ["releaseDeaths", "release deaths"],
  ["dropOffDeaths", "drop-off deaths"],
  ["deaths", "total deaths"],
  ["released", "releases"],
  ["escapement", "escapement"],
];
