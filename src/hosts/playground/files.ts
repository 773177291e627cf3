// Opening and saving, which are loaded when they are first wanted.
import { listed } from "../../core/wording.ts";
import { differences } from "../files/differences.ts";
import { eachCell } from "../files/document.ts";
import { readDocument } from "../files/read-document.ts";
import { writeDocument } from "../files/write-document.ts";
import { type BookData, bookData } from "./book-data.ts";
import { bookDocument, withMarkedVariables } from "./book-document.ts";
import type { Spreadsheet } from "./spreadsheet.ts";

export interface OpenedFile {
  readonly book: BookData;
  readonly active?: string;
  readonly notes: readonly string[];
  /** Once the formulas have their answers: a sentence on any that differ from the file's. */
  readonly checkResults: (spreadsheet: Spreadsheet) => string | undefined;
}

export async function openFile(name: string, bytes: Uint8Array): Promise<OpenedFile> {
  const { document, notes } = await readDocument(name, bytes);
  return {
    book: bookData(document),
    active: document.active,
    notes,
    checkResults: (spreadsheet) => differences(document, bookDocument(spreadsheet).document),
  };
}

export async function saveFile(spreadsheet: Spreadsheet): Promise<{ bytes: Uint8Array; notes: string[] }> {
  const { document, lost } = bookDocument(spreadsheet);
  for (const sheet of document.sheets)
    eachCell(sheet, (cell) => void (cell.formula &&= withMarkedVariables(spreadsheet, cell.formula)));
  return { bytes: await writeDocument(document), notes: lost.length > 0 ? [`Left out: ${listed(lost)}.`] : [] };
}
