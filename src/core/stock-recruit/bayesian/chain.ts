import { RandomStream } from "../../random.ts";
import type { Task } from "../../task.ts";
import { Hierarchy } from "./hierarchy.ts";
import {
  broodYears,
  halfCauchy,
  type HierarchicalModel,
  type Sampling,
  TRUNCATED_PRIOR_SIGMA,
  vagueGamma,
} from "./model.ts";
import { PopulationState } from "./population.ts";
import { YearEffects } from "./year-effects.ts";

export const OWN_PARAMETERS = ["productivity", "capacity", "sigma"] as const;
const SHARED_PARAMETERS = ["shared sigma", "mean of log capacity", "sigma of log capacity"];
const PRODUCTIVITY_HIERARCHY = ["mean of log productivity", "sigma of log productivity"];

/** What a chain records, in order: each population's own parameters, then those they share. */
export const parameterNames = (model: HierarchicalModel): { parameter: string; population?: string }[] => [
  ...model.populations.flatMap(({ name }) => OWN_PARAMETERS.map((parameter) => ({ parameter, population: name }))),
  ...[...SHARED_PARAMETERS, ...(model.productivityPrior === "hierarchical" ? PRODUCTIVITY_HIERARCHY : [])].map(
    (parameter) => ({ parameter }),
  ),
];

export interface Chain {
  /** The draws of each parameter, in the order of `parameterNames`. */
  readonly parameters: readonly Float64Array[];
  /** Fewer draws, each of every year's shared effect. */
  readonly yearEffects: readonly Float64Array[];
}

const YEAR_EFFECT_DRAWS = 1000;
const BROODS_BETWEEN_YIELDS = 10_000;

/** Under the vague prior a log productivity can pass 700, where its exponential would overflow. */
const boundedExp = (log: number): number => Math.exp(Math.min(log, 200));

export const hierarchicalChain: Task<{ model: HierarchicalModel; sampling: Sampling; chain: number }, Chain> = {
  name: "stock-recruit chain",
  *steps({ model, sampling: { warmUp, draws, thinning, seed }, chain }) {
    const random = new RandomStream(seed, "stock-recruit chain").start(chain);
    const years = broodYears(model);
    const effects = new YearEffects(years.length, random, warmUp);
    const populations = model.populations.map((_, p) => new PopulationState(model, p, years, effects, random, warmUp));
    const capacityScale = model.form === "hockey stick" ? halfCauchy : vagueGamma;
    const hierarchies = [new Hierarchy("logCapacity", capacityScale, populations, effects, random, warmUp)];
    if (model.productivityPrior === "hierarchical")
      hierarchies.push(new Hierarchy("logProductivity", vagueGamma, populations, effects, random, warmUp));
    const productivityPrior = hierarchies[1] ?? { mean: 0, sigma: TRUNCATED_PRIOR_SIGMA };
    effects.rebuild(populations);

    const parameters = parameterNames(model).map(() => new Float64Array(draws));
    const yearEffects: Float64Array[] = [];
    const yearEffectSpacing = Math.ceil(draws / YEAR_EFFECT_DRAWS);

    function sweep(): void {
      for (const population of populations) population.update(productivityPrior, hierarchies[0]!);
      for (const hierarchy of hierarchies) hierarchy.update();
      effects.updateSigma();
    }

    function record(draw: number): void {
      let next = 0;
      for (const { logProductivity, logCapacity, sigma } of populations) {
        parameters[next++]![draw] = boundedExp(logProductivity);
        parameters[next++]![draw] = boundedExp(logCapacity);
        parameters[next++]![draw] = sigma;
      }
      parameters[next++]![draw] = effects.sigma;
      for (const { mean, sigma } of hierarchies) {
        parameters[next++]![draw] = mean;
        parameters[next++]![draw] = sigma;
      }
      if (draw % yearEffectSpacing === 0) yearEffects.push(effects.draw());
    }

    const sweeps = warmUp + draws * thinning;
    const betweenYields = Math.ceil(BROODS_BETWEEN_YIELDS / (populations.length * years.length));
    for (let done = 1; done <= sweeps; done++) {
      sweep();
      if (done > warmUp && (done - warmUp) % thinning === 0) record((done - warmUp) / thinning - 1);
      if (done % betweenYields === 0) yield done / sweeps;
    }
    return { parameters, yearEffects };
  },
};
