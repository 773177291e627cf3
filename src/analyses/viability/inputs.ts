import { checkScenario, type Comparison } from "../../core/viability/index.ts";
import { derivedFrom, field, present, type Problems, settings, shown, table, text } from "../../inputs/index.ts";
import {
  basisField,
  conventionFields,
  findPopulation,
  populationGrid,
  productionFields,
  riskLimitField,
  strategyEntries,
  toStrategies,
  yearsField,
} from "../../inputs/viability/index.ts";
import type { InputsOf } from "../define.ts";

export const sections = {
  populations: {
    title: "Populations",
    help: "One row for each population. A built-in's name is enough on its own; yours needs a form, productivity, equilibrium, critical threshold and variance. The guide below lists more columns.",
    shape: populationGrid(false).map(present),
  },
  rules: {
    title: "Rules",
    help:
      "A row with only a rate is a constant rate, and a row with only a name is a built-in rule. For a rule of your own, give a row " +
      "for each tier, with the abundance that it runs from. Differences are measured from the first rule.",
    shape: strategyEntries(false).map(present),
  },
  settings: {
    title: "Settings",
    help: "As they stand, these reproduce the report.",
    shape: settings({
      years: yearsField(
        "years",
        "The long horizon for risk, and the years that spawners and harvest are averaged over.",
        ["horizon", "long horizon"],
      ).default(100),
      shortYears: yearsField("short years", "The short horizon for risk.", ["short horizon"]).default(20),
      riskLimit: field({
        ...riskLimitField,
        help: "Give one to find the highest constant rate that keeps each population's risk under it, at each horizon.",
      }).optional(),
      basis: basisField.default("each"),
      ...conventionFields,
      focus: text("chart population", {
        help: "Whose spawners to chart year by year. Blank for the one that the choice of rule affects most.",
      }).optional(),
    }),
  },
  draws: {
    title: "Posterior draws",
    help: "Optional. Each iteration takes one of a population's rows here, so that uncertainty about its curve reaches the risk.",
    shape: table(
      { population: text("population", { help: "The population that this draw belongs to." }), ...productionFields },
      { minRows: 0 },
    ),
  },
} as const;

export type Inputs = InputsOf<typeof sections>;

export function toComparison({ populations: given, rules, settings: chosen, draws }: Inputs): Comparison {
  const owners = new Map<string, number>();
  for (const draw of draws)
    if (!owners.has(draw.population))
      owners.set(draw.population, findPopulation(given, draw.population, draw, "population"));
  const populations = given.map((population, index) => {
    const own = draws.filter((draw) => owners.get(draw.population) === index);
    return own.length === 0 ? population : derivedFrom(population, { ...population, draws: own });
  });
  const strategies = toStrategies(rules, populations, { basis: chosen.basis, medianSurvival: undefined });
  return {
    populations,
    strategies,
    conventions: chosen,
    years: chosen.years,
    shortYears: Math.min(chosen.shortYears, chosen.years),
  };
}

function refuseRepeats(items: readonly { readonly name: string }[], kind: string, problems: Problems): void {
  items.forEach((item, i) => {
    if (items.findIndex(({ name }) => name.toLowerCase() === item.name.toLowerCase()) < i) {
      problems.add(
        `the ${kind} ${shown(item.name)} is on an earlier row too. Remove one, or give it another name.`,
        item,
        "name",
      );
    }
  });
}

export function check(inputs: Inputs, problems: Problems): void {
  const comparison = toComparison(inputs);
  refuseRepeats(comparison.populations, "population", problems);
  refuseRepeats(comparison.strategies, "rule", problems);
  if (inputs.settings.focus !== undefined)
    findPopulation(comparison.populations, inputs.settings.focus, inputs.settings, "focus");
  checkScenario(comparison);
}
