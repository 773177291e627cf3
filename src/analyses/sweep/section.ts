// The Sensitivity section that every analysis has: which inputs to vary, and over what.
import { evenlySpaced } from "../../core/statistics.ts";
import {
  choice,
  derivedFrom,
  type Field,
  number,
  sameLabel,
  shown,
  suggestion,
  table,
  text,
  wholeNumber,
} from "../../inputs/index.ts";
import type { Analysis, Section } from "../define.ts";

export const SWEEP_KEY = "sensitivity";
const MOST_STEPS = 25;

/** A number that a sweep can vary. */
export interface SweepTarget {
  /** Its label, after its section's title if an earlier section has that label too. */
  readonly name: string;
  /** With the title always. Either name is accepted. */
  readonly fullName: string;
  readonly section: string;
  readonly field: Field<unknown>;
}

export interface SweepAxis {
  readonly target: SweepTarget;
  /** Only the table rows with this name. */
  readonly row?: string;
  readonly multiply: boolean;
  readonly values: readonly number[];
  /** Chart the results whose names hold these words. */
  readonly result?: string;
}

export function sweepTargets(analysis: Analysis): SweepTarget[] {
  const targets = Object.entries(analysis.sections).flatMap(([section, { title, shape }]) =>
    [...shape.fields, ...(shape.across ? [shape.across] : [])]
      .filter((field) => field.validation?.kind === "number")
      .map((field) => ({ title, section, field })),
  );
  return targets.map(({ title, section, field }) => {
    const fullName = `${title}: ${field.label}`;
    const first = targets.find((other) => sameLabel(other.field.label, field.label))!;
    return { name: first.section === section ? field.label : fullName, fullName, section, field };
  });
}

export function sweepSection(analysis: Analysis): Section<SweepAxis[]> {
  const targets = sweepTargets(analysis);
  const names = targets.map(({ name }) => name);
  const columns = {
    input: text("input", { help: "The heading or label of the number to vary.", suggestions: names }),
    from: number("from", { help: "The first value to try." }),
    to: number("to", { help: "The last value to try." }),
    steps: wholeNumber("steps", { help: "How many values to try, evenly spaced.", min: 2, max: MOST_STEPS }).default(5),
    change: choice("change", ["set", "multiply"], {
      help: "Use each value as it is, or multiply your own by it.",
    }).default("set"),
    row: text("row", { help: "Vary it only in the table rows with this name. Blank for all rows." }).optional(),
    result: text("result", {
      help: "Chart the results whose names hold these words. Blank for the main ones.",
    }).optional(),
  };
  return {
    title: "Sensitivity",
    help: "Optional. Name one or two inputs, and the run is repeated over their ranges to show how much they matter.",
    shape: table(columns, { minRows: 0, unique: ["input", "row"] }).map((rows, { problems }) =>
      rows.flatMap((row, index) => {
        const target = targets.find(
          ({ name, fullName }) => sameLabel(name, row.input) || sameLabel(fullName, row.input),
        );
        if (index >= 2) problems.add("a sweep varies one or two inputs. Remove this row.", row);
        if (row.from === row.to) problems.add(`from and to are both ${row.to}. Give a range to try.`, row, "to");
        if (!target) {
          problems.add(`${shown(row.input)} is not a number among the inputs. ${suggestion(row.input, names)}`, row);
          return [];
        }
        const multiply = row.change === "multiply";
        const values = evenlySpaced(row.from, row.to, row.steps).map((value) =>
          multiply ? tidy(value) : fitted(target.field, value),
        );
        return derivedFrom(row, { target, row: row.row, multiply, values: [...new Set(values)], result: row.result });
      }),
    ),
  };
}

const tidy = (value: number): number => Number(value.toPrecision(12));

/** A value as this field can hold it. */
export const fitted = ({ validation }: Field<unknown>, value: number): number =>
  validation?.kind === "number" && validation.whole ? Math.round(value) : tidy(value);
