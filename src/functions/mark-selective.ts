import { ModelError, NoAnswerError } from "../core/errors.ts";
import {
  correctedRate,
  encounterSimulation,
  encounterSpec,
  EXPECTED_MODEL,
  fishingDeaths,
  framModels,
  framQuota,
  framSteps,
  landQuota,
  largestQuota,
  MARKS,
  multipleEncounterRate,
  perMarkedFish,
  rateOf,
  type Schedule,
  type SelectiveFishery,
  SIMULATED_MEASURES,
  summariseEncounters,
} from "../core/mark-selective/index.ts";
import { sum } from "../core/statistics.ts";
import { counted, percent } from "../core/wording.ts";
import { derivedFrom, flag, list, rate } from "../inputs/index.ts";
import * as inputs from "../inputs/mark-selective.ts";
import { defineFunction, each, type FunctionFamily, one, optionalRange, options, range } from "./define.ts";

const harvestRate = each(inputs.markedHarvestRate);
const markRate = each(rate("mark rate", { help: "The share of all fish that are marked.", above: 0 }).default(0.78));
const timeSteps = optionalRange(
  "time_steps",
  "How many equal time steps share the quota, or a range of each step's share. One by default.",
  inputs.stepShares,
);
const steppedOptions = options({ ...inputs.selectiveFisheryFields, countedInStep: inputs.countedInStep });

function framRate(fishery: SelectiveFishery, rate: number, marked: number, steps: Schedule, corrected = false): number {
  const fish = perMarkedFish(marked);
  const fates = framSteps(fishery, fish, corrected ? rate : framQuota(fishery, fish, rate), steps, corrected);
  if (fates) return rateOf(fates.unmarked);
  throw new NoAnswerError(
    `A marked harvest rate of ${percent(rate)} cannot be landed in FRAM's steps: one of them would hook more fish than there are. Lower it.`,
  );
}

const MEMER = defineFunction({
  name: "MEMER",
  description:
    "Expected exploitation rate of unmarked fish in a mark-selective fishery, counting fish that are caught more than once.",
  returns: "A fraction, or one for each rate given.",
  parameters: [harvestRate, markRate, options(inputs.selectiveFisheryFields)],
  example: {
    args: [0.6],
    gives: 0.198,
    within: 0.005,
    source: "PFMC 2009, attachment 1, Table 3, where a simulation gives 0.198.",
  },
  run: ([rate, marked, fishery]) => multipleEncounterRate(fishery, rate, marked),
});

const FRAM = defineFunction({
  name: "MSF.FRAM",
  description:
    "Exploitation rate of unmarked fish by FRAM's linear step, in which no fish is caught twice in one time step.",
  returns: "A fraction, or one for each rate given.",
  parameters: [
    each(rate("marked harvest rate", { help: "Marked fish landed, as a share of the marked fish." })),
    markRate,
    timeSteps,
    options({
      ...inputs.framFields,
      countedInStep: inputs.countedInStep,
      corrected: flag("bias correction", {
        help: "TRUE corrects each step for multiple encounters. The quota then counts all landings, as in MEMER.",
      }).default(false),
    }),
  ],
  example: { args: [0.6, 0.78, 2], gives: 0.161, within: 0.001, source: "PFMC 2009, attachment 1, Table 3." },
  run([rate, marked, shares = [1], settings]) {
    const fishery = derivedFrom(settings, { ...settings, escalation: 1 });
    return framRate(fishery, rate, marked, inputs.scheduleOf(shares, settings), settings.corrected);
  },
});

const BIAS = defineFunction({
  name: "MSF.BIAS",
  description: "How far FRAM's linear step understates the exploitation rate of unmarked fish: MEMER minus MSF.FRAM.",
  returns: "A difference of two fractions, or one for each rate given.",
  parameters: [harvestRate, markRate, timeSteps, steppedOptions],
  example: {
    args: [0.6],
    gives: 0.061,
    within: 0.005,
    source: "PFMC 2009, attachment 1, where a simulation gives 0.198 - 0.137 = 0.061.",
  },
  run: ([rate, marked, shares = [1], fishery]) =>
    multipleEncounterRate(fishery, rate, marked) - framRate(fishery, rate, marked, inputs.scheduleOf(shares, fishery)),
});

