// Which rows of a table hold data. Every row that is passed over, unless it is blank, is reported.
import { type Cell, isBlank, shown } from "./cells.ts";
import type { Field } from "./fields.ts";
import { isNote, isScaledUnit } from "./headings.ts";
import type { Header } from "./table-header.ts";

const TOTAL = /^((grand |sub-?)?totals?|sum|means?|averages?|avg\.?)\s*:?$/i;
const TOTAL_OF_YEARS =
  /^(\d{4}\s*[-\u2013]\s*\d{2,4}\s+(total|mean|average|avg\.?)|(total|mean|average|avg\.?)\s+\(?\d{4}.*)$/i;
/** These could be the name of a rule or an alternative, so they count only where a number belongs. */
const STATISTIC =
  /^(median|min(imum)?|max(imum)?|sd|std\.? ?dev\.?|cv|n|count|geo(metric)? ?mean|(\d+-y(ea)?r )?(total|mean|average|avg\.?)\b.*)\s*:?$/i;
const UNIT =
  /^(\(.*\)|\[.*\]|-+|units?|%|#|fish|adults|days|years?|yr|count|numbers?( of .*)?|no\.( of .*)?|per .*|percent|fraction|proportion|thousands.*|millions.*)$/i;

export interface RowOptions {
  /** A row with one cell cannot be data. */
  readonly needsSeveralCells: boolean;
  readonly mayOpenWithZeros: boolean;
}

function isSentence(text: string, needsSeveralCells: boolean): boolean {
  const words = text.split(/\s+/).length;
  return words >= (needsSeveralCells ? 5 : 8) || (words >= 3 && text.endsWith("."));
}

/** `first` is the row's first cell that is not blank, and `numeric` says whether a number belongs there. */
function reasonToSkip(
  first: string,
  filled: readonly Cell[],
  numeric: boolean,
  header: readonly Cell[],
  options: RowOptions,
): string | undefined {
  // SUM is also the CTC's code for Columbia River Summers.
  const isTotal = TOTAL.test(first) && (numeric || first !== "SUM");
  if (isTotal || TOTAL_OF_YEARS.test(first) || (numeric && STATISTIC.test(first))) return "a total or an average";
  if (!filled.every((cell) => typeof cell === "string")) return undefined;
  if (isNote(first)) return "a note";
  if (filled.length === 1) {
    const wordsAlone = numeric && options.needsSeveralCells && /^\p{L}{3}/u.test(first);
    return wordsAlone || isSentence(first, options.needsSeveralCells) ? "a note" : undefined;
  }
  const headings = header.filter((cell) => !isBlank(cell));
  return filled.length === headings.length && filled.every((cell, index) => cell === headings[index])
    ? "the header again"
    : undefined;
}

export function dataRows(
  { source, row: headerRow }: Header,
  fields: ReadonlyMap<number, Field<unknown>>,
  options: RowOptions,
): number[] {
  const used = [...fields.keys()];
  const firstFilled = (cells: readonly Cell[]): number => cells.findIndex((cell) => !source.looksBlank(cell));
  const skip = (row: number, reason: string): void => {
    const at = { row, column: firstFilled(source.cells[row]!) };
    source.reading.skippedRows.push({ text: shown(source.at(at)), reason, place: source.place(at) });
  };
  // Titles go without saying, but figures up there may be data.
  for (let row = 0; row < headerRow; row++) {
    if (source.cells[row]!.some((cell) => typeof cell === "number" && cell !== 0)) skip(row, "above the header");
  }

  const rows: number[] = [];
  const names = new Set<string>();
  for (let row = headerRow + 1; row < source.cells.length; row++) {
    const cells = source.cells[row]!;
    if (used.every((column) => source.looksBlank(cells[column]))) {
      const opensWithZeros =
        options.mayOpenWithZeros && row === headerRow + 1 && used.some((column) => cells[column] === 0);
      if (opensWithZeros) rows.push(row);
      continue;
    }
    const column = firstFilled(cells);
    const first = cells[column];
    // Long tables repeat a few names many times, and a name that went with numbers once is no total or note.
    if (typeof first !== "string" || (names.has(first) && cells.some((cell) => typeof cell === "number"))) {
      rows.push(row);
      continue;
    }
    const filled = cells.filter((cell) => !source.looksBlank(cell));
    const isUnits = rows.length === 0 && filled.every((cell) => typeof cell === "string" && UNIT.test(cell.trim()));
    const scaled = isUnits
      ? used.find((other) => typeof cells[other] === "string" && isScaledUnit(cells[other]))
      : undefined;
    if (scaled !== undefined) {
      source.report(
        `${shown(cells[scaled])} is not the unit that ${fields.get(scaled)!.label} takes. Convert the column, and clear this cell.`,
        { row, column: scaled },
      );
    }
    const numeric = fields.get(column)?.validation?.kind === "number";
    const reason = isUnits ? "units" : reasonToSkip(first.trim(), filled, numeric, source.cells[headerRow]!, options);
    if (reason !== undefined) skip(row, reason);
    else {
      rows.push(row);
      if (!numeric) names.add(first);
    }
  }
  return rows;
}
