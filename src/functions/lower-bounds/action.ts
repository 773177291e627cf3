import { ModelError } from "../../core/errors.ts";
import {
  actionEffects,
  chanceOfAtLeast,
  type Estimate,
  evenChance,
  type Outcome,
  recoveryPeriods,
  riskRange,
  riskType,
} from "../../core/lower-bounds/index.ts";
import { counted } from "../../core/wording.ts";
import { amount, type Limits, list, matrix, rate, wholeNumber } from "../../inputs/index.ts";
import { checkAgreement, checkChoices } from "../../inputs/lower-bounds/build.ts";
import {
  acceptableRisk,
  agreementFields,
  indexReduction,
  lowerBound,
  MOST_GROUPS,
  productivityDrop,
  runFields,
} from "../../inputs/lower-bounds/fields.ts";
import { defineFunction, each, one, options, range } from "../define.ts";
import { stock } from "./bounds.ts";

const { stockGroups, trigger } = agreementFields;

const chance = (label: string, limits: Limits = {}) =>
  rate(label, { help: "The chance that a stock group requires a response.", ...limits });

const RISK = defineFunction({
  name: "AMA.RISK",
  description:
    "Chance of additional management action: that at least the trigger number of independent stock groups require a response.",
  returns: "A fraction, or one for each trigger given.",
  parameters: [
    range(
      "probabilities",
      "Each stock group's chance of requiring a response.",
      matrix(chance("probability").optional()),
    ),
    each(trigger),
  ],
  example: {
    args: [[[0.502, 0.325, 0.424, 0.295, ...Array<number>(8).fill(0.387)]]],
    gives: 0.977,
    within: 0.001,
    source: "CTC 2002, section 5.2.",
  },
  run([cells, needed]) {
    const chances = cells.flat().filter((cell) => cell !== undefined);
    if (chances.length === 0) throw new ModelError("probabilities is blank. Give a chance for each stock group.");
    return chanceOfAtLeast(chances, needed);
  },
});

const TARGET = defineFunction({
  name: "AMA.TARGET",
  description:
    "The chance of requiring a response that each stock group may have, when an acceptable Type I risk is spread evenly over them.",
  returns: "A fraction, or one for each value given.",
  parameters: [each(acceptableRisk), each(stockGroups), each(trigger)],
  example: { args: [0.1], gives: 0.0452, within: 0.0001, source: "CTC 2002, Table 7.1." },
  run([risk, groups, needed]) {
    checkAgreement({ stockGroups: groups, trigger: needed }, 0);
    return evenChance(risk, groups, needed);
  },
});

const ERRORS = defineFunction({
  name: "AMA.ERRORS",
  description:
    "Risk of unneeded action (Type I) or of no action when needed (Type II) with some stock groups overfished, over every choice of which they are. Groups not listed take the mean chances.",
  returns: "Rows of label and value: risk type, lowest risk and highest risk.",
  parameters: [
    range(
      "probabilities",
      "Each listed group's chance of requiring a response as estimated.",
      list(chance("probability")),
    ),
    range(
      "overfished_probabilities",
      "The same groups' chances when overfished. Each is above 0, so that a blank row is not taken for a group.",
      list(chance("overfished probability", { above: 0 })),
    ),
    one(wholeNumber("overfished groups", { help: "How many groups are overfished.", min: 0, max: MOST_GROUPS })),
    options(agreementFields),
  ],
  example: {
    args: [[[0.045, 0.045, 0.045, 0.045]], [[0.565, 0.929, 0.893, 0.85]], 3],
    gives: 0.077,
    within: 0.001,
    at: "highest risk",
    source: "CTC 2002, section 6.3.",
  },
  run([normal, overfished, count, agreement]) {
    if (normal.length !== overfished.length) {
      throw new ModelError(
        `probabilities has ${counted(normal.length, "value")} and overfished_probabilities has ${overfished.length}. Give one of each for every group.`,
      );
    }
    checkAgreement(agreement, normal.length, agreement);
    if (count > agreement.stockGroups) {
      throw new ModelError(
        `overfished_groups is ${count}, but must be at most the ${agreement.stockGroups} stock groups.`,
      );
    }
    checkChoices(normal.length, count);
    const { lowest, highest } = riskRange({ normal, overfished }, count, agreement);
    return [
      ["risk type", riskType(count, agreement)],
      ["lowest risk", lowest],
      ["highest risk", highest],
    ];
  },
});

