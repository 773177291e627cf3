// Paints sheet plans into the bytes of an .xlsx file.
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import * as library from "wasm-xlsxwriter";
import type { Area, Value } from "../../inputs/index.ts";
import type { SheetPlan } from "../../sheets/plan.ts";
import { type Check, checkOf } from "./document.ts";
import { finishChartXml, nativeChart } from "./xlsx-charts.ts";
import { CellFormats } from "./xlsx-formats.ts";
import { type PageLayout, setUpPage, withPageBreaks } from "./xlsx-pages.ts";
import { LISTS_SHEET, longLists, withValidations } from "./xlsx-validations.ts";

export const corners = ({ row, column, rows, columns }: Area): [number, number, number, number] => [
  row,
  column,
  row + rows - 1,
  column + columns - 1,
];

/** Every call returns a new handle on the sheet, which is freed at once so that large sheets do not pile them up. */
export function writeCell(
  sheet: library.Worksheet,
  row: number,
  column: number,
  value: Value | null,
  format: library.Format,
): void {
  if (value === null) sheet.writeBlank(row, column, format).free();
  else if (typeof value === "number") sheet.writeNumberWithFormat(row, column, value, format).free();
  else if (typeof value === "boolean") sheet.writeBooleanWithFormat(row, column, value, format).free();
  else sheet.writeStringWithFormat(row, column, value, format).free();
}

function paint(sheet: library.Worksheet, plan: SheetPlan): void {
  const formats = new CellFormats(plan.styles);
  sheet.setName(plan.name).setScreenGridlines(false);
  plan.columnWidths.forEach((width, column) => sheet.setColumnWidth(column, width));
  for (const { row, height } of plan.rowHeights) sheet.setRowHeight(row, height);
  for (const area of plan.merges) {
    if (area.rows * area.columns > 1) sheet.mergeRange(...corners(area), "", formats.at(area.row, area.column));
  }
  for (let row = 0; row < Math.max(plan.values.length, formats.rows); row++) {
    const values = plan.values[row] ?? [];
    for (let column = 0; column < Math.max(values.length, formats.columnsIn(row)); column++) {
      const value = values[column] ?? null;
      const format = typeof value === "boolean" ? formats.ofBoolean(row, column) : formats.at(row, column);
      writeCell(sheet, row, column, value, format);
    }
  }
  for (const { row, column, formula } of plan.formulas) {
    const saved = new library.Formula(formula).setResult(String(plan.values[row]?.[column] ?? ""));
    sheet.writeFormulaWithFormat(row, column, saved, formats.at(row, column));
  }
  for (const placed of plan.charts)
    sheet.insertChart(placed.area.row, placed.area.column, nativeChart(plan.name, placed));
  setUpPage(sheet);
  if (plan.printArea.rows > 0) sheet.setPrintArea(...corners(plan.printArea));
}

/** What is added to a sheet's XML after the library has written it. */
export interface Finishing extends PageLayout {
  readonly checks: readonly Check[];
}

/** Packs the sheets that `paintAll` adds, one for each of `sheets`. `last` may change any part. */
export async function packWorkbook(
  sheets: readonly Finishing[],
  paintAll: (workbook: library.Workbook) => void,
  last?: (amend: (path: string, change: (xml: string) => string) => void) => void,
): Promise<Uint8Array> {
  // The library's browser build fetches its WebAssembly when told to. The Node build has loaded it already.
  await (Reflect.get(library, "default") as (() => Promise<unknown>) | undefined)?.();
  const workbook = new library.Workbook();
  paintAll(workbook);
  const lists = longLists(sheets.flatMap(({ checks }) => checks));
  if (lists.length > 0) {
    const sheet = workbook.addWorksheet().setName(LISTS_SHEET).setHidden(true);
    lists.forEach((choices, column) => choices.forEach((choice, row) => sheet.writeString(row, column, choice)));
  }
  const parts = unzipSync(workbook.saveToBufferSync());
  workbook.free();

  const amend = (path: string, change: (xml: string) => string): void =>
    void (parts[path] = strToU8(change(strFromU8(parts[path]!))));
  sheets.forEach((sheet, i) =>
    amend(`xl/worksheets/sheet${i + 1}.xml`, (xml) => withPageBreaks(withValidations(xml, sheet.checks, lists), sheet)),
  );
  // The library numbers a sheet's charts by row and then by column.
  sheets
    .flatMap(({ charts }) => [...charts].sort((a, b) => a.area.row - b.area.row || a.area.column - b.area.column))
    .forEach(({ chart }, i) => amend(`xl/charts/chart${i + 1}.xml`, (xml) => finishChartXml(xml, chart)));
  last?.(amend);
  return zipSync(parts);
}

/** The sheets must have names that Excel allows, and that differ: see `freeSheetName`. */
export const writeXlsx = (plans: readonly SheetPlan[]): Promise<Uint8Array> =>
  packWorkbook(
    plans.map((plan) => ({ ...plan, checks: plan.rules.map(checkOf) })),
    (workbook) => plans.forEach((plan) => paint(workbook.addWorksheet(), plan)),
  );
