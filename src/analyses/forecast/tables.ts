import { groupBy } from "../../core/collections.ts";
import * as model from "../../core/forecast/index.ts";
import { counted, exactPercent } from "../../core/wording.ts";
import { type Column, FORMATS, type Table, table, type TableCell } from "../../report/index.ts";
import { ageLabel, fishFormat, type Outcome, pastTotals, titled } from "./outcome.ts";

const columnsOf = (format: string, ...headings: string[]): Column[] => headings.map((heading) => ({ heading, format }));

const strong = (value: string | number): TableCell => ({ value, tone: "strong" });

const flagged = (forecast: number | undefined): TableCell =>
  forecast !== undefined && forecast < 0 ? { value: forecast, tone: "bad" } : forecast;

export function forecastTable(outcome: Outcome): Table {
  const { year, ages, total, settings } = outcome;
  const rows = ages.map((age): TableCell[] => {
    const { held, count } = model.coverage(age.chosen);
    const record = count > 0 ? `${held} of ${count}` : undefined;
    return [
      ageLabel(age),
      flagged(age.forecast),
      age.lower,
      age.upper,
      age.chosen.years.length,
      record,
      age.chosen.model,
    ];
  });
  const sum =
    " The total's interval combines the ages' by the correlation of their errors, so it is not the sum of their limits.";
  return table({
    title: `Forecast for ${year}`,
    note: `Lower and upper bound the ${exactPercent(settings.interval)} prediction interval, cut at zero. Models on logs give the ${settings.biasCorrection ? "mean" : "median"}.${ages.length > 1 ? sum : ""}`,
    columns: [
      { heading: "Age" },
      ...columnsOf(fishFormat(outcome), "Forecast", "Lower", "Upper"),
      { heading: "Years used", format: FORMATS.whole },
      { heading: "Past intervals that held" },
      { heading: "Model" },
    ],
    rows: ages.length > 1 ? [...rows, ["Total", total.forecast, total.lower, total.upper].map(strong)] : rows,
  });
}

export function rankingTable(age: model.AgeForecast, outcome: Outcome): Table {
  const { measure } = outcome.settings;
  const fish = fishFormat(outcome);
  const format = { RMSE: fish, MAE: fish, MAPE: FORMATS.wholePercent, "log RMSE": FORMATS.threeDecimals }[measure];
  const tested = model.TESTS.map((test) => {
    const { years } = age.rankings[test];
    return `${test} on ${years.length > 0 ? `${counted(years.length, "year")} (${model.yearSpans(years)})` : "none"}`;
  });
  return table({
    title: titled("Models ranked", age),
    note: `Models are tested on the same years: ${tested.join(", ")}. One without a rank has too few of them. The model in bold makes the forecast. A positive mean error means that more fish came than it forecast.`,
    columns: [
      { heading: "Model" },
      ...columnsOf(fish, "Forecast", "Lower", "Upper"),
      { heading: "One-step-ahead rank", format: FORMATS.whole },
      { heading: `One-step-ahead ${measure}`, format },
      { heading: "One-step-ahead mean error", format: fish },
      { heading: "Leave-one-out rank", format: FORMATS.whole },
      { heading: `Leave-one-out ${measure}`, format },
    ],
    rows: model.inRankOrder(age).map((trial) => {
      const [ahead, left] = model.TESTS.map((test) => model.standingOf(age, trial, test));
      const { prediction } = trial;
      return [
        trial === age.chosen ? strong(trial.model) : trial.model,
        ...(prediction
          ? [flagged(prediction.forecast), Math.max(0, prediction.lower!), Math.max(0, prediction.upper!)]
          : [NaN, null, null]),
        ...[ahead?.rank, ahead?.errors[measure], ahead?.errors["mean error"], left?.rank, left?.errors[measure]],
      ];
    }),
  });
}

export const fitTable = (age: model.AgeForecast): Table =>
  table({
    title: titled("Fits", age),
    note: "Each model on all its own years. Coefficients are on logs for the geometric, log-log, outmigrant and parent models. The last two columns are leave-one-out errors, as in PFMC 2021, Table 10.",
    columns: [
      { heading: "Model" },
      ...columnsOf(FORMATS.fourDecimals, "Intercept", "Slope"),
      ...columnsOf(FORMATS.threeDecimals, "AR1", "Sigma", "R squared", "P", "Log RMSE", "Log mean error"),
    ],
    rows: model.inRankOrder(age).map((trial) => {
      const { intercept, slope, autocorrelation, sigma, rSquared, p } = trial.parameters;
      const errors = model.crossValidation(trial);
      const { scale } = model.MODELS[trial.model];
      const scaled = (value: number | undefined): TableCell =>
        value === undefined || scale === "log"
          ? value
          : { value, format: scale === "fish" ? FORMATS.oneDecimal : FORMATS.finePercent };
      return [
        trial.model,
        scaled(intercept),
        slope,
        autocorrelation,
        scaled(sigma),
        rSquared,
        p,
        errors["log RMSE"],
        errors["log mean error"],
      ];
    }),
  });

/** Models that share their years share a row. */
export function yearsTable({ ages }: Outcome): Table {
  const rows = ages.flatMap((age) => {
    const groups = groupBy(age.trials, (trial) =>
      [model.MODELS[trial.model].predictor, model.droppedText(trial), trial.obstacle].join(),
    );
    return [...groups.values()].map((trials) => {
      const trial = trials[0]!;
      const names = trials.map(({ model: name }) => name).join(", ");

      return [
        age.series.age === undefined ? names : `${ageLabel(age)}: ${names}`,
        trial.years.length,
        model.yearSpans(trial.years),
        model.droppedText(trial),
        trial.obstacle,
      ];
    });
  });
  const hasObstacle = rows.some((row) => row.at(-1));
  return table({
    title: "Years used and dropped",
    note: "Years are return years.",
    columns: [
      { heading: "Models" },
      { heading: "Years used", format: FORMATS.whole },
      { heading: "Used" },
      { heading: "Dropped" },
      ...(hasObstacle ? [{ heading: "No forecast, because" }] : []),
    ],
    rows: hasObstacle ? rows : rows.map((row) => row.slice(0, -1)),
  });
}

export const correlationTable = ({ ages, correlations, settings }: Outcome): Table =>
  table({
    title: "Correlation of the ages' errors",
    note:
      settings.ageCorrelation === undefined
        ? "Used for the total's interval. From leave-one-out errors in the same return year; a negative estimate counts as 0, and one from under five years as 1."
        : "Used for the total's interval, as given in the Settings.",
    columns: [{ heading: "Age" }, ...columnsOf(FORMATS.twoDecimals, ...ages.map(ageLabel))],
    rows: ages.map((age, i) => [ageLabel(age), ...correlations[i]!]),
  });

export const hindcastTable = (outcome: Outcome): Table =>
  table({
    title: "Past forecasts",
    note: "What the chosen models would have forecast, fitted only to earlier years. They were chosen with these years in view, so expect future errors to be somewhat larger.",
    columns: [
      { heading: "Year", format: FORMATS.year },
      ...columnsOf(fishFormat(outcome), "Return", "Forecast"),
      { heading: "Forecast / return", format: FORMATS.twoDecimals },
    ],
    rows: pastTotals(outcome).flatMap(({ year, observed, forecast }) =>
      forecast === undefined ? [] : [[year, observed, forecast, forecast / observed!]],
    ),
  });
