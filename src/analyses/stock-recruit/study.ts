// Fits every population, by whichever method, to one shape that the report is written from.
import { ModelError, NoAnswerError } from "../../core/errors.ts";
import { lagOneAutocorrelation } from "../../core/regression.ts";
import { geometricMean, sum } from "../../core/statistics.ts";
import {
  type Brood,
  type Curve,
  fitHierarchical,
  fitLeastSquares,
  type FitOptions,
  FORMS,
  type LeastSquaresFit,
  leastSquaresEstimates,
  type LeftOut,
  logResiduals,
  meanOverMedian,
  type Pair,
  type PopulationPosterior,
  type Posterior,
  posteriorEstimates,
  scaledFit,
  type UncertainCurve,
  usableBroods,
} from "../../core/stock-recruit/index.ts";
import type { Compute } from "../../core/task.ts";
import {
  broodsOf,
  DEFAULT_INTERVALS,
  hierarchicalModel,
  type PopulationRows,
  samplingOf,
} from "../../inputs/stock-recruit/index.ts";
import { compositionOf, detailsOf, type Inputs } from "./inputs.ts";

export interface Fitted {
  readonly name: string;
  readonly reconstructed: boolean;
  readonly broods: readonly Brood[];
  readonly leftOut: readonly LeftOut[];
  /** As fitted. With smolts, recruits are the adults that they would give at `survival`. */
  readonly pairs: readonly Pair[];
  readonly survival?: number;
  /** The chosen form, and each plain form beside it. */
  readonly leastSquares: LeastSquaresFit;
  readonly alternatives: readonly LeastSquaresFit[];
  /** By the chosen method, bias-corrected if that was asked for. */
  readonly estimates: UncertainCurve;
  readonly residuals: readonly number[];
  readonly sigma: number;
  readonly autocorrelation: number;
  /** What a simulation needs: the median curve, and all the variation about it, survival's included. */
  readonly process: { readonly curve: Curve; readonly variance: number; readonly autocorrelation: number };
  readonly posterior?: PopulationPosterior;
}

export interface Study {
  readonly inputs: Inputs;
  readonly interval: number;
  readonly populations: readonly Fitted[];
  readonly posterior?: Posterior;
}

export const hasMsy = ({ estimates }: Fitted): boolean => !estimates.statements.spawnersAtMsy.words;

const COVARIATE_SCALES: Readonly<Record<string, FitOptions["covariate"]>> = {
  "log covariate": "log",
  "linear covariate": "linear",
};

function withSurvivalVariation(curve: Curve, observed: readonly Pair[]): Fitted["process"] {
  const residuals = logResiduals(curve, observed);
  const centre = sum(residuals) / residuals.length;
  return {
    curve,
    variance: sum(residuals.map((residual) => (residual - centre) ** 2)) / (residuals.length - 2),
    autocorrelation: lagOneAutocorrelation(
      residuals,
      observed.map(({ year }) => year),
    ),
  };
}

function fitIfPossible(pairs: readonly Pair[], options: FitOptions): LeastSquaresFit[] {
  try {
    return [fitLeastSquares(pairs, options)];
  } catch (error) {
    if (error instanceof NoAnswerError) return [];
    throw error;
  }
}

function fitPopulation(inputs: Inputs, population: PopulationRows, interval: number): Fitted {
  const { form, useSurvival, plannedSurvival, autocorrelatedErrors, biasCorrection, msyMethod } = inputs.settings;
  const { name, broods } = broodsOf(population, compositionOf(inputs, population.name));
  const { pairs: observed, leftOut } = usableBroods(broods, useSurvival !== "no");
  const survival =
    useSurvival === "smolts"
      ? (plannedSurvival ?? geometricMean(observed.map(({ covariate }) => covariate!)))
      : undefined;
  const pairs = survival
    ? observed.map((pair) => ({ ...pair, recruits: (pair.recruits / pair.covariate!) * survival }))
    : observed;
  const covariate = COVARIATE_SCALES[useSurvival];
  const fit = fitLeastSquares(pairs, { form, interval, covariate, ar1: autocorrelatedErrors });
  const plain = !covariate && !autocorrelatedErrors;
  return {
    name,
    reconstructed: population.reconstructed,
    broods,
    leftOut,
    pairs,
    survival,
    leastSquares: fit,
    alternatives: FORMS.flatMap((other) =>
      other === form && plain ? [] : fitIfPossible(pairs, { form: other, interval }),
    ),
    estimates: leastSquaresEstimates(biasCorrection ? scaledFit(fit, meanOverMedian(fit.variance)) : fit, msyMethod),
    residuals: fit.residuals,
    sigma: fit.sigma,
    autocorrelation: fit.autocorrelation,
    process:
      useSurvival === "no"
        ? { curve: fit.curve, variance: fit.variance, autocorrelation: fit.rho?.value ?? fit.autocorrelation }
        : withSurvivalVariation(fit.curve, observed),
  };
}

function withPosterior(fitted: Fitted, whole: Posterior, posterior: PopulationPosterior, interval: number): Fitted {
  const { curve, variance, residuals, autocorrelation } = posterior;
  return {
    ...fitted,
    estimates: posteriorEstimates(whole, posterior, interval),
    residuals,
    sigma: Math.sqrt(variance),
    autocorrelation,
    process: { curve, variance, autocorrelation },
    posterior,
  };
}

export async function study(inputs: Inputs, compute: Compute): Promise<Study> {
  const { settings } = inputs;
  const interval = settings.interval ?? DEFAULT_INTERVALS[settings.method];
  const populations: Fitted[] = [];
  for (const population of inputs.broods) {
    try {
      populations.push(fitPopulation(inputs, population, interval));
    } catch (error) {
      if (!(error instanceof NoAnswerError)) throw error;
      throw new ModelError(`${population.name}: ${error.message}`, population.rows[0], "spawners");
    }
    await compute.pause();
  }
  if (settings.method !== "Bayesian" || settings.form === "Ricker") return { inputs, interval, populations };

  const members = populations.map(({ name, pairs }) => ({
    name,
    pairs: pairs.map(({ year, spawners, recruits }) => ({ year, spawners, recruits })),
    habitat: detailsOf(inputs, name)?.habitat,
  }));
  const model = hierarchicalModel(settings.form, members, settings);
  const posterior = await fitHierarchical(
    model,
    samplingOf(settings),
    { interval, biasCorrection: settings.biasCorrection },
    compute,
  );
  return {
    inputs,
    interval,
    posterior,
    populations: populations.map((fitted, i) => withPosterior(fitted, posterior, posterior.populations[i]!, interval)),
  };
}
