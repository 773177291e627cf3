// Joins recoveries to releases as the Regional Mark Information System keeps them (exchange format 4.1).
import { entry } from "../collections.ts";
import { ModelError } from "../errors.ts";
import { type Fishery, type FisheryType, isAtSea, oceanAge, type Recovery, takesImmatureFish } from "./recoveries.ts";

export interface Release {
  readonly tagCode?: string;
  readonly stock: string;
  readonly broodYear: number;
  readonly tagged: number;
  readonly untagged: number;
  /** The tagged fish kept their adipose fin. */
  readonly unclipped: boolean;
}

export interface TagRecovery {
  /** Missing where the tag was lost or could not be read. */
  readonly tagCode?: string;
  readonly runYear: number;
  /** Year and month, as in 201906. The month is 00 where it is not known. */
  readonly date?: number;
  readonly fisheryCode: number;
  readonly location?: string;
  /** The fish that the tags stand for, once the sampling rate is allowed for. */
  readonly estimated?: number;
  /** How many tags the row holds. */
  readonly tags: number;
}

/** Sends a range of RMIS fishery codes to a fishery. */
export interface CodeRule {
  readonly fishery: Fishery;
  readonly firstCode: number;
  readonly lastCode: number;
  /** The start of the location code, where ? is any character. */
  readonly location?: string;
}

const standard = (name: string, type: FisheryType, ...ranges: [number, number, string?][]): CodeRule[] => {
  const fishery = { name, type, group: name };
  return ranges.map(([firstCode, lastCode, location]) => ({ fishery, firstCode, lastCode, location }));
};

/**
 * By gear, and where the code leaves it open, by the second character of the location code: M for marine and F for
 * fresh water. Two codes among the escapement's are catch (55 treaty ceremonial, 56 treaty subsistence), and one among
 * the test fisheries' is not (65 dead fish survey).
 */
export const STANDARD_CODE_RULES: readonly CodeRule[] = [
  ...standard("Troll", "ocean", [10, 19]),
  ...standard("Marine sport", "ocean", [40, 43], [45, 45, "?M"], [49, 49, "?M"]),
  ...standard("High seas", "ocean", [80, 89], [800, 899]),
  ...standard("Marine net", "ocean net", [20, 20, "?M"], [22, 23, "?M"], [25, 25, "?M"], [28, 39, "?M"]),
  ...standard("Marine test", "ocean net", [60, 64, "?M"], [69, 69, "?M"]),
  ...standard("Terminal troll", "terminal", [16, 16]),
  ...standard("Terminal net", "terminal", [26, 26]),
  ...standard("Terminal sport", "terminal", [48, 48]),
  ...standard("Freshwater net", "terminal", [21, 21], [24, 24], [27, 27], [20, 25, "?F"], [28, 39, "?F"]),
  ...standard("Freshwater sport", "terminal", [44, 44], [46, 47], [40, 45, "?F"], [49, 49, "?F"]),
  ...standard("Freshwater test", "terminal", [60, 64, "?F"], [69, 69, "?F"]),
  ...standard("Ceremonial and subsistence", "terminal", [55, 56]),
  ...standard("Escapement", "escapement", [50, 59], [65, 65]),
  ...standard("Juvenile sampling", "ignore", [70, 79], [88, 88]),
];

/** What is left of a tag code once a spreadsheet has taken it for a number. */
export const tagKey = (code: string): string => code.toUpperCase().replace(/^0+/, "");

/** Tag codes have an even number of characters, so an odd one has lost its leading zero. */
export const restoredTagCode = (code: string): string =>
  /^\d+$/.test(code) && code.length % 2 === 1 ? `0${code}` : code;

const startsLike = (location: string, pattern: string): boolean =>
  location.length >= pattern.length && [...pattern].every((letter, i) => letter === "?" || letter === location[i]);

/** The longest location wins, and then the narrowest range of codes. */
export function fisheryOfCode(rules: readonly CodeRule[], code: number, location = ""): Fishery | undefined {
  const closeness = (rule: CodeRule): number =>
    (rule.location ?? "").replaceAll("?", "").length * 1e6 - (rule.lastCode - rule.firstCode);
  const [best, ...others] = rules
    .filter((rule) => code >= rule.firstCode && code <= rule.lastCode)
    .filter((rule) => startsLike(location.toUpperCase(), rule.location?.toUpperCase() ?? ""))
    .sort((a, b) => closeness(b) - closeness(a));
  const rival = others.find((rule) => closeness(rule) === closeness(best!) && rule.fishery !== best!.fishery);
  if (!rival) return best?.fishery;
  const message = `RMIS fishery ${code} fits both ${best!.fishery.name} and ${rival.fishery.name}. Tell them apart by code or location.`;
  throw new ModelError(message, rival, "firstCode");
}

export type Fate =
  "used" | "no tag code" | "no release" | "no fishery" | "ignored" | "no expansion" | "counted as one" | "no month";

