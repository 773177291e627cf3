// Reads any layout of returns as counts that each know their year, their age and their cell.
import { listed } from "../../core/wording.ts";
import { locate, type Place, placeOf, sameLabel, shown, type Source } from "../index.ts";
import { mayHideBlanks } from "../yearly-list.ts";
import { checkHeadings, refuseBroodsAsYears, refuseRepeats, refuseSplitBroods } from "./checks.ts";
import { returnColumns, type Row, type Table } from "./columns.ts";

export interface Count {
  readonly kind: "abundance" | "jacks" | "outmigrants" | "spawners";
  /** As the table gives it: see `Returns.byBrood`. */
  readonly year: number;
  readonly age?: number;
  readonly value: number;
}

export interface Returns {
  readonly counts: readonly Count[];
  /** Years are brood years. Otherwise each is the year of the count. */
  readonly byBrood: boolean;
  /** ForecastR puts a predictor on the row of the return that it predicts. */
  readonly outmigrantsBesideReturns: boolean;
  /** The host may have sent empty cells as 0. */
  readonly zeroMayBeBlank: boolean;
  readonly stock?: string;
  readonly forecastYear?: number;
  /** What was left out or assumed in reading. An analysis reports this for itself; a formula has only its note. */
  readonly remarks: readonly string[];
}

const MEASURED = {
  abundance: "abundance",
  total: "total",
  terminalRun: "terminal run",
  production: "production",
  escapement: "escapement",
} as const;
type Measured = keyof typeof MEASURED;

/** What ForecastR gives on the first row only. */
function detail<Key extends "stock" | "kind" | "forecastYear">(
  rows: readonly Row[],
  key: Key,
  source: Source,
): Row[Key] | undefined {
  const given = rows.filter((row) => row[key] !== undefined);
  const other = given.find((row) => !sameLabel(String(row[key]), String(given[0]![key])));
  if (other) {
    source.problems.add(
      `${shown(other[key])} differs from ${shown(given[0]![key])} above. Give one stock and one forecast at a time.`,
      other,
      key,
    );
  }
  return given[0]?.[key];
}

/** The column to forecast, in a table without a column for each age. */
function measuredColumn(rows: readonly Row[], source: Source): Measured {
  const keys = Object.keys(MEASURED) as Measured[];
  const filled = keys.filter((key) => rows.some((row) => row[key]));
  const kind = detail(rows, "kind", source);
  if (kind !== undefined) {
    const named = filled.find((key) => sameLabel(MEASURED[key], kind));
    if (named) return named;
    const row = rows.find((each) => each.kind !== undefined);
    source.problems.add(
      `stock abundance is ${shown(kind)}, but no such column has numbers. Give Escapement, Terminal Run or Production, and fill that column.`,
      row,
      "kind",
    );
  }
  const rivals = filled.filter((key) => key !== "escapement" && !(key === "total" && filled[0] === "abundance"));
  if (rivals.length > 1) {
    source.problems.add(
      `${listed(rivals.map((key) => MEASURED[key]))} could each be what is forecast. Keep one.`,
      rows,
      rivals[1],
    );
  }
  const unused = source.reading.ignoredColumns.map(({ heading }) => shown(heading));
  const advice = unused.length > 0 ? ` Not recognised: ${listed(unused, "and", 6)}.` : "";
  return (
    filled[0] ??
    source.refuse(
      `there is nothing to forecast. Head a column of fish "abundance", or several "age 3", "age 4" and so on.${advice}`,
    )
  );
}

/** A row's year, checked against its age and brood where it has them. */
function yearOf(row: Row, byBrood: boolean, source: Source): number {
  const { year, broodYear, age } = row;
  if (year !== undefined && broodYear !== undefined && typeof age === "number" && year - broodYear !== age) {
    source.problems.add(
      `age is ${age}, but brood ${broodYear} is age ${year - broodYear} in ${year}. Correct one of the three.`,
      row,
      "age",
    );
  }
  const found = byBrood
    ? (broodYear ?? (year !== undefined && typeof age === "number" ? year - age : undefined))
    : year;
  if (found !== undefined) return found;
  source.problems.add(
    "the year is missing, so this row cannot be placed. Fill it in.",
    row,
    byBrood ? "broodYear" : "year",
  );
  return NaN;
}

