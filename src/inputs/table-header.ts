// Finds the header of a table as people keep it: under a title, or down the side.
import { listed } from "../core/wording.ts";
import type { Cell } from "./cells.ts";
import { type Fields, isReadable } from "./fields.ts";
import type { Headings } from "./headings.ts";
import type { Source } from "./source.ts";

const ROWS_SEARCHED_FOR_HEADER = 60;
/** A table on its side has a row for each field, so one this long is not on its side. */
const LONGEST_SIDEWAYS = 500;

export interface Header {
  /** Transposed when the headings run down the first column. */
  readonly source: Source;
  readonly row: number;
}

function bestHeaderRow(source: Source, headings: Headings<Fields>): Header & { readonly score: number } {
  let best = { source, row: 0, score: 0 };
  source.cells.slice(0, ROWS_SEARCHED_FOR_HEADER).forEach((cells, row) => {
    const found = new Set(cells.map((cell) => headings.find(cell)));
    found.delete(undefined);
    // Of two rows that name as many fields, the one that is a lone title loses.
    const score =
      found.size + (found.size > 0 && cells.filter((cell) => !source.looksBlank(cell)).length > 1 ? 0.5 : 0);
    if (score > best.score) best = { source, row, score };
  });
  return best;
}

/** Whether some value under a heading is of the kind that it names. With only a corner cell to go by, this tells which way a table runs. */
function fits({ source, row }: Header, fields: Fields, headings: Headings<Fields>): boolean {
  const below = source.cells.slice(row + 1, row + ROWS_SEARCHED_FOR_HEADER);
  return (source.cells[row] ?? []).some((heading, column) => {
    const key = headings.find(heading);
    const isValue = (cell: Cell | undefined): boolean =>
      typeof cell !== "object" && !source.looksBlank(cell) && isReadable(fields[key!]!, cell!);
    return key !== undefined && below.some((cells) => isValue(cells[column]));
  });
}

/** The row, or failing that the column, that names the most fields. */
export function findHeader(source: Source, fields: Fields, headings: Headings<Fields>): Header {
  const upright = bestHeaderRow(source, headings);
  const sideways = source.cells.length <= LONGEST_SIDEWAYS ? bestHeaderRow(source.transposed(), headings) : upright;
  const lead = Math.floor(sideways.score) - Math.floor(upright.score);
  const onItsSide = lead === 0 ? !fits(upright, fields, headings) && fits(sideways, fields, headings) : lead > 0;
  const header = onItsSide ? sideways : upright;
  if (header.score === 0) {
    const needed = Object.values(fields).filter((field) => !field.fallback);
    const names = (needed.length > 0 ? needed : Object.values(fields)).map((field) => `"${field.label}"`);
    source.refuse(`${source.name} needs a header row, with headings such as ${listed(names, "and", 8)}.`);
  }
  return header;
}
