// A brood table as agencies keep it, with a column of recruits for each age.
import { sum } from "../../core/statistics.ts";
import type { Brood } from "../../core/stock-recruit/index.ts";

interface AgedRow {
  readonly year: number;
  readonly recruits?: number;
  /** In the order of the ages. */
  readonly values: readonly (number | undefined)[];
}

/**
 * Each row's recruits: its own total if the population has totals, and otherwise the sum of its ages. A brood with an
 * age that falls in a year when no fish were counted has none, since a spreadsheet's total passes over such a gap.
 */
export function recruitsOverAges(
  rows: readonly AgedRow[],
  ages: readonly number[],
): Pick<Brood, "recruits" | "incomplete">[] {
  const seen = ages.flatMap((age, column) => (rows.some(({ values }) => values[column]) ? { age, column } : []));
  if (seen.length === 0) return rows.map(({ recruits }) => ({ recruits }));
  const counted = new Set(
    rows.flatMap(({ year, values }) => seen.flatMap(({ age, column }) => (values[column] ? year + age : []))),
  );
  const hasTotals = rows.some(({ recruits }) => recruits);
  return rows.map(({ year, recruits, values }) => {
    if (hasTotals && !values.some(Boolean)) return { recruits };
    const lacking = seen.find(
      ({ age, column }) => !counted.has(year + age) || (!hasTotals && values[column] === undefined),
    );
    if (lacking) return { recruits: undefined, incomplete: `no count of age ${lacking.age}` };
    return { recruits: hasTotals ? recruits : sum(values.map((fish) => fish ?? 0)) };
  });
}
