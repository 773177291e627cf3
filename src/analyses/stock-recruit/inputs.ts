import { type AgeComposition, singleAge } from "../../core/stock-recruit/index.ts";
import { amount, choice, type Problems, rate, sameLabel, settings, shown, table, text } from "../../inputs/index.ts";
import {
  agesOf,
  ageTable,
  autocorrelatedErrors,
  bayesianFields,
  biasCorrection,
  broodTable,
  checkNames,
  COHO_RETURN_AGE,
  form,
  interval,
  msyMethod,
} from "../../inputs/stock-recruit/index.ts";
import type { InputsOf } from "../define.ts";

export const sections = {
  broods: {
    title: "Brood table",
    help:
      'A row for each population and year. Give spawners and recruits (in total, or in columns "age 3", "age 4" and so on); or leave recruits blank, and give the exploitation rate and any ' +
      "pHOS and broodstock, to have them reconstructed.",
    shape: broodTable,
  },
  settings: {
    title: "Settings",
    help: "Least squares fits each population alone. A Bayesian fit takes two or more together, as a hockey stick or a Beverton-Holt.",
    shape: settings({
      form,
      method: choice("method", ["least squares", "Bayesian"], {
        help: "How to fit the curve.",
        synonyms: { LS: "least squares", Bayes: "Bayesian", MCMC: "Bayesian", hierarchical: "Bayesian" },
      }).default("least squares"),
      interval,
      biasCorrection,
      msyMethod,
      autocorrelatedErrors,
      useSurvival: choice("use survival", ["no", "log covariate", "linear covariate", "smolts"], {
        help: "Least squares: put the survival column in a Ricker as a covariate, or divide recruits by it and fit smolts.",
        synonyms: { none: "no", false: "no", covariate: "log covariate" },
      }).default("no"),
      plannedSurvival: rate("planned survival", {
        help: "When fitting smolts: the marine survival that reference points assume. Blank is the broods' geometric mean.",
        above: 0,
      }).optional(),
      ...bayesianFields,
    }),
  },
  populations: {
    title: "Populations",
    help: "Optional. Critical thresholds go on to viability. Give habitat for every population or for none.",
    shape: table(
      {
        population: text("population", { help: "As in the brood table.", aliases: ["stock", "name"] }),
        criticalThreshold: amount("critical threshold", {
          help: "Spawners below which the population is at risk.",
          aliases: ["CRT", "critical risk threshold"],
          format: "#,##0",
          above: 0,
        }).optional(),
        habitat: amount("habitat", {
          help: "Bayesian: basin area or stream length, in any one unit. Capacity is expected to be in proportion.",
          aliases: ["habitat size", "basin area", "area"],
          above: 0,
        }).optional(),
      },
      { minRows: 0, unique: ["population"] },
    ),
  },
  ages: {
    title: "Ages",
    help: "Optional, for fish that return at several ages: each run's share at each age. A row with no year stands for all years.",
    shape: ageTable,
  },
} as const;

export type Inputs = InputsOf<typeof sections>;

export const detailsOf = ({ populations }: Inputs, name: string): Inputs["populations"][number] | undefined =>
  populations.find(({ population }) => sameLabel(population, name));

export const compositionOf = ({ ages, settings }: Inputs, name: string): AgeComposition =>
  agesOf(ages, name) ?? singleAge(settings.returnAge ?? COHO_RETURN_AGE);

function checkSurvival({ broods, settings }: Inputs, problems: Problems): void {
  const use = settings.useSurvival;
  if (settings.plannedSurvival !== undefined && use !== "smolts")
    problems.add(
      'planned survival applies only when "use survival" is "smolts". Clear it, or change that.',
      settings,
      "plannedSurvival",
    );
  if (use === "no") return;
  for (const { name, rows } of broods) {
    if (rows.every(({ covariate }) => covariate === undefined))
      problems.add(
        `${name} has no survival column to use. Add one, or set "use survival" to "no".`,
        settings,
        "useSurvival",
      );
    for (const row of rows) {
      if (row.covariate === undefined) continue;
      const given = `survival is ${shown(row.covariate)}, but`;
      if (use === "smolts" && !(row.covariate > 0 && row.covariate <= 1))
        problems.add(
          `${given} must be above 0 and at most 1 to give smolts.${row.covariate > 1 && row.covariate <= 100 ? ` Did you mean ${row.covariate}%?` : ""}`,
          row,
          "covariate",
        );
      if (use === "log covariate" && row.covariate <= 0)
        problems.add(
          `${given} must be above 0 to have a logarithm. For such an index, use "linear covariate".`,
          row,
          "covariate",
        );
    }
  }
}

function checkBayesian(inputs: Inputs, problems: Problems): void {
  const { broods, settings, populations } = inputs;
  if (settings.form === "Ricker")
    problems.add(
      'a Bayesian fit is a "hockey stick" or a "Beverton-Holt". Choose one, or use least squares.',
      settings,
      "form",
    );
  if (broods.length < 2)
    problems.add(
      "a Bayesian fit shares information between populations, so it needs at least 2. Add another, or use least squares.",
      settings,
      "method",
    );
  if (settings.useSurvival !== "no")
    problems.add(
      'survival is for least squares: in a Bayesian fit the shared year effect stands for it. Set this to "no".',
      settings,
      "useSurvival",
    );
  const stateSpace = (settings.observationError ?? Number(settings.form === "hockey stick")) > 0;
  if (stateSpace && inputs.ages.rows.length > 0) {
    problems.add(
      'the state-space model takes one "return age", not an Ages table. Set observation error to 0, or clear the table.',
      settings,
      "observationError",
    );
  }
  const without = broods.find(({ name }) => detailsOf(inputs, name)?.habitat === undefined);
  if (without && populations.some(({ habitat }) => habitat !== undefined))
    problems.add(
      `${without.name} has no habitat. Give it for every population, or for none.`,
      detailsOf(inputs, without.name) ?? populations,
      "habitat",
    );
}

export function check(inputs: Inputs, problems: Problems): void {
  const { broods, settings, populations, ages } = inputs;
  checkNames(
    [...populations, ...ages.rows],
    broods.map(({ name }) => name),
    problems,
  );
  for (const { name, reconstructed } of broods) {
    if (reconstructed && ages.rows.length > 0 && !agesOf(ages, name) && settings.returnAge === undefined)
      problems.add(
        `${name} has no row in Ages. Add one, or give a "return age" for it in Settings.`,
        ages.rows,
        "population",
      );
  }
  if (settings.form !== "Ricker") {
    const fix = 'Turn it off, or set form to "Ricker".';
    if (settings.autocorrelatedErrors)
      problems.add(`autocorrelated errors is for the Ricker alone. ${fix}`, settings, "autocorrelatedErrors");
    if (settings.useSurvival.endsWith("covariate"))
      problems.add(`a covariate is for the Ricker alone. ${fix}`, settings, "useSurvival");
  }
  checkSurvival(inputs, problems);
  if (settings.method === "Bayesian") checkBayesian(inputs, problems);
}
