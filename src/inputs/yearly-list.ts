import { isBlank, widthOf } from "./cells.ts";
import type { Field } from "./fields.ts";
import { list } from "./ranges.ts";
import type { Shape } from "./shape.ts";
import type { Source } from "./source.ts";

/** One range sends all its empty cells the same way, so one that came as a blank shows that the zeros are real. */
export const mayHideBlanks = (source: Source): boolean =>
  source.zeroMayBeBlank && !source.cells.some((cells) => cells.some(isBlank));

export interface YearlyList {
  readonly label: string;
  readonly values: readonly (number | undefined)[];
  readonly size: number;
  readonly zeroMayBeBlank: boolean;
}

/**
 * A row or column with a cell for each year, to be paired with another. `size` counts the blanks at its end, which a
 * list drops, and not its heading: two lists of one size are in line.
 */
export const yearlyList = (field: Field<number>): Shape<YearlyList> =>
  list(field.optional()).map((values, source) => {
    const last = source.filled().at(-1)!;
    const blanksAtEnd =
      source.cells.length > 1 ? source.cells.length - 1 - last.row : widthOf(source.cells) - 1 - last.column;
    return { label: field.label, values, size: values.length + blanksAtEnd, zeroMayBeBlank: mayHideBlanks(source) };
  });
