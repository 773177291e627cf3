import type { BaseComparison, Period } from "../../core/fishery-indices/index.ts";
import { listed } from "../../core/wording.ts";
import { type Axis, FORMATS, type Report, type XySeries } from "../../report/index.ts";

/** One kind of index's share of the report. */
export type Part = Omit<Report, "handoffs">;

/** The charts of all parts come first, so that they stand side by side under the findings. */
export const joined = (parts: readonly Part[]): Part => ({
  findings: parts.flatMap(({ findings }) => findings),
  warnings: [...new Set(parts.flatMap(({ warnings }) => warnings))],
  figures: parts.flatMap(({ figures }) => figures),
  sections: ["chart", "table"].flatMap((kind) =>
    parts.flatMap(({ sections }) => sections.filter((section) => section.kind === kind)),
  ),
});

export const periodText = ({ first, last }: Period): string => (first === last ? String(first) : `${first}-${last}`);

export const INDEX_AXIS: Axis = { title: "Index (base period = 1)", format: FORMATS.oneDecimal, min: 0 };

export const yearAxis = (years: readonly number[]): Axis => ({
  title: "Year",
  format: FORMATS.year,
  min: Math.min(...years) - 1,
  max: Math.max(...years) + 1,
});

/** A line that breaks at years with no value. */
export function yearSeries(name: string, values: ReadonlyMap<number, number | undefined>): XySeries {
  const first = Math.min(...values.keys());
  const x = Array.from({ length: Math.max(0, Math.max(...values.keys()) - first + 1) }, (_, i) => first + i);
  return { name, x, y: x.map((year) => values.get(year) ?? null), style: "marked" };
}

export const byYear = ({ years }: BaseComparison): Map<number, number | undefined> =>
  new Map(years.map(({ year, index }) => [year, index]));

export function baseWarnings(what: string, comparisons: readonly BaseComparison[], base: Period): string[] {
  const named = (key: "withoutBase" | "shortBase"): string =>
    listed([...new Set(comparisons.flatMap((comparison) => comparison[key]))], "and", 8);
  return [
    ...(named("withoutBase")
      ? [`${what} leave out ${named("withoutBase")}, with no cohort in ${periodText(base)}.`]
      : []),
    ...(named("shortBase")
      ? [`${what} take the base rate from only some of ${periodText(base)} for ${named("shortBase")}.`]
      : []),
  ];
}
