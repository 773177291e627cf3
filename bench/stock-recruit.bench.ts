// `RECORD_JAGS=1 npm run bench stock-recruit` also rewrites the long JAGS runs that the tests compare with.
import { writeFileSync } from "node:fs";
import {
  DEFAULT_SAMPLING,
  fitHierarchical,
  fitLeastSquares,
  FORMS,
  type HierarchicalModel,
  leastSquaresEstimates,
  reportModel,
  SONCC_COHO_BROODS,
  usableBroods,
} from "../src/core/stock-recruit/index.ts";
import { thisThread } from "../src/core/task.ts";
import { whole } from "../src/core/wording.ts";
import { type Benchmark, duration, isInstalled, type Measurement, timed } from "./harness.ts";
import { largestDifference, type Run, runJags, runOurs, summarise, type Summary } from "./peers/stock-recruit.ts";

const POPULATIONS = SONCC_COHO_BROODS.map(({ name, broods }) => ({ name, pairs: usableBroods(broods).pairs }));
const MODELS = {
  "hierarchical Beverton-Holt": reportModel("Beverton-Holt", POPULATIONS),
  "state-space hockey stick": reportModel("hockey stick", POPULATIONS),
};
/** Made-up habitat sizes, to check that term too. */
const HABITATS = [1882, 50, 100, 250, 144, 719];

/** 63 percentiles are compared, so chance alone reaches about 3 standard errors. */
const MOST_ERRORS = 4;

function slowest(summaries: readonly Summary[], { seconds }: Run): { name: string; perSecond: number } {
  const { name, effectiveSize } = summaries.reduce((worst, next) =>
    next.effectiveSize < worst.effectiveSize ? next : worst,
  );
  return { name, perSecond: effectiveSize / seconds };
}

function againstJags(title: string, model: HierarchicalModel): Measurement {
  const name = `MCMC, ${title}, Table 13, 4 x 5,000 draws`;
  const target = "at least 10 x";
  // Neither side is timed while it compiles: JAGS its graph, Node the sampler.
  runOurs(model, { ...DEFAULT_SAMPLING, chains: 2, seed: 2 });
  const run = runOurs(model, DEFAULT_SAMPLING);
  const summaries = summarise(model, run);
  const ours = slowest(summaries, run);
  const rate = `${whole(ours.perSecond)} effective samples a second for ${ours.name}`;
  if (!isInstalled("Rscript") || !isInstalled("jags"))
    return { name, result: `${rate}; JAGS is not installed`, target };

  const jagsRun = runJags(model, DEFAULT_SAMPLING);
  const jagsSummaries = summarise(model, jagsRun);
  const difference = largestDifference(summaries, jagsSummaries);
  if (!(difference.errors <= MOST_ERRORS))
    throw new Error(
      `${title}: ${difference.name} differs from JAGS by ${difference.errors.toFixed(1)} standard errors.`,
    );
  const jags = slowest(jagsSummaries, jagsRun);
  const ratio = ours.perSecond / jags.perSecond;
  return {
    name,
    result: `${ratio.toFixed(1)} x JAGS (${rate}, against ${whole(jags.perSecond)} for ${jags.name})`,
    target,
    met: ratio >= 10,
  };
}

function recordJags(): void {
  const withHabitat = POPULATIONS.map((population, i) => ({ ...population, habitat: HABITATS[i] }));
  const models = { ...MODELS, "state-space hockey stick with habitat": reportModel("hockey stick", withHabitat) };
  const records = Object.entries(models).map(([title, model]) => {
    const summaries = summarise(model, runJags(model, { ...DEFAULT_SAMPLING, draws: 25_000 }));
    const rounded = summaries.map(({ name, effectiveSize, percentiles }) => ({
      name,
      effectiveSize: Math.round(effectiveSize),
      percentiles: percentiles.map(([value, error]) => [Number(value.toPrecision(5)), Number(error.toPrecision(2))]),
    }));
    return { title, form: model.form, habitats: model.populations[0]!.habitat && HABITATS, summaries: rounded };
  });
  writeFileSync(new URL("../test/published/stock-recruit.jags.json", import.meta.url), JSON.stringify(records));
}

const benchmark: Benchmark = async () => {
  if (process.env.RECORD_JAGS) recordJags();
  const mcmc = Object.entries(MODELS).map(([title, model]) => againstJags(title, model));
  const summarising = { interval: 0.8, biasCorrection: false };
  const bayesian = await timed(
    () => fitHierarchical(MODELS["state-space hockey stick"], DEFAULT_SAMPLING, summarising, thisThread),
    1,
  );
  const leastSquares = await timed(() =>
    POPULATIONS.flatMap(({ pairs }) => FORMS.map((form) => leastSquaresEstimates(fitLeastSquares(pairs, { form })))),
  );
  return [
    ...mcmc,
    { name: "State-space fit of Table 13 with diagnostics, one thread", result: duration(bayesian.seconds) },
    { name: "18 least-squares fits of Table 13 with profile intervals", result: duration(leastSquares.seconds) },
  ];
};

export default benchmark;
