// The calibration's fit, and the model's own stocks and fisheries.
import {
  broodsOf,
  exploitationRates,
  fitOf,
  fromAge,
  type RunSeries,
  type YearResult,
  YOUNGEST,
} from "../../core/chinook-model/index.ts";
import { mean, sum } from "../../core/statistics.ts";
import { exactPercent } from "../../core/wording.ts";
import { type Chart, FORMATS, type Table, table, xyChart } from "../../report/index.ts";
import { MOST_SERIES } from "./index-sections.ts";
import type { Outcome } from "./outcome.ts";

/** By year, over the ages that were observed. */
function annualFit(series: RunSeries, years: readonly YearResult[]): { observed: number; predicted: number }[] {
  const fit = fitOf(series, years);
  return [...new Set(fit.map(({ year }) => year))].map((year) => {
    const ages = fit.filter((row) => row.year === year);
    return {
      observed: sum(ages.map(({ observed }) => observed)),
      predicted: sum(ages.map(({ predicted }) => predicted)),
    };
  });
}

function fitSections({ study, years, stages, scalars }: Outcome): (Table | Chart)[] {
  const fits = study.observed
    .map((series) => ({ series, fit: annualFit(series, years) }))
    .filter(({ fit }) => fit.length > 0);
  if (fits.length === 0) return [];
  const points = fits.flatMap(({ fit }) => fit);
  const top = Math.max(...points.map(({ observed }) => observed));
  const broods = broodsOf(study.model);
  const largest = [...fits]
    .sort((a, b) => sum(b.fit.map((row) => row.observed)) - sum(a.fit.map((row) => row.observed)))
    .slice(0, MOST_SERIES);
  return [
    table({
      title: "Calibration",
      note: `Stage 1 fits the observed years. Stage 2 adds the years ahead, with their forecasts and average fishery scalars. The tolerance is ${exactPercent(study.tolerance)}.`,
      columns: [
        { heading: "Stage" },
        { heading: "Converged" },
        { heading: "Iterations" },
        { heading: "Largest EV change", format: FORMATS.finePercent },
        { heading: "Its stock" },
        { heading: "Its brood", format: FORMATS.year },
      ],
      rows: stages.map(({ converged, iterations, worst }, i) => [
        `Stage ${i + 1}`,
        { value: converged ? "yes" : "no", tone: converged ? "good" : "bad" },
        iterations,
        worst?.change,
        worst?.series,
        worst?.brood,
      ]),
    }),
    table({
      title: "Fit to the observed runs",
      note: "The calibration matches each brood. Single years differ where the model's age composition is off.",
      columns: [
        { heading: "Stock" },
        { heading: "Calibrated to" },
        { heading: "Years" },
        { heading: "Mean observed", format: FORMATS.whole },
        { heading: "Mean modelled", format: FORMATS.whole },
        { heading: "Mean absolute error", format: FORMATS.percent },
      ],
      rows: fits.map(({ series, fit }) => {
        const observed = mean(fit.map((row) => row.observed));
        const error = mean(fit.map((row) => Math.abs(row.predicted - row.observed)));
        return [
          series.name,
          series.measure === "escapement" ? "escapement" : "terminal run",
          fit.length,
          observed,
          mean(fit.map((row) => row.predicted)),
          error / observed,
        ];
      }),
    }),
    xyChart({
      title: "Modelled against observed runs",
      x: { title: "Observed run", format: FORMATS.whole, min: 0 },
      y: { title: "Modelled run", format: FORMATS.whole, min: 0 },
      series: [
        {
          name: "One stock in one year",
          x: points.map(({ observed }) => observed),
          y: points.map(({ predicted }) => predicted),
          style: "dots",
        },
        { name: "Perfect fit", x: [0, top], y: [0, top], style: "dashed" },
      ],
    }),
    xyChart({
      title: fits.length > MOST_SERIES ? "EV scalars of the largest runs" : "EV scalars",
      x: { title: "Brood year", format: FORMATS.year, min: broods[0], max: broods.at(-1) },
      y: { title: "EV scalar", format: FORMATS.oneDecimal, min: 0 },
      series: fits
        .filter((fit) => largest.includes(fit))
        .map(({ series }) => ({ name: series.name, x: broods, y: scalars[series.stocks[0]!]! })),
    }),
  ];
}

