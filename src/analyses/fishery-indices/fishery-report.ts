// The ratio-of-means index of every fishery, and the SPFI of those that have catches.
import { groupBy } from "../../core/collections.ts";
import {
  type BaseComparison,
  isWithin,
  type Measure,
  type Period,
  ratioOfMeans,
  type Spfi,
  stratifiedIndex,
} from "../../core/fishery-indices/index.ts";
import type { Compute } from "../../core/task.ts";
import { counted, decimal, listed, percent } from "../../core/wording.ts";
import { type Chart, FORMATS, type Table, table, xyChart } from "../../report/index.ts";
import { baseWarnings, byYear, INDEX_AXIS, type Part, periodText, yearAxis, yearSeries } from "./part.ts";
import type { IndexPlan } from "./resolve.ts";
import type { IndexInputs } from "./sections.ts";

interface Computed {
  readonly plan: IndexPlan;
  readonly ratio: Readonly<Record<Measure, BaseComparison>>;
  readonly spfi?: Spfi;
  /** The SPFI first, where there is one, and total mortality before landed catch. */
  readonly series: readonly { readonly name: string; readonly values: ReadonlyMap<number, number | undefined> }[];
}

const MEASURES = [
  ["adultTotal", "total mortality"],
  ["adultLanded", "landed catch"],
] as const;
const MOST_SHOWN = 6;

async function computeIndex(
  plan: IndexPlan,
  base: Period,
  { settings }: IndexInputs,
  compute: Compute,
): Promise<Computed> {
  const { cohorts, fisheries, stratified } = plan;
  const ratio = {
    adultTotal: ratioOfMeans(cohorts, fisheries, "adultTotal", base),
    adultLanded: ratioOfMeans(cohorts, fisheries, "adultLanded", base),
  };
  const spfi =
    stratified &&
    (await compute.run(stratifiedIndex, {
      ...stratified,
      base,
      cohorts: settings.roundCohorts ? cohorts.map((row) => ({ ...row, cohort: Math.round(row.cohort) })) : cohorts,
      fillGaps: settings.gaps === "average share",
    }));
  const series = [
    ...(spfi
      ? MEASURES.map(([measure, words]) => ({
          name: `SPFI, ${words}`,
          values: new Map(stratified.years.map((year, i) => [year, spfi[measure].overall[i]])),
        }))
      : []),
    ...MEASURES.map(([measure, words]) => ({ name: `Ratio of means, ${words}`, values: byYear(ratio[measure]) })),
  ];
  return { plan, ratio, spfi, series };
}

const latest = (values: ReadonlyMap<number, number | undefined>) =>
  [...values].filter((entry): entry is [number, number] => entry[1] !== undefined).at(-1);

const hasValues = ({ series }: Computed): boolean => series.some(({ values }) => latest(values));

function finding({ plan, series }: Computed, base: Period): string {
  const { name, values } = series.find((one) => latest(one.values))!;
  const [year, index] = latest(values)!;
  const change =
    Math.abs(index - 1) < 0.005 ? "the same as" : `${percent(Math.abs(index - 1), 0)} ${index < 1 ? "below" : "above"}`;
  return `${plan.name}: the harvest rate in ${year} was ${change} that of ${periodText(base)}, an index of ${decimal(index, 3)} (${name.replace("Ratio", "ratio")}).`;
}

function spfiWarnings({ plan, spfi, series }: Computed, base: Period, filled: boolean): string[] {
  if (!spfi) return [];
  const gaps = [...groupBy(spfi.gaps, ({ stratum }) => stratum)].map(
    ([stratum, own]) =>
      `${stratum} (${listed(
        own.map(({ year }) => year),
        "and",
        6,
      )})`,
  );
  const outcome = filled
    ? "Such a stratum is given its average share of the fish, where other strata allow."
    : 'Those years have no SPFI. Merge strata, or set "SPFI gaps" to "average share".';
  const baseYears = [...series[0]!.values].filter(
    ([year, index]) => isWithin(year, base) && index !== undefined,
  ).length;
  return [
    ...(gaps.length > 0
      ? [
          `${plan.name}: with no catch, or no recoveries that tie it to the base period, abundance is unknown in ${listed(gaps)}. ${outcome}`,
        ]
      : []),
    ...(baseYears <= base.last - base.first
      ? [`${plan.name}: the SPFI's base rests on ${counted(baseYears, "year")} of ${periodText(base)}.`]
      : []),
    ...(spfi.unsettled.length > 0
      ? [
          `${plan.name}: the SPFI did not converge in ${listed(spfi.unsettled)}, so do not rely on it. Add stocks that were tagged over more years.`,
        ]
      : []),
  ];
}

