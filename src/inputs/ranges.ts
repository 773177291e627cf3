// Shapes without headings: one cell, a row or column of values, and a rectangle of them.
import { isBlank, type Position, widthOf } from "./cells.ts";
import type { Field } from "./fields.ts";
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
      return valuesAt(source, field, positions);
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
