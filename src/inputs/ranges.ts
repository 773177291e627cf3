// Shapes without headings: one cell, a row or column of values, and a rectangle of them.
import { mean, sum } from "../core/statistics.ts";
import { type Cell, isBlank, type Position, shown, widthOf } from "./cells.ts";
import { type Field, isReadable } from "./fields.ts";
import { Headings, isNote, isScaledUnit, splitUnit } from "./headings.ts";
import { locate } from "./problems.ts";
import { type Shape, shape } from "./shape.ts";
import type { Source } from "./source.ts";

export const single = <T>(field: Field<T>): Shape<T> =>
  shape({
    layout: "free",
    fields: [field],
    required: !field.fallback,
    read(source) {
      const filled = source.filled();
      if (filled.length > 1) source.refuse(`${field.label} must be one value, not a range of ${filled.length}.`);
      return source.value(field, filled[0]);
    },
  });

function valuesAt<T>(source: Source, field: Field<T>, positions: readonly Position[]): T[] {
  const values = positions.map((position) => source.value(field, position));
  return locate(values, (index) => source.place(typeof index === "number" ? positions[index] : undefined));
}

/**
 * Without the heading above a list and the notes under it. In a range that the user dragged out, only the field's own
 * name counts as a heading: other text there may be a mistyped value.
 */
function withoutTrimmings(source: Source, field: Field<unknown>, positions: readonly Position[]): readonly Position[] {
  const cells = positions.map((position) => source.at(position));
  const isWords = (cell: Cell | undefined): boolean =>
    typeof cell === "string" && !isBlank(cell) && /\p{L}{2}/u.test(cell) && !isReadable(field, cell);
  const named = new Headings({ field });
  const firstValue = cells.findIndex((cell) => !isWords(cell) && !source.looksBlank(cell));
  if (firstValue < 0) return positions;
  const heading = cells.slice(0, firstValue).map(isWords).lastIndexOf(true);
  const isHeading = heading >= 0 && (source.isWhole || named.find(cells[heading]) !== undefined);
  if (isHeading && isScaledUnit(splitUnit(cells[heading] as string).unit)) {
    source.refuse(
      `${shown(cells[heading])} is in other units. Multiply the values out, or leave the heading out of the range.`,
      positions[heading],
    );
  }
  let end = cells.length;
  while (end > firstValue + 1 && (isBlank(cells[end - 1]) || (isWords(cells[end - 1]) && isNote(cells[end - 1]))))
    end--;
  const kept = positions.slice(isHeading ? heading + 1 : 0, end);
  if (source.isWhole) refuseTotal(source, kept);
  return kept;
}

/** A column's total or average has its label in another column, so only its value gives it away. */
function refuseTotal(source: Source, positions: readonly Position[]): void {
  const values = positions
    .map((position) => source.at(position))
    .filter((cell): cell is number => typeof cell === "number" && cell !== 0);
  const last = values.pop();
  if (last === undefined || values.length < 2 || values.every((value) => value === last)) return;
  if ([sum(values), mean(values)].some((summary) => Math.abs(summary - last) <= 1e-9 * Math.abs(last))) {
    source.refuse(
      `${shown(last)} looks like the total or average of the cells before it. Select the values alone, not the whole column.`,
      positions.at(-1),
    );
  }
}

/**
 * One row or one column. Blank cells at the end are dropped. A blank before them keeps its place, so that two lists
 * stay in line: it is undefined if the field is optional, and otherwise refused.
 */
export const list = <T>(field: Field<T>): Shape<T[]> =>
  shape({
    layout: "free",
    fields: [field],
    required: true,
    read(source) {
      const filled = source.filled();
      const [first, last] = [filled[0], filled.at(-1)];
      if (!first || !last)
        return source.refuse(`${field.label} is blank, but must be ${field.expects}, or a range of them.`);
      const down = source.cells.length > 1 && filled.every(({ column }) => column === first.column);
      if (!down && first.row !== last.row) source.refuse(`${field.label} must be a single row or a single column.`);
      const positions = Array.from({ length: (down ? last.row : last.column) + 1 }, (_, index) =>
        down ? { row: index, column: first.column } : { row: first.row, column: index },
      );
      return valuesAt(source, field, withoutTrimmings(source, field, positions));
    },
  });

/** A rectangle of values, row by row. Blank rows at the end are dropped, unless the field may be blank. */
export const matrix = <T>(field: Field<T>): Shape<T[][]> =>
  shape({
    layout: "free",
    fields: [field],
    required: true,
    read(source) {
      let height = source.cells.length;
      while (!field.fallback && height > 1 && source.cells[height - 1]!.every(isBlank)) height--;
      const width = Math.max(1, widthOf(source.cells));
      const rows = Array.from({ length: Math.max(1, height) }, (_, row) =>
        valuesAt(
          source,
          field,
          Array.from({ length: width }, (_, column) => ({ row, column })),
        ),
      );
      return locate(rows, (row) => source.place(typeof row === "number" ? { row, column: 0 } : undefined));
    },
  });

/** The values of a grid that may have blanks, row by row. */
export const present = <T>(rows: readonly (readonly (T | undefined)[])[]): T[] =>
  rows.flat().filter((item) => item !== undefined);
