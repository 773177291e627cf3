// The expected value of the Multiple Encounter Model (PFMC 2009, attachment 1; Lawson and Sampson 1996).
import { NoAnswerError } from "../errors.ts";
import { findRoot } from "../solve.ts";
import { percent } from "../wording.ts";
import {
  type ByMark,
  byMark,
  chanceKept,
  type Fates,
  landedCatch,
  noImpacts,
  rateOf,
  releaseMortalityAt,
  type SelectiveFishery,
  survivalToEscapement,
} from "./fishery.ts";

/** Encounters per fish at which the search for a quota gives up: no real fishery comes near it. */
export const MOST_EFFORT = 512;

/**
 * `effort` is the number of times a fish that stayed alive would be brought to the boat. Its encounters, drop-off deaths
 * included, are then Poisson, and its fate at the k-th depends only on its having lived through k - 1 releases.
 */
export function expectedFates(fishery: SelectiveFishery, kept: number, effort: number): Fates {
  const handled = 1 / (1 + fishery.dropOffMortality);
  const released = handled * (1 - kept);
  const meanEncounters = effort / handled;
  const impacts = noImpacts();
  let survivors = 0;
  let logChanceOfExactly = -meanEncounters;
  let chanceOfMore = 1;
  let alive = 1;
  for (let earlier = 0; earlier < 30 + meanEncounters + 10 * Math.sqrt(meanEncounters) && alive > 0; earlier++) {
    const chanceOfExactly = Math.exp(logChanceOfExactly);
    survivors += alive * chanceOfExactly;
    chanceOfMore = Math.max(0, chanceOfMore - chanceOfExactly);
    const hooked = alive * chanceOfMore;
    const mortality = releaseMortalityAt(fishery, earlier);
    impacts.landed += hooked * handled * kept;
    impacts.released += hooked * released;
    impacts.releaseDeaths += hooked * released * mortality;
    impacts.dropOffDeaths += hooked * (1 - handled);
    alive *= released * (1 - mortality);
    logChanceOfExactly += Math.log(meanEncounters / (earlier + 1));
  }
  return { ...impacts, escapement: survivors * survivalToEscapement(fishery) };
}

const atEffort = (fishery: SelectiveFishery, effort: number): ByMark<Fates> =>
  byMark((mark) => expectedFates(fishery, chanceKept(fishery, mark), effort));

/** The effort at which a measure that grows with it reaches `target`, if it ever does. */
function effortFor(measure: (effort: number) => number, target: number): number | undefined {
  for (let enough = 1; enough <= MOST_EFFORT; enough *= 2) {
    if (measure(enough) >= target) return findRoot((effort) => measure(effort) - target, 0, enough);
  }
  return undefined;
}

/** What unlimited effort would land. */
export const mostLandable = (fishery: SelectiveFishery, fish: ByMark<number>): number =>
  landedCatch(fish, atEffort(fishery, MOST_EFFORT));

/** Fishes until landings, marked and unmarked together, reach the quota. Undefined if they never do. */
export function expectedEncounters(
  fishery: SelectiveFishery,
  fish: ByMark<number>,
  quota: number,
): ByMark<Fates> | undefined {
  const effort = effortFor((effort) => landedCatch(fish, atEffort(fishery, effort)), quota);
  return effort === undefined ? undefined : atEffort(fishery, effort);
}

/** Fish for each marked fish, so that a quota is also a marked harvest rate. */
export const perMarkedFish = (markRate: number): ByMark<number> => ({ marked: 1, unmarked: (1 - markRate) / markRate });

/** The unmarked exploitation rate when all landings come to `markedHarvestRate` times the marked fish. */
export function multipleEncounterRate(fishery: SelectiveFishery, markedHarvestRate: number, markRate: number): number {
  const fish = perMarkedFish(markRate);
  const fates = expectedEncounters(fishery, fish, markedHarvestRate);
  if (fates) return rateOf(fates.unmarked);
  const most = percent(Math.floor(mostLandable(fishery, fish) * 1000) / 1000);
  throw new NoAnswerError(
    `A marked harvest rate of ${percent(markedHarvestRate)} cannot be landed: too many fish die of release and drop-off first. The most is ${most}.`,
  );
}

/** The largest quota, in whole fish, whose expected unmarked exploitation rate does not pass the ceiling. */
export function largestQuota(fishery: SelectiveFishery, fish: ByMark<number>, ceiling: number): number {
  const rateAt = (effort: number): number => rateOf(expectedFates(fishery, chanceKept(fishery, "unmarked"), effort));
  const effort = rateAt(MOST_EFFORT) <= ceiling ? MOST_EFFORT : effortFor(rateAt, ceiling)!;
  return Math.floor(landedCatch(fish, atEffort(fishery, effort)));
}
