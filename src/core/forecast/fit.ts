// Fits one model and predicts from it. Intervals are those of R's predict.lm and predict.Arima.
import { normalQuantile, studentCdf, studentQuantile } from "../distributions.ts";
import { NoAnswerError } from "../errors.ts";
import { ar1Regression, fittedValue, fittedVariance, linearRegression } from "../regression.ts";
import { mean, sum } from "../statistics.ts";
import type { FitSettings, Model, Point } from "./models.ts";

/** On the model's own scale. What a model does not have is left out. */
export interface Parameters {
  readonly intercept?: number;
  readonly slope?: number;
  readonly autocorrelation?: number;
  readonly sigma?: number;
  /** Through the origin it is measured from zero, as in R, and so is not comparable with the others. */
  readonly rSquared?: number;
  /** Two-sided, for a slope of zero. */
  readonly p?: number;
}

/** On the model's own scale. */
interface Estimate {
  readonly centre: number;
  /** Of the forecast. Undefined until a moving average has past errors to go by. */
  readonly standardError?: number;
  /** Of the process alone, without the error of the coefficients. */
  readonly variance: number;
  /** Undefined for a normal interval. */
  readonly degreesOfFreedom?: number;
}

export interface Fit {
  readonly parameters: Parameters;
  /** Undefined when a moving average lacks one of its years. */
  estimate(year: number, x: number): Estimate | undefined;
}

/** In fish. A straight line can take any of them below zero. */
export interface Prediction {
  /** The median, or with bias correction the mean. They differ only for a model on logs. */
  readonly forecast: number;
  readonly median: number;
  readonly mean: number;
  readonly lower?: number;
  readonly upper?: number;
}

export const rootMeanSquare = (errors: readonly number[]): number => Math.sqrt(mean(errors.map((error) => error ** 2)));

/** The fewest years that leave a model any error to measure. */
export const fewestYears = ({ form }: Model, { movingYears }: FitSettings): number =>
  ({ average: 2, "through origin": 2, line: 3, AR1: 5, "moving average": movingYears })[form];

function fitMovingAverage(points: readonly Point[], span: number): Fit {
  const byYear = new Map(points.map(({ year, y }) => [year, y]));
  const averageBefore = (year: number): number | undefined => {
    let total = 0;
    for (let back = 1; back <= span; back++) total += byYear.get(year - back) ?? NaN;
    return Number.isNaN(total) ? undefined : total / span;
  };
  const errors = points.flatMap(({ year, y }) => {
    const average = averageBefore(year);
    return average === undefined ? [] : y - average;
  });
  const sigma = errors.length >= 2 ? rootMeanSquare(errors) : undefined;
  return {
    parameters: { sigma },
    estimate(year) {
      const centre = averageBefore(year);
      if (centre === undefined) return undefined;
      return { centre, standardError: sigma, variance: (sigma ?? 0) ** 2, degreesOfFreedom: errors.length };
    },
  };
}

function fitLeastSquares({ form }: Model, points: readonly Point[]): Fit {
  const rowOf = (x: number): number[] => (form === "line" ? [1, x] : form === "average" ? [1] : [x]);
  const response = points.map(({ y }) => y);
  const fit = linearRegression(
    points.map(({ x }) => rowOf(x)),
    response,
  );
  const { coefficients, covariance, residuals, sigma, degreesOfFreedom } = fit;
  const slope = coefficients.at(-1)!;
  const baseline = form === "line" ? mean(response) : 0;
  const spread = sum(response.map((y) => (y - baseline) ** 2));
  const t = Math.abs(slope) / Math.sqrt(covariance.at(-1)!.at(-1)!);
  const varies = response.some((y) => y !== (form === "line" ? response[0] : 0));
  return {
    parameters: {
      sigma,
      ...(form !== "through origin" && { intercept: coefficients[0] }),
      ...(form !== "average" && { slope }),
      ...(form !== "average" &&
        varies && {
          rSquared: 1 - sum(residuals.map((residual) => residual ** 2)) / spread,
          p: Number.isFinite(t) ? 2 * studentCdf(-t, degreesOfFreedom) : 0,
        }),
    },
    estimate: (_, x) => ({
      centre: fittedValue(fit, rowOf(x)),
      standardError: Math.sqrt(sigma ** 2 + fittedVariance(fit, rowOf(x))),
      variance: sigma ** 2,
      degreesOfFreedom,
    }),
  };
}

function fitAr1(points: readonly Point[]): Fit {
  const years = points.map(({ year }) => year);
  const fit = ar1Regression(
    points.map(({ x }) => [1, x]),
    points.map(({ y }) => y),
    years,
  );
  const { coefficients, autocorrelation, sigma, residuals } = fit;
  return {
    parameters: { intercept: coefficients[0], slope: coefficients[1], autocorrelation, sigma },
    estimate(year, x) {
      // Only an earlier year's error is carried forward, also when a year in the middle is being tested.
      const latest = years.filter((other) => other < year).length - 1;
      const carried = latest < 0 ? 0 : autocorrelation ** (year - years[latest]!);
      const variance = (sigma ** 2 * (1 - carried ** 2)) / (1 - autocorrelation ** 2);
      const centre = fittedValue(fit, [1, x]) + carried * (residuals[latest] ?? 0);
      return { centre, standardError: Math.sqrt(variance), variance };
    },
  };
}

/** The fit, or in words why there is none. */
export function fitModel(model: Model, points: readonly Point[], settings: FitSettings): Fit | string {
  const fewest = fewestYears(model, settings);
  if (points.length < fewest) return `it needs ${fewest} usable years and has ${points.length}`;
  try {
    if (model.form === "moving average") return fitMovingAverage(points, settings.movingYears);
    return model.form === "AR1" ? fitAr1(points) : fitLeastSquares(model, points);
  } catch (error) {
    if (error instanceof NoAnswerError) return error.message.replace(/\.$/, "");
    throw error;
  }
}

/** `predictor` is in fish. Undefined when a moving average lacks a year, or a wild fit overflows. */
export function predict(
  { scale }: Model,
  fit: Fit,
  year: number,
  predictor: number,
  { interval, biasCorrection }: FitSettings,
): Prediction | undefined {
  const estimate = fit.estimate(year, scale === "log" ? Math.log(predictor) : predictor);
  if (!estimate) return undefined;
  const { centre, standardError, variance, degreesOfFreedom } = estimate;
  const inFish = (value: number): number =>
    scale === "log" ? Math.exp(value) : scale === "rate" ? value * predictor : value;
  const median = inFish(centre);
  const expected = scale === "log" ? inFish(centre + variance / 2) : median;
  if (!Number.isFinite(expected)) return undefined;
  const point = { forecast: biasCorrection ? expected : median, median, mean: expected };
  if (standardError === undefined) return point;
  const tail = (1 + interval) / 2;
  const reach =
    standardError * (degreesOfFreedom === undefined ? normalQuantile(tail) : studentQuantile(tail, degreesOfFreedom));
  return { ...point, lower: inFish(centre - reach), upper: inFish(centre + reach) };
}
