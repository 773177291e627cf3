import { CellValueType, generateRandomId, type ICellData, type Nullable, ObjectMatrix } from "@univerjs/core";
import {
  ERROR_TYPE_SET,
  type ErrorType,
  FormulaDataModel,
  type FWorksheet,
  InsertSheetCommand,
} from "@univerjs/preset-sheets-core";
import { DataValidationModel } from "@univerjs/preset-sheets-data-validation";
import { cellAddress, parseReference, sheetReference } from "../../inputs/address.ts";
import { type Area, type Block, type Cell, type Location, refusal, shown } from "../../inputs/index.ts";
import { letOthersRun } from "../../runner/slices.ts";
import type { SheetPlan } from "../../sheets/plan.ts";
import type { OpenWorkbook } from "../../sheets/workbook.ts";
import { checkOf } from "../files/document.ts";
import type { Calls } from "./calls.ts";
import { ruleOf } from "./checks.ts";
import { holdsBusy } from "./formulas.ts";
import { sheetData } from "./sheet-data.ts";
import { onCommand, type Spreadsheet } from "./spreadsheet.ts";

const WHOLE_SHEET: Area = { row: 0, column: 0, rows: Infinity, columns: Infinity };
/** Rows kept in view above a cell that the pane selects, so that its heading shows too. */
const ROWS_ABOVE = 5;

export function valueOf(cell: Nullable<ICellData>): Cell {
  const value = cell?.p?.body?.dataStream.replace(/\r\n$/, "") ?? cell?.v ?? null;
  if (value === null || value === "") return null;
  if (cell?.t === CellValueType.FORCE_STRING) return String(value);
  if (cell?.t === CellValueType.BOOLEAN) return ["1", "TRUE"].includes(String(value).toUpperCase());
  return ERROR_TYPE_SET.has(value as ErrorType) ? { error: String(value) } : value;
}

export class UniverWorkbook implements OpenWorkbook {
  constructor(
    private readonly spreadsheet: Spreadsheet,
    private readonly calls: Calls,
  ) {}

  sheetNames(): Promise<string[]> {
    return Promise.resolve(this.spreadsheet.book.getSheets().map((sheet) => sheet.getSheetName()));
  }

  activeSheetName(): Promise<string> {
    return Promise.resolve(this.spreadsheet.book.getActiveSheet().getSheetName());
  }

  async readSheet(name: string): Promise<Block> {
    return await this.readSettled(this.sheet(name), WHOLE_SHEET);
  }

  async read(reference: string): Promise<Block> {
    const { book } = this.spreadsheet;
    const name = reference.trim().replace(/^=/, "").toLowerCase();
    const alike = book.getDefinedNames().filter((defined) => defined.getName().toLowerCase() === name);
    const named =
      alike.find((defined) => defined.getLocalSheetId() === book.getActiveSheet().getSheetId()) ??
      alike.find((defined) => defined.isWorkbookScope()) ??
      (alike.length === 1 ? alike[0] : undefined);
    const parsed = parseReference(named?.getFormulaOrRefString() ?? reference);
    if (!parsed) throw refusal(`${shown(reference)} is not a range or a range's name. Give one such as Sheet1!A1:F20.`);
    return await this.readSettled(
      parsed.sheet === undefined ? book.getActiveSheet() : this.sheet(parsed.sheet),
      parsed.area,
    );
  }

  async addSheets(plans: readonly SheetPlan[]): Promise<void> {
    const { api, book, services } = this.spreadsheet;
    const active = book.getActiveSheet();
    const added: FWorksheet[] = [];
    try {
      for (const plan of plans) {
        // Making a long sheet, adding it and showing it are a task each, so that none holds the page up.
        await letOthersRun();
        const data = {
          ...sheetData(plan, (style) => book.getWorkbook().getStyles().setValue(style) ?? style),
          id: generateRandomId(),
        };
        await letOthersRun();
        await api.executeCommand(InsertSheetCommand.id, {
          unitId: book.getId(),
          index: book.getNumSheets(),
          sheet: data,
        });
        const sheet = book.getSheetBySheetId(data.id);
        if (sheet) added.push(sheet);
        if (sheet?.getSheetName() !== plan.name)
          throw new Error(`The workbook did not take a sheet named ${shown(plan.name)}.`);
        const edge = { rows: sheet.getMaxRows(), columns: sheet.getMaxColumns() };
        const rules = plan.rules.map((rule) => ruleOf(checkOf(rule), edge));
        // Not by a command, so that one undo still takes the sheet away.
        services.get(DataValidationModel).addRule(book.getId(), sheet.getSheetId(), rules, "patched");
      }
      await letOthersRun();
      if (plans[0]) await this.select({ sheet: plans[0].name, ...(plans[0].formulas[0] ?? { row: 0, column: 0 }) });
    } catch (error) {
      for (const sheet of added) book.deleteSheet(sheet);
      book.setActiveSheet(active);
      throw error;
    }
  }