const EFFECT = defineFunction({
  name: "AMA.EFFECT",
  description:
    "What cutting the harvest rate after two years below a lower bound does to one stock's mean escapement, mean harvest and recovery time.",
  returns: "A table of measures with and without action, each with its Monte Carlo standard error.",
  parameters: [stock, one(lowerBound), options({ indexReduction, drop: productivityDrop, ...runFields })],
  example: {
    args: ["Harrison", 75_000],
    gives: 0.502,
    within: 0.01,
    at: [3, 2],
    source: "CTC 2002, Table 5.2: the share of years that meet the criterion without action.",
  },
  async run([group, bound, settings], compute) {
    if (group.stocks.length > 1) {
      throw new ModelError(
        `stock holds ${group.stocks.length} stocks, but must be one, such as "${group.stocks[0]!.name}".`,
      );
    }
    const { indexReduction, drop } = settings;
    const input = { stock: group.stocks[0]!, bounds: [bound], indexReduction, drop, settings };
    const { withAction, withoutAction } = (await compute.run(actionEffects, input))[0]!;
    const row = (label: string, measure: (outcome: Outcome) => Estimate | undefined) => {
      const [acted, left] = [measure(withAction), measure(withoutAction)];
      return [label, acted?.value ?? "none ended", left?.value ?? "none ended", acted?.error, left?.error];
    };
    return [
      ["measure", "with action", "without action", "standard error with", "standard error without"],
      row("mean escapement", ({ escapement }) => escapement),
      row("mean harvest", ({ harvest }) => harvest),
      row("share of years meeting criterion", ({ criterionMet }) => criterionMet),
      row("mean recovery years", ({ recoveryYears }) => recoveryYears),
      ["recovery periods ended", withAction.recoveries, withoutAction.recoveries],
      ["years in unfinished recovery", withAction.unfinishedYears, withoutAction.unfinishedYears],
    ];
  },
});

const RECOVERY = defineFunction({
  name: "AMA.RECOVERY",
  description:
    "The recovery periods in a series of escapements: each runs from the year after two years below the lower bound to the year the goal is reached again.",
  returns: "A table with a row for each period: years, first year, last year and whether it recovered.",
  parameters: [
    range(
      "escapements",
      "Escapements in consecutive years, oldest first. Give a year with no spawners as 1, since a 0 may be a blank cell.",
      list(amount("escapement", { help: "Spawners.", above: 0 })),
    ),
    one(lowerBound),
    one(amount("goal", { help: "The escapement that ends a recovery, usually S_MSY.", above: 0 })),
    one(wholeNumber("first year", { help: "The year of the first escapement.", min: 0, max: 2500 }).default(1)),
  ],
  example: {
    args: [[[12, 9, 8, 11, 12, 9, 8, 12, 13, 12, 9, 7, 19].map((thousands) => thousands * 1000)], 10_000, 17_368, 11],
    gives: 10,
    at: [1, 0],
    source: "CTC 2002, appendix 9.1, with escapements made up to follow its account of years 11 to 23.",
  },
  run: ([escapements, bound, goal, firstYear]) => [
    ["years", "first year", "last year", "recovered"],
    ...recoveryPeriods(escapements, bound, goal).map(({ start, years, recovered }) => [
      years,
      firstYear + start,
      firstYear + start + years - 1,
      recovered,
    ]),
  ],
});

export const AMA_FUNCTIONS = [RISK, TARGET, ERRORS, EFFECT, RECOVERY];
