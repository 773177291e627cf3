import { type Block, InputError } from "../../inputs/index.ts";
import type { FileOpener, FileTable } from "../../taskpane/file-opener.ts";
import { blockOfSheet, type FileBook, hasCells, readReference } from "../files/file-book.ts";
import { checkSize, fileError, LIMITS } from "../files/limits.ts";
import { type OpenedText, openFile, tableOfText } from "../files/read-file.ts";

/** The readers' advice may name an option of the command line, which the pane does not have. */
const forThePane = (text: string): string =>
  text.replace(/,? or give --[^.]*/g, "").replace(/give --[^.]*/g, "save the file as .xlsx");

function readText(file: OpenedText): FileBook {
  try {
    return tableOfText(file);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map((problem) => ({ ...problem, message: forThePane(problem.message) })));
  }
}

function tablesOf(book: FileBook): FileTable[] {
  // As Excel writes a reference to another workbook, so that it is not taken for a sheet of the open one.
  const inFile = ({ origin, ...block }: Block): Block => ({
    ...block,
    origin: { ...origin!, sheet: origin!.sheet === book.name ? book.name : `[${book.name}]${origin!.sheet}` },
  });
  const sheets = book.sheets
    .filter((sheet) => !sheet.hidden && hasCells(sheet))
    .map((sheet) => ({ name: sheet.name, read: () => inFile({ ...blockOfSheet(sheet), isWhole: true }) }));
  if (sheets.length === 0) throw fileError(book.name, "is empty.");
  const ranges = book.ranges
    .filter(({ name }) => !name.startsWith("_xl") && !sheets.some((sheet) => sheet.name === name))
    .map(({ name, scope }) => (scope ? `${scope}!${name}` : name))
    .map((name) => ({ name, read: () => inFile(readReference(book, name)) }));
  return [...sheets, ...ranges];
}

export const readPickedFile: FileOpener = async (file) => {
  checkSize(file.name, file.size, LIMITS.textBytes);
  const opened = await openFile(file.name, new Uint8Array(await file.arrayBuffer()));
  let book = "sheets" in opened ? opened : undefined;
  return {
    name: file.name,
    text: "text" in opened ? opened.text : undefined,
    get notes() {
      return (book ?? opened).notes.map(forThePane);
    },
    tables: () => tablesOf((book ??= "sheets" in opened ? opened : readText(opened))),
  };
};
