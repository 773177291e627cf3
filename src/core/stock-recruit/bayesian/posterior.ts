import { ModelError } from "../../errors.ts";
import { lagOneAutocorrelation } from "../../regression.ts";
import { evenlySpaced } from "../../statistics.ts";
import { type Compute, stage, type Steps, type Task } from "../../task.ts";
import { counted, whole } from "../../wording.ts";
import { recruitsFrom, type SaturatingCurve } from "../curves.ts";
import {
  credibleInterval,
  posteriorEstimate,
  posteriorStatements,
  type Statements,
  type UncertainCurve,
} from "../estimates.ts";
import { type Estimate, fewestBroods, logResiduals, meanOverMedian } from "../least-squares.ts";
import { type Chain, hierarchicalChain, OWN_PARAMETERS, parameterNames } from "./chain.ts";
import { type Convergence, Diagnostics, joined } from "./diagnostics.ts";
import { broodYears, type HierarchicalModel, type Sampling } from "./model.ts";

export interface ParameterSummary extends Estimate, Convergence {
  readonly parameter: string;
  readonly population?: string;
  /** Monte Carlo standard error of the median. */
  readonly error: number;
}

export interface PosteriorDraw {
  readonly productivity: number;
  readonly capacity: number;
  /** Of log recruits about the curve: the population's own variance and the shared one. */
  readonly variance: number;
}

export interface PopulationPosterior {
  readonly name: string;
  /** Median productivity and median capacity, never bias-corrected. */
  readonly curve: SaturatingCurve;
  readonly variance: number;
  /** Of the observed broods about that curve. */
  readonly residuals: readonly number[];
  readonly autocorrelation: number;
  readonly statements: Statements;
  readonly chanceBelowReplacement: number;
  /** Shares of the draws within a quarter of the prior's limits. */
  readonly nearLimit: { readonly upper: number; readonly lower: number };
  /** Up to 1,000, evenly spaced through all chains. */
  readonly draws: readonly PosteriorDraw[];
}

export interface Posterior {
  readonly model: HierarchicalModel;
  readonly biasCorrection: boolean;
  readonly parameters: readonly ParameterSummary[];
  readonly populations: readonly PopulationPosterior[];
  readonly yearEffects: readonly (Estimate & { readonly year: number })[];
}

export interface Summarising {
  readonly interval: number;
  /** Curves and reference points for mean recruits, draw by draw. */
  readonly biasCorrection: boolean;
}

const MOST_NUMBERS_KEPT = 8_000_000;
const KEPT_DRAWS = 1000;
const DRAWS_FOR_REFERENCE_POINTS = 20_000;

const spacedPlaces = (length: number, most: number): number[] =>
  evenlySpaced(0, length - 1, Math.min(length, most)).map(Math.round);

function curveOf(model: HierarchicalModel, draw: PosteriorDraw, biasCorrection: boolean): SaturatingCurve {
  const factor = biasCorrection ? meanOverMedian(draw.variance) : 1;
  return { form: model.form, productivity: draw.productivity * factor, capacity: draw.capacity * factor };
}

function* summarisePopulation(
  model: HierarchicalModel,
  index: number,
  chains: readonly Chain[],
  parameters: readonly ParameterSummary[],
  { interval, biasCorrection }: Summarising,
): Steps<PopulationPosterior> {
  const { name, pairs } = model.populations[index]!;
  const drawsOf = (place: number): Float64Array => joined(chains.map((chain) => chain.parameters[place]!));
  const first = index * OWN_PARAMETERS.length;
  const [productivity, capacity] = [drawsOf(first), drawsOf(first + 1)];
  const shared = drawsOf(model.populations.length * OWN_PARAMETERS.length);
  const variance = drawsOf(first + 2).map((sigma, i) => sigma ** 2 + shared[i]! ** 2);
  const drawAt = (i: number): PosteriorDraw => ({
    productivity: productivity[i]!,
    capacity: capacity[i]!,
    variance: variance[i]!,
  });
  const middle = (draws: Float64Array): number => credibleInterval(draws, interval).value;
  const share = (test: (value: number) => boolean): number => productivity.filter(test).length / productivity.length;
  const limit = model.productivityPrior === "truncated" ? model.productivityLimit : Infinity;
  const curve = { form: model.form, productivity: middle(productivity), capacity: middle(capacity) };
  const residuals = logResiduals(curve, pairs);
  const curves = spacedPlaces(variance.length, DRAWS_FOR_REFERENCE_POINTS).map((i) =>
    curveOf(model, drawAt(i), biasCorrection),
  );
  return {
    name,
    curve,
    variance: middle(variance),
    residuals,
    autocorrelation: lagOneAutocorrelation(
      residuals,
      pairs.map(({ year }) => year),
    ),
    statements: yield* posteriorStatements(
      curves,
      interval,
      Math.min(curves.length, parameters[first]!.effectiveSize, parameters[first + 1]!.effectiveSize),
    ),
    chanceBelowReplacement: curves.filter((draw) => draw.productivity <= 1).length / curves.length,
    nearLimit: { upper: share((value) => value > 0.75 * limit), lower: share((value) => value < 1 / (0.75 * limit)) },
    draws: spacedPlaces(variance.length, KEPT_DRAWS).map(drawAt),
  };
}

