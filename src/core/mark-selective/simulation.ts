// The stochastic Multiple Encounter Model (PFMC 2009, attachment 1, Table 2). Fish that share a mark and a number of
// releases are alike, so it counts them where the report lists them, and never draws a dead fish.
import { ModelError } from "../errors.ts";
import { RandomStream } from "../random.ts";
import type { Simulation } from "../task.ts";
import { whole } from "../wording.ts";
import {
  type ByMark,
  byMark,
  chanceKept,
  type Fates,
  fishingDeaths,
  type Impacts,
  MARKS,
  releaseMortalityAt,
  type SelectiveFishery,
} from "./fishery.ts";
import { MOST_EFFORT } from "./multiple-encounters.ts";

export interface EncounterSpec {
  readonly fishery: SelectiveFishery;
  /** Whole fish, as is the quota. */
  readonly fish: ByMark<number>;
  readonly quota: number;
  readonly iterations: number;
  readonly seed: number;
}

export const COUNTS = ["landed", "released", "releaseDeaths", "dropOffDeaths", "deaths"] as const;
export type Count = (typeof COUNTS)[number];

/** How many replicates gave each number of fish. Its size is bounded by their spread, not by the iterations. */
export type Frequencies = Map<number, number>;

export interface EncounterTally extends ByMark<Readonly<Record<Count, Frequencies>>> {
  /** Replicates that ran out of fish before they landed the quota. */
  short: number;
}

const MOST_ENCOUNTERS = 2e9;
const ENCOUNTERS_PER_YIELD = 100_000;

/** Rounds to whole fish, and refuses a run that would take many minutes. */
export function encounterSpec(
  settings: SelectiveFishery,
  fish: ByMark<number>,
  quota: number,
  expected: ByMark<Fates>,
  simulation: { readonly iterations: number; readonly seed: number },
): EncounterSpec {
  const encounters = MARKS.reduce((n, mark) => n + fish[mark] * (expected[mark].landed + expected[mark].released), 0);
  const { iterations, seed } = simulation;
  if (encounters * iterations > MOST_ENCOUNTERS) {
    const most = Math.floor(MOST_ENCOUNTERS / encounters);
    throw new ModelError(
      `iterations is ${whole(iterations)}, but each brings about ${whole(encounters)} fish to the boat. ` +
        (most >= 2 ? `Use at most ${whole(most)}.` : "Scale the fish and the quota down: the rates stay the same."),
      simulation,
      "iterations",
    );
  }
  return {
    fishery: settings,
    fish: byMark((mark) => Math.round(fish[mark])),
    quota: Math.round(quota),
    iterations,
    seed,
  };
}

/** The living fish of one mark, and what has become of the others. */
class Pool implements Impacts {
  alive = 0;
  landed = 0;
  released = 0;
  releaseDeaths = 0;
  dropOffDeaths = 0;
  /** Living fish by earlier releases. Without escalation, releases leave no trace and one class holds all. */
  private readonly byReleases: Int32Array;
  // One uniform draw settles a contact: below the first bound it is a drop-off death, then landed, then a release death.
  private readonly dropOffBelow: number;
  private readonly landedBelow: number;
  private readonly deadBelow: Float64Array;

  constructor(
    fishery: SelectiveFishery,
    readonly kept: number,
  ) {
    const classes = fishery.escalation === 1 ? 1 : 4 * MOST_EFFORT;
    this.byReleases = new Int32Array(classes);
    this.dropOffBelow = fishery.dropOffMortality / (1 + fishery.dropOffMortality);
    this.landedBelow = this.dropOffBelow + (1 - this.dropOffBelow) * kept;
    this.deadBelow = Float64Array.from(
      { length: classes },
      (_, earlier) => this.landedBelow + (1 - this.landedBelow) * releaseMortalityAt(fishery, earlier),
    );
  }

  restock(fish: number): void {
    this.byReleases.fill(0)[0] = this.alive = fish;
    this.landed = this.released = this.releaseDeaths = this.dropOffDeaths = 0;
  }

  /** `place` is uniform from 0 to the fish alive. It picks a class, and how far into that class it falls is the draw. */
  hook(place: number): void {
    const { byReleases } = this;
    let earlier = 0;
    while (place >= byReleases[earlier]!) place -= byReleases[earlier++]!;
    const draw = place / byReleases[earlier]!--;
    if (draw >= this.deadBelow[earlier]!) {
      this.released++;
      byReleases[Math.min(earlier + 1, byReleases.length - 1)]!++;
      return;
    }
    this.alive--;
    if (draw < this.dropOffBelow) this.dropOffDeaths++;
    else if (draw < this.landedBelow) this.landed++;
    else {
      this.released++;
      this.releaseDeaths++;
    }
  }
}

/** Makes up to `most` contacts, and returns how many. Fewer means that the fishery has ended. */
function fishFor(most: number, { marked, unmarked }: ByMark<Pool>, quota: number, random: RandomStream): number {
  for (let contacts = 0; contacts < most; contacts++) {
    if (marked.landed + unmarked.landed >= quota) return contacts;
    if (marked.alive * marked.kept + unmarked.alive * unmarked.kept === 0) return contacts;
    const place = random.uniform() * (marked.alive + unmarked.alive);
    if (place < marked.alive) marked.hook(place);
    else unmarked.hook(place - marked.alive);
  }
  return most;
}

const addTimes = (frequencies: Frequencies, value: number, times: number): unknown =>
  frequencies.set(value, (frequencies.get(value) ?? 0) + times);

const noCounts = (): Record<Count, Frequencies> => ({
  landed: new Map(),
  released: new Map(),
  releaseDeaths: new Map(),
  dropOffDeaths: new Map(),
  deaths: new Map(),
});

export const encounterSimulation: Simulation<EncounterSpec, EncounterTally> = {
  name: "multiple encounters",
  iterations: (spec) => spec.iterations,
  chunkSize: (spec) => 2e6 / (spec.quota + 200),

  *steps({ spec: { fishery, fish, quota, seed }, first, count }) {
    const random = new RandomStream(seed, "multiple encounters");
    const pools = byMark((mark) => new Pool(fishery, chanceKept(fishery, mark)));
    const tally = { ...byMark(noCounts), short: 0 };
    const landed = (): number => pools.marked.landed + pools.unmarked.landed;
    const mostContacts = 2 * MOST_EFFORT * (fish.marked + fish.unmarked);
    for (let done = 0; done < count; done++) {
      random.start(first + done);
      for (const mark of MARKS) pools[mark].restock(fish[mark]);
      for (let contacts = 0; contacts < mostContacts; contacts += ENCOUNTERS_PER_YIELD) {
        if (fishFor(ENCOUNTERS_PER_YIELD, pools, quota, random) < ENCOUNTERS_PER_YIELD) break;
        yield (done + landed() / quota) / count;
      }
      if (landed() < quota) tally.short++;
      for (const mark of MARKS) {
        const pool = pools[mark];
        for (const kind of COUNTS) addTimes(tally[mark][kind], kind === "deaths" ? fishingDeaths(pool) : pool[kind], 1);
      }
      yield (done + 1) / count;
    }
    return tally;
  },

  merge(total, next) {
    for (const mark of MARKS) {
      for (const kind of COUNTS)
        for (const [value, times] of next[mark][kind]) addTimes(total[mark][kind], value, times);
    }
    total.short += next.short;
    return total;
  },
};
