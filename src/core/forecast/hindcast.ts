// Tests a model on past years that it was not fitted to, and forecasts the coming one.
import { clamp, mean } from "../statistics.ts";
import type { Steps } from "../task.ts";
import { fewestYears, fitModel, type Parameters, predict, type Prediction, rootMeanSquare } from "./fit.ts";
import {
  type Dropped,
  type FitSettings,
  type ModelName,
  MODELS,
  pointsOf,
  predictorFor,
  type Series,
  yearsOf,
} from "./models.ts";

export const TESTS = ["one-step-ahead", "leave-one-out"] as const;
export type Test = (typeof TESTS)[number];

export interface Hindcast extends Prediction {
  readonly year: number;
  readonly observed: number;
}

export interface Trial {
  readonly model: ModelName;
  /** The return years it was fitted to. */
  readonly years: readonly number[];
  readonly dropped: readonly Dropped[];
  readonly parameters: Parameters;
  readonly hindcasts: Readonly<Record<Test, readonly Hindcast[]>>;
  /** The coming year's predictor, if the model has one. */
  readonly predictor?: number;
  readonly prediction?: Prediction;
  /** Why there is no prediction. */
  readonly obstacle?: string;
}

/** Nothing from `forecastYear` on is used but that year's predictor. */
export function* tryModel(name: ModelName, series: Series, forecastYear: number, settings: FitSettings): Steps<Trial> {
  const model = MODELS[name];
  const { points, dropped } = pointsOf(model, series, forecastYear);
  const hindcasts: Record<Test, Hindcast[]> = { "one-step-ahead": [], "leave-one-out": [] };
  const trial = { model: name, years: points.map(({ year }) => year), dropped, hindcasts };
  const fit = fitModel(model, points, settings);
  if (typeof fit === "string") return { ...trial, parameters: {}, obstacle: fit };

  const moving = model.form === "moving average";
  const training = moving ? 0 : (settings.trainingYears ?? clamp(Math.floor(points.length / 2), 5, 10));
  const pastYears = yearsOf(series).filter((year) => year < forecastYear);
  for (const [index, year] of pastYears.entries()) {
    // A year of zero fish cannot be fitted on logs, but it is still a test of the forecast.
    const predictor = predictorFor(model, series, year);
    if (typeof predictor === "string") continue;
    const earlier = points.filter((point) => point.year < year);
    const fittedTo = {
      "one-step-ahead": earlier.length >= training ? earlier : [],
      "leave-one-out": moving ? earlier : points.filter((point) => point.year !== year),
    };
    for (const test of TESTS) {
      const refit = fitModel(model, fittedTo[test], settings);
      const prediction = typeof refit === "string" ? undefined : predict(model, refit, year, predictor, settings);
      if (prediction) hindcasts[test].push({ ...prediction, year, observed: series.abundance.get(year)! });
    }
    yield index / pastYears.length;
  }

  const fitted = { ...trial, parameters: fit.parameters };
  const predictor = predictorFor(model, series, forecastYear);
  if (typeof predictor === "string") return { ...fitted, obstacle: `the brood to be forecast has ${predictor}` };
  const prediction = predict(model, fit, forecastYear, predictor, settings);
  if (prediction?.upper !== undefined && Number.isFinite(prediction.upper)) {
    return { ...fitted, prediction, ...(model.predictor && { predictor }) };
  }
  if (!moving) return { ...fitted, obstacle: "its forecast is too large to compute" };
  const span = fewestYears(model, settings);
  const obstacle = prediction
    ? `it needs two past errors, so ${span + 2} years in a row, for an interval`
    : `it cannot use one of the last ${span} years`;
  return { ...fitted, obstacle };
}

export const MEASURES = ["RMSE", "log RMSE", "MAE", "MAPE"] as const;
export type Measure = (typeof MEASURES)[number];

/** Errors are observed less forecast, as in PFMC 2021, Table 10. One that a zero or a negative leaves undefined is left out. */
export type Errors = Readonly<Partial<Record<Measure | "mean error" | "log mean error", number>>>;

export function errorsOf(hindcasts: readonly Hindcast[]): Errors {
  const errors = hindcasts.map(({ observed, forecast }) => observed - forecast);
  const logErrors = hindcasts.map(({ observed, forecast }) => Math.log(observed) - Math.log(forecast));
  const all = {
    RMSE: rootMeanSquare(errors),
    MAE: mean(errors.map(Math.abs)),
    MAPE: mean(hindcasts.map(({ observed }, i) => Math.abs(errors[i]!) / observed)),
    "mean error": mean(errors),
    "log RMSE": rootMeanSquare(logErrors),
    "log mean error": mean(logErrors),
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => Number.isFinite(value)));
}

/** Leave-one-out error of the median over the years that the model was fitted to: Table 10's RMSE and ME. */
export const crossValidation = ({ hindcasts, years }: Trial): Errors & { readonly count: number } => {
  const own = hindcasts["leave-one-out"].filter(({ year }) => years.includes(year));
  return { ...errorsOf(own.map((hindcast) => ({ ...hindcast, forecast: hindcast.median }))), count: own.length };
};

/** How many one-step-ahead intervals there were, and how many held the return. */
export function coverage({ hindcasts }: Trial): { held: number; count: number } {
  const tested = hindcasts["one-step-ahead"].filter(({ upper }) => upper !== undefined);
  const held = tested.filter(({ observed, lower, upper }) => observed >= lower! && observed <= upper!);
  return { held: held.length, count: tested.length };
}
