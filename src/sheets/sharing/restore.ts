// Puts frozen formulas back, wherever their cells still hold what was frozen.
import { counted } from "../../core/wording.ts";
import { cellAddress } from "../../inputs/address.ts";
import { type Cell, type Grid, isBlank, isErrorCell, shown, widthOf } from "../../inputs/index.ts";
import { withNamespace } from "./calls.ts";
import { cellsIn, type Entry, type FormulaCell, gridOf, type SheetArea } from "./formula-cells.ts";
import { type CellNote, failure, noteOn, type Outcome, placeKey, type Sharing, UNPROTECT } from "./outcome.ts";
import { findRecords, type FrozenFormula, readRecord } from "./record.ts";
import { tokensOf } from "./tokens.ts";

/** LibreOffice saves 15 significant digits, and in an .ods file no more than 20 decimals. */
const isSameNumber = (now: number, then: number): boolean => Math.abs(now - then) <= 1e-14 * Math.abs(then) + 1e-20;

function isSame(now: Cell, then: Cell): boolean {
  if (typeof now === "number" && typeof then === "number") return isSameNumber(now, then);
  if (isErrorCell(now) && isErrorCell(then)) return now.error === then.error;
  return now === then || (isBlank(now) && isBlank(then));
}

/** Programs differ in spaces, case and the quotes round a sheet's name. */
const canonical = (formula: string): string =>
  JSON.stringify(
    tokensOf(formula).flatMap((token): unknown[] => {
      if (token.kind === "reference") return [token.sheet, token.area];
      return token.kind === "string" ? [token.text] : token.text.trim() ? [token.text.toUpperCase()] : [];
    }),
  );

/** LibreOffice saves TRUE and #N/A as formulas. */
const isConstant = ({ formula }: FormulaCell): boolean => /^=((TRUE|FALSE|NA)\(\)|#[A-Z/0]+[!?]?)$/i.test(formula);

/** The rows, or columns, that are left when those that were inserted, and are still empty, are taken out. */
function original(count: number, before: number, isEmpty: (index: number) => boolean): number[] {
  let spare = count - before;
  return Array.from({ length: count }, (_, index) => index).filter((index) => !(isEmpty(index) && spare-- > 0));
}

/** What someone has done to the cells since they were frozen. */
function changeIn(area: SheetArea, values: Grid, sheet: Grid, formulas: Map<string, FormulaCell>): string | undefined {
  const placeOf = (row: number, column: number): SheetArea => ({
    ...area,
    row: area.row + row,
    column: area.column + column,
  });
  const typed = gridOf(area, (row, column) => formulas.get(placeKey(placeOf(row, column))))
    .flat()
    .find((cell) => cell && !isConstant(cell));
  if (typed) return `${cellAddress(typed)} now holds another formula.`;

  const cells = cellsIn(sheet, area);
  const rows = original(area.rows, values.length, (row) => cells[row]!.every(isBlank));
  const columns = original(area.columns, widthOf(values), (column) => cells.every((line) => isBlank(line[column])));
  if (rows.length !== values.length || columns.length !== widthOf(values))
    return "Rows or columns of its result were added or deleted.";
  for (const [r, row] of rows.entries()) {
    for (const [c, column] of columns.entries()) {
      const [now, then] = [cells[row]![column]!, values[r]![c] ?? null];
      if (!isSame(now, then))
        return `${cellAddress(placeOf(row, column))} was changed from ${shown(then)} to ${shown(now)}.`;
    }
  }
  return undefined;
}

async function restoreRecord(sharing: Sharing, record: string): Promise<{ restored: number; notes: CellNote[] }> {
  const { workbook, formulaCells, namespace } = sharing;
  const [listed, locked] = [await formulaCells.list(), await formulaCells.protectedSheets()];
  const formulas = new Map(listed.map((cell) => [placeKey(cell), cell]));
  const links = listed.filter(({ sheet }) => sheet === record);
  const frozen = readRecord(record, (await workbook.readSheet(record)).cells, links);
  const sheets = new Map<string, Grid>();
  const present = new Set(await workbook.sheetNames());
  for (const { area } of frozen)
    if (area && present.has(area.sheet) && !sheets.has(area.sheet))
      sheets.set(area.sheet, (await workbook.readSheet(area.sheet)).cells);

  const entries: Entry[] = [];
  const done: FrozenFormula[] = [];
  const notes: CellNote[] = [];
  for (const one of frozen) {
    const { area, values, label, line } = one;
    const formula = withNamespace(one.formula, namespace);
    const sheet = area && sheets.get(area.sheet);
    if (!area || !sheet) {
      notes.push(noteOn(line, `${label} was deleted, or its link here was.`, formula));
      continue;
    }
    const live = formulas.get(placeKey(area));
    if (live && canonical(live.formula) === canonical(formula)) {
      done.push(one);
      continue;
    }
    const reason =
      (one.isBroken ? "Cells that it read were deleted." : undefined) ??
      (locked.includes(area.sheet) ? UNPROTECT : undefined) ??
      (values ? changeIn(area, values, sheet, formulas) : `Its row on the sheet "${record}" was edited.`);
    if (reason) {
      notes.push(noteOn(area, reason, formula));
    } else {
      entries.push({ ...area, formula });
      done.push(one);
    }
  }

  try {
    await formulaCells.write(entries);
    if (notes.length === 0) await formulaCells.deleteSheet(record);
    else await formulaCells.write(done.map(({ line }) => ({ ...line, values: gridOf(line, () => null) })));
  } catch (error) {
    throw failure(error, `No formula is lost: any that is not back is still on the sheet "${record}". Try again.`);
  }
  return { restored: entries.length, notes };
}

export async function restore(sharing: Sharing): Promise<Outcome> {
  const records = await findRecords(sharing.workbook);
  if (records.length === 0) return { tone: "info", summary: "This workbook has no frozen formulas.", notes: [] };
  let restored = 0;
  const notes: CellNote[] = [];
  // A cell that was frozen twice gets its later formula.
  for (const record of records.reverse()) {
    const outcome = await restoreRecord(sharing, record);
    restored += outcome.restored;
    notes.push(...outcome.notes);
  }
  const summary = `Restored ${counted(restored, "formula")}.`;
  if (notes.length === 0) return { tone: "success", summary, notes };
  return {
    tone: "warning",
    summary:
      `${summary} Left ${counted(notes.length, "other")} frozen, so that nothing is overwritten. ` +
      "To bring one back, clear its cells and enter the formula shown.",
    notes,
  };
}
