import { ModelError } from "../../core/errors.ts";
import {
  boundCurve,
  boundedUnits,
  boundEstimates,
  boundsAt,
  evenChance,
  interimBounds,
  optimum,
  requireEnoughYears,
  requireSurvival,
  responseChances,
  SOURCE,
} from "../../core/lower-bounds/index.ts";
import { listed } from "../../core/wording.ts";
import { choice, findBuiltIn, text, unknownBuiltIn } from "../../inputs/index.ts";
import { boundSetsOf, givenBounds } from "../../inputs/lower-bounds/bound-sets.ts";
import { checkAgreement } from "../../inputs/lower-bounds/build.ts";
import {
  acceptableRisk,
  agreementFields,
  productivityDrop,
  runFields,
  spread,
} from "../../inputs/lower-bounds/fields.ts";
import { BUILT_INS, groupRange, stockOrGroup } from "../../inputs/lower-bounds/group-range.ts";
import { defineFunction, each, one, options, range } from "../define.ts";

export const stock = range(
  "stock",
  'A built-in stock or group, such as "Harrison" or "Oregon North Coastal", or a range like the one BOUND.STOCK gives.',
  stockOrGroup,
);

const result = choice("result", ["estimate", "standard error"], {
  help: "The figure itself, or its Monte Carlo standard error.",
}).default("estimate");

const PART = { estimate: "value", "standard error": "error" } as const;

const MOST_BOUND_SETS = 1000;

const CHANCE = defineFunction({
  name: "BOUND.CHANCE",
  description:
    "Chance in any year that a Chinook stock has been below its lower bound for two years running, or that a stock group requires a response.",
  returns: "A fraction, or one for each bound or row of bounds.",
  parameters: [
    stock,
    range(
      "lower_bounds",
      "A bound in spawners, or a range of them. For a group, a row with one for each stock, or rows of stock and bound.",
      givenBounds,
    ),
    each(productivityDrop),
    options({ ...runFields, result }),
  ],
  example: { args: ["Harrison", 75_000], gives: 0.502, within: 0.01, source: "CTC 2002, Table 5.2." },
  async run([group, given, drop, settings], compute) {
    const boundSets = boundSetsOf(group, given);
    if (boundSets.length > MOST_BOUND_SETS)
      throw new ModelError(`lower_bounds is too long. Try at most ${MOST_BOUND_SETS} at once.`);
    const { chances } = await compute.run(responseChances, { group, boundSets, drops: [drop], settings });
    const values = chances.map(([chance]) => chance![PART[settings.result]]);
    if (boundedUnits(group).length > 1) return values.map((value) => [value]);
    return given.cells.map((row, i) => values.slice(i * row.length, (i + 1) * row.length));
  },
});

const SOLVE = defineFunction({
  name: "BOUND.SOLVE",
  description:
    "The lower bound of escapement that gives an acceptable Type I risk of unneeded management action, when every stock group takes an equal share of that risk.",
  returns: "A number of spawners. For a group with a bound for each stock, rows of stock and bound.",
  parameters: [stock, each(acceptableRisk), options({ ...agreementFields, spread, ...runFields, result })],
  example: {
    args: ["Columbia Falls", 0.1],
    gives: 4200,
    within: 100,
    source: "CTC 2002, Table 6.1: the Lewis, standing for its group.",
  },
  async run([group, risk, settings], compute) {
    checkAgreement(settings, 1, settings);
    const chance = evenChance(risk, settings.stockGroups, settings.trigger);
    requireEnoughYears(chance, settings);
    const curve = await compute.run(boundCurve, { group, spread: settings.spread, settings });
    requireSurvival(group, curve, chance);
    let values = boundsAt(group, curve, chance);
    if (settings.result === "standard error") {
      const { chances } = await compute.run(responseChances, { group, boundSets: [values], drops: [0], settings });
      values = boundEstimates(group, curve, chance, chances[0]![0]!.error).map(({ error }) => error);
    }
    return values.length === 1 ? values[0]! : boundedUnits(group).map(({ name }, unit) => [name, values[unit]]);
  },
});

const INTERIM = defineFunction({
  name: "BOUND.INTERIM",
  description:
    "The three readings of the 1999 Agreement's interim lower bound, the escapement at which MSY production falls by 15%, with the MSY figures behind them.",
  returns:
    "A table with a row for each stock: the bounds by production, sustained yield and surplus, S_MSY, U_MSY and MSY.",
  parameters: [stock],
  example: { args: ["Harrison"], gives: 75_100, within: 50, at: [1, 4], source: "CTC 2002, Table 2.2: S_MSY." },
  run: ([group]) => [
    ["stock", "production (3.1)", "sustained yield (3.2)", "surplus (3.3)", "S_MSY", "U_MSY", "MSY"],
    ...group.stocks.map((member) => {
      const { production, sustainedYield, surplus } = interimBounds(member);
      const { spawners, harvestRate, harvest } = optimum(member);
      return [member.name, production, sustainedYield, surplus, spawners, harvestRate, harvest];
    }),
  ],
});

const STOCK = defineFunction({
  name: "BOUND.STOCK",
  description:
    "A built-in Chinook stock or stock group as a range that you can copy, edit and give to the other BOUND. and AMA. formulas.",
  returns: "A table with a row for each stock and set of return rates. With no name, the list of built-ins.",
  parameters: [one(text("name", { help: 'A built-in stock or group, such as "Lewis".' }).optional())],
  example: { args: ["Lewis"], gives: 2.3762, at: [1, 1], source: "CTC 2002, Table 2.8: ln alpha." },
  run([name]) {
    if (name === undefined) {
      const rows = BUILT_INS.map((group) => [group.name, listed(group.stocks.map((member) => member.name)), SOURCE]);
      return [["name", "stocks simulated", "source"], ...rows];
    }
    const group = findBuiltIn(BUILT_INS, name);
    if (!group) throw new ModelError(`name: ${unknownBuiltIn("stock or stock group", BUILT_INS, name)}`);
    return groupRange(group, SOURCE);
  },
});

export const BOUND_FUNCTIONS = [CHANCE, SOLVE, INTERIM, STOCK];
