import { whole } from "../../core/wording.ts";
import { areaAddress, SHEET_ROWS } from "../../inputs/address.ts";
import { type Area, type Block, type Cell, type Location, refusal, type Value } from "../../inputs/index.ts";
import type { SheetArea } from "../../sheets/sharing/formula-cells.ts";
import { codeOf, rangeOf } from "./request.ts";

/** Excel on the web answers with at most 5 MB. This many numbers and their types are about 1.5 MB. */
const CELLS_PER_REQUEST = 50_000;
const MOST_CELLS = 5_000_000;

/** An error's value is its text, so only its type tells #N/A from a cell in which "#N/A" is text. */
export function toCell(value: Value, type: string): Cell {
  if (type === "Error" || type === "RichValue") return { error: String(value) };
  return value === "" ? null : value;
}

/** Loads these properties of an area, some rows at a time, and joins the rows that `convert` makes of each part. */
export async function readInBlocks<Row>(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  area: Area,
  properties: string,
  convert: (part: Excel.Range) => Row[],
): Promise<Row[]> {
  const parts: Row[][] = [];
  let rowsAtOnce = Math.floor(CELLS_PER_REQUEST / area.columns);
  for (let done = 0; done < area.rows;) {
    const rows = Math.min(rowsAtOnce, area.rows - done);
    const part = rangeOf(sheet, { ...area, row: area.row + done, rows });
    part.load(`rowIndex, ${properties}`);
    try {
      // eslint-disable-next-line office-addins/no-context-sync-in-loop -- Each part fills an answer.
      await context.sync();
      parts.push(convert(part));
      done += rows;
    } catch (error) {
      // Long texts can fill an answer with few cells.
      if (codeOf(error) !== "ResponsePayloadSizeLimitExceeded" || rows === 1) throw error;
      rowsAtOnce = Math.ceil(rows / 2);
    }
  }
  return parts.flat();
}

/** From a range's first cell to its last used row and column, so that ranges which start level stay level. */
export async function usedArea(
  context: Excel.RequestContext,
  range: Excel.Range,
): Promise<{ origin: Location; isWhole: boolean; used?: SheetArea }> {
  const sheet = range.worksheet;
  const used = range.getUsedRangeOrNullObject(true);
  sheet.load("name");
  range.load("rowIndex, columnIndex, rowCount, columnCount");
  used.load("rowIndex, columnIndex, rowCount, columnCount");
  await context.sync();

  const origin = { sheet: sheet.name, row: range.rowIndex, column: range.columnIndex };
  const isWhole = range.rowCount === SHEET_ROWS;
  if (used.isNullObject) return { origin, isWhole };
  const rows = Math.min(range.rowCount, used.rowIndex + used.rowCount - origin.row);
  const columns = Math.min(range.columnCount, used.columnIndex + used.columnCount - origin.column);
  const area = { ...origin, rows, columns };
  if (rows * columns > MOST_CELLS) {
    throw refusal(
      `${origin.sheet}!${areaAddress(area)} has ${whole(rows * columns)} cells, and the most that can be read is ` +
        `${whole(MOST_CELLS)}. Pick a smaller range, or clear stray cells far below or beside the data.`,
    );
  }
  return { origin, isWhole, used: area };
}

const cellsOf = ({ values, valueTypes }: Excel.Range): Cell[][] =>
  values.map((cells: Value[], row) => cells.map((value, column) => toCell(value, valueTypes[row]![column]!)));

export async function readUsedCells(context: Excel.RequestContext, range: Excel.Range): Promise<Block> {
  const { origin, isWhole, used } = await usedArea(context, range);
  const cells = used ? await readInBlocks(context, range.worksheet, used, "values, valueTypes", cellsOf) : [];
  return { cells, origin, ...(isWhole && { isWhole }) };
}
