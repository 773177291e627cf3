// Opening and saving, which are loaded when they are first wanted.
import { counted, listed } from "../../core/wording.ts";
import { locationText } from "../../inputs/address.ts";
import { restore } from "../../sheets/sharing/restore.ts";
import { reasonOf } from "../../taskpane/reason.ts";
import { differences } from "../files/differences.ts";
import { withFrozenCalls, withLiveCalls } from "../files/our-formulas.ts";
import { readDocument } from "../files/read-document.ts";
import { writeDocument } from "../files/write-document.ts";
import { type BookData, bookData } from "./book-data.ts";
import { bookDocument } from "./book-document.ts";
import type { Calls } from "./calls.ts";
import { univerFormulaCells } from "./formula-cells.ts";
import type { Spreadsheet } from "./spreadsheet.ts";
import { UniverWorkbook } from "./workbook.ts";

export interface OpenedFile {
  readonly book: BookData;
  readonly active?: string;
  readonly notes: readonly string[];
  /** Once the formulas have their answers: a sentence on any that differ from the file's. */
  readonly checkResults: (spreadsheet: Spreadsheet) => string | undefined;
}

export async function openFile(name: string, bytes: Uint8Array): Promise<OpenedFile> {
  const read = await readDocument(name, bytes);
  const document = withLiveCalls(read.document);
  return {
    book: bookData(document),
    active: document.active,
    notes: read.notes,
    checkResults: (spreadsheet) => differences(document, bookDocument(spreadsheet).document),
  };
}

/** Makes the open workbook's frozen formulas live, and says what came of it. */
export async function thaw(spreadsheet: Spreadsheet, calls: Calls): Promise<string[]> {
  const workbook = new UniverWorkbook(spreadsheet, calls);
  try {
    const { tone, summary, notes } = await restore({
      workbook,
      formulaCells: univerFormulaCells(spreadsheet, workbook, calls),
    });
    const left = notes.map(
      ({ location, text, formula = "" }) => `${location ? `${locationText(location)}: ` : ""}${text} ${formula}`,
    );
    return tone === "info" ? [] : [`The file held Salmon Sheets formulas as values. ${summary}`, ...left];
  } catch (error) {
    return [`The file holds Salmon Sheets formulas as values, and they were not restored. ${reasonOf(error)}`];
  }
}

export async function saveFile(spreadsheet: Spreadsheet): Promise<{ bytes: Uint8Array; notes: string[] }> {
  const { document: open, lost } = bookDocument(spreadsheet);
  const { document, count, record, names } = withFrozenCalls(open);
  const notes = [
    record &&
      `It holds the values of ${counted(count, "Salmon Sheets formula")}, so that it can be read without the add-in, and the formulas themselves on its sheet "${record}". They are live again when it is opened here. In Excel, press Restore formulas in the pane.`,
    names.length > 0 && `These names work only with the add-in: ${listed(names)}.`,
    lost.length > 0 && `Left out: ${listed(lost)}.`,
  ];
  return { bytes: await writeDocument(document), notes: notes.filter((note) => typeof note === "string") };
}
