import { type Cell, isErrorCell, type Value } from "../../inputs/index.ts";
import {
  type Entry,
  type FormulaBlock,
  type FormulaCell,
  type FormulaCells,
  gridOf,
  type SheetArea,
} from "../../sheets/sharing/formula-cells.ts";
import { placeKey } from "../../sheets/sharing/outcome.ts";
import { findLegacyArrays } from "./legacy-arrays.ts";
import { REQUEST_SIZE, STEP_SIZE, toEntry } from "./paint.ts";
import { readInBlocks, toCell, usedArea } from "./read.ts";
import { findSheet } from "./references.ts";
import { inExcel, oneCell, rangeOf } from "./request.ts";

/** Formulas whose spills are asked for in one request. */
const SPILLS_AT_ONCE = 200;

/** Unlike an analysis, a frozen cell keeps the difference between a blank and empty text. */
const exactCell = (value: Value, type: string): Cell => (type === "String" ? value : toCell(value, type));

function entryOf(cell: Cell): Value {
  if (isErrorCell(cell)) return cell.error;
  return cell === "" ? "'" : toEntry(cell);
}

async function sheetsOf(context: Excel.RequestContext): Promise<Excel.Worksheet[]> {
  const sheets = context.workbook.worksheets;
  sheets.load("items/name");
  await context.sync();
  return sheets.items;
}

async function formulasOn(context: Excel.RequestContext, sheet: Excel.Worksheet): Promise<FormulaCell[]> {
  const { used } = await usedArea(context, sheet.getRange());
  if (!used) return [];
  const rows = await readInBlocks(context, sheet, used, "values, valueTypes, formulas", (range) => {
    const { values, valueTypes, formulas, rowIndex } = range;
    return formulas.map((line: unknown[], r) =>
      line.flatMap((formula, c) => {
        // Text that begins with = is its own "formula".
        if (typeof formula !== "string" || !/^\{?=/.test(formula) || formula === values[r]![c]) return [];
        const value = exactCell(values[r]![c] as Value, valueTypes[r]![c]!);
        return { sheet: used.sheet, row: rowIndex + r, column: used.column + c, formula, value };
      }),
    );
  });
  return rows
    .flat()
    .map((cell) => (cell.formula.startsWith("{") ? { ...cell, formula: cell.formula.slice(1, -1) } : cell));
}

async function protectedSheets(context: Excel.RequestContext): Promise<string[]> {
  const sheets = (await sheetsOf(context)).map(({ name, protection }) => ({ name, protection }));
  for (const { protection } of sheets) protection.load("protected");
  await context.sync();
  return sheets.filter(({ protection }) => protection.protected).map(({ name }) => name);
}

async function spillsOf(context: Excel.RequestContext, cells: readonly FormulaCell[]): Promise<FormulaBlock[]> {
  const { worksheets } = context.workbook;
  const spills = cells.map((cell) =>
    rangeOf(worksheets.getItem(cell.sheet), oneCell(cell)).getSpillingToRangeOrNullObject(),
  );
  for (const spill of spills) spill.load("rowCount, columnCount");
  await context.sync();
  const blocks: FormulaBlock[] = [];
  for (const [i, cell] of cells.entries()) {
    const spill = spills[i]!;
    const area = spill.isNullObject ? oneCell(cell) : { ...cell, rows: spill.rowCount, columns: spill.columnCount };
    const values =
      area.rows * area.columns === 1
        ? [[cell.value]]
        : await readInBlocks(
            context,
            worksheets.getItem(cell.sheet),
            area,
            "values, valueTypes",
            ({ values, valueTypes }) =>
              gridOf({ ...area, rows: values.length }, (r, c) => exactCell(values[r]![c] as Value, valueTypes[r]![c]!)),
          );
    blocks.push({ ...cell, ...area, values });
  }
  return blocks;
}

async function blocksOf(context: Excel.RequestContext, cells: readonly FormulaCell[]): Promise<FormulaBlock[]> {
  const blocks = new Map<string, FormulaBlock>();
  for (let done = 0; done < cells.length; done += SPILLS_AT_ONCE)
    for (const block of await spillsOf(context, cells.slice(done, done + SPILLS_AT_ONCE)))
      blocks.set(placeKey(block), block);

  const locked = await protectedSheets(context);
  const single = [...blocks.values()].filter(
    ({ sheet, rows, columns }) => rows * columns === 1 && !locked.includes(sheet),
  );
  for (const area of await findLegacyArrays(context, single)) {
    const keys = gridOf(area, (r, c) => placeKey({ ...area, row: area.row + r, column: area.column + c }));
    const values = keys.map((line) => line.map((key) => blocks.get(key)!.value));
    blocks.set(placeKey(area), { ...blocks.get(placeKey(area))!, ...area, values, isLegacyArray: true });
    for (const key of keys.flat().slice(1)) blocks.delete(key);
  }
  return [...blocks.values()];
}

/** Queues one entry, and gives about how much it added to the request. */
function enter(context: Excel.RequestContext, entry: Entry): number {
  const at = (area: SheetArea): Excel.Range => rangeOf(context.workbook.worksheets.getItem(entry.sheet), area);
  if ("values" in entry) {
    const values = entry.values.map((line) => line.map(entryOf));
    at(entry).values = values;
    return JSON.stringify(values).length + STEP_SIZE;
  }
  // One assignment, so that the cells are never left empty.
  at(entry).formulas = gridOf(entry, (row, column) => (row + column === 0 ? entry.formula : ""));
  return entry.formula.length + 3 * entry.rows * entry.columns + STEP_SIZE;
}

export const excelFormulaCells: FormulaCells = {
  list: () =>
    inExcel(async (context) => {
      const sheets: FormulaCell[][] = [];
      for (const sheet of await sheetsOf(context)) sheets.push(await formulasOn(context, sheet));
      return sheets.flat();
    }),

  blocks: (cells) => inExcel((context) => blocksOf(context, cells)),

  names: () =>
    inExcel(async (context) => {
      const scopes = [context.workbook, ...(await sheetsOf(context))].map(({ names }) => names);
      for (const scope of scopes) scope.load("items/name, items/formula");
      await context.sync();
      return scopes.flatMap(({ items }) => items.map(({ name, formula }) => ({ name, formula: String(formula) })));
    }),

  isCalculating: () =>
    inExcel(async (context) => {
      const { application } = context.workbook;
      application.load("calculationState");
      await context.sync();
      return application.calculationState !== "Done";
    }),

  protectedSheets: () => inExcel(protectedSheets),

  write: (entries) =>
    inExcel(async (context) => {
      let queued = 0;
      for (const entry of entries) {
        queued += enter(context, entry);
        if (queued < REQUEST_SIZE) continue;
        // eslint-disable-next-line office-addins/no-context-sync-in-loop -- Only when a request is full.
        await context.sync();
        queued = 0;
      }
      await context.sync();
    }),

  deleteSheet: (name) =>
    inExcel(async (context) => {
      const sheet = await findSheet(context, name);
      // Excel refuses to delete a sheet that a macro has made "very hidden".
      sheet.visibility = "Visible";
      sheet.delete();
      await context.sync();
    }),
};
