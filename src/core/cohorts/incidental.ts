import { groupBy } from "../collections.ts";
import { normalCdf } from "../distributions.ts";
import { ModelError } from "../errors.ts";
import type { Recovery } from "./recoveries.ts";

export interface EncounterRates {
  /** Share of the fish encountered that are of legal size. */
  readonly legalShare: number;
  readonly sublegalMortality: number;
  readonly legalMortality: number;
  /** Deaths of fish lost from the gear, per fish brought to the boat. */
  readonly dropOff: number;
  /** Effort while Chinook must be released, per unit of effort while they may be kept. */
  readonly nonRetentionEffort: number;
  /** How often that effort meets a legal fish, against effort aimed at Chinook. */
  readonly selectivity: number;
}

/** The four kinds of CTC 2014, section 2.1.1. */
export interface IncidentalDeaths {
  readonly shakers: number;
  readonly sublegalNonRetention: number;
  readonly legalNonRetention: number;
  readonly dropOff: number;
}

export const NO_INCIDENTAL_DEATHS: IncidentalDeaths = {
  shakers: 0,
  sublegalNonRetention: 0,
  legalNonRetention: 0,
  dropOff: 0,
};

export const totalIncidental = (deaths: IncidentalDeaths): number =>
  deaths.shakers + deaths.sublegalNonRetention + deaths.legalNonRetention + deaths.dropOff;

/** Sublegal fish are met where legal fish of the same stock and age are (CTC 2014, section 2.1.1, no. 4 and 6). */
export function incidentalDeaths(landed: number, rates: EncounterRates): IncidentalDeaths {
  const sublegal = landed / rates.legalShare - landed;
  const sublegalReleased = sublegal * rates.nonRetentionEffort;
  const legalReleased = landed * rates.nonRetentionEffort * rates.selectivity;
  return {
    shakers: sublegal * rates.sublegalMortality,
    sublegalNonRetention: sublegalReleased * rates.sublegalMortality,
    legalNonRetention: legalReleased * rates.legalMortality,
    dropOff: (landed + sublegal + sublegalReleased + legalReleased) * rates.dropOff,
  };
}

/** Share of fish at or above a size limit, when their lengths are normal. */
export const legalShare = (sizeLimit: number, meanLength: number, lengthDeviation: number): number =>
  normalCdf((meanLength - sizeLimit) / lengthDeviation);

export type GivenRates = Partial<EncounterRates> & { readonly sizeLimit?: number };

/** Rates for a fishery. A year, month or age that is left out stands for all. */
export interface IncidentalRule extends GivenRates {
  readonly fishery: string;
  readonly year?: number;
  readonly month?: number;
  readonly age?: number;
}

export interface LengthAtAge {
  readonly age: number;
  readonly month?: number;
  readonly mean: number;
  readonly deviation: number;
}

/** Fills in the rates that were not given. `ruleOf` says where each came from, for the error. */
export function completeRates(
  given: GivenRates,
  ruleOf: (rate: keyof GivenRates) => object | undefined,
): EncounterRates {
  const { legalShare = 1, nonRetentionEffort = 0, selectivity = 1, dropOff = 0 } = given;
  if (legalShare < 1 && given.sublegalMortality === undefined) {
    const cause = ruleOf("sizeLimit") && !ruleOf("legalShare") ? "sizeLimit" : "legalShare";
    throw new ModelError("some fish are under size, so give a sublegal release mortality too.", ruleOf(cause), cause);
  }
  if (nonRetentionEffort > 0 && given.legalMortality === undefined) {
    const message = "there is non-retention effort, so give a legal release mortality too.";
    throw new ModelError(message, ruleOf("nonRetentionEffort"), "nonRetentionEffort");
  }
  const { sublegalMortality = 0, legalMortality = 0 } = given;
  return { legalShare, sublegalMortality, legalMortality, dropOff, nonRetentionEffort, selectivity };
}

