import { ModelError } from "../../core/errors.ts";
import type { Rule } from "../../core/control-rules/index.ts";
import { type Basis, type Population, referenceLevel, type Strategy } from "../../core/viability/index.ts";
import { exactPercent, listed } from "../../core/wording.ts";
import { shown } from "../cells.ts";
import { ruleEntries, type RuleEntry } from "../control-rules/index.ts";
import { text } from "../fields.ts";
import { labelKey, suggestion } from "../labels.ts";
import { derivedFrom } from "../problems.ts";
import type { Shape } from "../shape.ts";
import { basisField, medianSurvivalField } from "./conventions.ts";

const extra = {
  basis: basisField.optional(),
  population: text("population", {
    help: "To give each population its own tiers under one rule: whose these are. Blank for all the others.",
  }).optional(),
  medianSurvival: medianSurvivalField,
};

export type StrategyEntry = RuleEntry<typeof extra>;

/** Rules, with the columns that say how a simulation applies them. */
export const strategyEntries = (strict: boolean): Shape<(StrategyEntry | undefined)[][]> =>
  ruleEntries({ extra, splitBy: "population", strict });

/** Settings that apply to rules whose rows do not give their own. */
export interface StrategyDefaults {
  readonly basis: Basis;
  readonly medianSurvival: number | undefined;
}

/** The index of the population with this name. Any other name is refused at the cell that `subject` and `key` give. */
export function findPopulation(populations: readonly Population[], name: string, subject: object, key: string): number {
  const index = populations.findIndex((population) => labelKey(population.name) === labelKey(name));
  if (index >= 0) return index;
  throw new ModelError(
    `${shown(name)} is not one of the populations. ${suggestion(
      name,
      populations.map((population) => population.name),
    )}`,
    subject,
    key,
  );
}

const populationOf = (entry: StrategyEntry): string | undefined => entry.rows[0]?.population;

/** Entries that are parts of one rule, each for its own population, share that rule's name. */
function partsOf(entry: StrategyEntry, entries: readonly StrategyEntry[]): StrategyEntry[] {
  const name = entry.rows[0]?.name;
  return name === undefined
    ? [entry]
    : entries.filter((other) => other.rows[0]?.name?.toLowerCase() === name.toLowerCase());
}

function agreed<Key extends "basis" | "medianSurvival">(
  parts: readonly StrategyEntry[],
  key: Key,
): StrategyEntry["rows"][number][Key] | undefined {
  const rows = parts.flatMap((part) => part.rows).filter((row) => row[key] !== undefined);
  const odd = rows.find((row) => row[key] !== rows[0]![key]);
  if (odd)
    throw new ModelError(`${extra[key].label} differs from an earlier row of the same rule. Give it once.`, odd, key);
  return rows[0]?.[key];
}

/** A matrix in fish, or a survival in percent, would otherwise put every year in one corner without a word. */
function checkMatrix(rule: Rule | undefined, population: Population, strategy: Strategy): void {
  if (rule?.kind !== "matrix") return;
  const [topRow, topColumn] = [rule.rows.at(-1)!.from, rule.columns.at(-1)!.from];
  if (topRow > 10 && population.fullSeeding === undefined && referenceLevel(population.form, population) > 10) {
    throw new ModelError(
      `${rule.name}'s rows run to ${shown(topRow)}, but a simulation reads them as shares of full seeding. If they are fish, set ${population.name}'s full seeding to 1.`,
      strategy,
    );
  }
  const { medianSurvival = 0 } = strategy;
  if (topColumn > 0 && medianSurvival > 20 * topColumn) {
    throw new ModelError(
      `median survival is ${medianSurvival}, far above ${rule.name}'s highest breakpoint (${topColumn}). Did you mean ${exactPercent(medianSurvival / 100)}?`,
      strategy,
      "medianSurvival",
    );
  }
}

function toStrategy(
  parts: readonly StrategyEntry[],
  populations: readonly Population[],
  defaults: StrategyDefaults,
): Strategy {
  const first = parts[0]!;
  const { name } = first.rule;
  const basis = agreed(parts, "basis") ?? defaults.basis;
  const names = populations.map((population) => population.name);
  for (const part of parts) {
    const whose = populationOf(part);
    if (whose === undefined) continue;
    if (basis === "sum")
      throw new ModelError(
        `${name} applies to the summed run, so it cannot have tiers for one population. Clear this cell.`,
        part,
        "population",
      );
    findPopulation(populations, whose, part, "population");
  }
  const general = parts.find((part) => populationOf(part) === undefined);
  const rules = names.map(
    (known) => (parts.find((part) => labelKey(populationOf(part) ?? "") === labelKey(known)) ?? general)?.rule,
  );
  const without = names.filter((_, i) => !rules[i]);
  if (without.length > 0 && basis === "each") {
    throw new ModelError(
      `${name} gives no rate for ${listed(without)}. Add rows for them, or have it apply to the weakest.`,
      first,
      "population",
    );
  }
  const strategy = derivedFrom(first, {
    name,
    basis,
    rules,
    medianSurvival: agreed(parts, "medianSurvival") ?? defaults.medianSurvival,
  });
  populations.forEach((population, i) => checkMatrix(rules[i], population, strategy));
  return strategy;
}

/** Every strategy that some entries describe, in order. */
export const toStrategies = (
  entries: readonly StrategyEntry[],
  populations: readonly Population[],
  defaults: StrategyDefaults,
): Strategy[] =>
  entries.flatMap((entry) => {
    const parts = partsOf(entry, entries);
    return parts[0] === entry ? toStrategy(parts, populations, defaults) : [];
  });
