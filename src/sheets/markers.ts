// The words by which an input sheet is read. They are found by text, so the sheet can be renamed and rows can move.
import type { Cell } from "../inputs/index.ts";

/** Raise it only with a migration for every earlier format. */
export const FORMAT_VERSION = 1;

export interface Marker {
  readonly analysis: string;
  readonly format: number;
}

export const markerText = (analysis: string): string => `Salmon Sheets input: ${analysis} (format ${FORMAT_VERSION})`;

export function parseMarker(cell: Cell | undefined): Marker | undefined {
  const match =
    typeof cell === "string" ? /^Salmon\sSheets\sinput:\s*([\w-]+)\s*\(format\s(\d+)\)$/i.exec(cell.trim()) : null;
  return match ? { analysis: match[1]!.toLowerCase(), format: Number(match[2]) } : undefined;
}

export const headingText = (title: string): string => `[${title}]`;

export const parseHeading = (cell: Cell | undefined): string | undefined =>
  typeof cell === "string" ? /^\[([^[\]]+)\]$/.exec(cell.trim())?.[1] : undefined;

/** Opens the line of help under a section's heading. */
export const HELP_PREFIX = "Note: ";

/** Opens the line that stands for a table too long to copy onto a result sheet. */
export const NOT_COPIED_PREFIX = "Not copied: ";

/** Headings that end the inputs: what follows them is not read. */
export const GUIDE_TITLE = "Guide";
export const KEY_RESULTS_TITLE = "Key results";
export const CHART_DATA_TITLE = "Chart data";
export const NOT_INPUTS = [GUIDE_TITLE, KEY_RESULTS_TITLE, CHART_DATA_TITLE];

/** Heads the record at the foot of a result sheet, and so tells one from an input sheet. */
export const PROVENANCE_TITLE = "How this was run";
