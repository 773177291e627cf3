// Linear regression, with independent errors (as R's lm) or AR(1) errors (as R's arima).
import { inverse, Matrix, QrDecomposition } from "ml-matrix";
import { NoAnswerError } from "./errors.ts";
import { findMinimum } from "./solve.ts";
import { correlation, dot, evenlySpaced, sum } from "./statistics.ts";

/** A row of predictors for each observation. For an intercept, put a 1 in every row. */
export type Design = readonly (readonly number[])[];

export interface Regression {
  readonly coefficients: readonly number[];
  /** Of the coefficients. */
  readonly covariance: Design;
  /** Observed less fitted. With AR(1) errors these are the correlated errors, not the innovations. */
  readonly residuals: readonly number[];
  /** Standard deviation of the errors, on n - p degrees of freedom; with AR(1) errors, of the innovations, on n. */
  readonly sigma: number;
  readonly degreesOfFreedom: number;
  readonly logLikelihood: number;
}

export interface Ar1Regression extends Regression {
  readonly autocorrelation: number;
  readonly autocorrelationError: number;
}

const residualsOf = (design: Design, response: readonly number[], coefficients: readonly number[]): number[] =>
  design.map((row, i) => response[i]! - dot(row, coefficients));

/** Greatest log-likelihood of `count` independent normal errors with this sum of squares. */
export const normalLogLikelihood = (sumOfSquares: number, count: number): number =>
  (-count / 2) * (Math.log((2 * Math.PI * sumOfSquares) / count) + 1);

/** Ordinary least squares. With as many coefficients as observations the line is exact, and sigma is NaN. */
export function linearRegression(design: Design, response: readonly number[]): Regression {
  const width = design[0]?.length ?? 0;
  if (width === 0 || design.length < width) throw new NoAnswerError("there are too few years to fit the regression.");
  // Columns of unit length make the test for collinearity the same in any units.
  const scales = Array.from({ length: width }, (_, j) => Math.sqrt(sum(design.map((row) => row[j]! ** 2))) || 1);
  const qr = new QrDecomposition(design.map((row) => row.map((value, j) => value / scales[j]!)));
  const triangle = qr.upperTriangularMatrix;
  if (triangle.diag().some((pivot) => !(Math.abs(pivot) > 1e-9))) {
    throw new NoAnswerError("a predictor does not vary, or repeats another, so its effect cannot be estimated.");
  }
  const solution = qr.solve(Matrix.columnVector([...response]));
  const coefficients = scales.map((scale, j) => solution.get(j, 0) / scale);
  const residuals = residualsOf(design, response, coefficients);
  const degreesOfFreedom = design.length - width;
  const sumOfSquares = dot(residuals, residuals);
  const variance = degreesOfFreedom > 0 ? sumOfSquares / degreesOfFreedom : NaN;
  const root = inverse(triangle).to2DArray();
  return {
    coefficients,
    covariance: root.map((a, i) => root.map((b, j) => (variance * dot(a, b)) / (scales[i]! * scales[j]!))),
    residuals,
    sigma: Math.sqrt(variance),
    degreesOfFreedom,
    logLikelihood: normalLogLikelihood(sumOfSquares, design.length),
  };
}

/** The regression at one autocorrelation, made independent by the Prais-Winsten transformation, extended to gaps. */
function decorrelated(design: Design, response: readonly number[], years: readonly number[], rho: number): Regression {
  const carried = years.map((year, i) => (i === 0 ? 0 : rho ** (year - years[i - 1]!)));
  const spreads = carried.map((share) => Math.sqrt((1 - share * share) / (1 - rho * rho)));
  const innovation = (value: number, previous: number | undefined, i: number): number =>
    (value - carried[i]! * (previous ?? 0)) / spreads[i]!;
  const fit = linearRegression(
    design.map((row, i) => row.map((value, j) => innovation(value, design[i - 1]?.[j], i))),
    response.map((value, i) => innovation(value, response[i - 1], i)),
  );
  return { ...fit, logLikelihood: fit.logLikelihood - sum(spreads.map(Math.log)) };
}

/**
 * The log-likelihood of `decorrelated`, from cross-products alone. The search needs it a hundred times a fit, and a
 * forecast refits for every past year. Residuals stand in for the response: the same likelihood, with less rounding.
 */