const CORRECT = defineFunction({
  name: "MSF.CORRECT",
  description:
    "FRAM's bias correction: the share of a stock killed by fisheries that share a time step, counting fish caught more than once.",
  returns: "A fraction of the fish there at the start of the step.",
  parameters: [
    range(
      "encounter_rates",
      "The share of the stock each fishery would kill if every fish were kept, drop-off included.",
      list(rate("encounter_rates", { help: "One fishery's rate." })),
    ),
    range(
      "mortality_rates",
      "The share of those encounters that kill: one value, or one for each fishery. 1 for a non-selective fishery.",
      list(rate("mortality_rates", { help: "Deaths for each encounter." })),
    ),
  ],
  example: { args: [0.5, 0.14], gives: 0.0925, within: 0.00005, source: "By hand: 1 - (1 - 0.5)^0.14." },
  run([rates, mortalities]) {
    if (mortalities.length !== 1 && mortalities.length !== rates.length) {
      throw new ModelError(
        `encounter_rates has ${counted(rates.length, "value")} and mortality_rates has ${mortalities.length}. Give one of each for every fishery.`,
      );
    }
    const total = sum(rates);
    if (total > 1 + 1e-12) {
      throw new ModelError(`encounter_rates sum to ${percent(total)}, but must not pass 100% in one time step.`);
    }
    const deaths = sum(rates.map((value, i) => value * mortalities[i % mortalities.length]!));
    return total === 0 ? 0 : correctedRate(Math.min(1, total), deaths / total);
  },
});

const fishAndQuota = [one(inputs.markedFish), one(inputs.unmarkedFish), one(inputs.quota)] as const;

const COMPARE = defineFunction({
  name: "MSF.COMPARE",
  description:
    "Deaths and exploitation rates of marked and unmarked fish for one quota, by FRAM's linear step, its bias correction and the Multiple Encounter Model.",
  returns: "A table with a row for each model and mark. A model that cannot land the quota has blank rows.",
  parameters: [...fishAndQuota, timeSteps, steppedOptions],
  example: {
    args: [10710, 3000, 6464],
    gives: 6825,
    within: 1,
    at: [1, 5],
    source: "PFMC 2009, attachment 1, Appendix Table 1: marked deaths in one FRAM step.",
  },
  run([marked, unmarked, quota, shares = [1], fishery]) {
    const fish = { marked, unmarked };
    const expected = { model: EXPECTED_MODEL, fates: landQuota(fishery, fish, quota) };
    const models = [...framModels(fishery, fish, inputs.scheduleOf(shares, fishery), quota), expected];
    return [
      ["model", "mark", "landed", "release deaths", "drop-off deaths", "total deaths", "exploitation rate"],
      ...models.flatMap(({ model, fates }) =>
        MARKS.map((mark) => {
          const of = fates?.[mark];
          if (!of) return [model, mark];
          const shares = [of.landed, of.releaseDeaths, of.dropOffDeaths, fishingDeaths(of)];
          return [model, mark, ...shares.map((share) => share * fish[mark]), rateOf(of)];
        }),
      ),
    ];
  },
});

const SIMULATE = defineFunction({
  name: "MSF.SIMULATE",
  description: "Simulates a mark-selective fishery one encounter at a time, until its quota is landed.",
  returns: "A table of rates and deaths: the mean, its Monte Carlo error and the middle 95% of replicates.",
  parameters: [...fishAndQuota, options({ ...inputs.selectiveFisheryFields, ...inputs.replicateFields })],
  example: {
    args: [10710, 3000, 6426],
    gives: 0.198,
    within: 0.006,
    at: "unmarked exploitation rate",
    source: "PFMC 2009, attachment 1, Table 3.",
  },
  async run([marked, unmarked, quota, settings], compute) {
    const fish = { marked, unmarked };
    const spec = encounterSpec(settings, fish, quota, landQuota(settings, fish, quota), settings);
    const tally = await compute.simulate(encounterSimulation, spec);
    const summary = summariseEncounters(spec, tally);
    return [
      ["measure", "mean", "Monte Carlo error", "2.5%", "97.5%"],
      ...SIMULATED_MEASURES.flatMap(([key, label]) =>
        MARKS.map((mark) => {
          const { mean, error, low, high } = summary[mark][key];
          return [`${mark} ${label}`, mean, spec.iterations > 1 ? error : null, low, high];
        }),
      ),
      ["replicates short of the quota", tally.short],
    ];
  },
});

const QUOTA = defineFunction({
  name: "MSF.QUOTA",
  description:
    "The largest quota that keeps the expected exploitation rate of unmarked fish within a ceiling, counting fish caught more than once.",
  returns:
    "Whole fish landed, marked and unmarked together. If no quota reaches the ceiling, the most that can be landed.",
  parameters: [
    each(inputs.unmarkedCeiling),
    each(inputs.markedFish),
    each(inputs.unmarkedFish),
    options(inputs.selectiveFisheryFields),
  ],
  example: {
    args: [0.1937, 10710, 3000],
    gives: 6426,
    within: 2,
    source: "An independent program gives 19.37% for a quota of 6,426, which is 60% of the marked fish.",
  },
  run: ([ceiling, marked, unmarked, fishery]) => largestQuota(fishery, { marked, unmarked }, ceiling),
});

export const markSelectiveFunctions: FunctionFamily = {
  title: "Mark-selective fisheries",
  page: "mark-selective",
  functions: [MEMER, FRAM, BIAS, CORRECT, COMPARE, SIMULATE, QUOTA],
};
