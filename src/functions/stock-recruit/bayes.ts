import {
  BUILT_IN_BROOD_TABLES,
  fitHierarchical,
  leftOutText,
  posteriorCautions,
  type Quantity,
  QUANTITY_LABELS,
  shownLimits,
  shownValue,
  singleAge,
  usableBroods,
  ZERO_CAUTION,
} from "../../core/stock-recruit/index.ts";
import { builtInOr, type Cell } from "../../inputs/index.ts";
import {
  bayesianFields,
  bayesianForm,
  biasCorrection,
  broodsOf,
  broodTable,
  COHO_RETURN_AGE,
  DEFAULT_INTERVALS,
  hierarchicalModel,
  interval,
  samplingOf,
} from "../../inputs/stock-recruit/index.ts";
import { defineFunction, one, options, range } from "../define.ts";

const DERIVED: readonly Quantity[] = ["spawnersAtMsy", "rateAtMsy", "recoverySpawners", "equilibrium"];

export const SR_BAYES = defineFunction({
  name: "SR.BAYES",
  description:
    "Fits several populations together by MCMC, with a shared year effect: the state-space hockey stick or the hierarchical Beverton-Holt of PFMC 2021.",
  returns:
    "A table of population, parameter, median, 80% interval, R-hat and effective sample size, then any warnings.",
  parameters: [
    range(
      "brood_table",
      'A table of population, brood year, spawners and recruits, or "SONCC coho".',
      builtInOr("brood table", BUILT_IN_BROOD_TABLES, broodTable),
    ),
    one(bayesianForm),
    options({ biasCorrection, interval, ...bayesianFields }),
  ],
  example: {
    args: ["SONCC coho", "hockey stick", [["draws", 2000]]],
    at: [2, 2],
    gives: 5635,
    within: 300,
    source: "PFMC 2021, Table 14: the Rogue's capacity, which the report fitted to slightly different recruits.",
  },
  async run([given, form, settings], compute) {
    const ages = singleAge(settings.returnAge ?? COHO_RETURN_AGE);
    const tables = Array.isArray(given) ? given.map((population) => broodsOf(population, ages)) : given.populations;
    const usable = tables.map(({ name, broods }) => ({ name, ...usableBroods(broods) }));
    const model = hierarchicalModel(
      form,
      usable.map(({ name, pairs }) => ({ name, pairs })),
      settings,
    );
    const summarising = {
      interval: settings.interval ?? DEFAULT_INTERVALS.Bayesian,
      biasCorrection: settings.biasCorrection,
    };
    const posterior = await fitHierarchical(model, samplingOf(settings), summarising, compute);

    const sampled = (population: string | undefined): Cell[][] =>
      posterior.parameters
        .filter((summary) => summary.population === population)
        .map(({ parameter, value, lower, upper, rHat, effectiveSize }) => [
          population ?? "all",
          parameter,
          value,
          lower,
          upper,
          Number.isFinite(rHat) ? rHat : "not available",
          Math.round(effectiveSize),
        ]);
    const rows = posterior.populations.flatMap(({ name, statements }, i) => {
      const row = (quantity: Quantity): Cell[] => [
        name,
        QUANTITY_LABELS[quantity],
        shownValue(quantity, statements[quantity]),
        ...shownLimits(quantity, statements[quantity]),
      ];
      const [productivity, capacity, sigma] = sampled(name);
      return [
        [...row("productivity"), ...productivity!.slice(-2)],
        [...row("capacity"), ...capacity!.slice(-2)],
        sigma!,
        ...DERIVED.map(row),
        [name, "n", usable[i]!.pairs.length],
      ];
    });
    const warnings = [
      ...posteriorCautions(posterior),
      ...(Array.isArray(given) ? given.flatMap(({ name, doubts }) => doubts.map((doubt) => `${name}: ${doubt}`)) : []),
      ...usable.flatMap(({ name, leftOut }) =>
        leftOut.length > 0 ? `Left out of ${name}: ${leftOutText(leftOut)}.` : [],
      ),
      ...(usable.some(({ leftOut }) => leftOut.some(({ zero }) => zero)) ? [ZERO_CAUTION] : []),
    ];
    return [
      ["population", "parameter", "median", "lower", "upper", "R-hat", "effective sample size"],
      ...rows,
      ...sampled(undefined),
      ...warnings.map((warning) => ["warning", warning]),
    ];
  },
});
