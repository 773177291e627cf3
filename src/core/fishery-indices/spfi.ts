// The stratified proportional fishery index (CTC 2014, eq. 2.11 to 2.16).
import { mean, sum } from "../statistics.ts";
import type { Steps, Task } from "../task.ts";
import { deathsIn, type FishedCohort, isWithin, type Measure, type Period, stockAge } from "./data.ts";

export interface Stratum {
  readonly name: string;
  readonly fisheries: readonly string[];
  /** Catch less the hatchery add-on, in the order of the years. */
  readonly treatyCatch: readonly number[];
}

export interface SpfiInput {
  readonly cohorts: readonly FishedCohort[];
  readonly years: readonly number[];
  readonly strata: readonly Stratum[];
  readonly base: Period;
  /** Give a stratum whose abundance is unknown in a year its average share of the whole. */
  readonly fillGaps: boolean;
}

/** By year. Undefined where there is no estimate. */
export type YearSeries = readonly (number | undefined)[];

export interface SpfiIndex {
  readonly overall: YearSeries;
  readonly strata: readonly YearSeries[];
}

export interface Spfi extends Readonly<Record<Measure, SpfiIndex>> {
  /** Years and strata with no catch or no recoveries, whose abundance cannot be estimated. */
  readonly gaps: readonly { readonly year: number; readonly stratum: string }[];
  /** Strata whose harvest rates had not settled. */
  readonly unsettled: readonly string[];
}

interface Observation {
  readonly year: number;
  readonly group: number;
  readonly cohort: number;
  readonly recovered: number;
}

const MOST_ROUNDS = 20_000;

function totals(
  length: number,
  rows: readonly Observation[],
  by: "year" | "group",
  value: (row: Observation) => number,
): number[] {
  const sums = new Array<number>(length).fill(0);
  for (const row of rows) sums[row[by]]! += value(row);
  return sums;
}

/** Years that a chain of recovered stock-ages ties to the first. Any others have harvest rates on a scale of their own. */
function linkedYears(rows: readonly Observation[], start: number): Set<number> {
  const [years, groups] = [new Set([start]), new Set<number>()];
  const caught = rows.filter(({ recovered }) => recovered > 0);
  for (let size = 0; size < years.size + groups.size;) {
    size = years.size + groups.size;
    for (const { year, group } of caught) {
      if (years.has(year)) groups.add(group);
      if (groups.has(group)) years.add(year);
    }
  }
  return years;
}

/** Solves eq. 2.11 and 2.12 in turn. The largest distribution parameter is 1. */
function* harvestRates(
  rows: readonly Observation[],
  yearCount: number,
  groupCount: number,
): Generator<void, { rates: YearSeries; settled: boolean }> {
  const byYear = totals(yearCount, rows, "year", ({ recovered }) => recovered);
  const byGroup = totals(groupCount, rows, "group", ({ recovered }) => recovered);
  let rates: (number | undefined)[] = new Array<number>(yearCount).fill(0.5);
  for (let round = 1; round <= MOST_ROUNDS; round++) {
    const exposed = totals(groupCount, rows, "group", ({ year, cohort }) => (rates[year] ?? 0) * cohort);
    const distribution = byGroup.map((recovered, group) => (exposed[group]! > 0 ? recovered / exposed[group]! : 0));
    const largest = Math.max(...distribution, Number.MIN_VALUE);
    const present = totals(yearCount, rows, "year", ({ group, cohort }) => (distribution[group]! / largest) * cohort);
    const next = byYear.map((recovered, year) => (present[year]! > 0 ? recovered / present[year]! : undefined));
    const settled = next.every((rate = 0, year) => Math.abs(rate - (rates[year] ?? 0)) <= 1e-12 * rate);
    rates = next;
    if (settled) return { rates, settled };
    if (round % 50 === 0) yield;
  }
  return { rates, settled: false };
}

/** Eq. 2.15 and 2.16 print a sum over the base years. The CTC's own output divides by their mean. */
function relativeToBase(rates: YearSeries, { years, base }: SpfiInput): YearSeries {
  const baseRate = mean(rates.flatMap((rate, i) => (isWithin(years[i]!, base) ? (rate ?? []) : [])));
  return rates.map((rate) => (rate !== undefined && baseRate > 0 ? rate / baseRate : undefined));
}

