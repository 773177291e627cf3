// The workbook that is open, as a document for a file.
import { type IStyleData, ObjectMatrix } from "@univerjs/core";
import { FormulaDataModel, type FWorksheet } from "@univerjs/preset-sheets-core";
import { DataValidationModel } from "@univerjs/preset-sheets-data-validation";
import {
  blankSheet,
  cellAt,
  type CellStyle,
  type DocumentChart,
  type DocumentSheet,
  type Extent,
  type WorkbookDocument,
} from "../files/document.ts";
import { checkOfRule } from "./checks.ts";
import { areaOf, type CellMarks } from "./sheet-data.ts";
import type { Spreadsheet } from "./spreadsheet.ts";
import { cellStyle } from "./styles.ts";
import { valueOf } from "./workbook.ts";

function documentSheet({ book, services }: Spreadsheet, face: FWorksheet, lost: Set<string>): DocumentSheet {
  const [source, bookId, id] = [face.getSheet(), book.getId(), face.getSheetId()];
  const formulas = services.get(FormulaDataModel);
  const sheet = blankSheet(face.getSheetName());
  const styles = new Map<string, CellStyle>();
  const styleOf = (data: IStyleData): CellStyle => {
    const key = JSON.stringify(data);
    return styles.get(key) ?? styles.set(key, cellStyle(data)).get(key)!;
  };
  const charts: DocumentChart[] = [];
  let printEnd: DocumentSheet["printEnd"];

  source.getCellMatrix().forValue((row, column, data) => {
    if (!data) return;
    const { sheetChart, isPrintEnd } = (data.custom ?? {}) as CellMarks;
    if (sheetChart) charts.push({ ...sheetChart, row, column });
    if (isPrintEnd) printEnd = { row, column };
    const value = valueOf(data);
    const formula = data.f || (data.si && face.getRange(row, column).getFormula()) || undefined;
    if (value === null && !formula && !data.s) return;
    if (data.p?.body?.textRuns?.length) lost.add("formats of part of a cell's text");
    const style = styleOf(source.getComposedCellStyleByCellData(row, column, data));
    Object.assign(cellAt(sheet, row, column), { value, formula, style });
  });
  const spilled = new ObjectMatrix(formulas.getArrayFormulaCellData()[bookId]?.[id] ?? {});
  new ObjectMatrix(formulas.getArrayFormulaRange()[bookId]?.[id] ?? {}).forValue((top, left, range) => {
    const first = sheet.cells[top]?.[left];
    if (!first?.formula || !range || (typeof first.value === "object" && first.value?.error === "#SPILL!")) return;
    const { rows, columns } = areaOf(range);
    first.fills = { rows, columns };
    for (let row = top; row < top + rows; row++)
      for (let column = left; column < left + columns; column++)
        cellAt(sheet, row, column).value ??= valueOf(spilled.getValue(row, column));
  });

  const { rowData, columnData, defaultColumnWidth, defaultRowHeight, freeze } = source.getSnapshot();
  const width = sheet.cells.reduce((most, { length }) => Math.max(most, length), 0);
  for (let column = 0; column < width; column++) sheet.columns[column] = { pixels: defaultColumnWidth };
  const put = (extents: Extent[], at: string, pixels: number | undefined, hidden: unknown): void =>
    void ((pixels || hidden) && (extents[Number(at)] = { pixels, hidden: Boolean(hidden) }));
  for (const at of Object.keys(columnData)) {
    const column = columnData[Number(at)];
    put(sheet.columns, at, column?.w, column?.hd);
  }
  for (const at of Object.keys(rowData)) {
    const row = rowData[Number(at)];
    const pixels = (row?.ia === undefined || row.ia ? row?.ah : undefined) ?? row?.h;
    put(sheet.rows, at, pixels === defaultRowHeight ? undefined : pixels, row?.hd);
  }
  const checks = services.get(DataValidationModel).getRules(bookId, id).map(checkOfRule);
  if (checks.includes(undefined)) lost.add("tick boxes and lists of several choices");
  return {
    ...sheet,
    hidden: face.isSheetHidden(),
    gridlines: !face.hasHiddenGridLines(),
    ...(freeze.xSplit + freeze.ySplit > 0 && { frozen: { rows: freeze.ySplit, columns: freeze.xSplit } }),
    merges: source.getMergeData().map(areaOf),
    checks: checks.flatMap((check) => check ?? []),
    charts,
    printEnd,
  };
}

/** `lost` names what files cannot be given. Call it when every formula has its answer. */
export function bookDocument(spreadsheet: Spreadsheet): { document: WorkbookDocument; lost: string[] } {
  const { book } = spreadsheet;
  const lost = new Set<string>();
  const sheets = book.getSheets().map((sheet) => documentSheet(spreadsheet, sheet, lost));
  const names = book.getDefinedNames().map((name) => ({
    name: name.getName(),
    reference: name.getFormulaOrRefString().replace(/^=/, ""),
    scope: book.getSheetBySheetId(name.getLocalSheetId() ?? "")?.getSheetName(),
  }));
  return { document: { sheets, names, active: book.getActiveSheet().getSheetName() }, lost: [...lost] };
}
