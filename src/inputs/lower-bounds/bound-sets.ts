// A formula's `lower_bounds` argument: plain numbers, or rows of stock and bound as BOUND.SOLVE gives them.
import { ModelError } from "../../core/errors.ts";
import { boundedUnits, type StockGroup } from "../../core/lower-bounds/index.ts";
import { counted, listed } from "../../core/wording.ts";
import { type Cell, isReadable, matrix, sameLabel, type Shape, shape } from "../index.ts";
import { lowerBound } from "./fields.ts";

export interface GivenBounds {
  readonly cells: number[][];
  /** The stock of each row, when the rows are named. */
  readonly names?: readonly string[];
}

const plain = matrix(lowerBound);

const isName = (cell: Cell | undefined): boolean =>
  typeof cell === "string" && /\p{L}/u.test(cell) && !isReadable(lowerBound, cell);

export const givenBounds: Shape<GivenBounds> = shape({
  ...plain,
  read: (source) =>
    source.cells.length > 0 && source.cells.every((row) => row.length === 2 && isName(row[0]))
      ? {
          names: source.cells.map(([name]) => name as string),
          cells: source.cells.map((_, row) => [source.value(lowerBound, { row, column: 1 })]),
        }
      : { cells: plain.read(source) },
});

/** One bound to a cell where the group has one bound. Otherwise a set to a row, or a single set down a column. */
export function boundSetsOf(group: StockGroup, { cells, names }: GivenBounds): number[][] {
  const units = boundedUnits(group).map(({ name }) => name);
  if (names) {
    const rows = units.map((unit) => names.findIndex((name) => sameLabel(name, unit)));
    if (names.length === units.length && !rows.includes(-1)) return [rows.map((row) => cells[row]![0]!)];
    throw new ModelError(`lower_bounds names ${listed(names)}, but must name just ${listed(units)}.`);
  }
  if (units.length === 1) return cells.flat().map((bound) => [bound]);
  if (cells[0]!.length === units.length) return cells;
  if (cells[0]!.length === 1 && cells.length === units.length) return [cells.flat()];
  throw new ModelError(
    `lower_bounds must be ${counted(units.length, "bound")} side by side, for ${listed(units)} in that order.`,
  );
}
