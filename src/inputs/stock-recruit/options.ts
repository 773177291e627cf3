import {
  DEFAULT_SAMPLING,
  FORMS,
  type HierarchicalModel,
  MSY_METHODS,
  PRODUCTIVITY_PRIORS,
  reportModel,
  type Sampling,
} from "../../core/stock-recruit/index.ts";
import { choice, flag, number, rate, seed, type Values, wholeNumber } from "../fields.ts";
import { derivedFrom } from "../problems.ts";
import { COHO_RETURN_AGE, returnAge } from "./ages.ts";

const FORM_NAMES = { aliases: ["curve", "function"] };
const SYNONYMS = {
  hockey: "hockey stick",
  HS: "hockey stick",
  "Bev-Holt": "Beverton-Holt",
  BH: "Beverton-Holt",
} as const;

export const form = choice("form", FORMS, {
  help: "The stock-recruit curve.",
  ...FORM_NAMES,
  synonyms: SYNONYMS,
}).default("Ricker");

export const bayesianForm = choice("form", ["hockey stick", "Beverton-Holt"], {
  help: "The stock-recruit curve.",
  ...FORM_NAMES,
  synonyms: SYNONYMS,
}).default("hockey stick");

export const DEFAULT_INTERVALS = { "least squares": 0.95, Bayesian: 0.8 } as const;

export const interval = rate("interval", {
  help: "How much the intervals cover. By default 95% for least squares and 80% for a Bayesian fit.",
  aliases: ["confidence", "confidence level", "level", "credible interval"],
  min: 0.5,
  max: 0.999,
}).optional();

export const biasCorrection = flag("bias correction", {
  help: "Give the curve and reference points for mean recruits, not median: multiplies recruits by exp(variance / 2).",
  aliases: ["lognormal correction"],
}).default(false);

export const msyMethod = choice("MSY method", MSY_METHODS, {
  help: "For the Ricker: S_MSY and U_MSY exactly, or by Hilborn's approximation.",
  aliases: ["S_MSY method"],
  synonyms: { approximate: "Hilborn" },
}).default("exact");

export const autocorrelatedErrors = flag("autocorrelated errors", {
  help: "For the Ricker: let each brood's error carry over to the next, as AR(1), by exact maximum likelihood.",
  aliases: ["AR1", "AR1 errors", "autoregressive"],
}).default(false);

export const bayesianFields = {
  returnAge: returnAge.optional(),
  observationError: number("observation error", {
    help: "Bayesian: standard deviation of log spawner counts. Blank is 0.15 for the hockey stick and none for the Beverton-Holt.",
    aliases: ["sigma obs", "observation sigma"],
    min: 0,
    max: 1,
  }).optional(),
  productivityPrior: choice("productivity prior", PRODUCTIVITY_PRIORS, {
    help: "Bayesian: held within the productivity limit, or the report's vague hierarchy, which weak data leave unbounded.",
  }).default("truncated"),
  productivityLimit: number("productivity limit", {
    help: "Bayesian: the truncated prior runs from 1 over this to this.",
    min: 2,
    max: 10_000,
  }).default(16),
  chains: wholeNumber("chains", { help: "Bayesian: independent chains, run side by side.", min: 2, max: 8 }).default(
    DEFAULT_SAMPLING.chains,
  ),
  warmUp: wholeNumber("warm-up", {
    help: "Bayesian: sweeps of each chain that tune it and are thrown away.",
    aliases: ["burn-in"],
    format: "#,##0",
    min: 10,
    max: 100_000,
  }).default(DEFAULT_SAMPLING.warmUp),
  draws: wholeNumber("draws", {
    help: "Bayesian: draws kept from each chain.",
    aliases: ["iterations", "samples"],
    format: "#,##0",
    min: 20,
    max: 25_000,
  }).default(DEFAULT_SAMPLING.draws),
  thinning: wholeNumber("thinning", {
    help: "Bayesian: sweeps for each draw kept. Raise it for a longer run.",
    aliases: ["thin"],
    min: 1,
    max: 100,
  }).default(DEFAULT_SAMPLING.thinning),
  seed,
};

type BayesianOptions = Values<typeof bayesianFields>;

export function hierarchicalModel(
  curveForm: HierarchicalModel["form"],
  populations: HierarchicalModel["populations"],
  { observationError, returnAge = COHO_RETURN_AGE, productivityPrior, productivityLimit }: BayesianOptions,
): HierarchicalModel {
  const model = reportModel(curveForm, populations);
  return {
    ...model,
    observationError: observationError ?? model.observationError,
    returnAge,
    productivityPrior,
    productivityLimit,
  };
}

export function samplingOf(options: BayesianOptions): Sampling {
  const { chains, warmUp, draws, thinning, seed } = options;
  return derivedFrom(options, { chains, warmUp, draws, thinning, seed });
}
