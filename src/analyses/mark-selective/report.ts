import * as model from "../../core/mark-selective/index.ts";
import { counted, exactPercent, listed, percent, whole } from "../../core/wording.ts";
import { type Figure, FORMATS, type Report } from "../../report/index.ts";
import { biasChart, harvestRateTable } from "./curves.ts";
import { guidelinesOf, type Outcome } from "./outcome.ts";
import * as tables from "./tables.ts";

/** FRAM's linear unmarked rates, for the schedules that can land the quota. */
const linearRates = ({ schedule, models }: Outcome) =>
  model.schedulesToCompare(schedule).flatMap((steps, i) => {
    const { model: name, fates } = models[i]!;
    return fates ? { name, steps: steps.shares.length, rate: model.rateOf(fates.unmarked) } : [];
  });

function findings(outcome: Outcome): string[] {
  const { inputs, fishery, fish, quota, expected } = outcome;
  const rates = model.byMark((mark) => model.rateOf(expected[mark]));
  const linear = linearRates(outcome).map(({ steps, rate }) => `${percent(rate)} in ${counted(steps, "time step")}`);
  const found = [
    `A quota of ${whole(quota)} gives an exploitation rate of ${percent(rates.unmarked)} on unmarked fish and ${percent(rates.marked)} on marked fish, counting fish caught more than once.` +
      (linear.length > 0 ? ` FRAM's linear step puts the unmarked rate at ${listed(linear)}.` : ""),
  ];
  const { ceiling } = inputs.fishery;
  if (ceiling === undefined) return found;
  const largest = model.largestQuota(fishery, fish, ceiling);
  const limit = `the ${exactPercent(ceiling)} ceiling`;
  if (largest >= Math.floor(model.mostLandable(fishery, fish))) {
    return [...found, `No quota that can be landed passes ${limit}. The most that can be landed is ${whole(largest)}.`];
  }
  const status = rates.unmarked > ceiling + 1e-12 ? "above" : "within";
  return [
    ...found,
    `This quota is ${status} ${limit} for unmarked fish. The largest that keeps within it is ${whole(largest)}.`,
  ];
}

function warnings(outcome: Outcome): string[] {
  const { models, shortReplicates, spec } = outcome;
  const unable = models.filter(({ fates }) => !fates).map(({ model: name }) => `"${name}"`);
  return [
    ...guidelinesOf(outcome)
      .filter(({ markedRate, limit }) => markedRate > limit)
      .map(
        ({ name, limit, markedRate }) =>
          `The marked exploitation rate of ${percent(markedRate)} is above the ${percent(limit, 0)} guideline for ${name}.`,
      ),
    ...(unable.length > 0
      ? [`${listed(unable)} cannot land this quota: a step would hook more fish than there are.`]
      : []),
    ...(shortReplicates > 0
      ? [
          `${whole(shortReplicates)} of ${counted(spec.iterations, "replicate")} ran out of fish before landing the quota.`,
        ]
      : []),
  ];
}

function figures(outcome: Outcome): Figure[] {
  const { inputs, fishery, fish, expected, simulated } = outcome;
  const { ceiling } = inputs.fishery;
  const format = FORMATS.finePercent;
  const measure = "Unmarked exploitation rate";
  const truth = model.rateOf(expected.unmarked);
  const { mean, error } = simulated.unmarked.rate;
  return [
    { measure, of: "expected", value: truth, format },
    ...linearRates(outcome).map(({ name, rate }) => ({ measure, of: name, value: rate, format })),
    { measure, of: "simulated", value: mean, error, format },
    { measure: "Marked exploitation rate", value: model.rateOf(expected.marked), format },
    ...linearRates(outcome).map(({ name, rate }) => ({ measure: "Bias", of: name, value: truth - rate, format })),
    ...(ceiling === undefined
      ? []
      : [{ measure: "Largest quota", value: model.largestQuota(fishery, fish, ceiling), format: FORMATS.whole }]),
  ];
}

export function reportOf(outcome: Outcome): Report {
  const { ceiling } = outcome.inputs.fishery;
  return {
    findings: findings(outcome),
    warnings: warnings(outcome),
    figures: figures(outcome),
    sections: [
      tables.ratesTable(outcome),
      biasChart(outcome),
      tables.deathsChart(outcome),
      ...(ceiling === undefined ? [] : [tables.quotaTable(outcome, ceiling)]),
      tables.guidelineTable(outcome),
      tables.deathsTable(outcome, "unmarked"),
      tables.deathsTable(outcome, "marked"),
      tables.simulationTable(outcome),
      ...tables.stepsTables(outcome),
      harvestRateTable(outcome),
    ],
  };
}
