import * as model from "../../core/forecast/index.ts";
import { evenlySpaced } from "../../core/statistics.ts";
import { capitalised, exactPercent } from "../../core/wording.ts";
import { type Chart, FORMATS, xyChart, type XySeries } from "../../report/index.ts";
import { fishFormat, type Outcome, pastTotals, predictorName, titled } from "./outcome.ts";

const forecastMark = (
  x: number,
  { forecast, lower, upper }: model.Interval,
  { year, settings }: Outcome,
): XySeries[] => [
  { name: `${year} forecast`, x: [x], y: [Math.max(0, forecast)], style: "points", colour: 2 },
  { name: `${exactPercent(settings.interval)} interval`, x: [x, x], y: [lower, upper], colour: 2 },
];

export function historyChart(outcome: Outcome): Chart {
  const past = pastTotals(outcome);
  const x = past.map(({ year }) => year);
  return xyChart({
    title: "Returns and forecasts",
    x: {
      title: "Return year",
      format: FORMATS.year,
      min: 5 * Math.floor((x[0] ?? outcome.year) / 5),
      max: 5 * Math.ceil((outcome.year + 1) / 5),
    },
    y: { title: "Abundance", format: fishFormat(outcome), min: 0 },
    series: [
      { name: "Return", x, y: past.map(({ observed }) => observed ?? null), style: "marked" },
      { name: "One step ahead", x, y: past.map(({ forecast }) => forecast ?? null), style: "dashed" },
      ...forecastMark(outcome.year, outcome.total, outcome),
    ],
  });
}

/** The chosen model against its predictor, if it has one. */
export function predictorChart(age: model.AgeForecast, outcome: Outcome): Chart[] {
  const { chosen, series } = age;
  const { year, settings } = outcome;
  const definition = model.MODELS[chosen.model];
  const { predictor } = definition;
  if (!predictor) return [];
  const fit = model.fitModel(definition, model.pointsOf(definition, series, year).points, settings) as model.Fit;
  const x = chosen.years.map((each) => series.predictors[predictor]!.get(each)!);
  const along = evenlySpaced(Math.min(...x, chosen.predictor!), Math.max(...x, chosen.predictor!), 25);
  const curve = along.map((value) => model.predict(definition, fit, year, value, settings)?.forecast ?? -1);
  return [
    xyChart({
      title: titled(capitalised(chosen.model), age),
      x: {
        title: `${capitalised(predictorName(age, outcome))} of the same brood`,
        format: FORMATS.whole,
        min: 0,
      },
      y: {
        title: series.age === undefined ? "Abundance" : capitalised(model.ageName(series.age)),
        format: fishFormat(outcome),
        min: 0,
      },
      series: [
        { name: "Past years", x, y: chosen.years.map((each) => series.abundance.get(each)!), style: "points" },
        { name: `Model for ${year}`, x: along, y: curve.map((value) => (value < 0 ? null : value)) },
        ...forecastMark(chosen.predictor!, age, outcome),
      ],
    }),
  ];
}