/** The abundance of all strata together, by year. */
function totalAbundance(abundance: readonly YearSeries[], { years, fillGaps }: SpfiInput): YearSeries {
  const known = years.map((_, i) => sum(abundance.map((stratum) => stratum[i] ?? 0)));
  const full = [...years.keys()].filter((i) => abundance.every((stratum) => stratum[i] !== undefined));
  const shares = abundance.map((stratum) => mean(full.map((i) => stratum[i]! / known[i]!)));
  return known.map((total, i) => {
    if (full.includes(i)) return total;
    const share = sum(shares.filter((_, stratum) => abundance[stratum]![i] !== undefined));
    return fillGaps && share > 0 ? total / share : undefined;
  });
}

function* spfiSteps(input: SpfiInput): Steps<Spfi> {
  const { years, strata, base } = input;
  const cohorts = input.cohorts.filter(({ year, cohort }) => years.includes(year) && cohort > 0);
  const groups = [...new Set(cohorts.map(stockAge))];
  const placed = cohorts.map((row) => ({
    year: years.indexOf(row.year),
    group: groups.indexOf(stockAge(row)),
    cohort: row.cohort,
  }));
  const observe = ({ fisheries }: Stratum, measure: Measure | "landed"): Observation[] =>
    placed.map((place, i) => ({ ...place, recovered: deathsIn(cohorts[i]!, fisheries, measure) }));
  const yearly = (stratum: Stratum, measure: Measure | "landed"): number[] =>
    totals(years.length, observe(stratum, measure), "year", ({ recovered }) => recovered);

  const rates: YearSeries[] = [];
  const unsettled: string[] = [];
  for (const [i, stratum] of strata.entries()) {
    const rows = observe(stratum, "landed");
    const landed = yearly(stratum, "landed");
    const start = years.findIndex((year, y) => landed[y]! > 0 && isWithin(year, base));
    const linked = linkedYears(rows, start >= 0 ? start : landed.findIndex((fish) => fish > 0));
    const fit = harvestRates(
      rows.filter(({ year }) => linked.has(year) || landed[year] === 0),
      years.length,
      groups.length,
    );
    let step = fit.next();
    for (; !step.done; step = fit.next()) yield i / strata.length;
    rates.push(step.value.rates);
    if (!step.value.settled) unsettled.push(stratum.name);
    yield (i + 1) / strata.length;
  }

  const abundance = strata.map(({ treatyCatch }, s) =>
    rates[s]!.map((rate, y) => (rate && treatyCatch[y]! > 0 ? treatyCatch[y]! / rate : undefined)),
  );
  const total = totalAbundance(abundance, input);
  const indexOf = (measure: Measure): SpfiIndex => {
    const adultsPerFish = strata.map((stratum) => {
      const [adults, landed] = [yearly(stratum, measure), yearly(stratum, "landed")];
      return landed.map((fish, y) => (fish > 0 ? adults[y]! / fish : sum(adults) / sum(landed)));
    });
    const overall = total.map((fish, y) =>
      fish === undefined
        ? undefined
        : sum(strata.map(({ treatyCatch }, s) => adultsPerFish[s]![y]! * treatyCatch[y]!)) / fish,
    );
    const byStratum = rates.map((series, s) => series.map((rate, y) => rate && rate * adultsPerFish[s]![y]!));
    return {
      overall: relativeToBase(overall, input),
      strata: byStratum.map((series) => relativeToBase(series, input)),
    };
  };
  const gaps = strata.flatMap(({ name }, s) =>
    years.flatMap((year, y) => (abundance[s]![y] === undefined ? { year, stratum: name } : [])),
  );
  return { adultLanded: indexOf("adultLanded"), adultTotal: indexOf("adultTotal"), gaps, unsettled };
}

export const stratifiedIndex: Task<SpfiInput, Spfi> = {
  name: "stratified proportional fishery index",
  steps: spfiSteps,
};
