import { whole } from "../../core/wording.ts";
import { areaAddress } from "../../inputs/address.ts";
import type { Area, Block, Cell, Value } from "../../inputs/index.ts";
import { refusal } from "./references.ts";
import { codeOf, rangeOf } from "./request.ts";

/** Excel on the web answers with at most 5 MB. This many numbers and their types are about 1.5 MB. */
const CELLS_PER_REQUEST = 50_000;
const MOST_CELLS = 5_000_000;

/** An error's value is its text, so only its type tells #N/A from a cell in which "#N/A" is text. */
function toCell(value: Value, type: string): Cell {
  if (type === "Error" || type === "RichValue") return { error: String(value) };
  return value === "" ? null : value;
}

async function readRows(context: Excel.RequestContext, sheet: Excel.Worksheet, area: Area): Promise<Cell[][]> {
  const range = rangeOf(sheet, area);
  range.load("values, valueTypes");
  try {
    await context.sync();
  } catch (error) {
    // Long texts can fill an answer with few cells.
    if (codeOf(error) !== "ResponsePayloadSizeLimitExceeded" || area.rows === 1) throw error;
    return readInBlocks(context, sheet, area, Math.ceil(area.rows / 2));
  }
  const { values, valueTypes } = range;
  return values.map((cells: Value[], row) => cells.map((value, column) => toCell(value, valueTypes[row]![column]!)));
}

async function readInBlocks(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  area: Area,
  rowsAtOnce: number,
): Promise<Cell[][]> {
  const blocks: Cell[][][] = [];
  for (let done = 0; done < area.rows; done += rowsAtOnce) {
    const rows = Math.min(rowsAtOnce, area.rows - done);
    blocks.push(await readRows(context, sheet, { ...area, row: area.row + done, rows }));
  }
  return blocks.flat();
}

/** From a range's first cell to its last used row and column, so that ranges which start level stay level. */
export async function readUsedCells(context: Excel.RequestContext, range: Excel.Range): Promise<Block> {
  const sheet = range.worksheet;
  const used = range.getUsedRangeOrNullObject(true);
  sheet.load("name");
  range.load("rowIndex, columnIndex, rowCount, columnCount");
  used.load("rowIndex, columnIndex, rowCount, columnCount");
  await context.sync();

  const origin = { sheet: sheet.name, row: range.rowIndex, column: range.columnIndex };
  if (used.isNullObject) return { cells: [], origin };
  const rows = Math.min(range.rowCount, used.rowIndex + used.rowCount - origin.row);
  const columns = Math.min(range.columnCount, used.columnIndex + used.columnCount - origin.column);
  const area = { row: origin.row, column: origin.column, rows, columns };
  if (rows * columns > MOST_CELLS) {
    throw refusal(
      `${origin.sheet}!${areaAddress(area)} has ${whole(rows * columns)} cells, and the most that can be read is ` +
        `${whole(MOST_CELLS)}. Pick a smaller range, or clear stray cells far below or beside the data.`,
    );
  }
  return { cells: await readInBlocks(context, sheet, area, Math.floor(CELLS_PER_REQUEST / columns)), origin };
}
