// Sections whose cells come from files, in place of the workbook's.
import type { Analysis, TextFile } from "../../../analyses/define.ts";
import type { Blocks } from "../../../analyses/read.ts";
import { blocksOf } from "../../../analyses/run.ts";
import { listed } from "../../../core/wording.ts";
import { type Block, refusal } from "../../../inputs/index.ts";
import { inputSheet } from "../../../sheets/input-sheet.ts";
import type { SheetPlan } from "../../../sheets/plan.ts";
import { readInputSheet } from "../../../sheets/read-input-sheet.ts";
import type { FileTable, OpenedFile } from "../../file-opener.ts";

/** Files in an agency's own format, and the sections that they fill. */
export interface Imported {
  readonly files: readonly OpenedFile[];
  readonly blocks: Blocks;
}

export const NOTHING_IMPORTED: Imported = { files: [], blocks: {} };

/** A file in place of one section's range. */
export interface SectionFile {
  readonly file: OpenedFile;
  /** Both are left out until the user has chosen among several. */
  readonly table?: string;
  readonly block?: Block;
}

export const sectionTitles = (analysis: Analysis, blocks: Blocks): string[] =>
  Object.entries(analysis.sections).flatMap(([key, { title }]) => (blocks[key] ? title : []));

/** Reads them all or none. Throws an InputError that names the file and, where there is one, the line. */
export function importFiles({ importers = [], sections }: Analysis, files: readonly OpenedFile[]): Imported {
  const accepted = importers.map((): TextFile[] => []);
  for (const { name, text } of files) {
    const index = text === undefined ? -1 : importers.findIndex((importer) => importer.accepts({ name, text }));
    if (index < 0) {
      const kinds = listed(
        importers.map(({ title }) => title),
        "or",
      );
      throw refusal(
        `${name} is not a file that can be imported here (${kinds}). For a plain table, choose My own ranges, then Use a file.`,
      );
    }
    accepted[index]!.push({ name, text: text! });
  }
  const blocks: Record<string, Block> = {};
  for (const [index, texts] of accepted.entries()) {
    if (texts.length === 0) continue;
    for (const [key, block] of Object.entries(blocksOf(importers[index]!.read(texts)))) {
      if (!block) continue;
      if (key in blocks) throw refusal(`Files of two kinds both give ${sections[key]!.title}. Keep one kind.`);
      blocks[key] = block;
    }
  }
  return { files, blocks };
}

const fileNames = ({ files }: Imported): string => listed(files.map(({ name }) => name));

/** For what the files do not give. It has no worked example, whose figures would mix with theirs. */
export const sheetBeside = (analysis: Analysis, imported: Imported): SheetPlan =>
  inputSheet(
    analysis,
    {},
    `Leave ${listed(sectionTitles(analysis, imported.blocks))} empty, and import ${fileNames(imported)} in the pane.`,
  );

/** The imported cells themselves, to be edited or kept with the workbook. */
export function sheetOfImported(analysis: Analysis, imported: Imported): SheetPlan {
  const cells = Object.fromEntries(Object.entries(imported.blocks).map(([key, block]) => [key, block?.cells]));
  return inputSheet(analysis, cells, `Imported from ${fileNames(imported)}.`);
}

/** From an input sheet or a result sheet in the file, only the section itself is taken. */
export function sectionFile(analysis: Analysis, key: string, file: OpenedFile, table: FileTable): SectionFile {
  const whole = table.read();
  const marked = readInputSheet(whole);
  const block = marked ? (marked.analysis === analysis ? marked.blocks[key] : undefined) : whole;
  if (!block) {
    throw refusal(
      `${whole.origin!.sheet} is a sheet of ${marked!.analysis.title} inputs, with no ${analysis.sections[key]!.title} for ${analysis.title}.`,
    );
  }
  return { file, table: table.name, block };
}