/** What became of some tags. Every tag is in exactly one such tally. */
export interface TagTally {
  readonly fate: Fate;
  /** The fishery, or the code that found no match. */
  readonly subject: string;
  readonly codes: Set<number>;
  tags: number;
  estimated: number;
}

export interface JoinOptions {
  /** Given for a monthly reconstruction. */
  readonly maturationMonth?: number;
  /** By stock. */
  readonly youngestAges: ReadonlyMap<string, number>;
  /** Raise each recovery by its release's untagged fish. */
  readonly toProduction: boolean;
  /** Count a tag with no expansion as one fish. */
  readonly blankAsOne: boolean;
}

type Sum = Omit<Recovery, "fish" | "tagged"> & { fish: number; tagged: number };

const newMap = (): Map<never, never> => new Map<never, never>();

/** Sums tag recoveries by stock, brood, age, month and fishery, a row at a time. Nested maps spare building a key for each. */
export class TagJoin {
  private readonly releases: Map<string, Release>;
  /** By the tag code as the recoveries spell it. Null where there is none. */
  private readonly matched = new Map<string, Release | null>();
  private readonly fisheries = new Map<number, Map<string | undefined, Fishery | null>>();
  private readonly sums = new Map<string, Map<Fishery, Map<number, Sum>>>();
  private readonly tallies = new Map<Fate, Map<string, TagTally>>();
  /** Tags whose code differed from their release's by leading zeros. */
  rejoined = 0;

  constructor(
    releases: readonly Release[],
    private readonly rules: readonly CodeRule[],
    private readonly options: JoinOptions,
  ) {
    this.releases = new Map(
      releases.flatMap((release) => (release.tagCode ? [[tagKey(release.tagCode), release]] : [])),
    );
  }

  get recoveries(): Recovery[] {
    return [...this.sums.values()].flatMap((byFishery) =>
      [...byFishery.values()].flatMap((sums) => [...sums.values()]),
    );
  }

  get account(): TagTally[] {
    return [...this.tallies.values()].flatMap((bySubject) => [...bySubject.values()]);
  }

  get neverRecovered(): Release[] {
    const recovered = new Set(this.matched.values());
    return [...this.releases.values()].filter((release) => !recovered.has(release));
  }

  add(row: TagRecovery): void {
    const { tagCode, fisheryCode, location } = row;
    if (tagCode === undefined) return this.count(row, "no tag code", "");
    const release = entry(this.matched, tagCode, () => this.releases.get(tagKey(tagCode)) ?? null);
    if (!release) return this.count(row, "no release", restoredTagCode(tagCode));
    if (release.tagCode!.length !== tagCode.length) this.rejoined += row.tags;
    const fishery = entry(
      entry(this.fisheries, fisheryCode, newMap),
      location,
      () => fisheryOfCode(this.rules, fisheryCode, location) ?? null,
    );
    if (!fishery) return this.count(row, "no fishery", `${fisheryCode}${location ? ` at ${location}` : ""}`);
    if (fishery.type === "ignore") return this.count(row, "ignored", fishery.name);
    const { maturationMonth, youngestAges, toProduction, blankAsOne } = this.options;
    // Agencies report a missing expansion as a blank or as 0.
    if (!row.estimated && !blankAsOne) return this.count(row, "no expansion", fishery.name);

    const { stock, broodYear } = release;
    const month = fishery.type === "escapement" ? undefined : (row.date ?? 0) % 100 || undefined;
    let age = row.runYear - broodYear;
    // A mature fish in an ocean net belongs to this year's run, however late it is caught.
    const ofTheRun = fishery.type === "ocean net" && !takesImmatureFish(fishery, age - youngestAges.get(stock)!);
    if (maturationMonth !== undefined && isAtSea(fishery) && !ofTheRun) {
      if (month === undefined) return this.count(row, "no month", fishery.name);
      age = oceanAge(broodYear, Math.floor(row.date! / 100), month, maturationMonth);
    }
    this.count(row, row.estimated ? "used" : "counted as one", fishery.name);
    const sums = entry(entry(this.sums, stock, newMap), fishery, newMap);
    const total = entry(sums, ((age * 10_000 + broodYear) * 13 + (month ?? 0)) * 2 + Number(ofTheRun), () => ({
      stock,
      broodYear,
      age,
      month,
      year: ofTheRun ? row.runYear : undefined,
      fishery,
      fish: 0,
      tagged: 0,
    }));
    const tagged = row.estimated || row.tags;
    total.tagged += tagged;
    total.fish += toProduction ? (tagged * (release.tagged + release.untagged)) / release.tagged : tagged;
  }

  private count(row: TagRecovery, fate: Fate, subject: string): void {
    const tally = entry(entry(this.tallies, fate, newMap), subject, () => ({
      fate,
      subject,
      codes: new Set<number>(),
      tags: 0,
      estimated: 0,
    }));
    tally.codes.add(row.fisheryCode);
    tally.tags += row.tags;
    tally.estimated += row.estimated ?? 0;
  }
}
