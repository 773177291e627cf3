// Refuses tables of returns whose counts could land in the wrong year or be left out unseen.
import { shown, type Source } from "../index.ts";
import type { Row, Table } from "./columns.ts";

const MOST_YEARS = 150;

export function refuseRepeats(rows: readonly Row[], years: readonly number[], byBrood: boolean, source: Source): void {
  const seen = new Set<string>();
  rows.forEach((row, i) => {
    const name = `${typeof row.age === "number" ? `age ${row.age} of brood ` : ""}${years[i]}`;
    if (seen.has(name))
      source.problems.add(
        `${name} is on an earlier row too. Keep one row for it.`,
        row,
        byBrood ? "broodYear" : "year",
      );
    seen.add(name);
  });
  const [first, last] = [years.reduce((a, b) => Math.min(a, b)), years.reduce((a, b) => Math.max(a, b))];
  if (last - first >= MOST_YEARS) {
    source.problems.add(
      `the years run from ${first} to ${last}, but may span at most ${MOST_YEARS}. Is one mistyped?`,
      rows[years.indexOf(last)],
      byBrood ? "broodYear" : "year",
    );
  }
}

/** Each age ends a year before the next younger one, as the incomplete broods of a brood table do. */
function endsInSteps({ headings: ages, rows }: Table): boolean {
  const lastReturns = ages.flatMap((age, column) => {
    // With two ages, one real zero would make a step.
    const counted = rows.filter(({ values }) => (ages.length > 2 ? values[column] : values[column] !== undefined));
    return counted.length > 0 ? counted.reduce((last, { year = 0 }) => Math.max(last, year), 0) + age : [];
  });
  return lastReturns.length > 1 && new Set(lastReturns).size === 1;
}

/** A bare "year" is read as the year of each count, but brood tables are often headed that way too. */
export function refuseBroodsAsYears(table: Table, { reading, problems }: Source): void {
  const { heading, place } = reading.matched.find(({ label }) => label === "year")!;
  if (/return|run|calendar|^\W*ry\b/i.test(heading)) return;
  const hasRecruits = reading.matched.some((column) => /^\W*recruit/i.test(column.heading));
  if (!hasRecruits && !endsInSteps(table)) return;
  problems.addAt(
    `${shown(heading)} is unclear, since ${hasRecruits ? "recruits are usually listed by brood" : "each age ends a year before the next younger one, as in a brood table"}. Head it "brood year" if a row is one brood, or "return year" if it is one year's counts.`,
    place,
  );
}

/** A long table's predictors belong to the brood. Ones that differ within it were probably entered by calendar year. */
export function refuseSplitBroods(
  counts: readonly { kind: string; year: number; value: number }[],
  { problems }: Source,
): void {
  const first = new Map<string, number>();
  for (const count of counts.filter(({ kind, value }) => kind !== "abundance" && value > 0)) {
    const name = `${count.kind} of brood ${count.year}`;
    if (!first.has(name)) first.set(name, count.value);
    if (first.get(name) !== count.value)
      problems.add(
        `${name} are ${shown(count.value)} here and ${shown(first.get(name))} above. Give each row its own brood's count.`,
        count,
      );
  }
}

/** A heading that was nearly understood would shift a column by a year, or leave an age out of the total. */
export function checkHeadings({ reading, problems }: Source): void {
  for (const { heading, place } of reading.matched) {
    if (/[([].*([-+\u2212\u2013]\s*\d\b|\blag|\bprev|\bprior|\blast|\bnext)/i.test(heading)) {
      problems.addAt(
        `${shown(heading)} looks shifted already. Put each count in the year it was made, or use a "brood year" column with one brood to a row.`,
        place,
      );
    }
  }
  for (const { heading, place } of reading.ignoredColumns) {
    if (/^(age[\s_.-]*\d|\d+([._]\d|\+)?$)/i.test(heading)) {
      problems.addAt(
        `${shown(heading)} looks like an age, but cannot be read as one. Head it with a total age alone, such as "age 4", and give it in fish. To leave it out, begin its heading with another word.`,
        place,
      );
    }
  }
}
