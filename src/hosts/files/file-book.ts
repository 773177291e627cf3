import { parseReference, SHEET_ROWS } from "../../inputs/address.ts";
import { type Area, type Block, type Grid, isBlank, shown, suggestion } from "../../inputs/index.ts";
import { fileError } from "./limits.ts";

export interface FileSheet {
  readonly name: string;
  /** From A1. */
  readonly cells: Grid;
  readonly hidden?: boolean;
}

/** A table or a named range. */
export interface NamedRange {
  readonly name: string;
  /** `'My data'!$A$1:$C$9`. A name may also stand for a formula, which cannot be read. */
  readonly reference: string;
  /** Set when the name holds on one sheet only. */
  readonly scope?: string;
}

/** All that was read from one file. A text file has one sheet, named after the file. */
export interface FileBook {
  readonly name: string;
  readonly sheets: readonly FileSheet[];
  readonly ranges: readonly NamedRange[];
  /** What the user should know about how it was read. */
  readonly notes: readonly string[];
}

const same = (a: string | undefined, b: string | undefined): boolean => a?.toLowerCase() === b?.toLowerCase();

export const hasCells = ({ cells }: FileSheet): boolean => cells.some((row) => !row.every(isBlank));

export const blockOfSheet = ({ name, cells }: FileSheet): Block => ({
  cells,
  origin: { sheet: name, row: 0, column: 0 },
});

export function findSheet(book: FileBook, name: string): FileSheet {
  const sheet = book.sheets.find((other) => same(other.name, name));
  if (sheet) return sheet;
  const names = book.sheets.map((other) => other.name);
  throw fileError(book.name, `has no sheet ${shown(name)}. ${suggestion(name, names)}`);
}

const ABOUT_THE_DATA = /^\s*(read[ _-]?me|notes?|about|info(rmation)?|instructions|cover|metadata|sources?)\s*$/i;

/** The one sheet that is shown and has cells, other than notes on it. `advice` says how to choose when there are several. */
export function onlySheet(book: FileBook, advice: (example: string) => string): FileSheet {
  const used = book.sheets.filter((sheet) => !sheet.hidden && hasCells(sheet));
  const data = used.filter(({ name }) => !ABOUT_THE_DATA.test(name));
  const sheets = data.length > 0 ? data : used;
  if (sheets.length === 1) return sheets[0]!;
  if (sheets.length === 0) throw fileError(book.name, "is empty.");
  const names = sheets.map(({ name }) => `"${name}"`).join(", ");
  throw fileError(book.name, `has several sheets: ${names}. ${advice(sheets[0]!.name)}`);
}

function cut({ name, cells: all }: FileSheet, { row, column, rows, columns }: Area): Block {
  const cells = all.slice(row, row + rows).map((values) => values.slice(column, column + columns));
  while (cells.at(-1)?.every(isBlank)) cells.pop();
  return { cells, origin: { sheet: name, row, column }, ...(rows >= SHEET_ROWS && { isWhole: true }) };
}

function findRange(book: FileBook, reference: string): NamedRange | undefined {
  const [, scope, name] = /^(?:'?(.*?)'?!)?([^!]*?)(?:\[#All\])?$/i.exec(reference) ?? [];
  const named = book.ranges.filter((range) => same(range.name, name));
  const found = named.find((range) => same(range.scope, scope));
  if (found || named.length < 2) return found ?? (scope === undefined || !named[0]?.scope ? named[0] : undefined);
  throw fileError(
    book.name,
    `has a range ${shown(name)} on several sheets. Name one, as in ${named[0]!.scope}!${name}.`,
  );
}

/** A sheet, a table, a named range, or cells such as `Data!A1:C9` and `A:C`, without the blank rows at its foot. */
export function readReference(book: FileBook, reference: string): Block {
  const named = findRange(book, reference);
  const sheet = book.sheets.find(({ name }) => same(name, reference.replace(/^'(.*)'$/, "$1")));
  if (sheet && !named) return blockOfSheet(sheet);
  const parsed = parseReference(named?.reference ?? reference);
  if (named && (!parsed || (parsed.sheet?.includes("!") && !book.sheets.some(({ name }) => name === parsed.sheet)))) {
    throw fileError(
      book.name,
      `defines ${named.name} as ${named.reference}, which is not one block of cells. Give the cells instead.`,
    );
  }
  if (!parsed) {
    const names = [...book.sheets, ...book.ranges].map(({ name }) => name);
    throw fileError(book.name, `has no sheet, table or range ${shown(reference)}. ${suggestion(reference, names)}`);
  }
  const from =
    parsed.sheet === undefined
      ? onlySheet(book, (example) => `Name one, as in ${example}!${reference}.`)
      : findSheet(book, parsed.sheet);
  return cut(from, parsed.area);
}
