import { findFunction } from "../../functions/catalogue.ts";
import { signature } from "../../functions/define.ts";
import { cellAddress } from "../../inputs/address.ts";
import type { Calls } from "./calls.ts";
import { BUSY, cellKey } from "./formulas.ts";
import { onCommand, type Spreadsheet } from "./spreadsheet.ts";

const IDLE =
  "If a formula shows an error, select its cell and the reason appears here. F6 moves between sheet and pane.";

function aboutSelection({ book }: Spreadsheet, calls: Calls): { text: string; failed?: boolean } {
  const sheet = book.getActiveSheet();
  const current = sheet.getSelection()?.getCurrentCell();
  if (!current) return { text: IDLE };
  const { actualRow: row, actualColumn: column } = current;
  const range = sheet.getRange(row, column);
  const [address, formula] = [cellAddress({ row, column }), range.getFormula().toUpperCase()];
  const value = sheet.getSheet().getCell(row, column)?.v;
  if (value === BUSY) return { text: `${address} is being worked out.` };
  const failure = calls.failureIn(cellKey(sheet.getSheetId(), row, column));
  if (failure && formula.includes(failure.formula))
    return { text: `${address}: ${failure.error.message}`, failed: value === failure.error.code };
  const fn = formula
    .match(/[A-Z][\w.]*(?=\()/g)
    ?.map(findFunction)
    .find(Boolean);
  return { text: fn ? `${signature(fn)}: ${fn.description}` : IDLE };
}

/** Excel shows an error's message beside its cell. Univer has no place for one, so this bar does. */
export function showCellMessages(bar: HTMLElement, spreadsheet: Spreadsheet, calls: Calls): void {
  const update = (): void => {
    const { text, failed = false } = aboutSelection(spreadsheet, calls);
    if (bar.textContent !== text) bar.textContent = text;
    bar.classList.toggle("error", failed);
  };
  let timer: ReturnType<typeof setTimeout>;
  onCommand(spreadsheet, /^(sheet|formula)\./, () => {
    clearTimeout(timer);
    timer = setTimeout(update);
  });
  update();
}
