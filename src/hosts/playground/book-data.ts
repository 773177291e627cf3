// A whole workbook as Univer's own data.
import {
  generateRandomId,
  type ICellData,
  type IStyleData,
  type IWorkbookData,
  type IWorksheetData,
} from "@univerjs/core";
import { isErrorCell } from "../../inputs/index.ts";
import { ROW_PIXELS, type SheetPlan } from "../../sheets/plan.ts";
import { type CellStyle, type DocumentSheet, eachCell, type WorkbookDocument } from "../files/document.ts";
import { ruleOf } from "./checks.ts";
import { cellData, markCells, rangeOf, sheetData, SPARE_COLUMNS, SPARE_ROWS } from "./sheet-data.ts";
import { DEFAULT_STYLE, flag, styleData } from "./styles.ts";

export type BookData = Partial<IWorkbookData>;

const USUAL_WIDTH = 64;
/** Univer's word for a name that holds on every sheet. */
export const WHOLE_WORKBOOK = "AllDefaultWorkbook";

export const bookOfPlan = (plan: SheetPlan): BookData => ({
  sheetOrder: ["first"],
  sheets: { first: { ...sheetData(plan), id: "first" } },
});

function documentSheetData(
  sheet: DocumentSheet,
  styleId: (style: CellStyle) => string,
): Partial<IWorksheetData> & Pick<IWorksheetData, "rowCount" | "columnCount"> {
  const cells: Record<number, Record<number, ICellData>> = {};
  const at = (row: number, column: number): ICellData => ((cells[row] ??= {})[column] ??= {});
  let width = 0;
  eachCell(sheet, ({ value, formula, style }, row, column) => {
    width = Math.max(width, column + 1);
    const cell = at(row, column);
    if (value !== null) Object.assign(cell, isErrorCell(value) ? { v: value.error } : cellData(value));
    if (formula) cell.f = formula;
    if (style) cell.s = styleId(style);
  });
  // A formula spills only into cells that are empty.
  eachCell(sheet, ({ formula, fills }, top, left) => {
    for (let row = top; formula && row < top + (fills?.rows ?? 1); row++) {
      for (let column = left; column < left + (fills?.columns ?? 1); column++) {
        delete cells[row]?.[column]?.v;
        delete cells[row]?.[column]?.t;
      }
    }
  });
  markCells(at, sheet.charts, sheet.printEnd);
  const { rows: ySplit = 0, columns: xSplit = 0 } = sheet.frozen ?? {};
  const reach = (ends: number[], used: number): number => ends.reduce((most, end) => Math.max(most, end), used);
  const marks = [...sheet.charts, ...sheet.merges];
  return {
    name: sheet.name,
    hidden: flag(sheet.hidden),
    cellData: cells,
    rowCount:
      reach(
        marks.map(({ row }) => row),
        sheet.cells.length,
      ) + SPARE_ROWS,
    columnCount:
      reach(
        marks.map(({ column }) => column),
        width,
      ) + SPARE_COLUMNS,
    defaultRowHeight: ROW_PIXELS,
    defaultColumnWidth: USUAL_WIDTH,
    defaultStyle: DEFAULT_STYLE,
    showGridlines: flag(sheet.gridlines),
    freeze: { xSplit, ySplit, startRow: ySplit || -1, startColumn: xSplit || -1 },
    columnData: Object.fromEntries(
      Object.entries(sheet.columns).map(([i, { pixels, hidden }]) => [i, { w: pixels, hd: flag(hidden) }]),
    ),
    rowData: Object.fromEntries(
      Object.entries(sheet.rows).map(([i, { pixels, hidden }]) => [
        i,
        { h: pixels, hd: flag(hidden), ia: flag(!pixels) },
      ]),
    ),
    mergeData: sheet.merges.map(rangeOf),
  };
}

export function bookData({ sheets, names }: WorkbookDocument): BookData {
  const ids = new Map(sheets.map(({ name }) => [name, generateRandomId()]));
  const styles: Record<string, IStyleData> = {};
  const styleIds = new Map<CellStyle, string>();
  const styleId = (style: CellStyle): string => {
    if (!styleIds.has(style)) styles[styleIds.set(style, `file${styleIds.size}`).get(style)!] = styleData(style);
    return styleIds.get(style)!;
  };
  const anyShown = sheets.some(({ hidden }) => !hidden);
  const all = sheets.map((sheet) => {
    const data = {
      ...documentSheetData({ ...sheet, hidden: sheet.hidden && anyShown }, styleId),
      id: ids.get(sheet.name)!,
    };
    const edge = { rows: data.rowCount, columns: data.columnCount };
    return { data, rules: sheet.checks.map((check) => ruleOf(check, edge)).filter(({ ranges }) => ranges.length > 0) };
  });
  const defined = names.map(({ name, reference, scope }, i) => ({
    id: `name${i}`,
    name,
    formulaOrRefString: /^(?:'[^']*'|''|[\w.])+![$\w:]+$/.test(reference) ? reference : `=${reference}`,
    localSheetId: ids.get(scope ?? "") ?? WHOLE_WORKBOOK,
  }));
  const resource = (name: string, entries: [string, unknown][]) => ({
    name,
    data: JSON.stringify(Object.fromEntries(entries)),
  });
  return {
    styles,
    sheetOrder: [...ids.values()],
    sheets: Object.fromEntries(all.map(({ data }) => [data.id, data])),
    resources: [
      resource(
        "SHEET_DEFINED_NAME_PLUGIN",
        defined.map((name) => [name.id, name]),
      ),
      resource(
        "SHEET_DATA_VALIDATION_PLUGIN",
        all.map(({ data, rules }) => [data.id, rules]),
      ),
    ],
  };
}
