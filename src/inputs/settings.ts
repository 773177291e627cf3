import { type Cell, isBlank, isErrorCell, type Position, shown } from "./cells.ts";
import type { Fields, Values } from "./fields.ts";
import { Headings, isNote } from "./headings.ts";
import { labelKey, suggestion } from "./labels.ts";
import { locate } from "./problems.ts";
import { type Shape, shape } from "./shape.ts";
import type { Source } from "./source.ts";

const HEADER_WORDS = new Set(["setting", "option", "label", "parameter", "input", "name"]);

/** The cell that holds each label's value. */
function findValues<F extends Fields>(source: Source, headings: Headings<F>): Map<string, Position> {
  const found = new Map<string, Position>();
  const labelColumn = source.filled().reduce((least, { column }) => Math.min(least, column), Infinity);
  source.cells.forEach((cells, row) => {
    if (cells.every((cell) => source.looksBlank(cell))) return;
    const at = { row, column: labelColumn };
    const [label, value] = [cells[labelColumn], cells[labelColumn + 1]];
    const key = headings.find(label);
    if (key !== undefined) {
      if (found.has(key)) source.report(`${shown(label)} is given twice. Keep one.`, at);
      found.set(key, { row, column: labelColumn + 1 });
      // {"seed",2,"iterations",500} is one row, and must not pass for its first pair alone.
      const stray = cells.findIndex((cell, column) => column > labelColumn + 1 && headings.find(cell) !== undefined);
      if (stray >= 0 && !isBlank(cells[stray + 1])) {
        source.report(`${shown(cells[stray])} must be on a row of its own. In a formula, put ; between the pairs.`, {
          row,
          column: stray,
        });
      }
    } else if (isErrorCell(label)) {
      source.report(`a label is the error ${label.error}. Fix the cell that gives it.`, at);
    } else if (typeof label !== "string" || isBlank(label)) {
      source.report(
        `${shown(source.looksBlank(label) ? value : label)} has no label. Give a label, then its value, such as {"${headings.labels[0]}",...}.`,
        at,
      );
    } else if (
      !isNote(label) &&
      !(found.size === 0 && HEADER_WORDS.has(labelKey(label)) && typeof value === "string")
    ) {
      source.report(`${shown(label)} is not a known label. ${suggestion(label, headings.labels)}`, at);
    }
  });
  return found;
}

/** Labels with their values beside them, one pair a row. Further columns are for remarks. */
export function settings<F extends Fields>(fields: F): Shape<Values<F>> {
  const headings = new Headings(fields);
  const entries = Object.entries(fields);
  return shape({
    layout: "settings",
    fields: Object.values(fields),
    required: entries.some(([, field]) => !field.fallback),
    read(source) {
      const found = findValues(source, headings);
      source.problems.throwIfAny();
      const values = entries.map(([key, field]) => {
        if (found.has(key) || field.fallback) return [key, source.value(field, found.get(key))];
        source.report(`"${field.label}" is missing. Add a row with that label and ${field.expects}.`);
        return [key, undefined];
      });
      return locate(Object.fromEntries(values) as Values<F>, (key) => source.place(found.get(String(key))));
    },
    spelledOut(source) {
      const found = findValues(source, headings);
      return entries.map(([key, field]) => {
        const position = found.get(key);
        const cell = position && source.at(position);
        return [field.label, isBlank(cell) ? defaultCell(field.fallback?.value) : cell!];
      });
    },
  });
}

/** A default as a cell would hold it. */
export const defaultCell = (value: unknown): Cell =>
  typeof value === "number" || typeof value === "string" || typeof value === "boolean" ? value : null;
