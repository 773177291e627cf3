import { findAnalysis } from "../../analyses/catalogue.ts";
import type { Analysis } from "../../analyses/define.ts";
import { sheetReference } from "../../inputs/address.ts";
import { type Problem, problemsOf } from "../../inputs/index.ts";
import { findMarker, isResultSheet, readInputSheet } from "../../sheets/read-input-sheet.ts";
import type { OpenWorkbook } from "../../sheets/workbook.ts";

/** A sheet that can be run. */
export interface RunnableSheet {
  readonly name: string;
  readonly analysis: Analysis;
  readonly isResult: boolean;
}

export interface WorkbookView {
  readonly sheetNames: readonly string[];
  readonly activeName: string;
  readonly active?: RunnableSheet;
  /** Why the active sheet, although it is an input sheet, belongs to no analysis. */
  readonly refusal?: Problem;
}

/** This is read after every edit, and the sheet may hold half a million records, so only its corner is. */
const CORNER = { row: 0, column: 0, rows: 200, columns: 26 };

export async function viewWorkbook(workbook: OpenWorkbook): Promise<WorkbookView> {
  const [sheetNames, name] = await Promise.all([workbook.sheetNames(), workbook.activeSheetName()]);
  const names = { sheetNames, activeName: name };
  const corner = await workbook.read(sheetReference(name, CORNER));
  // A result sheet has its marker at the foot, which may be far down.
  const titled = corner.cells.some(([first]) => typeof first === "string" && first.endsWith(": results"));
  const sheet = titled && !findMarker(corner) ? await workbook.readSheet(name) : corner;
  const [marker, isResult] = [findMarker(sheet), isResultSheet(sheet)];
  if (!marker) return names;
  const analysis = findAnalysis(marker.analysis);
  if (analysis) return { ...names, active: { name, analysis, isResult } };
  try {
    readInputSheet(await workbook.readSheet(name));
    return names;
  } catch (error) {
    return { ...names, refusal: problemsOf(error)?.[0] };
  }
}

/** The names of an analysis's result sheets, in the workbook's order. They are told by their titles. */
export async function resultSheetsOf(workbook: OpenWorkbook, { title }: Analysis): Promise<string[]> {
  const names: string[] = [];
  for (const name of await workbook.sheetNames()) {
    const { cells } = await workbook.read(sheetReference(name, { ...CORNER, rows: 20 }));
    if (cells.some((row) => row.includes(`${title}: results`))) names.push(name);
  }
  return names;
}

/**
 * The sheet that an analysis reads, now that the workbook looks like this. An input sheet is taken up as soon as it is
 * active. A result sheet never displaces one, or imported files, since every run makes a result sheet active.
 */
export function sheetToRead(
  analysis: Analysis,
  chosen: RunnableSheet | undefined,
  { active, sheetNames }: WorkbookView,
  hasImports = false,
): RunnableSheet | undefined {
  const kept = chosen && sheetNames.includes(chosen.name) ? chosen : undefined;
  const isSettled = hasImports || (kept && !kept.isResult);
  return active?.analysis === analysis && !(active.isResult && isSettled) ? active : kept;
}
