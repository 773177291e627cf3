// One selective fishery as FRAM models it: a quota for each time step, with abundance updated between steps.
import { ModelError } from "../errors.ts";
import { findRoot } from "../solve.ts";
import { sum } from "../statistics.ts";
import { counted } from "../wording.ts";
import { contactsPerFish } from "./bias-correction.ts";
import {
  addEncounters,
  type ByMark,
  byMark,
  chanceKept,
  deathsPerEncounter,
  type Fates,
  type Impacts,
  type Mark,
  MARKS,
  noImpacts,
  rateOf,
  type SelectiveFishery,
} from "./fishery.ts";

export interface Schedule {
  /** How the quota is split between time steps, in any unit. */
  readonly shares: readonly number[];
  /** The step, from 0, whose abundance is given. Earlier steps start with more fish, by natural mortality alone. */
  readonly countedIn: number;
}

/** The report counts fish in August, and fishes in August, July and August, or July to September. */
export const schedule = (shares: readonly number[], countedIn = Math.floor(shares.length / 2)): Schedule => ({
  shares,
  countedIn,
});

export const ONE_STEP = schedule([1]);

export interface SteppedFates extends ByMark<Fates> {
  readonly steps: readonly ByMark<Impacts>[];
}

/** FRAM's quota in the report's tables: this share of the marked fish, plus the unmarked fish kept by mistake. */
export function framQuota(fishery: SelectiveFishery, fish: ByMark<number>, markedHarvestRate: number): number {
  if (markedHarvestRate === 0) return 0;
  const mistakes = (fish.unmarked * chanceKept(fishery, "unmarked")) / chanceKept(fishery, "marked");
  return markedHarvestRate * (fish.marked + mistakes);
}

/** Times each fish is brought to the boat in a step that lands the quota. Undefined if it cannot be landed. */
function encountersFor(
  fishery: SelectiveFishery,
  fish: ByMark<number>,
  quota: number,
  corrected: boolean,
): ByMark<number> | undefined {
  const contacts = 1 + fishery.dropOffMortality;
  const encounters = (mark: Mark, contactRate: number): number => {
    const lethality = deathsPerEncounter(fishery, chanceKept(fishery, mark)) / contacts;
    return (corrected ? contactsPerFish(contactRate, lethality) : contactRate) / contacts;
  };
  const surplus = (contactRate: number): number =>
    sum(MARKS.map((mark) => fish[mark] * chanceKept(fishery, mark) * encounters(mark, contactRate))) - quota;
  // At exactly 1, fish that nothing kills would be hooked without end.
  const most = corrected ? 1 - Number.EPSILON : 1;
  if (!(surplus(most) >= 0)) return undefined;
  const contactRate = findRoot(surplus, 0, most);
  return byMark((mark) => encounters(mark, contactRate));
}

/** FRAM's linear steps, or with `corrected`, its bias-corrected ones. Undefined if a step's quota cannot be landed. */
export function framSteps(
  fishery: SelectiveFishery,
  fish: ByMark<number>,
  quota: number,
  { shares, countedIn }: Schedule = ONE_STEP,
  corrected = false,
): SteppedFates | undefined {
  const laterSteps = shares.length - 1 - countedIn;
  if (laterSteps > fishery.stepsAfter) {
    throw new ModelError(
      `steps after fishery is ${fishery.stepsAfter}, but fishing goes on for ${counted(laterSteps, "time step")} after the fish are counted. Make it at least ${laterSteps}.`,
      fishery,
      "stepsAfter",
    );
  }
  const survival = 1 - fishery.naturalMortality;
  const alive = { ...byMark(() => survival ** -countedIn) };
  const totals = byMark(noImpacts);
  const steps: ByMark<Impacts>[] = [];
  for (const [step, share] of shares.entries()) {
    if (step > 0) for (const mark of MARKS) alive[mark] *= survival;
    const present = byMark((mark) => fish[mark] * alive[mark]);
    const perFish = encountersFor(fishery, present, (quota * share) / sum(shares), corrected);
    if (!perFish) return undefined;
    const impacts = byMark(noImpacts);
    for (const mark of MARKS) {
      const kept = chanceKept(fishery, mark);
      for (const total of [impacts, totals]) addEncounters(total[mark], fishery, kept, alive[mark] * perFish[mark]);
      alive[mark] *= Math.max(0, 1 - perFish[mark] * deathsPerEncounter(fishery, kept));
    }
    steps.push(impacts);
  }
  const toEscapement = survival ** (fishery.stepsAfter - laterSteps);
  return { ...byMark((mark) => ({ ...totals[mark], escapement: alive[mark] * toEscapement })), steps };
}

/** The largest quota, in whole fish, that FRAM's linear steps would show as within the ceiling. */
export function largestFramQuota(
  fishery: SelectiveFishery,
  fish: ByMark<number>,
  ceiling: number,
  steps: Schedule,
): number {
  const sign = (quota: number): number => {
    const fates = framSteps(fishery, fish, Math.floor(quota), steps);
    return fates && rateOf(fates.unmarked) <= ceiling ? -1 : 1;
  };
  const moreThanAll = 2 + (fish.marked + fish.unmarked) * (1 - fishery.naturalMortality) ** -steps.countedIn;
  return Math.round(findRoot(sign, 0, moreThanAll)) - 1;
}
