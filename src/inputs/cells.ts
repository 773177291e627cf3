/** A cell that holds an error value, such as `{ error: "#DIV/0!" }`. */
export interface ErrorCell {
  readonly error: string;
}

export type Value = number | string | boolean;
export type Cell = Value | ErrorCell | null;

/** Rows of cells. Rows may differ in length; what is missing is blank. */
export type Grid = readonly (readonly Cell[])[];

/** A row and a column, both counted from 0. */
export interface Position {
  readonly row: number;
  readonly column: number;
}

/** A cell of a workbook. For a text file, `sheet` is the file's name. */
export interface Location extends Position {
  readonly sheet: string;
}

export interface Area extends Position {
  readonly rows: number;
  readonly columns: number;
}

/** Cells as a host hands them over. */
export interface Block {
  readonly cells: Grid;
  /** Where the first cell is. A formula's arguments have no origin. */
  readonly origin?: Location;
  /** Excel and Univer may send a formula a blank cell as 0. */
  readonly zeroMayBeBlank?: boolean;
  /** It is whole columns or a whole file, cut down to the used cells. */
  readonly isWhole?: boolean;
}

/** No range that someone drags out is this long: it is the height of a sheet in the oldest Excel, or the width in today's. */
const [WHOLE_COLUMN, WHOLE_ROW] = [65_536, 16_384];

/** A formula's argument without the million blank cells, or zeros, that a reference such as B:B brings with it. */
export function withoutUnusedCells(block: Block): Block {
  const { cells, zeroMayBeBlank } = block;
  const isUsed = (cell: Cell | undefined): boolean => !isBlank(cell) && !(cell === 0 && zeroMayBeBlank);
  const usedLength = <T>(items: readonly T[], used: (item: T) => boolean): number => {
    let length = items.length;
    while (length > 1 && !used(items[length - 1]!)) length--;
    return length;
  };
  if (cells.length >= WHOLE_COLUMN)
    return {
      ...block,
      cells: cells.slice(
        0,
        usedLength(cells, (row) => row.some(isUsed)),
      ),
      isWhole: true,
    };
  if ((cells[0]?.length ?? 0) < WHOLE_ROW) return block;
  const width = Math.max(...cells.map((row) => usedLength(row, isUsed)));
  return { ...block, cells: cells.map((row) => row.slice(0, width)), isWhole: true };
}

export const isErrorCell = (cell: Cell | undefined): cell is ErrorCell => typeof cell === "object" && cell !== null;

export const isBlank = (cell: Cell | undefined): boolean =>
  cell === null || cell === undefined || (typeof cell === "string" && cell.trim() === "");

export const widthOf = (grid: Grid): number => grid.reduce((width, row) => Math.max(width, row.length), 0);

export const transposed = (grid: Grid): Cell[][] =>
  Array.from({ length: widthOf(grid) }, (_, column) => grid.map((row) => row[column] ?? null));

/** A cell as a message quotes it. */
export function shown(cell: Cell | undefined): string {
  if (isErrorCell(cell)) return cell.error;
  if (typeof cell === "number") return String(Number(cell.toPrecision(12)));
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  const text = cell?.trim() ?? "";
  return text === "" ? "blank" : `"${text.length > 40 ? `${text.slice(0, 37)}...` : text}"`;
}
