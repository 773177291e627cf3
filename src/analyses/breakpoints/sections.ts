import { goalsToTry, requireOneIndex, requireOrder } from "../../core/breakpoints/index.ts";
import {
  catchTarget,
  choiceFields,
  gridFields,
  pastYears,
  runFields,
  stockSettings,
} from "../../inputs/breakpoints/index.ts";
import { ruleEntries } from "../../inputs/control-rules/index.ts";
import { type Cell, isBlank, type Problems, settings, shape, shown } from "../../inputs/index.ts";
import type { InputsOf } from "../define.ts";

const entries = ruleEntries({ extra: {} }).map((rows) => rows.flat().filter((entry) => entry !== undefined));

const isBlankOrHeading = (cell: Cell): boolean => isBlank(cell) || entries.fields.some(({ label }) => label === cell);

export const sections = {
  stock: {
    title: "Stock",
    help: "For another built-in (Stillaguamish, Snohomish), give its name and clear every other value. Your own needs the first nine.",
    shape: stockSettings,
  },
  errors: {
    title: "Past errors",
    help: "Forecasts and planned rates beside what happened. Each simulated year draws one error of each kind. Left empty, the Skagit's are used.",
    shape: pastYears,
  },
  choices: {
    title: "Choices",
    help: "How to read the searches. Fill in a breakpoint or ceiling that is already decided, and the later searches build on it.",
    shape: settings(choiceFields),
  },
  rules: {
    title: "Rules to compare",
    help: "Optional. Rules to show beside the stepped and ramped ones: a built-in's name, a constant rate, or a row for each tier.",
    shape: shape({
      ...entries,
      required: false,
      read: (source) => (source.cells.flat().every(isBlankOrHeading) ? [] : entries.read(source)),
    }),
  },
  settings: {
    title: "Settings",
    help: "As they stand, these follow the report, with ten times its iterations.",
    shape: settings({ ...runFields, ...gridFields, catchTarget }),
  },
} as const;

export type Inputs = InputsOf<typeof sections>;

export const OWN_RULES = ["Stepped", "Ramped"] as const;
const MOST_RULES = 8;

export function check({ stock, errors, choices, rules, settings: chosen }: Inputs, problems: Problems): void {
  problems.attempt(() => requireOrder(choices));
  problems.attempt(() => goalsToTry({ stock, errors, settings: chosen }));
  const names: string[] = OWN_RULES.map((name) => name.toLowerCase());
  rules.forEach((entry, i) => {
    problems.attempt(() => requireOneIndex(entry.rule, entry));
    const name = entry.rule.name.toLowerCase();
    if (names.includes(name))
      problems.add(`the name ${shown(entry.rule.name)} is taken. Give this rule another.`, entry, "name");
    if (i === MOST_RULES) problems.add(`at most ${MOST_RULES} rules can be compared. Remove the rest.`, entry, "name");
    names.push(name);
  });
}
