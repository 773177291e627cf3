// What the user has chosen in the pane for one analysis, and how that becomes checked inputs.
import type { Analysis } from "../../analyses/define.ts";
import type { Blocks } from "../../analyses/read.ts";
import { prepare, type Prepared } from "../../analyses/run.ts";
import { SWEEP_KEY, sweepSection } from "../../analyses/sweep/section.ts";
import { parseReference } from "../../inputs/address.ts";
import {
  type Block,
  type Cell,
  InputError,
  numberFromText,
  type Problem,
  Problems,
  problemsOf,
  Source,
} from "../../inputs/index.ts";
import { readInputSheet } from "../../sheets/read-input-sheet.ts";
import type { Workbook } from "../../sheets/workbook.ts";
import type { RunnableSheet } from "./active-sheet.ts";

/** One row of the Sensitivity section, as typed. */
export type SweepRow = Readonly<Record<(typeof SWEEP_COLUMNS)[number], string>>;

const SWEEP_COLUMNS = ["input", "from", "to", "steps", "change"] as const;

export interface Form {
  readonly from: "sheet" | "ranges";
  readonly sheet?: RunnableSheet;
  /** References, by section key. */
  readonly ranges: Readonly<Record<string, string>>;
  readonly sweep: readonly SweepRow[];
}

export const EMPTY_FORM: Form = { from: "sheet", ranges: {}, sweep: [] };

export interface Checked {
  /** Set when there are no problems. */
  readonly prepared?: Prepared;
  readonly problems: readonly Problem[];
  /** The sheet's own Sensitivity section is filled in, so the pane's is not used. */
  readonly sheetHasSweep?: boolean;
}

/** Ties a bare `A1:C9` to a sheet. Left bare, it would mean other cells as soon as a result sheet became active. */
export function onSheet(sheet: string, reference: string): string {
  const parsed = parseReference(reference);
  if (!parsed || parsed.sheet !== undefined) return reference;
  return `'${sheet.replaceAll("'", "''")}'!${reference.trim().replace(/^=/, "")}`;
}

/** What the user has still to choose before anything can be read. */
export function stillToChoose(analysis: Analysis, form: Form): Problem[] {
  if (form.from === "sheet")
    return form.sheet ? [] : [{ message: `Insert an input sheet, or go to a sheet of ${analysis.title} inputs.` }];
  return Object.entries(analysis.sections)
    .filter(([key, { shape }]) => shape.required && !form.ranges[key]?.trim())
    .map(([, { title }]) => ({ message: `${title} needs a range. Type one, or select it and press Use selection.` }));
}

async function sheetBlocks(workbook: Workbook, analysis: Analysis, name: string): Promise<Blocks> {
  const sheet = readInputSheet(await workbook.readSheet(name));
  if (sheet?.analysis === analysis) return sheet.blocks;
  const message = `"${name}" has lost the grey line that marks it as ${analysis.title} inputs. Undo that, or insert a new input sheet.`;
  throw new InputError([{ message }]);
}

async function rangeBlocks(workbook: Workbook, analysis: Analysis, ranges: Form["ranges"]): Promise<Blocks> {
  const problems = new Problems();
  const blocks: Record<string, Block> = {};
  for (const [key, { title }] of Object.entries(analysis.sections)) {
    const reference = ranges[key]?.trim();
    if (!reference) continue;
    try {
      blocks[key] = await workbook.read(reference);
    } catch (error) {
      const found = problemsOf(error);
      if (!found) throw error;
      for (const { message, place } of found) problems.addAt(message, place ?? { text: title });
    }
  }
  problems.throwIfAny();
  return blocks;
}

function isFilledIn(analysis: Analysis, block: Block | undefined): boolean {
  const { title, shape } = sweepSection(analysis);
  return block !== undefined && new Problems().attempt(() => shape.read(new Source(title, block)))?.length !== 0;
}

/** A number as a cell would take it. Anything else stays text, for the section's own checks to explain. */
function typedCell(text: string): Cell {
  try {
    return numberFromText(text) ?? text;
  } catch {
    return text;
  }
}

const sweepBlock = (rows: readonly SweepRow[]): Block => ({
  cells: [
    SWEEP_COLUMNS,
    ...rows.map(({ input, from, to, steps, change }) => [input, ...[from, to, steps].map(typedCell), change]),
  ],
});

/** Reads the cells as they are now, and checks them. Rejects only when the workbook itself fails. */
export async function checkForm(workbook: Workbook, analysis: Analysis, form: Form): Promise<Checked> {
  const missing = stillToChoose(analysis, form);
  if (missing.length > 0) return { problems: missing };
  let sheetHasSweep = false;
  try {
    const blocks = await (form.from === "sheet"
      ? sheetBlocks(workbook, analysis, form.sheet!.name)
      : rangeBlocks(workbook, analysis, form.ranges));
    sheetHasSweep = isFilledIn(analysis, blocks[SWEEP_KEY]);
    const sweep = form.sweep.length > 0 && !sheetHasSweep && { [SWEEP_KEY]: sweepBlock(form.sweep) };
    return { prepared: prepare(analysis, { ...blocks, ...sweep }), problems: [], sheetHasSweep };
  } catch (error) {
    const problems = problemsOf(error);
    if (!problems) throw error;
    // The pane's sweep has no rows and columns that the user could look up.
    const { title } = sweepSection(analysis);
    const inPane = ({ place }: Problem): boolean => !place?.location && place?.text.startsWith(`${title},`) === true;
    return { problems: problems.map((one) => (inPane(one) ? { ...one, place: { text: title } } : one)), sheetHasSweep };
  }
}

/** Whether two runs would read the same values from the same cells. */
export const sameInputs = (a: Prepared, b: Prepared): boolean =>
  a === b || JSON.stringify(a.blocks) === JSON.stringify(b.blocks);
