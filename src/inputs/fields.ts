import { listed } from "../core/wording.ts";
import type { Value } from "./cells.ts";
import { labelKey, suggestion } from "./labels.ts";
import {
  type CalendarDate,
  dateFromSerial,
  dateFromText,
  meansMissing,
  monthFromDateText,
  monthFromName,
  numberFromText,
  Unreadable,
} from "./text-values.ts";

/** What a template's cell checks as the user types. */
export type Validation =
  | { readonly kind: "number"; readonly min?: number; readonly max?: number; readonly whole: boolean }
  /** `open` lists offer their choices and accept other text too. */
  | { readonly kind: "list"; readonly choices: readonly string[]; readonly open?: boolean };

export interface About {
  /** A sentence for the template's guide and the function reference. Give the unit. */
  readonly help: string;
  /** Other headings or labels that people use for the same thing. */
  readonly aliases?: readonly string[];
  /** The number format of its cells in a template. */
  readonly format?: string;
}

export interface FieldSpec<T> extends About {
  readonly label: string;
  /** "a number above 0", "TRUE or FALSE". */
  readonly expects: string;
  readonly validation?: Validation;
  /** What a blank cell means. Without one the field is required. */
  readonly fallback?: { readonly value: T };
  /** A fraction, which a column headed "(%)" may hold as 13. */
  readonly isRate?: boolean;
  /** Throws Unreadable. Never given a blank or an error cell. */
  readonly parse: (cell: Value) => T;
}

/** One kind of value: a formula's argument, a table's column or an option. */
export interface Field<T> extends FieldSpec<T> {
  default(value: T): Field<T>;
  /** Blank, NA and the like read as undefined. */
  optional(): Field<T | undefined>;
}

export type Fields = Readonly<Record<string, Field<unknown>>>;

/** The object that a set of fields reads into. */
export type Values<F extends Fields> = { readonly [Key in keyof F]: F[Key] extends Field<infer T> ? T : never };

export function field<T>(spec: FieldSpec<T>): Field<T> {
  return {
    ...spec,
    default: (value) => field({ ...spec, fallback: { value } }),
    optional: () => field<T | undefined>({ ...spec, fallback: { value: undefined } }),
  };
}

/** Whether this is one of the field's values, or a way of writing that it is missing. */
export function isReadable({ parse }: Field<unknown>, cell: Value): boolean {
  try {
    parse(cell);
    return true;
  } catch (error) {
    if (error instanceof Unreadable) return typeof cell === "string" && meansMissing(cell);
    throw error;
  }
}

export interface Limits {
  readonly min?: number;
  readonly above?: number;
  readonly max?: number;
  readonly below?: number;
}

function limitsText({ min, above, max, below }: Limits): string {
  const text = (limit: number): string =>
    limit.toLocaleString("en-US", { useGrouping: Math.abs(limit) >= 10_000, maximumFractionDigits: 12 });
  if (min !== undefined && max !== undefined) return `between ${text(min)} and ${text(max)}`;
  const bounds = { "at least": min, above, "at most": max, below };
  return listed(
    Object.entries(bounds).flatMap(([words, limit]) => (limit === undefined ? [] : `${words} ${text(limit)}`)),
  );
}

const within = (
  value: number,
  { min = -Infinity, above = -Infinity, max = Infinity, below = Infinity }: Limits,
): boolean => value >= min && value > above && value <= max && value < below;

function numberIn(cell: Value): number {
  const value = typeof cell === "string" ? numberFromText(cell) : cell;
  // Nothing in a fishery is this large, and sums or products of such numbers would overflow.
  if (typeof value !== "number" || !(Math.abs(value) < 1e100))
    throw new Unreadable("must be a number of ordinary size.");
  return value;
}

function numeric(label: string, about: About, limits: Limits, noun: "number" | "whole number" | "rate"): Field<number> {
  const range = limitsText(limits);
  const whole = noun === "whole number";
  return field({
    ...about,
    label,
    expects: `a ${noun} ${range.startsWith("at ") ? "of " : ""}${range}`.trim(),
    isRate: noun === "rate",
    validation: { kind: "number", min: limits.min ?? limits.above, max: limits.max ?? limits.below, whole },
    parse(cell) {
      if (typeof cell === "boolean") throw new Unreadable("must be a number.");
      const value = numberIn(cell);
      if (!within(value, limits)) {
        const meantPercent =
          noun === "rate" && Math.abs(value) >= 1 && !String(cell).includes("%") && within(value / 100, limits);
        throw new Unreadable(`must be ${range}.${meantPercent ? ` Did you mean ${value}%?` : ""}`);
      }
      if (whole && !Number.isInteger(value)) throw new Unreadable("must be a whole number.");
      return value;
    },
  });
}

export const number = (label: string, about: About & Limits): Field<number> => numeric(label, about, about, "number");

