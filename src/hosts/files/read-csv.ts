// Delimited text to cells.
import Papa from "papaparse";
import { counted } from "../../core/wording.ts";
import type { Cell, Grid } from "../../inputs/index.ts";
import { cellWithMark, type DecimalMark, hasMark, MarkEvidence } from "./decimal-marks.ts";
import { checkCount, fileError } from "./limits.ts";

export interface CsvOptions {
  readonly delimiter?: string;
  readonly decimal?: DecimalMark;
}

/** In order of preference: a comma turns up inside fields more often than the others do. */
const DELIMITERS = ["\t", ";", "|", ","];
const SAMPLE_CHARACTERS = 100_000;
const MOST_REMEMBERED = 100_000;

/** The one that splits the most lines. Before a space it may be punctuation, and counts for less. */
function guessDelimiter(text: string, decimal: DecimalMark | undefined): string {
  const sample = text.slice(0, SAMPLE_CHARACTERS).replace(/"[^"]*"/g, "x");
  const lines = (decimal === "comma" ? sample.replace(/\d,\d/g, "0") : sample).split("\n");
  const scores = DELIMITERS.map((delimiter) =>
    lines.reduce((score, line) => {
      const rest = line.split(delimiter).slice(1);
      return (
        score + (rest.length === 0 ? 0 : delimiter === "\t" || rest.some((part) => !/^ +\p{L}/u.test(part)) ? 1 : 0.2)
      );
    }, 0),
  );
  const best = Math.max(...scores);
  return best === 0 && decimal !== "comma" ? "," : DELIMITERS[scores.indexOf(best)]!;
}

function eachRow(name: string, text: string, delimiter: string, visit: (fields: string[], line: number) => void): void {
  let line = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    step({ data, errors }) {
      line++;
      if (errors.length > 0) {
        throw fileError(
          name,
          `has a quotation mark on line ${line} that is not closed where its cell ends. Close it, or save the file again from Excel.`,
        );
      }
      visit(data, line);
    },
  });
}

/** Counting separators is quick, so a file that is too large is refused before any memory is spent on its cells. */
function checkLimits(name: string, text: string, delimiter: string): void {
  const [lineEnd, separator] = ["\n".charCodeAt(0), delimiter.charCodeAt(0)];
  let rows = 0;
  let separators = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === lineEnd) rows++;
    else if (code === separator) separators++;
  }
  checkCount(name, rows, "rows");
  checkCount(name, rows + separators, "cells");
}

/** `="007"` is how some programs keep a code from Excel's conversions; ` "a"` is a quoted field after a space. */
function toCell(field: string, mark: DecimalMark): Cell {
  if (!field.endsWith('"')) return cellWithMark(field, mark);
  return /^="([^"]*)"$/.exec(field)?.[1] ?? cellWithMark(/^\s+"([^"]*)"$/.exec(field)?.[1] ?? field, mark);
}

const isHeading = (cell: Cell): boolean =>
  typeof cell !== "number" || (Number.isInteger(cell) && cell >= 1800 && cell <= 2500);

/** What follows a comma in a number may start with a zero, and is then text. */
const isFigure = (cell: Cell): boolean => typeof cell === "number" || (typeof cell === "string" && /^\d+$/.test(cell));

/** An unquoted 1,234 or 0,5 becomes two cells and moves the rest of its row along, which only the row's length shows. */
function refuseShiftedRows(name: string, rows: Grid): void {
  // A first line of one cell is a title, unless only bare figures follow it.
  const narrowest = rows.slice(1).every((cells) => cells.length <= 2 && cells.every((cell) => !cell || isFigure(cell)))
    ? 1
    : 2;
  let width = 0;
  for (const [row, cells] of rows.entries()) {
    if (cells.every(isHeading) && cells.some((cell) => typeof cell === "string" && !isFigure(cell)))
      width = Math.max(width, cells.length);
    else if (width >= narrowest && cells.slice(width).some(isFigure)) {
      throw fileError(
        name,
        `has ${cells.length} cells on line ${row + 1} under ${counted(width, "heading")}. ` +
          'If a number there has a comma in it, save the file as .xlsx, put the number in quotes ("1,234") or give --decimal comma. If the line is right, give --delimiter comma.',
      );
    }
  }
}

/** `text` has "\n" for its line endings. Row 1 is the file's first line, so that messages name the right one. */
export function readCsv(name: string, text: string, options: CsvOptions = {}): { cells: Grid; note?: string } {
  const declared = /^"?sep=(.)"?[^\S\n]*(?=\n|$)/i.exec(text);
  const body = declared ? text.slice(declared[0].length) : text;
  const stated = options.delimiter ?? declared?.[1];
  const delimiter = stated ?? guessDelimiter(body, options.decimal);
  checkLimits(name, body, delimiter);

  let verdict: { mark: DecimalMark; note?: string } = { mark: options.decimal ?? "point" };
  if (!options.decimal && (delimiter === ";" || (delimiter !== "," && /\d,\d/.test(body)))) {
    const evidence = new MarkEvidence();
    eachRow(name, body, delimiter, (fields, line) => {
      for (const field of fields) if (hasMark(field)) evidence.see(field, line);
    });
    verdict = evidence.verdict(name, delimiter === ";");
  }

  // Large files repeat the same codes and years, so each is converted, and held in memory, once.
  const seen = new Map<string, Cell>();
  const cellOf = (field: string): Cell => {
    let cell = seen.get(field);
    if (cell === undefined) {
      cell = toCell(field, verdict.mark);
      if (seen.size < MOST_REMEMBERED) seen.set(field, cell);
    }
    return cell;
  };
  const cells: Cell[][] = [];
  eachRow(name, body, delimiter, (fields) => cells.push(fields.map(cellOf)));
  while (cells.at(-1)?.every((cell) => cell === null)) cells.pop();
  if (delimiter === "," && !stated) refuseShiftedRows(name, cells);
  return { cells, note: verdict.note };
}
