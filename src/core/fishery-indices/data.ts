import { groupBy } from "../collections.ts";
import { mean, sum } from "../statistics.ts";

export interface Deaths {
  /** Landed fish, as counted. */
  readonly landed: number;
  /** Landed fish, in adult equivalents. */
  readonly adultLanded: number;
  /** Landed and incidental deaths, in adult equivalents. */
  readonly adultTotal: number;
}

export type Measure = "adultLanded" | "adultTotal";

/** One age of one stock in one calendar year. */
export interface FishedCohort {
  readonly stock: string;
  readonly age: number;
  readonly year: number;
  /** At sea, after natural mortality and before fishing. */
  readonly cohort: number;
  /** By fishery. One that is missing took nothing. */
  readonly deaths: ReadonlyMap<string, Deaths>;
}

export interface Period {
  readonly first: number;
  readonly last: number;
}

export const TREATY_BASE_PERIOD: Period = { first: 1979, last: 1982 };

export const isWithin = (year: number, { first, last }: Period): boolean => year >= first && year <= last;

export const yearsIn = ({ first, last }: Period): number => last - first + 1;

export const stockAge = ({ stock, age }: { stock: string; age: number }): string => `${stock} age ${age}`;

export const deathsIn = ({ deaths }: FishedCohort, fisheries: readonly string[], measure: keyof Deaths): number =>
  sum(fisheries.map((fishery) => deaths.get(fishery)?.[measure] ?? 0));

export interface IndexYear {
  readonly year: number;
  /** Undefined where the cohorts present were not caught in the base period. */
  readonly index: number | undefined;
  /** How many stock-ages it rests on. */
  readonly cohorts: number;
}

export interface BaseComparison {
  readonly years: readonly IndexYear[];
  /** Stock-ages that were left out, having no cohort in the base period. */
  readonly withoutBase: readonly string[];
  /** Stock-ages whose base rate is a mean of fewer years than the period has. */
  readonly shortBase: readonly string[];
}

/**
 * Each year's exploitation rates against the base period's, as a ratio of weighted sums. Both sums run over the
 * stock-ages that are present in that year and in the base period, so a gap in tagging does not pass for less fishing.
 */
export function compareWithBase(
  cohorts: readonly FishedCohort[],
  rateOf: (cohort: FishedCohort) => number,
  weightOf: (cohort: FishedCohort) => number,
  base: Period,
): BaseComparison {
  const present = cohorts.filter(({ cohort }) => cohort > 0);
  const baseRates = new Map<string, number>();
  const [withoutBase, shortBase]: [string[], string[]] = [[], []];
  for (const [name, series] of groupBy(present, stockAge)) {
    const rates = series.filter(({ year }) => isWithin(year, base)).map(rateOf);
    if (rates.length === 0) withoutBase.push(name);
    else baseRates.set(name, mean(rates));
    if (rates.length > 0 && rates.length < yearsIn(base)) shortBase.push(name);
  }
  const usable = present.filter((cohort) => baseRates.has(stockAge(cohort)));
  const years = [...groupBy(usable, ({ year }) => year)]
    .sort(([a], [b]) => a - b)
    .map(([year, inYear]) => {
      const observed = sum(inYear.map((cohort) => rateOf(cohort) * weightOf(cohort)));
      const expected = sum(inYear.map((cohort) => baseRates.get(stockAge(cohort))! * weightOf(cohort)));
      return { year, index: expected > 0 ? observed / expected : undefined, cohorts: inYear.length };
    });
  return { years, withoutBase, shortBase };
}
