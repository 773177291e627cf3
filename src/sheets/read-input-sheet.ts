import { findAnalysis } from "../analyses/catalogue.ts";
import type { Analysis } from "../analyses/define.ts";
import type { Blocks } from "../analyses/read.ts";
import { allSections } from "../analyses/run.ts";
import {
  type Block,
  isBlank,
  type Location,
  type Position,
  sameLabel,
  shown,
  Source,
  suggestion,
} from "../inputs/index.ts";
import {
  FORMAT_VERSION,
  HELP_PREFIX,
  type Marker,
  NOT_COPIED_PREFIX,
  NOT_INPUTS,
  parseHeading,
  parseMarker,
  PROVENANCE_TITLE,
} from "./markers.ts";

/** The marker of an input sheet, or of the inputs at the foot of a result sheet. */
export function findMarker({ cells }: Block): (Marker & Position) | undefined {
  for (const [row, values] of cells.entries()) {
    for (const [column, cell] of values.entries()) {
      const marker = parseMarker(cell);
      if (marker) return { ...marker, row, column };
    }
  }
  return undefined;
}

export const isResultSheet = ({ cells }: Block): boolean => cells.some((row) => row.includes(PROVENANCE_TITLE));

export interface InputSheet {
  readonly analysis: Analysis;
  readonly blocks: Blocks;
}

/** Cuts an input sheet into its sections. Gives undefined for any other sheet, and throws an InputError for a broken one. */
export function readInputSheet(sheet: Block): InputSheet | undefined {
  const marker = findMarker(sheet);
  if (!marker) return undefined;
  const source = new Source("The input sheet", sheet);
  const analysis = findAnalysis(marker.analysis);
  if (marker.format > FORMAT_VERSION || !analysis) {
    return source.refuse(
      "this sheet comes from a newer version of Salmon Sheets. Update Salmon Sheets to run it; the sheet has not been changed.",
      marker,
    );
  }

  const sections = Object.entries(allSections(analysis));
  const titles = sections.map(([, { title }]) => title);
  const headings = sheet.cells.flatMap((cells, row) => {
    const column = row > marker.row ? cells.findIndex((cell) => !isBlank(cell)) : -1;
    const title = parseHeading(cells[column]);
    if (title === undefined) return [];
    const known = [...titles, ...NOT_INPUTS].some((other) => sameLabel(other, title));
    // A heading may have a remark beside it. A name in brackets with data beside it is a table's row.
    const beside = cells.slice(column + 1).filter((cell) => !isBlank(cell));
    return beside.length === 0 || (known && beside.length === 1 && typeof beside[0] === "string")
      ? { title, row, column }
      : [];
  });

  const blocks: Record<string, Block> = {};
  for (const [index, heading] of headings.entries()) {
    if (NOT_INPUTS.some((title) => sameLabel(title, heading.title))) continue;
    const key = sections.find(([, { title }]) => sameLabel(title, heading.title))?.[0];
    if (key === undefined)
      source.report(
        `${shown(heading.title)} is not a section of ${analysis.name}. ${suggestion(heading.title, titles)}`,
        heading,
      );
    else if (key in blocks)
      source.report(`the section ${shown(heading.title)} is on this sheet twice. Keep one.`, heading);
    else blocks[key] = sectionBlock(source, heading, headings[index + 1]?.row);
  }
  for (const [key, { title, shape }] of sections) {
    if (shape.required && !(key in blocks))
      source.report(`the heading [${title}] is missing. Put it back above that section.`, marker);
  }
  source.problems.throwIfAny();
  return { analysis, blocks };
}

function sectionBlock(source: Source, heading: Position, end: number | undefined): Block {
  const opensWith = (row: number, prefix: string): boolean => {
    const cell = source.at({ row, column: heading.column });
    return typeof cell === "string" && cell.startsWith(prefix);
  };
  let row = heading.row + 1;
  while (row < (end ?? source.cells.length) && (opensWith(row, HELP_PREFIX) || source.cells[row]!.every(isBlank)))
    row++;
  if (opensWith(row, NOT_COPIED_PREFIX)) {
    source.report("this table was too long to copy here. Run from the original input instead.", {
      row,
      column: heading.column,
    });
  }
  const cells = source.cells.slice(row, end).map((values) => values.slice(heading.column));
  while (cells.at(-1)?.every(isBlank)) cells.pop();
  const origin: Location | undefined = source.place({
    row: cells.length > 0 ? row : heading.row,
    column: heading.column,
  }).location;
  return { cells, origin };
}
