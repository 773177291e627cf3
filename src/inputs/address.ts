import type { Area, Location, Position } from "./cells.ts";

export function columnLetters(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnLetters(Math.floor(column / 26) - 1) + letter;
}

export const cellAddress = ({ row, column }: Position): string => `${columnLetters(column)}${row + 1}`;

export function areaAddress({ row, column, rows, columns }: Area): string {
  const first = cellAddress({ row, column });
  return rows * columns === 1
    ? first
    : `${first}:${cellAddress({ row: row + rows - 1, column: column + columns - 1 })}`;
}

/** For people: `Viability inputs!C7`. */
export const locationText = (location: Location): string => `${location.sheet}!${cellAddress(location)}`;

/** A sheet's name as a reference writes it: `'Bob''s data'`. */
export const quotedSheet = (sheet: string): string => `'${sheet.replaceAll("'", "''")}'`;

/** For formulas and APIs: `'Viability inputs'!C7:C9`. */
export const sheetReference = (sheet: string, area: Area): string => `${quotedSheet(sheet)}!${areaAddress(area)}`;

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

const columnNumber = (letters: string): number =>
  [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0) - 1;

function parseArea(address: string): Area | undefined {
  const ends = address.toUpperCase().replaceAll("$", "").split(":");
  const [first, last = first] = ends.map((end) => /^([A-Z]{0,3})([1-9]\d*)?$/.exec(end));
  if (!first?.[0] || !last?.[0] || ends.length > 2) return undefined;
  const isCell = Boolean(first[1] && first[2]);
  if (!first[1] !== !last[1] || !first[2] !== !last[2] || (ends.length === 1 && !isCell)) return undefined;
  const rows = first[2] ? [Number(first[2]) - 1, Number(last[2]) - 1] : [0, SHEET_ROWS - 1];
  const columns = first[1] ? [columnNumber(first[1]), columnNumber(last[1]!)] : [0, SHEET_COLUMNS - 1];
  if (Math.max(...rows) >= SHEET_ROWS || Math.max(...columns) >= SHEET_COLUMNS) return undefined;
  const [row, column] = [Math.min(...rows), Math.min(...columns)];
  return { row, column, rows: Math.max(...rows) - row + 1, columns: Math.max(...columns) - column + 1 };
}

/** Splits `'My sheet'!$A$1:C9`, `A:C` or `2:5`. Anything else, such as the name of a table, gives undefined. */
export function parseReference(reference: string): { sheet?: string; area: Area } | undefined {
  const text = reference.trim().replace(/^=/, "");
  const bang = text.lastIndexOf("!");
  const area = parseArea(text.slice(bang + 1));
  if (!area) return undefined;
  if (bang < 0) return { area };
  const sheet = text.slice(0, bang);
  return { sheet: /^'.*'$/.test(sheet) ? sheet.slice(1, -1).replaceAll("''", "'") : sheet, area };
}
