import * as model from "../../core/forecast/index.ts";
import type { Cell } from "../../inputs/index.ts";

/** Not an empty cell, which later formulas could take for 0. */
export const orNone = (value: number | undefined): Cell => value ?? { error: "#N/A" };

/** Limits are cut at zero. A negative forecast is shown, and flagged in the note. */
export const intervalCells = (prediction: model.Prediction | undefined): Cell[] =>
  [prediction?.forecast, ...[prediction?.lower, prediction?.upper].map((limit) => limit && Math.max(0, limit))].map(
    orNone,
  );

export const noteOn = (trial: model.Trial, series: model.Series): string =>
  trial.obstacle ? `no forecast: ${trial.obstacle}` : model.cautionsOf(trial, series).join("; ");

export const FIT_ROWS =
  "forecast, lower, upper, median, mean, model, equation, n, dropped, intercept, slope, autocorrelation, sigma, R squared, p, leave-one-out and one-step-ahead errors, and a note";

/** The same rows for every model, so that a cell can point at one. */
export function fitRows(
  trial: model.Trial,
  series: model.Series,
  settings: model.FitSettings,
  assumed: readonly string[] = [],
): (Cell | undefined)[][] {
  const { prediction, parameters } = trial;
  const [forecast, lower, upper] = intervalCells(prediction);
  const errors = {
    "leave-one-out": model.crossValidation(trial),
    "one-step-ahead": model.errorsOf(trial.hindcasts["one-step-ahead"]),
  };
  return [
    ...Object.entries({
      forecast,
      lower,
      upper,
      median: orNone(prediction?.median),
      mean: orNone(prediction?.mean),
      model: trial.model,
      equation: model.equationOf(trial, settings),
      n: trial.years.length,
      dropped: model.droppedText(trial),
      intercept: orNone(parameters.intercept),
      slope: orNone(parameters.slope),
      autocorrelation: orNone(parameters.autocorrelation),
      sigma: orNone(parameters.sigma),
      "R squared": orNone(parameters.rSquared),
      p: orNone(parameters.p),
    }),
    ...Object.entries(errors).flatMap(([test, each]) =>
      (["RMSE", "mean error", "log RMSE", "log mean error"] as const).map((measure) => [
        `${test} ${measure}`,
        orNone(each[measure]),
      ]),
    ),
    ["note", joined(noteOn(trial, series), ...assumed)],
  ];
}

export const joined = (...notes: string[]): string =>
  notes
    .filter(Boolean)
    .map((note) => note.replace(/\.$/, ""))
    .join(". ");
