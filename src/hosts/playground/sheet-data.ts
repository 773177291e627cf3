// A sheet plan as Univer's own data, so that a whole sheet goes in with one command.
import {
  BooleanNumber,
  BorderStyleTypes,
  CellValueType,
  HorizontalAlign,
  type ICellData,
  type IStyleData,
  type IWorksheetData,
  VerticalAlign,
  WrapStrategy,
} from "@univerjs/core";
import { type Value, widthOf } from "../../inputs/index.ts";
import { pixelsOfWidth, type PlacedChart, ROW_PIXELS, type SheetPlan, type Style } from "../../sheets/plan.ts";

/** Kept in the cell under a chart's corner, so that it moves, is copied and is undone along with the cells. */
export type SheetChart = Pick<PlacedChart, "chart" | "width" | "height">;

/** Univer's sheets have an edge, and a formula cannot spill past it. */
const SPARE_ROWS = 1000;
const SPARE_COLUMNS = 50;
const INDENT_PIXELS = 9;
const PIXELS_PER_POINT = 4 / 3;
/** Plans are measured for Excel's Calibri. Arial, which every browser has, is as wide at this share of the size. */
const FONT_SCALE = 10 / 11;

const ALIGN = { left: HorizontalAlign.LEFT, center: HorizontalAlign.CENTER, right: HorizontalAlign.RIGHT };
const VERTICAL_ALIGN = { top: VerticalAlign.TOP, center: VerticalAlign.MIDDLE, bottom: VerticalAlign.BOTTOM };

const flag = (on: boolean): BooleanNumber => (on ? BooleanNumber.TRUE : BooleanNumber.FALSE);

const styleData = ({
  bold,
  italic,
  size,
  colour,
  fill,
  rule,
  align,
  indent,
  verticalAlign,
  wrap,
  format,
}: Style): IStyleData => ({
  ...(bold !== undefined && { bl: flag(bold) }),
  ...(italic !== undefined && { it: flag(italic) }),
  ...(size && { fs: Math.round(size * FONT_SCALE) }),
  ...(colour && { cl: { rgb: colour } }),
  ...(fill && { bg: { rgb: fill } }),
  ...(rule && { bd: { b: { s: BorderStyleTypes.THIN, cl: { rgb: rule } } } }),
  ...(align && { ht: ALIGN[align] }),
  ...(indent !== undefined && { pd: { [align === "right" ? "r" : "l"]: 2 + indent * INDENT_PIXELS } }),
  ...(verticalAlign && { vt: VERTICAL_ALIGN[verticalAlign] }),
  ...(wrap !== undefined && { tb: wrap ? WrapStrategy.WRAP : WrapStrategy.OVERFLOW }),
  ...(format && { n: { pattern: format } }),
});

function cellData(value: Value): ICellData {
  if (typeof value === "number") return { v: value, t: CellValueType.NUMBER };
  if (typeof value === "boolean") return { v: Number(value), t: CellValueType.BOOLEAN };
  // Forced text stays text when its cell is edited, as after an apostrophe in Excel.
  const looksLikeMore = /^\s*([=+\-#'.\d]|(true|false)\s*$)/i.test(value);
  return { v: value, t: looksLikeMore ? CellValueType.FORCE_STRING : CellValueType.STRING };
}

export function sheetData(plan: SheetPlan): Partial<IWorksheetData> {
  const cells: Record<number, Record<number, ICellData>> = {};
  const at = (row: number, column: number): ICellData => ((cells[row] ??= {})[column] ??= {});
  plan.values.forEach((values, row) =>
    values.forEach((value, column) => value !== null && Object.assign(at(row, column), cellData(value))),
  );
  for (const { row, column, formula } of plan.formulas) at(row, column).f = formula;
  for (const { area, style } of plan.styles) {
    const data = styleData(style);
    for (let row = area.row; row < area.row + area.rows; row++) {
      for (let column = area.column; column < area.column + area.columns; column++) {
        const cell = at(row, column);
        cell.s = { ...(cell.s as IStyleData | undefined), ...data };
      }
    }
  }
  for (const { area, chart, width, height } of plan.charts)
    at(area.row, area.column).custom = { sheetChart: { chart, width, height } satisfies SheetChart };

  return {
    name: plan.name,
    cellData: cells,
    rowCount: plan.values.length + SPARE_ROWS,
    columnCount: Math.max(widthOf(plan.values), plan.columnWidths.length) + SPARE_COLUMNS,
    defaultRowHeight: ROW_PIXELS,
    defaultStyle: { fs: 11 * FONT_SCALE },
    showGridlines: BooleanNumber.FALSE,
    columnData: Object.fromEntries(plan.columnWidths.map((width, column) => [column, { w: pixelsOfWidth(width) }])),
    rowData: Object.fromEntries(
      plan.rowHeights.map(({ row, height }) => [row, { h: Math.ceil(height * PIXELS_PER_POINT), ia: flag(false) }]),
    ),
    mergeData: plan.merges.map(({ row, column, rows, columns }) => ({
      startRow: row,
      startColumn: column,
      endRow: row + rows - 1,
      endColumn: column + columns - 1,
    })),
  };
}