export const wholeNumber = (label: string, about: About & Limits): Field<number> =>
  numeric(label, about, about, "whole number");

/** A number of fish, days or the like: not negative, and not always whole, since estimates are not. */
export const amount = (label: string, about: About & Limits): Field<number> =>
  number(label, { ...(about.above === undefined && { min: 0 }), ...about });

/** A fraction, from 0 to 1 unless limits say otherwise. Given 13, it suggests 13%. */
export function rate(label: string, about: About & Limits): Field<number> {
  const limits = {
    ...(about.above === undefined && { min: 0 }),
    ...(about.below === undefined && { max: 1 }),
    ...about,
  };
  return numeric(label, { format: "0.0###%", ...about }, limits, "rate");
}

export const year = (label: string, about: About): Field<number> =>
  wholeNumber(label, { format: "0", ...about, min: 1800, max: 2500 });

/** Words of plain characters with single spaces, as nearly every name is. */
const ALREADY_TIDY = /^[!#-~]+( [!#-~]+)*$/;

const tidyText = (given: string): string =>
  ALREADY_TIDY.test(given)
    ? given
    : given
        .normalize("NFC")
        .replace(/\s+/g, " ")
        .trim()
        .replace(/^"(.+)"$/, "$1");

/** A name or a code. In quotes, "Total" is a name like any other. `suggestions` fill a template's drop-down list. */
export const text = (label: string, about: About & { readonly suggestions?: readonly string[] }): Field<string> =>
  field({
    ...about,
    label,
    expects: "text",
    validation: about.suggestions && { kind: "list", choices: about.suggestions, open: true },
    parse: (cell) => tidyText(String(cell)),
  });

/** One of some words, whatever its case, spacing or punctuation. `synonyms` maps other spellings to them. */
export function choice<const Choice extends string>(
  label: string,
  choices: readonly Choice[],
  about: About & { readonly synonyms?: Readonly<Record<string, NoInfer<Choice>>> },
): Field<Choice> {
  const spellings = [...choices.map((name) => [name, name] as const), ...Object.entries(about.synonyms ?? {})];
  const byKey = new Map(spellings.map(([spelling, name]) => [labelKey(spelling), name]));
  return field({
    ...about,
    label,
    expects: listed(
      choices.map((name) => `"${name}"`),
      "or",
      Infinity,
    ),
    validation: { kind: "list", choices },
    parse(cell) {
      const name = byKey.get(labelKey(String(cell)));
      if (name === undefined) throw new Unreadable(`that is not a known choice. ${suggestion(String(cell), choices)}`);
      return name;
    },
  });
}

export const flag = (label: string, about: About): Field<boolean> =>
  field({
    ...about,
    label,
    expects: "TRUE or FALSE",
    validation: { kind: "list", choices: ["TRUE", "FALSE"] },
    parse(cell) {
      const word = String(cell).trim();
      if (/^(true|yes|y|on|1)$/i.test(word)) return true;
      if (/^(false|no|n|off|0)$/i.test(word)) return false;
      throw new Unreadable("must be TRUE or FALSE.");
    },
  });

/** Serial numbers for 1927 to 2173. Below this a number is more likely a year or a day of the year than a date. */
const isDateSerial = (value: number): boolean => value >= 10_000 && value < 100_000;

/** 1 to 12, from a number, a name or a date. */
export const month = (label: string, about: About): Field<number> =>
  field({
    ...about,
    label,
    expects: "a month, by name or from 1 to 12",
    parse(cell) {
      const value = monthFromName(String(cell)) ?? Number(String(cell));
      if (isDateSerial(value)) return dateFromSerial(value).month;
      if (Number.isInteger(value) && value >= 1 && value <= 12) return value;
      if (typeof cell === "string" && /\d\d/.test(cell) && Number.isNaN(value)) return monthFromDateText(cell);
      throw new Unreadable("must be a month, such as Sep or 9.");
    },
  });

export const date = (label: string, about: About): Field<CalendarDate> =>
  field({
    format: "yyyy-mm-dd",
    ...about,
    label,
    expects: "a date",
    parse: (cell) => (isDateSerial(Number(cell)) ? dateFromSerial(Number(cell)) : dateFromText(String(cell))),
  });

/** Every simulation takes these two, under these labels. */
export const seed = wholeNumber("seed", {
  help: "Starts the random numbers. The same seed gives the same result.",
  aliases: ["random seed"],
  min: 0,
  max: 2 ** 31 - 1,
}).default(1);

export const iterations = (fallback: number, max = 10_000_000): Field<number> =>
  wholeNumber("iterations", {
    help: "How many times to simulate. Four times as many halve the Monte Carlo error.",
    aliases: ["replicates", "simulations"],
    format: "#,##0",
    min: 1,
    max,
  }).default(fallback);
