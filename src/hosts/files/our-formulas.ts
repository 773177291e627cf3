// Without the add-in our formulas are #NAME?, and how a file binds to it depends on how it was installed. So a file
// holds their values, with the record that "Prepare for sharing" writes, from which any host can restore them.
import { freeSheetName } from "../../sheets/names.ts";
import { pixelsOfWidth, type SheetPlan } from "../../sheets/plan.ts";
import { renamed, withoutIntersection } from "../../sheets/sharing/calls.ts";
import { findDependents } from "../../sheets/sharing/dependents.ts";
import { type FormulaBlock, type FormulaCell, gridOf } from "../../sheets/sharing/formula-cells.ts";
import { recordSheet } from "../../sheets/sharing/record.ts";
import { blankSheet, cellAt, type DocumentSheet, eachCell, type WorkbookDocument } from "./document.ts";
import { asInFile } from "./write-document.ts";

const ANY = { anyNamespace: true };

const live = (formula: string): string => renamed(withoutIntersection(formula, ANY), ANY, undefined);

/** Our calls as they are typed, whatever Excel or a deployment's namespace made of them. The cells are changed in place. */
export function withLiveCalls(document: WorkbookDocument): WorkbookDocument {
  for (const sheet of document.sheets) eachCell(sheet, (cell) => void (cell.formula &&= live(cell.formula)));
  return { ...document, names: document.names.map((name) => ({ ...name, reference: live(name.reference) })) };
}

function sheetOfPlan(plan: SheetPlan, name: string): DocumentSheet {
  const sheet = blankSheet(name);
  plan.values.forEach((values, row) => values.forEach((value, column) => (cellAt(sheet, row, column).value = value)));
  for (const { row, column, formula } of plan.formulas) cellAt(sheet, row, column).formula = formula;
  for (const { area, style } of plan.styles) {
    for (const cell of gridOf(area, (row, column) => cellAt(sheet, area.row + row, area.column + column)).flat())
      cell.style = cell.style ? { ...cell.style, ...style } : style;
  }
  plan.columnWidths.forEach((width, column) => (sheet.columns[column] = { pixels: pixelsOfWidth(width) }));
  for (const { row, height } of plan.rowHeights) sheet.rows[row] = { pixels: (height * 4) / 3 };
  const { rows, columns } = plan.printArea;
  return { ...sheet, gridlines: false, merges: plan.merges, printEnd: { row: rows - 1, column: columns - 1 } };
}

export interface Frozen {
  readonly document: WorkbookDocument;
  readonly count: number;
  /** The name of the sheet that holds the formulas. */
  readonly record?: string;
  /** Defined names that call our formulas, and so need the add-in. */
  readonly names: readonly string[];
}

/** The cells are changed in place. */
export function withFrozenCalls(document: WorkbookDocument): Frozen {
  const sheets = new Map(document.sheets.map((sheet) => [sheet.name, sheet]));
  const formulas: FormulaCell[] = [];
  for (const sheet of document.sheets)
    eachCell(
      sheet,
      ({ formula, value }, row, column) => formula && formulas.push({ sheet: sheet.name, row, column, formula, value }),
    );
  const defined = document.names.map(({ name, reference }) => ({ name, formula: `=${reference}` }));
  const dependents = findDependents(formulas, defined, undefined);
  const names = dependents.names.map(({ name }) => name);
  const blocks = [...dependents.callers, ...dependents.readers].map((found): FormulaBlock => {
    const sheet = sheets.get(found.sheet)!;
    const first = cellAt(sheet, found.row, found.column);
    const area = { ...found, rows: 1, columns: 1, ...first.fills };
    delete first.formula;
    delete first.fills;
    return {
      ...area,
      values: gridOf(area, (row, column) => asInFile(cellAt(sheet, found.row + row, found.column + column).value)),
    };
  });
  if (blocks.length === 0) return { document, count: 0, names };
  const plan = recordSheet(blocks);
  const record = freeSheetName(plan.name, [...sheets.keys()]);
  return {
    document: { ...document, sheets: [...document.sheets, sheetOfPlan(plan, record)] },
    count: blocks.length,
    record,
    names,
  };
}
