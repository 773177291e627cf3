// Which cells of a file an analysis runs on.
import type { Analysis } from "../../analyses/define.ts";
import type { Blocks } from "../../analyses/read.ts";
import { listed } from "../../core/wording.ts";
import { parseMarker } from "../../sheets/markers.ts";
import { findMarker, isResultSheet, readInputSheet } from "../../sheets/read-input-sheet.ts";
import { blockOfSheet, type FileBook, type FileSheet } from "./file-book.ts";
import { fileError } from "./limits.ts";

const quoted = (sheets: readonly FileSheet[]): string => listed(sheets.map(({ name }) => `"${name}"`));

/** True for an input sheet that was saved as text. */
export const hasMarker = (text: string): boolean =>
  [...text.matchAll(/Salmon\sSheets\sinput:[^)\n]*\)/gi)].some(([words]) => parseMarker(words));

/**
 * The sections on the analysis's input sheet or, where there is none, at the foot of its result sheet. Undefined if
 * none of `sheets` is marked for any analysis.
 */
export function markedInputs(analysis: Analysis, book: FileBook, sheets = book.sheets): Blocks | undefined {
  const marked = sheets.flatMap((sheet) => {
    const marker = findMarker(sheet);
    return marker ? { ...sheet, analysis: marker.analysis } : [];
  });
  if (marked.length === 0) return undefined;
  const own = marked.filter((sheet) => sheet.analysis === analysis.name);
  if (own.length === 0) {
    const others = [...new Set(marked.map((sheet) => sheet.analysis))];
    throw fileError(
      book.name,
      `holds inputs for ${listed(others)}, not for ${analysis.name}. Run ${listed(others, "or")} on it, or choose a plain table with --sheet.`,
    );
  }
  const inputs = own.filter((sheet) => !isResultSheet(sheet));
  const candidates = inputs.length > 0 ? inputs : own;
  if (candidates.length > 1) {
    throw fileError(book.name, `has inputs for ${analysis.name} on ${quoted(candidates)}. Choose one with --sheet.`);
  }
  return readInputSheet(blockOfSheet(candidates[0]!))?.blocks;
}
