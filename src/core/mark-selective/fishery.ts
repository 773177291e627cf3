// What every model of one mark-selective fishery shares (PFMC 2009, attachment 1).

/** What happens to a fish that is hooked. */
export interface Handling {
  /** Chance that a fish dies of its first release. */
  readonly releaseMortality: number;
  /** Deaths of fish that drop off the gear, per fish brought to the boat. */
  readonly dropOffMortality: number;
  /** Chance that a marked fish is seen to be marked, and kept. */
  readonly markRecognition: number;
  /** Chance that an unmarked fish is seen to be unmarked, and released. */
  readonly unmarkedRecognition: number;
}

export interface SelectiveFishery extends Handling {
  /** The report's b: release k kills with chance releaseMortality ^ (b ^ (k - 1)). 1 is no escalation. */
  readonly escalation: number;
  /** Per time step. */
  readonly naturalMortality: number;
  /** Time steps of natural mortality between the step in which the fish are counted and escapement. */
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

/** The report's b for a release mortality that grows by about 25% with each release. */
export const REPORT_ESCALATION = 0.843;

/** The SSC's limits on the marked exploitation rate of "low level" selective fishing. */
export const GUIDELINES = { oneFishery: 0.1, allFisheries: 0.3 } as const;

export const MARKS = ["marked", "unmarked"] as const;
export type Mark = (typeof MARKS)[number];
export type ByMark<T> = Readonly<Record<Mark, T>>;

export const byMark = <T>(of: (mark: Mark) => T): ByMark<T> => ({ marked: of("marked"), unmarked: of("unmarked") });

/** Chance that a fish brought to the boat in a selective fishery is landed. */
export const chanceKept = (handling: Handling, mark: Mark): number =>
  mark === "marked" ? handling.markRecognition : 1 - handling.unmarkedRecognition;

/** Deaths of all kinds for each fish brought to the boat, with no escalation. */
export const deathsPerEncounter = (handling: Handling, kept: number): number =>
  kept + (1 - kept) * handling.releaseMortality + handling.dropOffMortality;

export const releaseMortalityAt = (fishery: SelectiveFishery, earlierReleases: number): number =>
  fishery.releaseMortality ** (fishery.escalation ** earlierReleases);

export interface Impacts {
  readonly landed: number;
  /** A fish released twice counts twice. Those that then die are included. */
  readonly released: number;
  readonly releaseDeaths: number;
  readonly dropOffDeaths: number;
}

export const noImpacts = (): Record<keyof Impacts, number> => ({
  landed: 0,
  released: 0,
  releaseDeaths: 0,
  dropOffDeaths: 0,
});

/** Adds what comes of bringing `encounters` fish to the boat. */
export function addEncounters(
  total: Record<keyof Impacts, number>,
  handling: Handling,
  kept: number,
  encounters: number,
): void {
  total.landed += encounters * kept;
  total.released += encounters * (1 - kept);
  total.releaseDeaths += encounters * (1 - kept) * handling.releaseMortality;
  total.dropOffDeaths += encounters * handling.dropOffMortality;
}

export const fishingDeaths = ({ landed, releaseDeaths, dropOffDeaths }: Impacts): number =>
  landed + releaseDeaths + dropOffDeaths;

/** Fishing deaths over fishing deaths plus escapement, as FRAM reports it. */
export const exploitationRate = (deaths: number, escapement: number): number =>
  deaths === 0 ? 0 : deaths / (deaths + escapement);

/** What became of a group, as shares of its fish, so that a group with no fish still has a rate. */
export interface Fates extends Impacts {
  readonly escapement: number;
}

export const rateOf = (fates: Fates): number => exploitationRate(fishingDeaths(fates), fates.escapement);

export const survivalToEscapement = (fishery: SelectiveFishery): number =>
  (1 - fishery.naturalMortality) ** fishery.stepsAfter;

/** Fish landed, marked and unmarked together: what a quota counts. */
export const landedCatch = (fish: ByMark<number>, fates: ByMark<Impacts>): number =>
  fish.marked * fates.marked.landed + fish.unmarked * fates.unmarked.landed;