function ar1Likelihood(design: Design, response: readonly number[], years: readonly number[]): (rho: number) => number {
  const { residuals } = linearRegression(design, response);
  const rows = design.map((row, i) => [...row, residuals[i]!]);
  const size = rows[0]!.length;
  const products = new Float64Array(size * size);
  const changes = new Float64Array(size);
  return (rho) => {
    products.fill(0);
    let logSpreads = 0;
    for (let i = 0; i < rows.length; i++) {
      const [row, previous] = [rows[i]!, rows[Math.max(0, i - 1)]!];
      const gap = i === 0 ? 0 : years[i]! - years[i - 1]!;
      const carried = gap === 0 ? 0 : gap === 1 ? rho : rho ** gap;
      const weight = (1 - rho * rho) / (1 - carried * carried);
      if (gap !== 1) logSpreads -= Math.log(weight) / 2;
      for (let j = 0; j < size; j++) {
        changes[j] = row[j]! - carried * previous[j]!;
        for (let k = 0; k <= j; k++) products[j * size + k]! += weight * changes[j]! * changes[k]!;
      }
    }
    // Eliminating the predictors leaves the sum of squares in the last place.
    for (let pivot = 0; pivot < size - 1; pivot++) {
      for (let j = pivot + 1; j < size; j++) {
        const share = products[j * size + pivot]! / products[pivot * size + pivot]!;
        for (let k = pivot + 1; k <= j; k++) products[j * size + k]! -= share * products[k * size + pivot]!;
      }
    }
    return normalLogLikelihood(products[size * size - 1]!, rows.length) - logSpreads;
  };
}

/**
 * Regression with stationary AR(1) errors, by exact maximum likelihood. `years` are whole and ascending; a missing
 * year is a gap, across which the correlation decays.
 */
export function ar1Regression(
  design: Design,
  response: readonly number[],
  years: readonly number[] = response.map((_, i) => i),
): Ar1Regression {
  if (years.some((year, i) => i > 0 && !(year > years[i - 1]!))) throw new RangeError("Years must be ascending.");
  const degreesOfFreedom = design.length - (design[0]?.length ?? 0) - 1;
  if (degreesOfFreedom < 1) throw new NoAnswerError("there are too few years to estimate autocorrelation.");
  const at = (rho: number): Regression => decorrelated(design, response, years, rho);

  // The likelihood can have more than one peak, so a grid finds the highest before it is refined.
  const grid = evenlySpaced(-0.999, 0.999, 41);
  const likelihood = ar1Likelihood(design, response, years);
  const heights = grid.map(likelihood);
  const peak = heights.indexOf(Math.max(...heights));
  if (!Number.isFinite(heights[peak])) throw new NoAnswerError("the fit is exact, so its errors have no correlation.");
  const rho = findMinimum((r) => -likelihood(r), grid[peak - 1] ?? grid[peak]!, grid[peak + 1] ?? grid[peak]!);

  // The inverse of the observed information: the covariance at this autocorrelation, plus what its own error adds.
  const step = 1e-4;
  const [below, fit, above] = [at(rho - step), at(rho), at(rho + step)];
  const curvature = (2 * fit.logLikelihood - below.logLikelihood - above.logLikelihood) / step ** 2;
  const rhoVariance = curvature > 0 ? 1 / curvature : 0;
  const slopes = fit.coefficients.map((_, j) => (above.coefficients[j]! - below.coefficients[j]!) / (2 * step));
  const toMaximumLikelihood = fit.degreesOfFreedom / design.length;
  return {
    coefficients: fit.coefficients,
    covariance: fit.covariance.map((row, i) =>
      row.map((value, j) => value * toMaximumLikelihood + slopes[i]! * slopes[j]! * rhoVariance),
    ),
    residuals: residualsOf(design, response, fit.coefficients),
    sigma: fit.sigma * Math.sqrt(toMaximumLikelihood),
    degreesOfFreedom,
    logLikelihood: fit.logLikelihood,
    autocorrelation: rho,
    autocorrelationError: curvature > 0 ? Math.sqrt(rhoVariance) : Infinity,
  };
}

/** The fitted value at one row of predictors. */
export const fittedValue = ({ coefficients }: Regression, row: readonly number[]): number => dot(row, coefficients);

/** The variance of that fitted value. A new observation's adds sigma squared. */
export const fittedVariance = ({ covariance }: Regression, row: readonly number[]): number =>
  sum(covariance.map((line, i) => row[i]! * dot(line, row)));

/** Akaike's criterion for small samples. `parameters` counts sigma too. NaN when there are too few observations. */
export const aicc = (logLikelihood: number, parameters: number, count: number): number =>
  count > parameters + 1 ? -2 * logLikelihood + (2 * parameters * count) / (count - parameters - 1) : NaN;

/** Correlation of each year's value with the year before's (PFMC 2021, "Acor"). NaN with fewer than three pairs. */
export function lagOneAutocorrelation(values: readonly number[], years: readonly number[]): number {
  const following = years.flatMap((year, i) => (years[i - 1] === year - 1 ? i : []));
  if (following.length < 3) return NaN;
  return correlation(
    following.map((i) => values[i - 1]!),
    following.map((i) => values[i]!),
  );
}
