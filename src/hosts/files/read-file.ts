// The one door for files: bytes to cells, by what the bytes are and not by the file's extension.
import { strFromU8 } from "fflate";
import type { TextFile } from "../../analyses/define.ts";
import { decodeText } from "./decode.ts";
import type { FileBook } from "./file-book.ts";
import { checkSize, fileError, LIMITS } from "./limits.ts";
import { type CsvOptions, readCsv } from "./read-csv.ts";

export interface ReadOptions extends CsvOptions {
  /** A label that TextDecoder knows, such as "windows-1250" or "macintosh". */
  readonly encoding?: string;
}

/** A file that is not a workbook. An analysis's importers may know it; otherwise `tableOfText` reads it. */
export interface OpenedText extends TextFile {
  readonly notes: readonly string[];
}

const ZIP = "PK\x03\x04";
const COMPOUND_FILE = "\xd0\xcf\x11\xe0";

const headOf = (bytes: Uint8Array): string => strFromU8(bytes.subarray(0, 1000), true);

const OTHER_KINDS: readonly (readonly [start: string, kind: string])[] = [
  ["%PDF", "a PDF document"],
  ["\x1f\x8b", "a compressed (gzip) file"],
  ["\x89PNG", "a picture"],
  ["\xff\xd8\xff", "a picture"],
  ["{\\rtf", "a word-processor document"],
];

/** How a workbook is packed, or undefined for any other file. */
export function workbookPacking(bytes: Uint8Array): "zipped" | "plain" | undefined {
  const head = headOf(bytes);
  if (head.startsWith(ZIP)) return "zipped";
  return head.startsWith(COMPOUND_FILE) || head.includes("urn:schemas-microsoft-com:office:spreadsheet")
    ? "plain"
    : undefined;
}

/** Throws an InputError, which names the file, if it cannot be read. */
export async function openFile(
  name: string,
  bytes: Uint8Array,
  options: ReadOptions = {},
): Promise<FileBook | OpenedText> {
  if (bytes.length === 0) throw fileError(name, "is empty.");
  const packing = workbookPacking(bytes);
  if (packing) {
    const { readWorkbook } = await import("./read-workbook.ts");
    return readWorkbook(name, bytes, packing === "zipped");
  }
  const kind = OTHER_KINDS.find(([start]) => headOf(bytes).startsWith(start))?.[1];
  if (kind) throw fileError(name, `is ${kind}, not a table. Give an .xlsx or .csv file.`);
  checkSize(name, bytes.length, LIMITS.textBytes);
  const { text, note } = decodeText(name, bytes, options.encoding);
  return { name, text, notes: note ? [note] : [] };
}

export function tableOfText({ name, text, notes }: OpenedText, options: ReadOptions = {}): FileBook {
  if (/^\s*<(!doctype|html|table|\?xml)/i.test(text)) {
    throw fileError(name, "is a web page or XML, not a table. If Excel opens it, save it from there as .xlsx.");
  }
  const { cells, note } = readCsv(name, text, options);
  if (cells.length === 0) throw fileError(name, "is empty.");
  return { name, sheets: [{ name, cells }], ranges: [], notes: note ? [...notes, note] : notes };
}

/** A workbook or a delimited text file, as sheets of cells. */
export async function readFile(name: string, bytes: Uint8Array, options: ReadOptions = {}): Promise<FileBook> {
  const file = await openFile(name, bytes, options);
  return "sheets" in file ? file : tableOfText(file, options);
}
