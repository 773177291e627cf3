// One time step's fisheries, all fishing the same cohorts at once.
//
// A fishery brings base rate x stock scaler x effort scaler x `exposure` of a stock to the boat. A stock's exposure is
// its abundance, raised by the bias correction for fish that are hooked again. Quotas set effort from exposure, and
// effort sets exposure, so the two are found in turn.
import { contactRateFor, contactsPerFish } from "../mark-selective/bias-correction.ts";
import { byMark, deathsPerEncounter } from "../mark-selective/fishery.ts";
import type { Steps } from "../task.ts";
import { noFishToCatch, overfished } from "./refusals.ts";
import { type Fishery, type Fishing, type Season, shareKept } from "./season.ts";

export interface StepResult {
  /** By stock, before and after fishing. */
  readonly before: Float64Array;
  readonly after: Float64Array;
  readonly fishing: ReadonlyMap<Fishery, Fishing>;
}

const TOLERANCE = 1e-12;
/** Rates this little above 1 are rounding. */
const ROUNDING = 1e-9;
const MOST_ROUNDS = 20_000;
/** A stock that has been wiped out for this many rounds in a row is not coming back. */
const MOST_ROUNDS_OVERFISHED = 200;

/** A fishery as the loops need it. Pairs are for unmarked fish, then marked. */
interface Gear {
  readonly fishery: Fishery;
  readonly target: number | undefined;
  /** What an encounter adds toward the target. */
  readonly counts: Float64Array;
  readonly kills: Float64Array;
  effort: number;
}

function gearOf(fishery: Fishery): Gear {
  const kept = byMark((mark) => shareKept(fishery, mark));
  const keeps = Float64Array.of(kept.unmarked, kept.marked);
  const kills = keeps.map((share) => deathsPerEncounter(fishery, share));
  const target = fishery.quota ?? fishery.nonRetentionDeaths;
  const effort = target === undefined ? (fishery.effortScaler ?? 0) : 0;
  return { fishery, target, counts: fishery.quota === undefined ? kills : keeps, kills, effort };
}

/** Each stock's linear rates, summed over fisheries. */
class Pressure {
  readonly contactRate: Float64Array;
  readonly deathRate: Float64Array;

  constructor(private readonly marked: Uint8Array) {
    this.contactRate = new Float64Array(marked.length);
    this.deathRate = new Float64Array(marked.length);
  }

  copy(other: Pressure): void {
    this.contactRate.set(other.contactRate);
    this.deathRate.set(other.deathRate);
  }

  add({ fishery: { stocks, rates, dropOffMortality }, kills, effort }: Gear): void {
    const { contactRate, deathRate, marked } = this;
    for (let i = 0; i < stocks.length; i++) {
      const stock = stocks[i]!;
      const rate = rates[i]! * effort;
      contactRate[stock]! += rate * (1 + dropOffMortality);
      deathRate[stock]! += rate * kills[marked[stock]!]!;
    }
  }

  lethality(stock: number): number {
    return this.deathRate[stock] === 0 ? 0 : Math.min(1, this.deathRate[stock]! / this.contactRate[stock]!);
  }

  /** The stock under the highest rate, among those that have fish. */
  worst(fish: Float64Array): number {
    const rate = (stock: number): number => (fish[stock]! > 0 ? this.contactRate[stock]! : 0);
    return fish.reduce((worst, _, stock) => (rate(stock) > rate(worst) ? stock : worst), 0);
  }
}

function yieldPerEffort(
  { fishery: { stocks, rates }, counts }: Gear,
  exposure: Float64Array,
  marked: Uint8Array,
): number {
  let total = 0;
  for (let i = 0; i < stocks.length; i++) total += rates[i]! * exposure[stocks[i]!]! * counts[marked[stocks[i]!]!]!;
  return total;
}

/** Fishes one step. `fish` are by stock, and are those there before fishing or, going backward, those left after it. */
export function* fishStep(season: Season, step: number, fish: Float64Array, backward: boolean): Steps<StepResult> {
  const { biasCorrection } = season;
  const marked = Uint8Array.from(season.stocks, ({ mark }) => Number(mark === "marked"));
  const gears = season.fisheries.filter((fishery) => fishery.step === step).map(gearOf);
  const targeted = gears.filter(({ target }) => target !== undefined && target > 0);
  const fixed = new Pressure(marked);
  for (const gear of gears) fixed.add(gear);

  const exposure = fish.map((count, stock) => {
    const [rate, lethality] = [Math.min(1, fixed.contactRate[stock]!), fixed.lethality(stock)];
    if (count === 0 || rate === 0) return count;
    const contacts = biasCorrection ? contactsPerFish(rate, lethality) : rate;
    const exposed = (count * contacts) / rate / (backward ? 1 - contacts * lethality : 1);
    if (fixed.contactRate[stock]! > 1 + ROUNDING || !Number.isFinite(exposed)) throw overfished(season, stock, gears);
    return exposed;
  });

  const pressure = new Pressure(marked);
  pressure.copy(fixed);
  const deathsOf = (stock: number): number => exposure[stock]! * pressure.deathRate[stock]!;
  for (let round = 1, roundsOverfished = 0; targeted.length > 0; round++) {
    pressure.copy(fixed);
    for (const gear of targeted) {
      gear.effort = gear.target! / yieldPerEffort(gear, exposure, marked);
      if (!Number.isFinite(gear.effort)) throw noFishToCatch(season, gear.fishery, backward);
      pressure.add(gear);
    }
    // Exposure is found from the contact rate that would give this round's contacts. Going the other way, from the
    // rate to the contacts, overshoots and swings when a stock is fished hard.
    let change = 0;
    let wipedOut = false;
    const next = exposure.map((exposed, stock) => {
      const contacts = exposed * pressure.contactRate[stock]!;
      if (contacts === 0) return exposed;
      const before = fish[stock]! + (backward ? deathsOf(stock) : 0);
      const rate = biasCorrection ? contactRateFor(contacts / before, pressure.lethality(stock)) : contacts / before;
      change = Math.max(change, Math.abs(pressure.contactRate[stock]! / rate - 1));
      wipedOut ||= rate >= 1;
      return contacts / rate;
    });
    if (change < TOLERANCE) break;
    roundsOverfished = wipedOut ? roundsOverfished + 1 : 0;
    const runaway = next.some((exposed, stock) => !(exposed <= fish[stock]! * 1e100));
    if (runaway || round === MOST_ROUNDS || roundsOverfished === MOST_ROUNDS_OVERFISHED) {
      throw overfished(season, pressure.worst(fish), gears);
    }
    exposure.set(next);
    yield 0;
  }

  const before = fish.map((count, stock) => count + (backward ? deathsOf(stock) : 0));
  const failed = before.findIndex(
    (count, stock) => count > 0 && Math.max(pressure.contactRate[stock]!, deathsOf(stock) / count) > 1 + ROUNDING,
  );
  if (failed >= 0) throw overfished(season, failed, gears);
  const after = backward ? fish : fish.map((count, stock) => Math.max(0, count - deathsOf(stock)));
  const fishing = gears.map(({ fishery, effort }): [Fishery, Fishing] => {
    const encounters = new Float64Array(fishery.stocks.length);
    for (let i = 0; i < encounters.length; i++)
      encounters[i] = fishery.rates[i]! * effort * exposure[fishery.stocks[i]!]!;
    return [fishery, { effortScaler: effort, encounters }];
  });
  return { before, after, fishing: new Map(fishing) };
}