  selection(): Promise<string> {
    const sheet = this.spreadsheet.book.getActiveSheet();
    const [range, ...others] = sheet.getSelection()?.getActiveRangeList() ?? [];
    if (!range || others.length > 0) return Promise.reject(refusal("Select one block of cells."));
    const area = { row: range.getRow(), column: range.getColumn(), rows: range.getHeight(), columns: range.getWidth() };
    return Promise.resolve(sheetReference(sheet.getSheetName(), area));
  }

  async select({ sheet: name, row, column }: Location): Promise<void> {
    const [{ book }, sheet] = [this.spreadsheet, this.sheet(name)];
    if (book.getActiveSheet().getSheetId() !== sheet.getSheetId()) book.setActiveSheet(sheet);
    // Univer lays a sheet out, and restores its scroll, only after it has become active.
    await new Promise((resolve) => setTimeout(resolve));
    const merged = sheet.getCellMergeData(row, column);
    sheet.setActiveRange(sheet.getRange(merged?.getA1Notation() ?? cellAddress({ row, column })));
    const view = sheet.getVisibleRange();
    if (view && row >= view.startRow && row < view.endRow && column >= view.startColumn && column < view.endColumn)
      return;
    const onFirstScreen = view !== null && column < view.endColumn - view.startColumn;
    sheet.scrollToCell(Math.max(0, row - ROWS_ABOVE), onFirstScreen ? 0 : column);
  }

  onChange(listener: () => void): () => void {
    return onCommand(this.spreadsheet, /^sheet\.mutation\.|set-worksheet-active|defined-name/, listener);
  }

  private sheet(name: string): FWorksheet {
    const found = this.spreadsheet.book
      .getSheets()
      .find((one) => one.getSheetName().toLowerCase() === name.toLowerCase());
    if (!found) throw refusal(`There is no sheet named ${shown(name)}.`);
    return found;
  }

  /** Waits for the formulas if any cell is still being worked out. */
  private async readSettled(sheet: FWorksheet, area: Area): Promise<Block> {
    await this.calls.upToDate();
    const block = this.usedCells(sheet, area);
    if (!holdsBusy(block)) return block;
    await this.calls.settled();
    return this.usedCells(sheet, area);
  }

  private usedCells(sheet: FWorksheet, area: Area): Block {
    const { book, services } = this.spreadsheet;
    const spilled = services.get(FormulaDataModel).getArrayFormulaCellData()[book.getId()]?.[sheet.getSheetId()];
    const used: { row: number; column: number; value: Cell }[] = [];
    const end = { row: area.row + area.rows, column: area.column + area.columns };
    // What a formula spills is kept apart from the sheet's own cells.
    for (const matrix of [new ObjectMatrix(spilled ?? {}), sheet.getSheet().getCellMatrix()]) {
      matrix.forValue((row, column, cell) => {
        if (row < area.row || row >= end.row || column < area.column || column >= end.column) return;
        const value = valueOf(cell);
        if (value !== null) used.push({ row, column, value });
      });
    }
    const cells: Cell[][] = [];
    for (const { row, column, value } of used) {
      while (cells.length <= row - area.row) cells.push([]);
      const values = cells[row - area.row]!;
      while (values.length < column - area.column) values.push(null);
      values[column - area.column] = value;
    }
    return { cells, origin: { sheet: sheet.getSheetName(), row: area.row, column: area.column } };
  }
}
