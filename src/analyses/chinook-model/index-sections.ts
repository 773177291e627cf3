// Abundance indices and their stock composition.
import { sum } from "../../core/statistics.ts";
import { type Chart, columnChart, FORMATS, type Table, table, xyChart } from "../../report/index.ts";
import type { IndexSeries, Outcome } from "./outcome.ts";

/** More lines or bands than this cannot be told apart. */
export const MOST_SERIES = 7;

interface Part {
  readonly name: string;
  readonly y: readonly number[];
}

/** Each group's part of the index in each year, in the order of the Stocks table. */
function partsOf({ inputs: { stocks } }: Outcome, { years }: IndexSeries): Part[] {
  const groups = stocks.map(({ name, group }) => group ?? name);
  return [...new Set(groups)].map((name) => ({
    name,
    y: years.map(({ byStock }) => sum(byStock.filter((_, stock) => groups[stock] === name))),
  }));
}

function largest(parts: readonly Part[]): readonly Part[] {
  if (parts.length <= MOST_SERIES) return parts;
  const ranked = [...parts].sort((a, b) => sum(b.y) - sum(a.y));
  const rest = ranked.splice(MOST_SERIES - 1);
  return [...ranked, { name: "All others", y: rest[0]!.y.map((_, year) => sum(rest.map(({ y }) => y[year]!))) }];
}

export function indexSections(outcome: Outcome): (Table | Chart)[] {
  const { indices, planningYear, inputs } = outcome;
  if (indices.length === 0) return [];
  const years = outcome.years.map(({ year }) => year);
  const axis = { title: "Abundance index", format: FORMATS.oneDecimal, min: 0 };
  const parts = indices.map((series) => partsOf(outcome, series));
  const planned = years.indexOf(planningYear);
  return [
    xyChart({
      title:
        indices.length > MOST_SERIES ? `Abundance indices of the first ${MOST_SERIES} fisheries` : "Abundance indices",
      x: { title: "Year", format: FORMATS.year, min: years[0], max: years.at(-1) },
      y: axis,
      series: indices
        .slice(0, MOST_SERIES)
        .map(({ name, years: own }) => ({ name, x: years, y: own.map(({ index }) => index), style: "marked" })),
    }),
    ...indices.flatMap(({ name, isAabm }, i) =>
      isAabm
        ? columnChart(
            {
              title: `${name}: stock composition of the index`,
              x: { title: "Year" },
              y: axis,
              categories: years.map(String),
              series: largest(parts[i]!),
            },
            true,
          )
        : [],
    ),
    table({
      title: "Abundance indices",
      note: `What base-period fishing would catch, against its mean catch in ${years[0]} to ${years[inputs.options.baseYears - 1]}.`,
      columns: [
        { heading: "Year", format: FORMATS.year },
        ...indices.map(({ name }) => ({ heading: name, format: FORMATS.threeDecimals })),
      ],
      rows: years.map((year, y) => [year, ...indices.map((series) => series.years[y]!.index)]),
    }),
    table({
      title: `Stock composition of the indices in ${planningYear}`,
      columns: [
        { heading: "Stock" },
        ...indices.map(({ name }) => ({ heading: name, format: FORMATS.percent, heat: true })),
      ],
      rows: parts[0]!.map(({ name }, group) => [
        name,
        ...indices.map((series, i) => parts[i]![group]!.y[planned]! / series.years[planned]!.index),
      ]),
    }),
  ];
}
