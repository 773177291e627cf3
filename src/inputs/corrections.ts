// The user's corrections to how a table is read. Each changes a copy of the cells, so that the user's own are
// untouched and a result sheet records, and repeats, exactly what was used.
import { columnLetters } from "./address.ts";
import { type Block, type Cell, type Grid, isBlank, shown, transposed } from "./cells.ts";
import type { Field, Fields } from "./fields.ts";
import { Headings, isScaledUnit, splitUnit } from "./headings.ts";
import { Source } from "./source.ts";

/** Rows and columns are the table's own: in a table on its side, a row runs down the sheet. */
export type Change =
  | { readonly kind: "use"; readonly column: number; readonly label: string }
  | { readonly kind: "leave out"; readonly column: number }
  | { readonly kind: "skip" | "keep" };

/** It is tied to what its row holds, and not to an address, so it follows a row that moves and lapses when that is edited. */
export type Correction = Change & {
  readonly sheet: string | undefined;
  readonly sideways: boolean;
  /** The row as it was. For a column, this is the header. */
  readonly cells: readonly Cell[];
  /** It is this one, from 0, of so many rows that are exactly alike. */
  readonly nth: number;
  readonly alike: number;
};

export interface Applied {
  readonly correction: Correction;
  readonly row: number;
  /** What was done, as a sentence. */
  readonly text: string;
}

export interface Corrected {
  readonly block: Block;
  readonly applied: readonly Applied[];
  /** Those whose cells are no longer there. They changed nothing. */
  readonly lapsed: readonly Correction[];
}

/** Every table passes over a column with one of these headings, even a table that refuses unknown ones. */
const REMARK_HEADINGS = ["notes", "remarks", "comments"];

export const byLabel = (fields: readonly Field<unknown>[]): Fields =>
  Object.fromEntries(fields.map((field) => [field.label, field]));

export const headingsOf = (fields: readonly Field<unknown>[]): Headings<Fields> => new Headings(byLabel(fields));

export const tableRows = ({ cells }: Block, sideways: boolean): Grid => (sideways ? transposed(cells) : cells);

const sameCell = (a: Cell | undefined, b: Cell | undefined): boolean =>
  a === b || (isBlank(a) ? isBlank(b) : typeof a === "object" && JSON.stringify(a) === JSON.stringify(b));

export const sameRow = (a: readonly Cell[], b: readonly Cell[]): boolean =>
  a.length < b.length ? sameRow(b, a) : a.every((cell, column) => sameCell(cell, b[column]));

const rowsLike = (rows: Grid, cells: readonly Cell[]): number[] =>
  rows.flatMap((other, row) => (sameRow(other, cells) ? row : []));

export function correction(block: Block, sideways: boolean, row: number, change: Change): Correction {
  const rows = tableRows(block, sideways);
  const cells = rows[row]!;
  const alike = rowsLike(rows, cells);
  return { ...change, sheet: block.origin?.sheet, sideways, cells, nth: alike.indexOf(row), alike: alike.length };
}

/** A table's row as the sheet has it: "row 12", or on its side, "column F". */
export function rowName({ origin }: Block, sideways: boolean, row: number): string {
  return sideways ? `column ${columnLetters((origin?.column ?? 0) + row)}` : `row ${(origin?.row ?? 0) + row + 1}`;
}

/** The first few cells of a row, by which people know it. */
export function rowSample(cells: readonly Cell[]): string {
  const filled = cells.filter((cell) => !isBlank(cell));
  return filled.slice(0, 3).map(shown).join(", ") + (filled.length > 3 ? ", ..." : "");
}

/** What was asked for, in words that follow "the correction". */
export function correctionText(one: Correction): string {
  if (one.kind === "use") return `to read ${shown(one.cells[one.column])} as ${one.label}`;
  if (one.kind === "leave out") return `to leave out ${shown(one.cells[one.column])}`;
  return `to ${one.kind} ${rowSample(one.cells)}`;
}

/** A unit that changes what the figures mean stays in the heading, where the usual checks find it. */
function renamed(heading: Cell | undefined, label: string): string {
  const text = typeof heading === "string" ? heading : "";
  const { unit } = splitUnit(text);
  const kept = isScaledUnit(unit) ? unit : /thousands?|millions?|(?<!\d)1?,?000'?s|%|percent|\bpct\b/i.exec(text)?.[0];
  return kept ? `${label} (${kept})` : label;
}

export function corrected(block: Block, fields: readonly Field<unknown>[], all: readonly Correction[]): Corrected {
  if (all.length === 0) return { block, applied: [], lapsed: [] };
  const headings = headingsOf(fields);
  const leftOut = REMARK_HEADINGS.find((heading) => headings.find(heading) === undefined)!;
  const cells = [...block.cells];
  const applied: Applied[] = [];
  const lapsed: Correction[] = [];

  for (const one of all) {
    const alike = rowsLike(tableRows(block, one.sideways), one.cells);
    if (one.sheet !== block.origin?.sheet || alike.length !== one.alike) {
      lapsed.push(one);
      continue;
    }
    const row = alike[one.nth]!;
    const set = (inRow: number, column: number, cell: Cell): void => {
      const [down, across] = one.sideways ? [column, inRow] : [inRow, column];
      cells[down] = Object.assign([...cells[down]!], { [across]: cell });
    };
    // A header that is repeated down the table must stay alike, to be known for one.
    const head = (column: number, heading: string): void => alike.forEach((header) => set(header, column, heading));
    const source = new Source("", block);
    const quoted = (column: number): string =>
      `${shown(one.cells[column])} (${(one.sideways ? source.transposed() : source).place({ row, column }).text})`;
    const whole = `${rowName(block, one.sideways, row)}${one.sheet ? ` of ${one.sheet}` : ""} (${rowSample(one.cells)})`;

    let text: string;
    if (one.kind === "use") {
      const isCorrected = (column: number): boolean =>
        all.some((other) => "column" in other && other.column === column && sameRow(other.cells, one.cells));
      const displaced = one.cells.flatMap((cell, column) =>
        headings.find(cell) === one.label && !isCorrected(column) ? column : [],
      );
      for (const column of displaced) head(column, leftOut);
      head(one.column, renamed(one.cells[one.column], one.label));
      const instead = displaced.length > 0 ? `, in place of ${displaced.map(quoted).join(" and ")}` : "";
      text = `${quoted(one.column)} was read as ${one.label}${instead}.`;
    } else if (one.kind === "leave out") {
      head(one.column, leftOut);
      text = `${quoted(one.column)} was left out.`;
    } else if (one.kind === "skip") {
      one.cells.forEach((cell, column) => isBlank(cell) || set(row, column, null));
      text = `${whole} was skipped.`;
    } else {
      const column = one.cells.findIndex((cell) => !isBlank(cell));
      set(row, column, `"${(one.cells[column] as string).trim()}"`);
      text = `${whole} was kept.`;
    }
    applied.push({ correction: one, row, text });
  }
  return { block: { ...block, cells }, applied, lapsed };
}