function withoutTotals(rows: readonly Row[], source: Source): readonly Row[] {
  for (const row of rows)
    if (row.age === undefined) source.problems.add("age is blank. Give every row its age.", row, "age");
  const aged = rows.filter(({ age }) => age !== "total");
  if (aged.length < rows.length)
    source.reading.notes.push(`${source.name}: rows of age "Total" were not used, since the ages are given.`);
  return aged;
}

function returnsOf({ headings, rows: all }: Table, source: Source): Returns {
  const has = (key: keyof Row): boolean => all.some((row) => row[key] !== undefined);
  const note = (words: string): void => void source.reading.notes.push(`${source.name}: ${words}`);
  checkHeadings(source);
  const [stock, forecastYear] = [detail(all, "stock", source), detail(all, "forecastYear", source)];
  source.problems.throwIfAny();
  const isLong = all.some(({ age }) => typeof age === "number");
  const isWide = headings.length > 0;
  const outmigrantsBesideReturns = !isWide && source.reading.matched.some(({ heading }) => /^pred/i.test(heading));
  if (!has("year") && !has("broodYear")) source.refuse('there is no "year" or "brood year" column. Add one.');
  if (isWide && isLong) source.refuse("ages are both in a column and across the top. Keep one of the two.");
  if (
    !isLong &&
    has("year") &&
    has("broodYear") &&
    (isWide ||
      has("jacks") ||
      has("spawners") ||
      (!outmigrantsBesideReturns && (has("outmigrants") || has("releases"))))
  ) {
    source.problems.add(
      "with both year and brood year, a row could hold one year's counts or one brood's. Keep the column that says which.",
      all,
      "broodYear",
    );
  }
  const byBrood = isLong || !has("year");
  if (!byBrood && !has("broodYear")) refuseBroodsAsYears({ headings, rows: all }, source);
  const rows = isLong ? withoutTotals(all, source) : all;
  source.problems.throwIfAny();
  const years = rows.map((row) => yearOf(row, byBrood, source));
  source.problems.throwIfAny();
  refuseRepeats(rows, years, byBrood, source);

  const measured = isWide ? undefined : measuredColumn(all, source);
  if (isWide && (has("abundance") || has("total") || has("terminalRun") || has("production")))
    note("the ages were forecast and added up; the column of totals was not used.");
  if (measured === "abundance" && has("total")) note("the column of totals was not used.");
  if (measured === "total" && has("jacks"))
    note('the total was forecast. If it includes jacks, so does the forecast: add a column of "adults".');
  const escapementIsSpawners =
    measured !== "escapement" && has("escapement") && !has("spawners") && !isLong && !has("kind");
  if (escapementIsSpawners) note("escapement was taken as the parent spawners.");
  if (has("outmigrants") && has("releases")) note("outmigrants were used, and releases were not.");
  const columns = {
    jacks: "jacks",
    outmigrants: has("outmigrants") ? "outmigrants" : "releases",
    spawners: escapementIsSpawners ? "escapement" : "spawners",
  } as const;

  const counts = rows.flatMap((row, i) => {
    const count = (kind: Count["kind"], value: number | undefined, place: Place | undefined, age?: number): Count[] =>
      value === undefined ? [] : [locate({ kind, year: years[i]!, age, value }, () => place)];
    const age = typeof row.age === "number" ? row.age : undefined;
    return [
      ...(measured ? count("abundance", row[measured], placeOf(row, measured), age) : []),
      ...headings.flatMap((heading, column) =>
        count("abundance", row.values[column], placeOf(row.values, column), heading),
      ),
      ...Object.entries(columns).flatMap(([kind, key]) =>
        count(kind as Count["kind"], row[key], placeOf(row, key), age),
      ),
    ];
  });
  if (!counts.some(({ kind, value }) => kind === "abundance" && value > 0))
    source.refuse("there are no fish at any age. Fill in the returns.");
  const unused = source.reading.ignoredColumns.map(({ heading }) => shown(heading));
  const remarks = [...source.reading.notes, ...(unused.length > 0 ? [`Not used: ${listed(unused)}.`] : [])];
  if (isLong) refuseSplitBroods(counts, source);
  source.problems.throwIfAny();
  return {
    counts,
    byBrood,
    outmigrantsBesideReturns,
    zeroMayBeBlank: mayHideBlanks(source),
    stock,
    forecastYear,
    remarks,
  };
}

export const returns = returnColumns.map(returnsOf);
