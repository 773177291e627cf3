// Gathers an analysis's sections from the files and --input options of one run.
import type { Analysis, Importer } from "../../analyses/define.ts";
import type { Blocks } from "../../analyses/read.ts";
import { allSections, blocksOf } from "../../analyses/run.ts";
import { listed } from "../../core/wording.ts";
import { type Block, sameLabel, shown, suggestion } from "../../inputs/index.ts";
import { hasMarker, markedInputs } from "../files/analysis-input.ts";
import { blockOfSheet, type FileBook, findSheet, onlySheet, readReference } from "../files/file-book.ts";
import type { OpenedText } from "../files/read-file.ts";
import { typedArray } from "./arrays.ts";
import { isFile } from "./disk.ts";
import { type InputFiles, splitPath } from "./input-files.ts";
import { UsageError } from "./terminal.ts";

/** A section's title as it is typed after --input. */
export const sectionName = (title: string): string => title.toLowerCase().replace(/\W+/g, "-");

/** What follows `--input section=`, by section key. */
export function sectionSources(analysis: Analysis, inputs: readonly string[]): Map<string, string> {
  const sections = Object.entries(allSections(analysis));
  const names = sections.map(([, { title }]) => sectionName(title));
  const sources = new Map<string, string>();
  for (const input of inputs) {
    const [, name, source] = /^([^=]+)=(.+)$/s.exec(input) ?? [];
    if (!name || !source)
      throw new UsageError(`--input is ${shown(input)}, but must be section=file, as in --input ${names[0]}=data.csv.`);
    const [key] =
      sections.find(([, { title }]) => sameLabel(title, name)) ?? sections.find(([key]) => sameLabel(key, name)) ?? [];
    if (key === undefined)
      throw new UsageError(`${shown(name)} is not a section of ${analysis.name}. ${suggestion(name, names)}`);
    if (sources.has(key)) throw new UsageError(`--input ${name} is given twice. Keep one.`);
    sources.set(key, source);
  }
  return sources;
}

/** Files in an agency's own format go to the importer that knows them. The rest are read as sheets. */
async function sortFiles(
  analysis: Analysis,
  paths: readonly string[],
  files: InputFiles,
): Promise<{ books: FileBook[]; imported: Blocks }> {
  const books: FileBook[] = [];
  const accepted = new Map<Importer, OpenedText[]>();
  for (const path of paths) {
    const file = await files.open(path);
    const importer = "text" in file && !hasMarker(file.text) && analysis.importers?.find((each) => each.accepts(file));
    if (importer) accepted.set(importer, [...(accepted.get(importer) ?? []), file]);
    else books.push(await files.book(path));
  }
  const imported: Record<string, Block> = {};
  for (const [importer, texts] of accepted) {
    for (const [key, block] of Object.entries(blocksOf(importer.read(texts)))) {
      if (!block) continue;
      if (key in imported)
        throw new UsageError(`Files of two kinds both give ${analysis.sections[key]!.title}. Keep one kind.`);
      imported[key] = block;
    }
  }
  return { books, imported };
}

function refuseMissing(analysis: Analysis, blocks: Blocks): void {
  const missing = Object.entries(analysis.sections).flatMap(([key, { title, shape }]) =>
    shape.required && !blocks[key] ? title : [],
  );
  if (missing.length === 0) return;
  const options = missing.map((title) => `--input ${sectionName(title)}=FILE`).join(" ");
  throw new UsageError(
    `${analysis.name} also needs ${listed(missing)}. Add ${options}, or fill in the workbook that "salmon-sheets template ${analysis.name}" writes.`,
  );
}

export interface RunSources {
  readonly paths: readonly string[];
  readonly sections: ReadonlyMap<string, string>;
  readonly sheet?: string;
}

/**
 * An input sheet comes first, then imported files and a plain table, then --input, each in place of what came before.
 * The worked example is run only when nothing at all is given, so that its figures never mix with the user's.
 */
export async function gatherInputs(
  analysis: Analysis,
  { paths, sections, sheet }: RunSources,
  files: InputFiles,
): Promise<Blocks> {
  const { books, imported } = await sortFiles(analysis, paths, files);
  const workbooks = books.filter((book) => book.sheets[0]?.name !== book.name);
  if (sheet !== undefined && workbooks.length !== 1)
    throw new UsageError("--sheet chooses a sheet of the input workbook, so give one workbook.");
  if (paths.length + sections.size === 0) return blocksOf(analysis.example.cells);

  const chosen: Record<string, Block> = {};
  const drawnOn = new Set<FileBook>();
  for (const [key, source] of sections) {
    const cells = isFile(source) ? undefined : typedArray(source);
    const inWorkbook =
      workbooks.length === 1 && !isFile(splitPath(source).path) && !/\.(csv|tsv|txt|xls\w?|ods)(!|$)/i.test(source);
    if (!cells && inWorkbook) drawnOn.add(workbooks[0]!);
    chosen[key] = cells ? { cells } : inWorkbook ? readReference(workbooks[0]!, source) : await files.block(source);
  }

  const [mainKey, { title: mainTitle }] = Object.entries(analysis.sections)[0]!;
  let marked: Blocks | undefined;
  const plain: Record<string, Block> = {};
  for (const book of books) {
    const picked = sheet !== undefined && book === workbooks[0] ? findSheet(book, sheet) : undefined;
    const blocks = markedInputs(analysis, book, picked && [picked]);
    if (blocks && marked)
      throw new UsageError(`${book.name} is a second input sheet for ${analysis.name}. Run one at a time.`);
    marked ??= blocks;
    if (blocks || (mainKey in chosen && drawnOn.has(book) && !picked)) continue;
    if ([plain, imported, chosen].some((given) => mainKey in given)) {
      throw new UsageError(
        `${book.name} is a plain table, but ${mainTitle} is given already. Say which section it is with --input section=${book.name}.`,
      );
    }
    plain[mainKey] = blockOfSheet(
      picked ?? onlySheet(book, () => `Choose the one that holds ${mainTitle} with --sheet.`),
    );
  }
  const blocks = { ...marked, ...imported, ...plain, ...chosen };
  refuseMissing(analysis, blocks);
  return blocks;
}
