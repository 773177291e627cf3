// The expected value of the Multiple Encounter Model (PFMC 2009, attachment 1; Lawson and Sampson 1996).
import { NoAnswerError } from "../errors.ts";
import { findRoot } from "../solve.ts";
import { percent } from "../wording.ts";

export interface SelectiveFishery {
  /** Chance that a fish dies of its first release. */
  readonly releaseMortality: number;
  /** The report's b: release k kills with chance releaseMortality ^ (b ^ (k - 1)). 1 is no escalation. */
  readonly escalation: number;
  /** Deaths of fish that drop off the gear, per fish brought to the boat. */
  readonly dropOffMortality: number;
  /** Chance that a marked fish is seen to be marked, and kept. */
  readonly markRecognition: number;
  /** Chance that an unmarked fish is seen to be unmarked, and released. */
  readonly unmarkedRecognition: number;
  /** Per time step after the fishery. */
  readonly naturalMortality: number;
  /** Time steps of natural mortality between the fishery and escapement. */
  readonly stepsAfter: number;
}

/** Table 1 of the report: the Washington ocean sport fishery in August, as coho FRAM has it. */
export const OCEAN_SPORT_FISHERY: SelectiveFishery = {
  releaseMortality: 0.14,
  escalation: 1,
  dropOffMortality: 0.05,
  markRecognition: 0.94,
  unmarkedRecognition: 0.98,
  naturalMortality: 0.020618,
  stepsAfter: 2,
};

/** What became of a group of fish, as shares of those there at the start. */
export interface Fates {
  readonly landed: number;
  readonly releaseDeaths: number;
  readonly dropOffDeaths: number;
  readonly survivors: number;
}

export const releaseMortalityAt = (fishery: SelectiveFishery, earlierReleases: number): number =>
  fishery.releaseMortality ** (fishery.escalation ** earlierReleases);

/** Encounters per fish at which the search for a quota gives up: no real fishery comes near it. */
const MOST_EFFORT = 512;

/**
 * `effort` is the number of times a fish that stayed alive would be brought to the boat. Its encounters, drop-off deaths
 * included, are then Poisson, and its fate at the k-th depends only on its having lived through k - 1 releases.
 */
export function expectedFates(fishery: SelectiveFishery, chanceKept: number, effort: number): Fates {
  const handled = 1 / (1 + fishery.dropOffMortality);
  const meanEncounters = effort / handled;
  const fates = { landed: 0, releaseDeaths: 0, dropOffDeaths: 0, survivors: 0 };
  let logChanceOfExactly = -meanEncounters;
  let chanceOfMore = 1;
  let alive = 1;
  for (let earlier = 0; earlier < 30 + meanEncounters + 10 * Math.sqrt(meanEncounters) && alive > 0; earlier++) {
    const chanceOfExactly = Math.exp(logChanceOfExactly);
    fates.survivors += alive * chanceOfExactly;
    chanceOfMore = Math.max(0, chanceOfMore - chanceOfExactly);
    const released = handled * (1 - chanceKept);
    const mortality = releaseMortalityAt(fishery, earlier);
    fates.landed += alive * chanceOfMore * handled * chanceKept;
    fates.releaseDeaths += alive * chanceOfMore * released * mortality;
    fates.dropOffDeaths += alive * chanceOfMore * (1 - handled);
    alive *= released * (1 - mortality);
    logChanceOfExactly += Math.log(meanEncounters / (earlier + 1));
  }
  return fates;
}

/** Fishing deaths over fishing deaths plus escapement, as FRAM reports it. */
export function exploitationRate(
  fishery: SelectiveFishery,
  { landed, releaseDeaths, dropOffDeaths, survivors }: Fates,
): number {
  const deaths = landed + releaseDeaths + dropOffDeaths;
  return deaths === 0 ? 0 : deaths / (deaths + survivors * (1 - fishery.naturalMortality) ** fishery.stepsAfter);
}

export interface EncounterOutcome {
  readonly effort: number;
  readonly marked: Fates;
  readonly unmarked: Fates;
}

/** Fishes until landings, marked and unmarked together, reach `markedHarvestRate` times the marked fish. */
export function expectedEncounters(
  fishery: SelectiveFishery,
  markedHarvestRate: number,
  markRate: number,
): EncounterOutcome {
  const at = (effort: number): EncounterOutcome => ({
    effort,
    marked: expectedFates(fishery, fishery.markRecognition, effort),
    unmarked: expectedFates(fishery, 1 - fishery.unmarkedRecognition, effort),
  });
  const harvestRateAt = (effort: number): number => {
    const { marked, unmarked } = at(effort);
    return marked.landed + (unmarked.landed * (1 - markRate)) / markRate;
  };
  if (markedHarvestRate === 0) return at(0);
  let enough = 1;
  while (harvestRateAt(enough) < markedHarvestRate) {
    if (enough >= MOST_EFFORT) {
      const most = percent(Math.floor(harvestRateAt(enough) * 1000) / 1000);
      throw new NoAnswerError(
        `A marked harvest rate of ${percent(markedHarvestRate)} cannot be landed: too many fish die of release and drop-off first. The most is ${most}.`,
      );
    }
    enough *= 2;
  }
  return at(findRoot((effort) => harvestRateAt(effort) - markedHarvestRate, 0, enough));
}