function scalarTable({ study: { model }, scalars, sources }: Outcome): Table {
  const broods = broodsOf(model);
  return table({
    title: "EV scalars",
    note: "Each brood's survival against what its parents would give. Marked cells were not calibrated: they are given, a recent average, or 1 for lack of data.",
    columns: [
      { heading: "Brood year", format: FORMATS.year },
      ...model.stocks.map(({ name }) => ({ heading: name, format: FORMATS.threeDecimals })),
    ],
    rows: broods.map((brood, at) => [
      brood,
      ...scalars.map((own, stock) =>
        sources[stock]![at] === "calibrated" ? own[at] : { value: own[at]!, tone: "caution" as const },
      ),
    ]),
  });
}

export function modelSections(outcome: Outcome): (Table | Chart)[] {
  const { study, years, plans, planningYear } = outcome;
  const { stocks, fisheries } = study.model;
  const byYear = (
    title: string,
    note: string,
    across: readonly { name: string }[],
    format: string,
    value: (year: YearResult, column: number, y: number) => number,
  ): Table =>
    table({
      title,
      note,
      columns: [{ heading: "Year", format: FORMATS.year }, ...across.map(({ name }) => ({ heading: name, format }))],
      rows: years.map((year, y) => [year.year, ...across.map((_, column) => value(year, column, y))]),
    });
  const rates = stocks.map((_, stock) => exploitationRates(study.model, plans, years, stock));
  const meanScalar = ({ fisheries: results }: YearResult, f: number, y: number): number => {
    const { baseRates } = fisheries[f]!;
    return (
      (results[f]!.ceilingScalar *
        sum(plans[y]!.fisheries[f]!.policyScalars.map((scalar, cohort) => scalar * baseRates[cohort]!))) /
      sum(baseRates)
    );
  };
  const planned = years.find(({ year }) => year === planningYear)!.fisheries;
  return [
    ...fitSections(outcome),
    scalarTable(outcome),
    byYear("Terminal runs", "All ages, after ocean fisheries.", stocks, FORMATS.whole, ({ terminalRun }, stock) =>
      fromAge(terminalRun, stock, YOUNGEST),
    ),
    byYear(
      "Spawners",
      "Ages 3 and up, after inter-dam loss. A hatchery's surplus is included.",
      stocks,
      FORMATS.whole,
      ({ spawners }, stock) => spawners[stock]!,
    ),
    byYear(
      "Exploitation rates",
      "By calendar year: landed and incidental deaths, in adult equivalents.",
      stocks,
      FORMATS.percent,
      (_, stock, y) => rates[stock]![y]!,
    ),
    byYear("Landed catch", "Of the model's stocks.", fisheries, FORMATS.whole, (year, f) => year.fisheries[f]!.landed),
    byYear(
      "Incidental deaths",
      "Shakers, drop-offs and non-retention.",
      fisheries,
      FORMATS.whole,
      (year, f) => year.fisheries[f]!.shakerDeaths + year.fisheries[f]!.nonRetentionDeaths,
    ),
    byYear(
      "Fishery scalars",
      "Fishing against the base period's: the catch or ceiling's scalar times the policy scalars, weighted by base rate.",
      fisheries,
      FORMATS.twoDecimals,
      meanScalar,
    ),
    table({
      title: `Stock composition of the catch in ${planningYear}`,
      columns: [
        { heading: "Stock" },
        ...fisheries.map(({ name }) => ({ heading: name, format: FORMATS.percent, heat: true })),
      ],
      rows: stocks.map(({ name }, stock) => [
        name,
        ...planned.map(({ landed, landedByStock }) => (landed > 0 ? landedByStock[stock]! / landed : null)),
      ]),
    }),
  ];
}
