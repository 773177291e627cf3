// Ties the sections together by their names of stocks, fisheries, indices and strata.
import { groupBy } from "../../core/collections.ts";
import {
  type Deaths,
  type FishedCohort,
  isWithin,
  PARTIES,
  type Party,
  type Period,
  stockAge,
  type Stratum,
} from "../../core/fishery-indices/index.ts";
import { listed } from "../../core/wording.ts";
import { Names } from "../../inputs/cohorts/fields.ts";
import { labelKey, type Problems, sameLabel, shown, suggestion } from "../../inputs/index.ts";
import type { IndexInputs } from "./sections.ts";

export interface IndexPlan {
  readonly name: string;
  readonly fisheries: readonly string[];
  readonly cohorts: readonly FishedCohort[];
  /** Only with catches. */
  readonly stratified?: { readonly years: readonly number[]; readonly strata: readonly Stratum[] };
}

export interface Resolved {
  readonly base: Period;
  readonly cohorts: readonly FishedCohort[];
  readonly stocks: Names;
  readonly indices: readonly IndexPlan[];
  readonly parties: readonly { readonly party: Party; readonly fisheries: readonly string[] }[];
  /** Given an index or a party, but with no deaths. */
  readonly idleFisheries: readonly string[];
  /** With deaths, but not under Fisheries. */
  readonly unlistedFisheries: readonly string[];
}

type FisheryRow = IndexInputs["fisheries"][number];

/** HRJ files hold whole fish, so a cohort's deaths may pass it by a little. */
const ROUNDING = 1;

function fishedCohorts(inputs: IndexInputs, stocks: Names, fisheries: Names, problems: Problems): FishedCohort[] {
  const keyOf = (row: { stock: string; broodYear: number; age: number }): string =>
    `${stocks.add(row.stock)}|${row.broodYear}|${row.age}`;
  const cohorts = new Map(
    inputs.cohorts.map((row) => {
      const { broodYear, age, cohort } = row;
      return [
        keyOf(row),
        { stock: stocks.add(row.stock), age, year: broodYear + age, cohort, deaths: new Map<string, Deaths>() },
      ];
    }),
  );
  if (cohorts.size < inputs.cohorts.length)
    problems.add("a stock is spelt in two ways, for the same brood and age. Keep one row.", inputs.cohorts, "stock");
  for (const row of inputs.deaths) {
    const { landed, adultLanded, adultTotal } = row;
    const cohort = cohorts.get(keyOf(row));
    const fishery = fisheries.add(row.fishery);
    if (!cohort)
      problems.add(
        `${row.stock} has no row under Cohorts for brood ${row.broodYear} at age ${row.age}. Add it.`,
        row,
        "stock",
      );
    else if (cohort.deaths.has(fishery))
      problems.add(`${fishery} is on an earlier row too, spelt another way. Keep one row.`, row, "fishery");
    else if (landed > cohort.cohort + ROUNDING)
      problems.add(
        `landed is ${shown(landed)}, but the whole cohort is ${shown(cohort.cohort)}. Both must be of tagged fish.`,
        row,
        "landed",
      );
    else if (adultLanded > adultTotal + ROUNDING)
      problems.add(
        `AEQ total is ${shown(adultTotal)}, but must include the ${shown(adultLanded)} landed.`,
        row,
        "adultTotal",
      );
    else cohort.deaths.set(fishery, { landed, adultLanded, adultTotal });
  }
  return [...cohorts.values()];
}

function stratify(
  name: string,
  members: readonly FisheryRow[],
  inputs: IndexInputs,
  base: Period,
  problems: Problems,
): IndexPlan["stratified"] {
  const catches = inputs.catches.filter(({ index }) => sameLabel(index, name));
  if (catches.length === 0) return undefined;
  const stratumOf = (row: FisheryRow): string => row.stratum ?? row.fishery;
  const years = [...new Set(catches.map(({ year }) => year))].sort((a, b) => a - b);
  if (!years.some((year) => isWithin(year, base)))
    problems.add(`${name} has no catch in the base period, ${base.first}-${base.last}. Add it.`, catches[0], "year");
  const byStratum = groupBy(catches, ({ stratum }) => labelKey(stratum));
  for (const row of members) {
    if (!byStratum.has(labelKey(stratumOf(row))))
      problems.add(
        `the stratum ${shown(stratumOf(row))} has no rows under Catch. Add them, or put this fishery in another stratum.`,
        row,
        "stratum",
      );
  }
  const strata = [...byStratum.values()].map((rows) => {
    const { stratum } = rows[0]!;
    const fisheries = members.filter((row) => sameLabel(stratumOf(row), stratum)).map(({ fishery }) => fishery);
    if (fisheries.length === 0)
      problems.add(
        `no fishery of ${name} is in the stratum ${shown(stratum)}. ${suggestion(stratum, [...new Set(members.map(stratumOf))])}`,
        rows[0],
        "stratum",
      );
    const missing = years.filter((year) => !rows.some((row) => row.year === year));
    if (missing.length > 0)
      problems.add(
        `${stratum} has no catch for ${listed(missing)}. Add a row for each, with 0 if it was closed.`,
        rows.at(-1),
        "year",
      );
    for (const row of rows) {
      if (row.addOn > row.catch)
        problems.add(
          `hatchery add-on is ${shown(row.addOn)}, but is a part of the catch of ${shown(row.catch)}.`,
          row,
          "addOn",
        );
    }
    const treatyCatch = years.map((year) =>
      rows.filter((row) => row.year === year).reduce((total, row) => total + row.catch - row.addOn, 0),
    );
    return { name: stratum, fisheries, treatyCatch };
  });
  return { years, strata };
}

