// Another program works a file's formulas out anew, and may lack a function or read one differently.
import { counted, listed } from "../../core/wording.ts";
import { locationText } from "../../inputs/address.ts";
import { type Cell, isErrorCell } from "../../inputs/index.ts";
import { eachCell, type WorkbookDocument } from "./document.ts";

const MOST_NAMED = 5;
const ROUNDING = 1e-9;

function agree(saved: Cell, now: Cell): boolean {
  // Where the file has no result, or an error, only an unknown function is news.
  if (saved === null || isErrorCell(saved)) return !isErrorCell(now) || now.error !== "#NAME?";
  if (typeof saved !== "number" || typeof now !== "number") return saved === now;
  return Math.abs(saved - now) <= ROUNDING * Math.max(Math.abs(saved), 1e-3);
}

const textOf = (cell: Cell): string =>
  isErrorCell(cell)
    ? cell.error
    : typeof cell === "number"
      ? String(Number(cell.toPrecision(10)))
      : cell === null
        ? "blank"
        : JSON.stringify(cell);

/** A sentence on the formulas whose results are not those that were saved, if there are any. */
export function differences(saved: WorkbookDocument, now: WorkbookDocument): string | undefined {
  const found: string[] = [];
  for (const sheet of now.sheets) {
    const cells = saved.sheets.find(({ name }) => name === sheet.name)?.cells;
    if (!cells) continue;
    eachCell(sheet, ({ formula, fills }, top, left) => {
      if (!formula) return;
      const { rows = 1, columns = 1 } = cells[top]?.[left]?.fills ?? fills ?? {};
      for (let row = top; row < top + rows; row++) {
        for (let column = left; column < left + columns; column++) {
          const [was, is] = [cells[row]?.[column]?.value ?? null, sheet.cells[row]?.[column]?.value ?? null];
          if (agree(was, is)) continue;
          const before = was === null || isErrorCell(was) ? "" : `was ${textOf(was)} and `;
          return void found.push(`${locationText({ sheet: sheet.name, row, column })} ${before}is ${textOf(is)}`);
        }
      }
    });
  }
  if (found.length === 0) return undefined;
  return `Check ${counted(found.length, "formula")} whose result here is not the one in the file: ${listed(found, "and", MOST_NAMED)}.`;
}
