// How one section's table was read, column by column and row by row, with what can be corrected.
import type { Section } from "../../../analyses/define.ts";
import { type Applied, type Corrected, headingsOf, tableRows } from "../../../inputs/corrections.ts";
import {
  type Block,
  type Cell,
  type Grid,
  isBlank,
  isErrorCell,
  type Place,
  type Problem,
  type Reading,
  Source,
} from "../../../inputs/index.ts";
import { isRemarkHeading } from "../../../inputs/headings.ts";
import type { Header } from "../../../inputs/table-header.ts";
import { filledIn, possibleHeaders } from "./header.ts";

export interface ReviewedColumn {
  readonly column: number;
  /** As the user has it. */
  readonly heading: string;
  readonly place: Place;
  /** The field that the heading stands for when it is not corrected. */
  readonly named?: string;
  /** With the corrections: it holds a field, is headed by data such as an age, is left out, or is none of these. */
  readonly state: "matched" | "across" | "left out" | "unknown";
}

export interface SkippedRow {
  readonly row: number;
  readonly reason: string;
  readonly canKeep: boolean;
}

export interface TableReview {
  readonly key: string;
  readonly section: Section<unknown>;
  /** The user's cells, uncorrected, and the same turned so that the header is a row. */
  readonly block: Block;
  readonly rows: Grid;
  readonly sideways: boolean;
  readonly headerRow: number;
  readonly columns: readonly ReviewedColumn[];
  /** The labels of needed fields that no column holds. */
  readonly missing: readonly string[];
  /** A heading is among the problems, so a correction may be the fix. */
  readonly isHeaderRefused: boolean;
  readonly skipped: readonly SkippedRow[];
  readonly applied: readonly Applied[];
  readonly notes: readonly string[];
  /** The same table on its side, where only the user can tell which way it lies. */
  readonly turned?: TableReview;
}

interface Read {
  readonly key: string;
  readonly section: Section<unknown>;
  /** It has an origin. */
  readonly block: Block;
  readonly fixed: Corrected;
  /** These two are of the corrected cells. */
  readonly reading: Reading;
  readonly problems: readonly Problem[];
}

function reviewHeader(
  { section: { shape }, reading, problems }: Read,
  given: Source,
  { source, row }: Header,
  used: readonly Cell[],
): Pick<TableReview, "columns" | "missing" | "isHeaderRefused"> {
  const headings = headingsOf(shape.fields);
  const cells = source.cells[row]!;
  const places = cells.map((_, column) => source.place({ row, column }));
  const isAt = (place: Place) => (found: { place?: Place }) => found.place?.text === place.text;
  // A table that has no known heading is refused at its first cell, wherever its header is.
  const refusedAt = reading.matched.length === 0 ? [...places, given.place()] : places;
  const refusals = problems.filter((problem) => refusedAt.some((place) => isAt(place)(problem)));
  const isMissing = (label: string): boolean =>
    !reading.matched.some((one) => one.label === label) &&
    refusals.some(({ message }) => message.includes(`"${label}"`));
  const missing = [
    ...new Set(shape.fields.flatMap(({ label, fallback }) => (!fallback && isMissing(label) ? label : []))),
  ];

  const stateOf = (place: Place, heading: Cell | undefined): ReviewedColumn["state"] => {
    if (reading.matched.some(isAt(place))) return "matched";
    if (reading.ignoredColumns.some(isAt(place)) || (typeof heading === "string" && isRemarkHeading(heading)))
      return "left out";
    if (refusals.some(isAt(place)) || (refusals.length > 0 && reading.matched.length === 0)) return "unknown";
    return shape.across ? "across" : "left out";
  };
  const columns = cells.flatMap((cell, column) => {
    if (isBlank(cell)) return [];
    const [place, heading] = [places[column]!, isErrorCell(cell) ? cell.error : String(cell).trim()];
    return { column, heading, place, named: headings.find(cell), state: stateOf(place, used[column]) };
  });
  return { columns, missing, isHeaderRefused: refusals.length > 0 };
}

function reviewUnder(read: Read, given: Source, header: Header): TableReview {
  const { key, section, block, fixed, reading } = read;
  const { fields } = section.shape;
  const [sideways, rows] = [header.source !== given, header.source.cells];
  const used = tableRows(fixed.block, sideways)[header.row]!;
  const headings = headingsOf(fields);
  const skipped = reading.skippedRows.map(({ reason, place }): SkippedRow => {
    const [down, across] = [place.location!.row - block.origin!.row, place.location!.column - block.origin!.column];
    const [row, column] = sideways ? [across, down] : [down, across];
    const label = headings.find(used[column]);
    const isName = fields.find((field) => field.label === label)?.validation?.kind !== "number";
    const mayBeData = reason.includes("total") || (reason === "a note" && filledIn(rows[row] ?? []).length > 1);
    return { row, reason, canKeep: isName && mayBeData };
  });
  return {
    key,
    section,
    block,
    rows,
    sideways,
    headerRow: header.row,
    ...reviewHeader(read, given, header, used),
    skipped,
    applied: fixed.applied,
    notes: reading.notes,
  };
}

/** Undefined where no header can be found. */
export function reviewTable(read: Read): TableReview | undefined {
  const given = new Source(read.section.title, read.block);
  const [first, turned] = possibleHeaders(given, read.section.shape).map((header) => reviewUnder(read, given, header));
  const made = read.fixed.applied[0]?.correction;
  if (made) return turned?.sideways === made.sideways ? turned : first;
  return turned && first?.isHeaderRefused ? { ...first, turned } : first;
}
