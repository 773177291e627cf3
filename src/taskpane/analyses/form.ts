// What the user has chosen in the pane for one analysis, and the cells that it stands for.
import type { Analysis } from "../../analyses/define.ts";
import type { Blocks } from "../../analyses/read.ts";
import { SWEEP_KEY, sweepSection } from "../../analyses/sweep/section.ts";
import { listed } from "../../core/wording.ts";
import { parseReference, quotedSheet } from "../../inputs/address.ts";
import type { Correction } from "../../inputs/corrections.ts";
import {
  type Block,
  type Cell,
  InputError,
  numberFromText,
  type Problem,
  Problems,
  problemsOf,
  refusal,
  Source,
} from "../../inputs/index.ts";
import { readInputSheet } from "../../sheets/read-input-sheet.ts";
import type { Workbook } from "../../sheets/workbook.ts";
import type { RunnableSheet } from "./active-sheet.ts";
import { type Imported, NOTHING_IMPORTED, type SectionFile } from "./files/from-files.ts";

/** One row of the Sensitivity section, as typed. */
export type SweepRow = Readonly<Record<(typeof SWEEP_COLUMNS)[number], string>>;

const SWEEP_COLUMNS = ["input", "from", "to", "steps", "change"] as const;

export interface Form {
  readonly from: "sheet" | "ranges";
  readonly sheet?: RunnableSheet;
  /** References, by section key. */
  readonly ranges: Readonly<Record<string, string>>;
  /** In place of ranges, by section key. */
  readonly files: Readonly<Record<string, SectionFile | undefined>>;
  /** In place of anything else that was chosen for the sections that it fills. */
  readonly imported: Imported;
  /** By section key. */
  readonly corrections: Readonly<Record<string, readonly Correction[] | undefined>>;
  readonly sweep: readonly SweepRow[];
}

export const EMPTY_FORM: Form = {
  from: "sheet",
  ranges: {},
  files: {},
  imported: NOTHING_IMPORTED,
  corrections: {},
  sweep: [],
};

/** Ties a bare `A1:C9` to a sheet. Left bare, it would mean other cells as soon as a result sheet became active. */
export function onSheet(sheet: string, reference: string): string {
  const parsed = parseReference(reference);
  if (!parsed || parsed.sheet !== undefined) return reference;
  return `${quotedSheet(sheet)}!${reference.trim().replace(/^=/, "")}`;
}

/** The sections that come from files. */
export function fileBlocks({ from, files, imported }: Form): Blocks {
  const picked = Object.entries(from === "ranges" ? files : {}).flatMap(([key, one]) =>
    one ? [[key, one.block] as const] : [],
  );
  return { ...Object.fromEntries(picked), ...imported.blocks };
}

/** What the user has still to choose before anything can be read. */
export function stillToChoose(analysis: Analysis, form: Form): Problem[] {
  const open = Object.entries(analysis.sections).filter(([key]) => !form.imported.blocks[key]);
  if (form.from === "sheet") {
    const needed = open.flatMap(([, { title, shape }]) => (shape.required ? title : []));
    const hasFiles = form.imported.files.length > 0;
    if (form.sheet || (hasFiles && needed.length === 0)) return [];
    const message = hasFiles
      ? `The imported files do not give ${listed(needed)}. Import more, insert an input sheet, or choose My own ranges.`
      : `Insert an input sheet, or go to a sheet of ${analysis.title} inputs.`;
    return [{ message }];
  }
  return open.flatMap(([key, { title, shape }]) => {
    const picked = form.files[key];
    if (picked)
      return picked.block ? [] : { message: `Choose the sheet or range of ${picked.file.name} that holds ${title}.` };
    if (!shape.required || form.ranges[key]?.trim()) return [];
    return { message: `${title} needs a range. Type one, or select it and press Use selection.` };
  });
}

async function sheetBlocks(workbook: Workbook, analysis: Analysis, name: string): Promise<Blocks> {
  const sheet = readInputSheet(await workbook.readSheet(name));
  if (sheet?.analysis === analysis) return sheet.blocks;
  const message = `"${name}" has lost the grey line that marks it as ${analysis.title} inputs. Undo that, or insert a new input sheet.`;
  throw refusal(message);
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

export interface Given {
  /** As the user has them, before any correction. */
  readonly blocks: Blocks;
  /** The sheet's own Sensitivity section is filled in, so the pane's is not used. */
  readonly sheetHasSweep: boolean;
}

/** The cells as they are now. Throws an InputError if they are not there. */
export async function readForm(workbook: Workbook, analysis: Analysis, form: Form): Promise<Given> {
  const missing = stillToChoose(analysis, form);
  if (missing.length > 0) throw new InputError(missing);
  const fromFiles = fileBlocks(form);
  const ranges = Object.fromEntries(Object.entries(form.ranges).filter(([key]) => !fromFiles[key]));
  const blocks = await (form.from === "ranges"
    ? rangeBlocks(workbook, analysis, ranges)
    : form.sheet && sheetBlocks(workbook, analysis, form.sheet.name));
  const sheetHasSweep = isFilledIn(analysis, blocks?.[SWEEP_KEY]);
  const sweep = form.sweep.length > 0 && !sheetHasSweep && { [SWEEP_KEY]: sweepBlock(form.sweep) };
  return { blocks: { ...blocks, ...fromFiles, ...sweep }, sheetHasSweep };
}