function indexTable(all: readonly Computed[]): Table {
  const names = [
    ...new Set(
      [...all]
        .sort((a, b) => b.series.length - a.series.length)
        .flatMap(({ series }) => series.map(({ name }) => name)),
    ),
  ];
  return table({
    title: "Fishery indices",
    note: "Harvest rates in adult equivalents, where the base period is 1. The count is of the stock-ages in the ratio of means.",
    columns: [
      { heading: "Index" },
      { heading: "Year", format: FORMATS.year },
      ...names.map((heading) => ({ heading, format: FORMATS.threeDecimals })),
      { heading: "Stock-ages", format: FORMATS.whole },
    ],
    rows: all.flatMap(({ plan, series, ratio }) =>
      [...new Set(series.flatMap(({ values }) => [...values.keys()]))]
        .sort((a, b) => a - b)
        .map((year) => [
          plan.name,
          year,
          ...names.map((name) => series.find((one) => one.name === name)?.values.get(year)),
          ratio.adultTotal.years.find((one) => one.year === year)?.cohorts,
        ]),
    ),
  });
}

function strataTables({ plan: { name, stratified }, spfi }: Computed): Table[] {
  if (!stratified || !spfi || stratified.strata.length < 2) return [];
  return MEASURES.map(([measure, words]) =>
    table({
      title: `SPFI by stratum, ${words}: ${name}`,
      columns: [
        { heading: "Year", format: FORMATS.year },
        ...stratified.strata.map((stratum) => ({ heading: stratum.name, format: FORMATS.threeDecimals, heat: true })),
      ],
      rows: stratified.years.map((year, i) => [year, ...spfi[measure].strata.map((series) => series[i])]),
    }),
  );
}

function indexChart({ plan, series }: Computed): Chart {
  const lines = series.filter(({ values }) => latest(values)).map(({ name, values }) => yearSeries(name, values));
  return xyChart({
    title: `${plan.name}: fishery index`,
    x: yearAxis(lines.flatMap(({ x }) => x)),
    y: INDEX_AXIS,
    series: lines,
  });
}

export async function fisheryReport(
  plans: readonly IndexPlan[],
  base: Period,
  inputs: IndexInputs,
  compute: Compute,
): Promise<Part> {
  const all: Computed[] = [];
  for (const plan of plans) {
    const share = compute.share(1 / plans.length);
    all.push(await computeIndex(plan, base, inputs, share));
    share.done();
    await compute.pause();
  }
  const usable = all.filter(hasValues);
  const empty = all.filter((one) => !hasValues(one)).map(({ plan }) => plan.name);
  const shown = usable.slice(0, MOST_SHOWN);
  return {
    findings: [
      ...shown.map((one) => finding(one, base)),
      ...(usable.length > shown.length
        ? [`The table holds ${counted(usable.length - shown.length, "more index", "more indices")}.`]
        : []),
    ],
    warnings: [
      ...(empty.length > 0
        ? [`There is no index for ${listed(empty)}, which took none of the index stocks in ${periodText(base)}.`]
        : []),
      ...all.flatMap((one) => spfiWarnings(one, base, inputs.settings.gaps === "average share")),
      ...baseWarnings(
        "Ratios of means",
        all.map(({ ratio }) => ratio.adultTotal),
        base,
      ),
    ],
    figures: usable.flatMap(({ plan, series }) =>
      series.flatMap(({ name, values }) => {
        const [year, value] = latest(values) ?? [];
        return value === undefined
          ? []
          : { measure: name, of: `${plan.name}, ${year}`, value, format: FORMATS.threeDecimals };
      }),
    ),
    sections:
      usable.length === 0 ? [] : [...shown.map(indexChart), indexTable(usable), ...usable.flatMap(strataTables)],
  };
}
