import { studentQuantile } from "../distributions.ts";
import { NoAnswerError } from "../errors.ts";
import { aicc, ar1Regression, lagOneAutocorrelation, linearRegression, normalLogLikelihood } from "../regression.ts";
import { evenlySpaced, mean, sum } from "../statistics.ts";
import { counted } from "../wording.ts";
import type { Pair } from "./broods.ts";
import { type Curve, type Form, recruitsFrom, type SaturatingCurve, scaledCurve } from "./curves.ts";
import { SaturatingSurface } from "./saturating.ts";

export interface Estimate {
  readonly value: number;
  readonly lower: number;
  readonly upper: number;
}

export interface FitOptions {
  readonly form: Form;
  /** 0.95 unless given. */
  readonly interval?: number;
  /** Ricker only: add the broods' covariate, centred, as it is or as its logarithm. */
  readonly covariate?: "log" | "linear";
  /** Ricker only. */
  readonly ar1?: boolean;
}

export interface LeastSquaresFit {
  /** Median recruits, at the average covariate. */
  readonly curve: Curve;
  /** Curves round the edge of the confidence region. Any quantity's range over them is its profile interval. */
  readonly region: readonly Curve[];
  readonly pairs: readonly Pair[];
  /** Log recruits, observed less fitted. */
  readonly residuals: readonly number[];
  /** With AR(1) errors, of the innovations. */
  readonly sigma: number;
  /** Of the residuals: sigma squared, or with AR(1) errors, that over 1 - rho squared. */
  readonly variance: number;
  /** NaN when too few years adjoin. */
  readonly autocorrelation: number;
  readonly aicc: number;
  readonly rho?: Estimate;
  readonly covariate?: { readonly effect: Estimate; readonly average: number };
}

type Fitted = Omit<LeastSquaresFit, "pairs" | "autocorrelation">;

const parameterCount = ({ covariate, ar1 }: FitOptions): number =>
  2 + Number(Boolean(covariate)) + Number(Boolean(ar1));

/** Two more than the parameters: with fewer, sigma says next to nothing. */
export const fewestBroods = (options: FitOptions): number => parameterCount(options) + 2;

/** An interval that reaches past this is meaningless, and would overflow. */
const LARGEST_LOG_PRODUCTIVITY = 200;

function fitRicker(pairs: readonly Pair[], options: FitOptions, t: number): Fitted {
  const index =
    options.covariate &&
    pairs.map(({ covariate }) => (options.covariate === "log" ? Math.log(covariate!) : covariate!));
  const centre = index ? mean(index) : 0;
  if (index?.every((value) => value === index[0]))
    throw new NoAnswerError("the covariate is the same in every year, so its effect cannot be estimated.");
  const design = pairs.map(({ spawners }, i) => [1, -spawners, ...(index ? [index[i]! - centre] : [])]);
  const response = pairs.map(({ spawners, recruits }) => Math.log(recruits / spawners));
  const correlated = options.ar1
    ? ar1Regression(
        design,
        response,
        pairs.map(({ year }) => year),
      )
    : undefined;
  const { coefficients, covariance, residuals, sigma, logLikelihood } =
    correlated ?? linearRegression(design, response);
  const [logProductivity, fittedBeta] = coefficients as [number, number];
  // Recruits exactly in proportion to spawners leave a beta that is only rounding error.
  const beta = Math.abs(fittedBeta) * Math.max(...pairs.map(({ spawners }) => spawners)) < 1e-12 ? 0 : fittedBeta;
  const errors = covariance.map((row, i) => Math.sqrt(row[i]!));
  if (Math.abs(logProductivity) + t * errors[0]! > LARGEST_LOG_PRODUCTIVITY)
    throw new NoAnswerError(
      "spawners vary too little, for the scatter in recruits, to say anything of a Ricker curve.",
    );
  const angleBetween = Math.acos(Math.min(1, covariance[0]![1]! / (errors[0]! * errors[1]!))) || 0;
  const angles = [...evenlySpaced(0, 2 * Math.PI, 361), angleBetween, angleBetween + Math.PI];
  const around = (value: number, error: number): Estimate => ({
    value,
    lower: value - t * error,
    upper: value + t * error,
  });
  const rho = correlated && around(correlated.autocorrelation, correlated.autocorrelationError);
  return {
    curve: { form: "Ricker", productivity: Math.exp(logProductivity), beta },
    region: angles.map((angle) => ({
      form: "Ricker",
      productivity: Math.exp(logProductivity + t * errors[0]! * Math.cos(angle)),
      beta: beta + t * errors[1]! * Math.cos(angle - angleBetween),
    })),
    residuals,
    sigma,
    variance: sigma ** 2 / (1 - (rho?.value ?? 0) ** 2),
    aicc: aicc(logLikelihood, parameterCount(options) + 1, pairs.length),
    rho: rho && { value: rho.value, lower: Math.max(-1, rho.lower), upper: Math.min(1, rho.upper) },
    covariate: index && {
      effect: around(coefficients[2]!, errors[2]!),
      average: options.covariate === "log" ? Math.exp(centre) : centre,
    },
  };
}

export const logResiduals = (curve: Curve, pairs: readonly Pair[]): number[] =>
  pairs.map(({ spawners, recruits }) => Math.log(recruits / recruitsFrom(curve, spawners)));

function fitSaturating(pairs: readonly Pair[], form: SaturatingCurve["form"], t: number): Fitted {
  const surface = new SaturatingSurface(form, pairs);
  const { curve } = surface;
  const residuals = logResiduals(curve, pairs);
  const sumOfSquares = sum(residuals.map((residual) => residual ** 2));
  const variance = sumOfSquares / (pairs.length - 2);
  return {
    curve,
    region: surface.region(1 + (t * t) / (pairs.length - 2)),
    residuals,
    sigma: Math.sqrt(variance),
    variance,
    aicc: aicc(normalLogLikelihood(sumOfSquares, pairs.length), 3, pairs.length),
  };
}

/** Fits log recruits at the global optimum. `pairs` are in order of year, as `usableBroods` gives them. */
export function fitLeastSquares(pairs: readonly Pair[], options: FitOptions): LeastSquaresFit {
  const { form, interval = 0.95 } = options;
  if (form !== "Ricker" && parameterCount(options) > 2) throw new RangeError("Only the Ricker takes further terms.");
  if (pairs.length < fewestBroods(options)) {
    const found = counted(pairs.length, "brood has", "broods have");
    throw new NoAnswerError(`only ${found} all the figures for a fit, which needs at least ${fewestBroods(options)}.`);
  }
  if (pairs.every(({ spawners }) => Math.abs(spawners / pairs[0]!.spawners - 1) < 1e-7))
    throw new NoAnswerError("spawners are the same in every year, so no curve can be fitted.");
  const t = studentQuantile((1 + interval) / 2, pairs.length - parameterCount(options));
  const fitted = form === "Ricker" ? fitRicker(pairs, options, t) : fitSaturating(pairs, form, t);
  const years = pairs.map(({ year }) => year);
  return { ...fitted, pairs, autocorrelation: lagOneAutocorrelation(fitted.residuals, years) };
}

/** The fit with every curve's recruits multiplied: from smolts to adults, or from the median to the mean. */
export const scaledFit = (fit: LeastSquaresFit, factor: number): LeastSquaresFit => ({
  ...fit,
  curve: scaledCurve(fit.curve, factor),
  region: fit.region.map((curve) => scaledCurve(curve, factor)),
});

/** Mean recruits over median recruits, when log recruits have this variance. */
export const meanOverMedian = (variance: number): number => Math.exp(variance / 2);