function checkPeriods(
  { settings }: IndexInputs,
  cohorts: readonly FishedCohort[],
  base: Period,
  problems: Problems,
): void {
  if (settings.lastAdditionalYear < settings.firstAdditionalYear)
    problems.add(
      `this year must not be before the first, ${settings.firstAdditionalYear}.`,
      settings,
      "lastAdditionalYear",
    );
  if (base.last < base.first)
    problems.add(`last base year must not be before the first, ${base.first}.`, settings, "lastBaseYear");
  else if (!cohorts.some(({ year, cohort }) => cohort > 0 && isWithin(year, base))) {
    const years = [...new Set(cohorts.map(({ year }) => year))];
    const message = `no cohort was fished in the base period, ${base.first}-${base.last}. The cohorts cover ${Math.min(...years)}-${Math.max(...years)}: set the first and last base year within them.`;
    problems.add(message, settings, "firstBaseYear");
  }
}

/** Throws an InputError for rows that do not fit together. */
export function resolve(inputs: IndexInputs, problems: Problems): Resolved {
  const base = { first: inputs.settings.firstBaseYear, last: inputs.settings.lastBaseYear };
  const [stocks, fished] = [new Names(), new Names()];
  const cohorts = fishedCohorts(inputs, stocks, fished, problems);
  checkPeriods(inputs, cohorts, base, problems);

  const counting = inputs.fisheries.filter(({ index, party }) => index !== undefined || party !== undefined);
  const rows: readonly FisheryRow[] =
    counting.length > 0
      ? counting
      : fished.all.map((fishery) => ({ fishery, index: fishery, stratum: undefined, party: undefined }));
  const spelt = (fishery: string): string => fished.find(fishery) ?? fishery;
  const indexNames = new Names(rows.flatMap(({ index }) => index ?? []));

  const said = new Set<string>();
  const requireName = (names: Names, row: object, key: "stock" | "index", name: string | undefined): void => {
    if (name === undefined || names.find(name) || said.has(key + name)) return;
    said.add(key + name);
    const fault = key === "stock" ? "has no cohorts. Add them, or its HRJ file." : "is not an index under Fisheries.";
    problems.add(`${shown(name)} ${fault} ${suggestion(name, names.all)}`.trim(), row, key);
  };
  for (const row of [...inputs.indexStocks, ...inputs.goals, ...inputs.escapement])
    requireName(stocks, row, "stock", row.stock);
  for (const row of [...inputs.catches, ...inputs.indexStocks]) requireName(indexNames, row, "index", row.index);
  const stockAges = new Set(cohorts.map(stockAge));
  for (const row of inputs.indexStocks) {
    const stock = stocks.find(row.stock);
    if (stock && !stockAges.has(stockAge({ stock, age: row.age })))
      problems.add(`${stock} has no cohorts at age ${row.age}.`, row, "age");
  }

  const indices = indexNames.all.map((name) => {
    const members = rows.filter(({ index }) => index !== undefined && sameLabel(index, name));
    const chosen = inputs.indexStocks.filter(({ index }) => index === undefined || sameLabel(index, name));
    const wanted = new Set(chosen.map(({ stock, age }) => stockAge({ stock: stocks.find(stock) ?? stock, age })));
    const stratified = stratify(name, members, inputs, base, problems);
    return {
      name,
      fisheries: [...new Set(members.map(({ fishery }) => spelt(fishery)))],
      cohorts: cohorts.filter((cohort) => wanted.size === 0 || wanted.has(stockAge(cohort))),
      stratified: stratified && {
        ...stratified,
        strata: stratified.strata.map((stratum) => ({ ...stratum, fisheries: stratum.fisheries.map(spelt) })),
      },
    };
  });
  const parties = PARTIES.map((party) => ({
    party,
    fisheries: [...new Set(rows.filter((row) => row.party === party).map(({ fishery }) => spelt(fishery)))],
  })).filter(({ fisheries }) => fisheries.length > 0);
  problems.throwIfAny();

  const known = new Names(inputs.fisheries.map(({ fishery }) => fishery));
  // A numbered fishery is one of the CTC's full list, where many take none of a given stock.
  const idleFisheries = [...new Set(rows.map(({ fishery }) => fishery))].filter(
    (fishery) => !fished.find(fishery) && !/^\d+$/.test(fishery),
  );
  const unlistedFisheries = parties.length > 0 ? fished.all.filter((fishery) => !known.find(fishery)) : [];
  return { base, cohorts, stocks, indices, parties, idleFisheries, unlistedFisheries };
}
