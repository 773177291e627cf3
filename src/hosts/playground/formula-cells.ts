import type { ICellData } from "@univerjs/core";
import { FormulaDataModel, type FWorksheet } from "@univerjs/preset-sheets-core";
import { type Grid, isErrorCell, shown } from "../../inputs/index.ts";
import { SheetBuilder } from "../../sheets/builder.ts";
import {
  cellsIn,
  type Entry,
  type FormulaCell,
  type FormulaCells,
  gridOf,
} from "../../sheets/sharing/formula-cells.ts";
import type { Workbook } from "../../sheets/workbook.ts";
import type { Calls } from "./calls.ts";
import { sheetData } from "./sheet-data.ts";
import type { Spreadsheet } from "./spreadsheet.ts";

/** Long enough for the pass that follows an edit. */
const PATIENCE_MS = 1000;
/** Univer merges what is written with what a cell holds, so each part must be emptied by name. */
const EMPTY: ICellData = { v: null, t: null, f: null, si: null, p: null };

function contentsOf(entry: Entry): ICellData[][] {
  if ("formula" in entry)
    return gridOf(entry, (row, column) => (row + column === 0 ? { ...EMPTY, f: entry.formula } : { ...EMPTY }));
  const values = entry.values.map((cells) => cells.map((cell) => (isErrorCell(cell) ? null : cell)));
  const { cellData } = sheetData({ ...new SheetBuilder().finish(entry.sheet), values });
  return gridOf(entry, (row, column) => {
    const cell = entry.values[row]![column];
    return { ...EMPTY, ...(isErrorCell(cell) ? { v: cell.error } : cellData?.[row]?.[column]) };
  });
}

export function univerFormulaCells({ book, services }: Spreadsheet, workbook: Workbook, calls: Calls): FormulaCells {
  const model = services.get(FormulaDataModel);
  const sheetNamed = (name: string): FWorksheet => {
    const sheet = book.getSheetByName(name);
    if (!sheet) throw new Error(`There is no sheet named ${shown(name)}.`);
    return sheet;
  };

  return {
    async list() {
      const found: FormulaCell[] = [];
      for (const sheet of book.getSheets()) {
        const name = sheet.getSheetName();
        const { cells } = await workbook.readSheet(name);
        const matrix = sheet.getSheet().getCellMatrix();
        matrix.forValue((row, column, cell) => {
          // A filled or pasted formula is kept as a pointer to the one that it came from.
          const formula = cell?.f || (cell?.si && sheet.getRange(row, column).getFormula());
          if (formula) found.push({ sheet: name, row, column, formula, value: cells[row]?.[column] ?? null });
        });
      }
      return found;
    },

    async blocks(cells) {
      const sheets = new Map<string, Grid>();
      for (const name of new Set(cells.map(({ sheet }) => sheet)))
        sheets.set(name, (await workbook.readSheet(name)).cells);
      const spills = model.getArrayFormulaRange()[book.getId()];
      return cells.map((cell) => {
        const { sheet, row, column } = cell;
        const spill = spills?.[sheetNamed(sheet).getSheetId()]?.[row]?.[column];
        const [rows, columns] = spill ? [spill.endRow - row + 1, spill.endColumn - column + 1] : [1, 1];
        return { ...cell, rows, columns, values: cellsIn(sheets.get(sheet)!, { row, column, rows, columns }) };
      });
    },

    names: () =>
      Promise.resolve(
        book.getDefinedNames().map((name) => ({ name: name.getName(), formula: name.getFormulaOrRefString() })),
      ),

    async isCalculating() {
      await calls.upToDate();
      const late = new Promise<boolean>((resolve) => setTimeout(resolve, PATIENCE_MS, true));
      return Promise.race([calls.settled().then(() => false), late]);
    },

    protectedSheets: () => Promise.resolve([]),

    async write(entries) {
      for (const entry of entries) {
        const { sheet, row, column, rows, columns } = entry;
        sheetNamed(sheet).getRange(row, column, rows, columns).setValues(contentsOf(entry));
      }
      await calls.upToDate();
    },

    async deleteSheet(name) {
      if (!book.deleteSheet(sheetNamed(name))) throw new Error(`The sheet ${shown(name)} could not be deleted.`);
      await calls.upToDate();
    },
  };
}
