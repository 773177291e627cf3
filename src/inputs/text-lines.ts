// For importers: agency files are read a line at a time, and refused by name and line number.
import { shown } from "./cells.ts";
import type { Field } from "./fields.ts";
import { InputError } from "./problems.ts";
import { meansMissing, Unreadable } from "./text-values.ts";

export interface Line {
  readonly file: string;
  /** From 1. */
  readonly number: number;
}

export function refuseLine({ file, number }: Line, message: string): never {
  throw new InputError([{ message, place: { text: `${file}, line ${number}` } }]);
}

/** The lines that are not blank, split into words. DOS programs end their files with Ctrl-Z. */
export function wordsByLine(file: string, text: string, separator = /\s+/): (Line & { readonly words: string[] })[] {
  return text
    .replaceAll("\u001a", "")
    .split(/\r\n|\r|\n/)
    .flatMap((line, index) =>
      line.trim() === ""
        ? []
        : {
            file,
            number: index + 1,
            words: line
              .trim()
              .split(separator)
              .map((word) => word.trim()),
          },
    );
}

/** A field's value from one word of a line. */
export function valueOnLine<T>(line: Line, field: Field<T>, word = ""): T {
  if (field.fallback && (word === "" || meansMissing(word))) return field.fallback.value;
  if (word === "") refuseLine(line, `${field.label} is blank, but must be ${field.expects}.`);
  try {
    return field.parse(word);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return refuseLine(line, `${field.label} is ${shown(word)}, but ${error.message}`);
  }
}
