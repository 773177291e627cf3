import type { Compute } from "../core/task.ts";
import {
  type Cell,
  type Field,
  type Fields,
  type Grid,
  settings,
  type Shape,
  single,
  type Value,
  type Values,
} from "../inputs/index.ts";

export interface Parameter<T> {
  /** As Excel shows it: `marked_harvest_rate`. */
  readonly name: string;
  readonly help: string;
  readonly optional: boolean;
  /** Reads the whole argument. */
  readonly shape: Shape<T>;
  /** Set when the formula is worked out once for each cell of the argument. */
  readonly each?: Field<T>;
  /** Set when leaving the argument out gives undefined. */
  readonly undefinedIfOmitted?: boolean;
}

/** An argument that takes one value. Its name is the field's label. */
export function one<T>(field: Field<T>): Parameter<T> {
  const name = field.label.replace(/\W+/g, "_");
  return { name, help: field.help, optional: field.fallback !== undefined, shape: single({ ...field, label: name }) };
}

/** An argument that takes one value, or a range of them: the formula then spills one result for each. */
export function each<T>(field: Field<T>): Parameter<T> {
  const parameter = one(field);
  return { ...parameter, each: { ...field, label: parameter.name } };
}

export const range = <T>(name: string, help: string, shape: Shape<T>): Parameter<T> => ({
  name,
  help,
  optional: false,
  shape,
});

export const optionalRange = <T>(name: string, help: string, shape: Shape<T>): Parameter<T | undefined> => ({
  name,
  help,
  optional: true,
  shape,
  undefinedIfOmitted: true,
});

/** The last argument: rare settings, as labels and values. */
export const options = <F extends Fields>(fields: F): Parameter<Values<F>> => ({
  name: "options",
  help: "Settings, as a two-column range of label and value.",
  optional: true,
  shape: settings(fields),
});

/** A value, or rows of them. Null and undefined show as empty cells. */
export type Answer = Value | readonly (readonly (Cell | undefined)[])[];

export interface Example {
  /** A grid stands for a range; null for an argument left out. */
  readonly args: readonly (Cell | Grid)[];
  /** What it gives, from outside this code. Every example is run as a test. */
  readonly gives: Value;
  /** 1e-9 unless given. */
  readonly within?: number;
  /** Which cell of a spill `gives` is: the one beside this label, or a row and column from 0. The first by default. */
  readonly at?: string | readonly [row: number, column: number];
  /** Where `gives` comes from: "PFMC 2021, Table 18", "By hand: 1 - 450 / 600". */
  readonly source: string;
}

type Arguments<P extends readonly Parameter<unknown>[]> = {
  [I in keyof P]: P[I] extends Parameter<infer T> ? T : never;
};

interface Declaration<P extends readonly Parameter<unknown>[]> {
  /** For ever: saved workbooks hold it. */
  readonly name: string;
  /** One or two sentences, for Excel's formula tip. At most 255 characters. */
  readonly description: string;
  /** What comes back, for the function browser and the reference. */
  readonly returns: string;
  readonly parameters: P;
  readonly example: Example;
  /** Throws a ModelError for arguments that do not fit together. Anything slow goes through `compute`. */
  run(args: Arguments<P>, compute: Compute): Answer | Promise<Answer>;
}

export type SheetFunction = Declaration<readonly Parameter<unknown>[]>;

/** The formulas that serve one kind of job. */
export interface FunctionFamily {
  readonly title: string;
  /** Its page under docs/models, without the extension. */
  readonly page: string;
  readonly functions: readonly SheetFunction[];
}

/** One declaration gives a formula its Excel metadata, registration, argument checks, browser entry and reference. */
export const defineFunction = <const P extends readonly Parameter<unknown>[]>(
  declaration: Declaration<P>,
): SheetFunction => declaration;

/** `MEMER(marked_harvest_rate, [mark_rate], [options])` */
export const signature = ({ name, parameters }: SheetFunction): string =>
  `${name}(${parameters.map((parameter) => (parameter.optional ? `[${parameter.name}]` : parameter.name)).join(", ")})`;
