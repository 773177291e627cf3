// From a form to checked inputs: read, correct, prepare, and review how each table was read.
import type { Analysis } from "../../analyses/define.ts";
import type { Blocks } from "../../analyses/read.ts";
import { prepare, type Prepared, readingsOf } from "../../analyses/run.ts";
import { sweepSection } from "../../analyses/sweep/section.ts";
import { listed } from "../../core/wording.ts";
import { corrected, type Correction, correctionText, sameRow } from "../../inputs/corrections.ts";
import { type Block, type Problem, problemsOf } from "../../inputs/index.ts";
import type { Workbook } from "../../sheets/workbook.ts";
import { afterPaint } from "../paint.ts";
import { sectionTitles } from "./files/from-files.ts";
import { fileBlocks, type Form, type Given, readForm } from "./form.ts";
import { reviewTable, type TableReview } from "./review/table-review.ts";

/** From about this many cells, a check holds the thread long enough to be noticed. */
const MANY_CELLS = 20_000;

export interface Checked {
  /** Set when there are no problems. Its warnings end with the files and corrections that were used. */
  readonly prepared?: Prepared;
  /** The warnings alone, without that record. */
  readonly warnings?: readonly string[];
  readonly problems: readonly Problem[];
  readonly reviews?: readonly TableReview[];
  /** Corrections whose cells have changed. Each is among the problems, until the user drops it. */
  readonly lapsed?: readonly Correction[];
  /** What it was made from. */
  readonly given?: Given;
  readonly form?: Form;
}

export const cellCount = (blocks: Blocks): number =>
  Object.values(blocks).reduce(
    (count, block) => block?.cells.reduce((sum, row) => sum + row.length, count) ?? count,
    0,
  );

function sameBlock(a: Block | undefined, b: Block | undefined): boolean {
  if (a === b || !a || !b) return a === b;
  if (a.cells.length !== b.cells.length || JSON.stringify(a.origin) !== JSON.stringify(b.origin)) return false;
  return a.isWhole === b.isWhole && a.cells.every((cells, row) => sameRow(cells, b.cells[row]!));
}

/** Whether two runs would read the same values from the same cells. */
export const sameBlocks = (a: Blocks, b: Blocks): boolean =>
  Object.keys({ ...a, ...b }).every((key) => sameBlock(a[key], b[key]));

function ownProblems(error: unknown): readonly Problem[] {
  const problems = problemsOf(error);
  if (!problems) throw error;
  return problems;
}

/** For the result sheet: which sections came from which files. */
function fileRecord(analysis: Analysis, form: Form): string[] {
  const { files, blocks } = form.imported;
  const inUse = fileBlocks(form);
  const picked = Object.entries(form.files).flatMap(([key, one]) =>
    one?.block && inUse[key] === one.block
      ? [`${analysis.sections[key]!.title} came from the file ${one.block.origin!.sheet}.`, ...one.file.notes]
      : [],
  );
  const names = listed(
    files.map(({ name }) => name),
    "and",
    Infinity,
  );
  const imported = files.length > 0 ? [`${listed(sectionTitles(analysis, blocks))} came from ${names}.`] : [];
  return [...new Set([...imported, ...files.flatMap(({ notes }) => notes), ...picked])];
}

function checkGiven(analysis: Analysis, form: Form, given: Given): Checked {
  const tables = Object.entries(analysis.sections).flatMap(([key, section]) => {
    const block = given.blocks[key] ?? { cells: [] };
    return section.shape.layout === "table"
      ? { key, section, block, fixed: corrected(block, section.shape.fields, form.corrections[key] ?? []) }
      : [];
  });
  const blocks = { ...given.blocks };
  for (const { key, fixed } of tables) if (fixed.applied.length > 0) blocks[key] = fixed.block;

  let prepared: Prepared | undefined;
  let problems: readonly Problem[] = [];
  try {
    prepared = prepare(analysis, blocks);
  } catch (error) {
    // The pane's sweep has no rows and columns that the user could look up.
    const { title } = sweepSection(analysis);
    const inPane = ({ place }: Problem): boolean => !place?.location && place?.text.startsWith(`${title},`) === true;
    problems = ownProblems(error).map((one) => (inPane(one) ? { ...one, place: { text: title } } : one));
  }

  // An importer's tables have no origin, and nothing in them was guessed.
  const own = tables.filter(({ block }) => block.origin);
  const readings =
    prepared?.readings ?? readingsOf(analysis, Object.fromEntries(own.map(({ key }) => [key, blocks[key]])));
  const reviews = own.flatMap((table) => reviewTable({ ...table, reading: readings[table.key]!, problems }) ?? []);
  const lapses = tables.flatMap(({ section, fixed }) =>
    fixed.lapsed.map((one) => ({
      message: `the correction ${correctionText(one)} was made for cells${one.sheet ? ` of ${one.sheet}` : ""} that have changed or are no longer read. Drop it, and make it again if it is still needed.`,
      place: { text: section.title },
    })),
  );
  const common = { given, form, reviews, lapsed: tables.flatMap(({ fixed }) => fixed.lapsed) };
  if (!prepared || lapses.length > 0) return { ...common, problems: [...lapses, ...problems] };

  const record = tables.flatMap(({ section, fixed }) =>
    fixed.applied.map(({ text }) => `${section.title}, corrected in the pane: ${text}`),
  );
  const warnings = [...prepared.warnings, ...record, ...fileRecord(analysis, form)];
  return { ...common, problems, warnings: prepared.warnings, prepared: { ...prepared, warnings } };
}

/**
 * Reads the cells as they are now, and checks them, unless they are just what `earlier` checked. Rejects only when the
 * workbook itself fails.
 */
export async function checkForm(
  workbook: Workbook,
  analysis: Analysis,
  form: Form,
  earlier?: Checked,
): Promise<Checked> {
  let given: Given;
  try {
    given = await readForm(workbook, analysis, form);
  } catch (error) {
    return { problems: ownProblems(error) };
  }
  const sameChoices = (["corrections", "files", "imported"] as const).every(
    (key) => earlier?.form?.[key] === form[key],
  );
  if (sameChoices && sameBlocks(earlier!.given!.blocks, given.blocks)) return earlier!;
  if (cellCount(given.blocks) > MANY_CELLS) await afterPaint();
  return checkGiven(analysis, form, given);
}
