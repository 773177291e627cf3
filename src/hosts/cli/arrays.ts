// Ranges typed on the command line: JSON rows, or one of Excel's array constants.
import { type Cell, type Grid, shown } from "../../inputs/index.ts";
import { typedCell } from "../files/typed-cell.ts";
import { UsageError } from "./terminal.ts";

function jsonCell(value: unknown): Cell {
  if (typeof value === "string") return value.startsWith("#") ? typedCell(value) : value;
  if (value === null || typeof value === "number" || typeof value === "boolean") return value;
  throw new SyntaxError();
}

/** A flat list is a column. */
function jsonRows(text: string): Grid {
  try {
    const rows = JSON.parse(text) as unknown[];
    if (rows.some(Array.isArray) && !rows.every(Array.isArray)) throw new SyntaxError();
    return rows.map((row) => (Array.isArray(row) ? row : [row]).map(jsonCell));
  } catch {
    throw new UsageError(
      `${shown(text)} is not a JSON array of rows. Write it as '[["seed",2],["iterations",500]]', with the quotes.`,
    );
  }
}

/** Text may go without its quotes, since some shells strip them. */
function arrayConstant(text: string): Grid {
  const item = /\s*(?:"((?:[^"]|"")*)"\s*|([^",;{}]*))([,;]|\}$)/y;
  item.lastIndex = 1;
  const rows: Cell[][] = [[]];
  for (let match = item.exec(text); match; match = item.exec(text)) {
    const [, quoted, bare = "", end] = match;
    rows.at(-1)!.push(quoted?.replaceAll('""', '"') ?? typedCell(bare));
    if (end === "}") return rows;
    if (end === ";") rows.push([]);
  }
  throw new UsageError(
    `${shown(text)} is not an array constant. Write it as '{"seed",2;"iterations",500}', with the quotes.`,
  );
}

/** Undefined for text that is neither. */
export function typedArray(text: string): Grid | undefined {
  const trimmed = text.trim();
  return trimmed.startsWith("[") ? jsonRows(trimmed) : trimmed.startsWith("{") ? arrayConstant(trimmed) : undefined;
}