export const posteriorSummary: Task<{ model: HierarchicalModel; chains: readonly Chain[] } & Summarising, Posterior> = {
  name: "stock-recruit posterior",
  *steps({ model, chains, ...summarising }): Steps<Posterior> {
    const { interval, biasCorrection } = summarising;
    const names = parameterNames(model);
    const diagnostics = new Diagnostics(chains.length, chains[0]!.parameters[0]!.length);
    const parameters: ParameterSummary[] = [];
    for (const [i, name] of names.entries()) {
      yield (0.7 * i) / names.length;
      const draws = chains.map((chain) => chain.parameters[i]!);
      const convergence = diagnostics.of(draws);
      parameters.push({
        ...name,
        ...convergence,
        ...posteriorEstimate(joined(draws), interval, convergence.effectiveSize),
      });
    }
    const populations: PopulationPosterior[] = [];
    for (const i of model.populations.keys()) {
      const reached = (count: number): number => 0.7 + (0.3 * count) / model.populations.length;
      populations.push(
        yield* stage(summarisePopulation(model, i, chains, parameters, summarising), reached(i), reached(i + 1)),
      );
    }
    const effects = chains.flatMap((chain) => chain.yearEffects);
    const yearEffects = broodYears(model).map((year, i) => ({
      year,
      ...credibleInterval(
        Float64Array.from(effects, (draw) => draw[i]!),
        interval,
      ),
    }));
    return { model, biasCorrection, parameters, populations, yearEffects };
  },
};

/** Runs the chains side by side, each from its own stream, and summarises them. */
export async function fitHierarchical(
  model: HierarchicalModel,
  sampling: Sampling,
  summarising: Summarising,
  compute: Compute,
): Promise<Posterior> {
  if (model.populations.length < 2)
    throw new ModelError(
      "a Bayesian fit shares information between populations, so it needs at least 2. Add another, or use least squares.",
    );
  for (const { name, pairs } of model.populations) {
    const fewest = fewestBroods({ form: model.form });
    if (pairs.length < fewest)
      throw new ModelError(
        `${name} has ${counted(pairs.length, "brood")} with spawners and recruits, but needs at least ${fewest}.`,
      );
  }
  const mostDraws = Math.floor(MOST_NUMBERS_KEPT / parameterNames(model).length / sampling.chains);
  if (sampling.draws > mostDraws)
    throw new ModelError(
      `with this many populations and chains, draws can be at most ${whole(mostDraws)}. Lower it, and raise thinning for a longer run.`,
      sampling,
      "draws",
    );
  const sampler = compute.share(0.6);
  const chains = await Promise.all(
    Array.from({ length: sampling.chains }, (_, chain) => sampler.run(hierarchicalChain, { model, sampling, chain })),
  );
  return compute.share(0.4).run(posteriorSummary, { model, chains, ...summarising });
}

/** A population's kept draws as curves, bias-corrected if the summary was. */
export const curvesOf = ({ model, biasCorrection }: Posterior, { draws }: PopulationPosterior): SaturatingCurve[] =>
  draws.map((draw) => curveOf(model, draw, biasCorrection));

export function posteriorEstimates(
  posterior: Posterior,
  population: PopulationPosterior,
  interval: number,
): UncertainCurve {
  const curves = curvesOf(posterior, population);
  const { statements } = population;
  return {
    curve: {
      form: posterior.model.form,
      productivity: statements.productivity.value,
      capacity: statements.capacity.value,
    },
    statements,
    recruits: (spawners) =>
      credibleInterval(
        Float64Array.from(curves, (curve) => recruitsFrom(curve, spawners)),
        interval,
      ),
  };
}
