// Excel 2021's API does not say which formulas were entered with Ctrl+Shift+Enter. Each cell of such an array gives
// the same formula, as separate cells may, but Excel refuses to change one cell of an array.
import type { FormulaCell, SheetArea } from "../../sheets/sharing/formula-cells.ts";
import { placeKey } from "../../sheets/sharing/outcome.ts";
import { oneCell, rangeOf } from "./request.ts";

/** The rectangles of two cells or more that hold one formula throughout. `cells` are in reading order. */
function repeats(cells: readonly FormulaCell[]): (FormulaCell & SheetArea)[] {
  const free = new Map(cells.map((cell) => [placeKey(cell), cell.formula]));
  return cells.flatMap((cell) => {
    const keyAt = (down: number, across: number): string =>
      placeKey({ sheet: cell.sheet, row: cell.row + down, column: cell.column + across });
    const takeRow = (down: number, columns: number): boolean => {
      const keys = Array.from({ length: columns }, (_, across) => keyAt(down, across));
      return keys.every((key) => free.get(key) === cell.formula) && keys.every((key) => free.delete(key));
    };
    let [rows, columns] = [0, 0];
    while (free.get(keyAt(0, columns)) === cell.formula) columns++;
    while (columns > 0 && takeRow(rows, columns)) rows++;
    return rows * columns > 1 ? { ...cell, rows, columns } : [];
  });
}

/** It tries to give each rectangle's last cell the formula that it has already, so the sheets must not be protected. */
export async function findLegacyArrays(
  context: Excel.RequestContext,
  cells: readonly FormulaCell[],
): Promise<SheetArea[]> {
  const arrays: SheetArea[] = [];
  for (const area of repeats(cells)) {
    const last = oneCell({ row: area.row + area.rows - 1, column: area.column + area.columns - 1 });
    rangeOf(context.workbook.worksheets.getItem(area.sheet), last).formulas = [[area.formula]];
    try {
      // eslint-disable-next-line office-addins/no-context-sync-in-loop -- A refusal ends its request.
      await context.sync();
    } catch (refusal) {
      // A refusal for another cause must not pass for an array.
      const whole = rangeOf(context.workbook.worksheets.getItem(area.sheet), area);
      whole.load("savedAsArray");
      // eslint-disable-next-line office-addins/no-context-sync-in-loop -- Only after a refusal.
      await context.sync();
      if (!whole.savedAsArray) throw refusal;
      arrays.push(area);
    }
  }
  return arrays;
}
