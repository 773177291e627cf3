// A sheet plan as Univer's own data, so that a whole sheet goes in with one command.
import { CellValueType, type ICellData, type IRange, type IStyleData, type IWorksheetData } from "@univerjs/core";
import { type Area, type Position, type Value, widthOf } from "../../inputs/index.ts";
import { pixelsOfWidth, ROW_PIXELS, type SheetPlan } from "../../sheets/plan.ts";
import type { DocumentChart } from "../files/document.ts";
import { DEFAULT_STYLE, flag, styleData } from "./styles.ts";

export type SheetChart = Omit<DocumentChart, keyof Position>;

/** Kept in cells, so that they move, are copied and are undone along with them. */
export interface CellMarks {
  /** In the cell under the chart's corner. */
  readonly sheetChart?: SheetChart;
  readonly isPrintEnd?: boolean;
}

/** Univer's sheets have an edge, and a formula cannot spill past it. */
export const SPARE_ROWS = 1000;
export const SPARE_COLUMNS = 50;
const PIXELS_PER_POINT = 4 / 3;

export const rangeOf = ({ row, column, rows, columns }: Area): IRange => ({
  startRow: row,
  startColumn: column,
  endRow: row + rows - 1,
  endColumn: column + columns - 1,
});

export const areaOf = ({ startRow: row, startColumn: column, endRow, endColumn }: IRange): Area => ({
  row,
  column,
  rows: endRow - row + 1,
  columns: endColumn - column + 1,
});

export function markCells(
  at: (row: number, column: number) => ICellData,
  charts: readonly DocumentChart[],
  printEnd?: Position,
): void {
  const mark = ({ row, column }: Position, marks: CellMarks): unknown =>
    Object.assign((at(row, column).custom ??= {}), marks);
  for (const { row, column, ...sheetChart } of charts) mark({ row, column }, { sheetChart });
  if (printEnd) mark(printEnd, { isPrintEnd: true });
}

export function cellData(value: Value): ICellData {
  if (typeof value === "number") return { v: value, t: CellValueType.NUMBER };
  if (typeof value === "boolean") return { v: Number(value), t: CellValueType.BOOLEAN };
  // Forced text stays text when its cell is edited, as after an apostrophe in Excel.
  const looksLikeMore = /^\s*([=+\-#'.\d]|(true|false)\s*$)/i.test(value);
  return { v: value, t: looksLikeMore ? CellValueType.FORCE_STRING : CellValueType.STRING };
}

/** `register` may give a style an id in the workbook, so that cells need not each hold a copy. */
export function sheetData(
  plan: SheetPlan,
  register?: (style: IStyleData) => IStyleData | string,
): Partial<IWorksheetData> {
  const cells: Record<number, Record<number, ICellData>> = {};
  const at = (row: number, column: number): ICellData => ((cells[row] ??= {})[column] ??= {});
  plan.values.forEach((values, row) =>
    values.forEach((value, column) => value !== null && Object.assign(at(row, column), cellData(value))),
  );
  for (const { row, column, formula } of plan.formulas) at(row, column).f = formula;
  for (const { area, style } of plan.styles) {
    const data = styleData(style);
    const results = new Map<ICellData["s"], IStyleData>();
    for (let row = area.row; row < area.row + area.rows; row++) {
      for (let column = area.column; column < area.column + area.columns; column++) {
        const cell = at(row, column);
        if (!results.has(cell.s)) results.set(cell.s, { ...(cell.s as IStyleData | undefined), ...data });
        cell.s = results.get(cell.s);
      }
    }
  }
  const ids = new Map<IStyleData, IStyleData | string>();
  for (const cell of Object.values(cells).flatMap((row) => Object.values(row))) {
    const style = cell.s as IStyleData | undefined;
    if (!style) continue;
    if (register && !ids.has(style)) ids.set(style, register(style));
    cell.s = ids.get(style) ?? { ...style };
  }
  const { rows, columns } = plan.printArea;
  markCells(
    at,
    plan.charts.map(({ area: { row, column }, chart, width, height }) => ({ row, column, chart, width, height })),
    rows * columns > 0 ? { row: rows - 1, column: columns - 1 } : undefined,
  );

  return {
    name: plan.name,
    cellData: cells,
    rowCount: plan.values.length + SPARE_ROWS,
    columnCount: Math.max(widthOf(plan.values), plan.columnWidths.length) + SPARE_COLUMNS,
    defaultRowHeight: ROW_PIXELS,
    defaultStyle: DEFAULT_STYLE,
    showGridlines: flag(false),
    columnData: Object.fromEntries(plan.columnWidths.map((width, column) => [column, { w: pixelsOfWidth(width) }])),
    rowData: Object.fromEntries(
      plan.rowHeights.map(({ row, height }) => [row, { h: Math.ceil(height * PIXELS_PER_POINT), ia: flag(false) }]),
    ),
    mergeData: plan.merges.map(rangeOf),
  };
}