const detail = ({ year, month, age }: IncidentalRule): number =>
  [year, month, age].filter((value) => value !== undefined).length;

/** Below this, one landed fish would stand for a thousand contacts: the length or the limit must be wrong. */
export const LEAST_LEGAL_SHARE = 0.001;

/** Finds the rates for a recovery. Each rate comes from the most specific rule that gives it. */
export class IncidentalRules {
  private readonly byFishery: Map<string, IncidentalRule[]>;
  private readonly found = new Map<string, EncounterRates | undefined>();

  constructor(
    rules: readonly IncidentalRule[],
    private readonly lengths: readonly LengthAtAge[] = [],
  ) {
    const mostSpecificFirst = [...rules].sort((a, b) => detail(b) - detail(a));
    this.byFishery = groupBy(mostSpecificFirst, ({ fishery }) => fishery);
  }

  /** Undefined where no rule applies. */
  ratesFor(recovery: Recovery, year: number): EncounterRates | undefined {
    const key = `${recovery.fishery.name}|${year}|${recovery.month}|${recovery.age}`;
    if (!this.found.has(key)) this.found.set(key, this.resolve(recovery, year));
    return this.found.get(key);
  }

  private resolve({ fishery, month, age }: Recovery, year: number): EncounterRates | undefined {
    const inYear = (this.byFishery.get(fishery.name) ?? []).filter(
      (rule) => (rule.year ?? year) === year && (rule.age ?? age) === age,
    );
    const monthly = inYear.find((rule) => rule.month !== undefined);
    if (monthly && month === undefined) {
      const message = `this row is for one month, but ${fishery.name} has recoveries with no month in ${year}. Give their months, or clear this one.`;
      throw new ModelError(message, monthly, "month");
    }
    const rules = inYear.filter((rule) => (rule.month ?? month) === month);
    if (rules.length === 0) return undefined;

    const ruleOf = (rate: keyof GivenRates): IncidentalRule | undefined => {
      const [best, ...others] = rules.filter((rule) => rule[rate] !== undefined);
      const rival = others.find((rule) => detail(rule) === detail(best!) && rule[rate] !== best![rate]);
      if (!rival) return best;
      const message = `an earlier row gives ${best![rate]} for ${fishery.name} at age ${age} in ${year}, and is just as specific. Add a row for that year and age, or remove one.`;
      throw new ModelError(message, rival, rate);
    };
    const rate = (name: keyof GivenRates) => ruleOf(name)?.[name];
    const [shareRule, limitRule] = [ruleOf("legalShare"), ruleOf("sizeLimit")];
    const byLength = limitRule && (!shareRule || detail(limitRule) > detail(shareRule));
    const given = {
      legalShare: byLength ? this.shareAbove(limitRule, age, month) : shareRule?.legalShare,
      sublegalMortality: rate("sublegalMortality"),
      legalMortality: rate("legalMortality"),
      dropOff: rate("dropOff"),
      nonRetentionEffort: rate("nonRetentionEffort"),
      selectivity: rate("selectivity"),
    };
    return completeRates(given, ruleOf);
  }

  private shareAbove(rule: IncidentalRule, age: number, month: number | undefined): number {
    const atAge = this.lengths.filter((length) => length.age === age);
    const length = atAge.find((row) => row.month === month) ?? atAge.find((row) => row.month === undefined);
    const when = `age ${age}${month === undefined ? "" : ` in month ${month}`}`;
    if (!length) throw new ModelError(`a size limit needs the length at ${when}. Add it.`, rule, "sizeLimit");
    const share = legalShare(rule.sizeLimit!, length.mean, length.deviation);
    if (share >= LEAST_LEGAL_SHARE) return share;
    const message = `almost no fish of ${when} (mean length ${length.mean}) reach this size limit, yet some were landed. Check the units, or give a legal share for that age.`;
    throw new ModelError(message, rule, "sizeLimit");
  }
}
