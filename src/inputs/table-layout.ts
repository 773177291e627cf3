// Finds the header and the rows of data in a table as people keep it: under a title, with notes and totals, or on its side.
import { listed } from "../core/wording.ts";
import { type Cell, isBlank, shown } from "./cells.ts";
import type { Fields } from "./fields.ts";
import { Headings, isNote } from "./headings.ts";
import { nearestLabel } from "./labels.ts";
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

/** The row, or failing that the column, that names the most fields. */
export function findHeader(source: Source, fields: Fields, headings: Headings<Fields>): Header {
  const upright = bestHeaderRow(source, headings);
  const sideways = source.cells.length <= LONGEST_SIDEWAYS ? bestHeaderRow(source.transposed(), headings) : upright;
  const header = Math.floor(sideways.score) > Math.floor(upright.score) ? sideways : upright;
  if (header.score === 0) {
    const needed = Object.values(fields).filter((field) => !field.fallback);
    const names = (needed.length > 0 ? needed : Object.values(fields)).map((field) => `"${field.label}"`);
    source.refuse(`${source.name} needs a header row, with headings such as ${listed(names, "and", 8)}.`);
  }
  return header;
}

export function missingColumn(label: string, unused: readonly string[]): string {
  const nearest = nearestLabel(label, unused);
  const advice = nearest?.slip
    ? `Is ${shown(nearest.label)} meant to be it?`
    : "Add it, or rename the column that holds it.";
  return `there is no "${label}" column. ${advice}`;
}

const SUMMARY = /^\s*(grand |sub-?)?(totals?|sum|means?|averages?|avg\.?|median|min(imum)?|max(imum)?)\s*:?\s*$/i;
const SUMMARY_OF_YEARS =
  /^\s*(\d{4}\s*[-\u2013]\s*\d{2,4}\s+(total|mean|average|avg\.?)|(total|mean|average|avg\.?)\s+\(?\d{4}.*)\s*$/i;

/** Why a row under the header holds no data, or undefined if it does. */
export function reasonToSkip(
  filled: readonly Cell[],
  header: readonly Cell[],
  needsSeveralCells: boolean,
): string | undefined {
  const first = filled[0];
  if (typeof first !== "string") return undefined;
  const allText = filled.every((cell) => typeof cell === "string");
  if (allText && isNote(first)) return "a note";
  if (filled.length === 1 && needsSeveralCells && first.trim().split(/\s+/).length >= 5) return "a note";
  if (SUMMARY.test(first) || SUMMARY_OF_YEARS.test(first)) return "a total or an average";
  if (allText && filled.length > 1) {
    const headings = header.filter((cell) => !isBlank(cell));
    if (filled.length === headings.length && filled.every((cell, index) => cell === headings[index]))
      return "the header again";
  }
  return undefined;
}
