// .xlsx, .xlsm, .xlsb, .xls and .ods to cells.
import { type CellObject, read, SSF, type WorkBook } from "@e965/xlsx";
import type { Unzipped } from "fflate";
import type { Cell, ErrorCell } from "../../inputs/index.ts";
import type { FileBook, NamedRange } from "./file-book.ts";
import { checkCount, checkSize, fileError, LIMITS } from "./limits.ts";
import { awaitsCalculation, DAMAGED, ENCRYPTED, openArchive, tablesIn } from "./workbook-archive.ts";
import { unescapeXml } from "./xml.ts";

/** By the codes of the .xls format, which SheetJS uses for every format. */
const ERRORS: Readonly<Record<number, string>> = {
  0x00: "#NULL!",
  0x07: "#DIV/0!",
  0x0f: "#VALUE!",
  0x17: "#REF!",
  0x1d: "#NAME?",
  0x24: "#NUM!",
  0x2a: "#N/A",
};

export const NOT_CALCULATED: ErrorCell = {
  error: "#UNCALCULATED (a formula with no saved value: open the workbook in Excel and save it)",
};
const DAYS_FROM_1900_TO_1904 = 1462;

const { is_date: isDateFormat } = SSF as { is_date: (format: string) => boolean };

export interface Conventions {
  readonly datesFrom1904: boolean;
  readonly zeroIsUncalculated: boolean;
}

export function toCell({ t: type, v: value, z: format, f, F }: CellObject, conventions: Conventions): Cell {
  if (type === "e") return { error: ERRORS[value as number] ?? "#VALUE!" };
  const empty = type === "z" || value === undefined || Number.isNaN(value);
  if ((f ?? F) !== undefined && (empty || (value === 0 && conventions.zeroIsUncalculated))) return NOT_CALCULATED;
  if (empty || value === "") return null;
  if (typeof value !== "number") return typeof value === "boolean" ? value : String(value);
  const isDate = conventions.datesFrom1904 && typeof format === "string" && isDateFormat(format) && value >= 1;
  return isDate ? value + DAYS_FROM_1900_TO_1904 : value;
}

/** `sheetStubs` shows the formulas of an .xlsx file that have no value. In an .ods file it would list every empty cell. */
function parse(name: string, bytes: Uint8Array, sheetStubs: boolean, cellStyles: boolean): WorkBook {
  // SheetJS complains to the console of number formats that it cannot translate, which have no bearing on the values.
  const { error: complain } = console;
  console.error = (): void => undefined;
  try {
    return read(bytes, {
      type: "array",
      dense: true,
      sheetStubs,
      cellStyles,
      cellNF: true,
      cellText: false,
      cellHTML: false,
    });
  } catch (error) {
    throw fileError(name, /password|encrypt/i.test(String(error)) ? ENCRYPTED : DAMAGED);
  } finally {
    console.error = complain;
  }
}

export function namedRanges({ Workbook: book, SheetNames: sheets, bookType }: WorkBook): NamedRange[] {
  return (book?.Names ?? [])
    .filter(({ Name }) => !Name.startsWith("_xlnm."))
    .map(({ Name, Ref, Sheet }) => ({
      name: Name,
      reference: bookType === "ods" ? unescapeXml(Ref) : Ref,
      scope: sheets[Sheet ?? -1],
    }));
}

export interface ParsedWorkbook {
  readonly book: WorkBook;
  readonly parts: Unzipped;
  readonly conventions: Conventions;
}

interface ParseOptions {
  /** May refuse an archive before time is spent on its cells. */
  readonly check?: (parts: Unzipped) => void;
  /** Also read the widths and heights of an .xls file. */
  readonly sizes?: boolean;
}

export function parseWorkbook(
  name: string,
  bytes: Uint8Array,
  zipped: boolean,
  { check, sizes = false }: ParseOptions = {},
): ParsedWorkbook {
  checkSize(name, bytes.length, LIMITS.workbookBytes);
  const { parts, stored } = zipped ? openArchive(name, bytes) : { parts: {}, stored: bytes };
  check?.(parts);
  const book = parse(name, stored, "xl/workbook.xml" in parts, sizes && !zipped);
  const conventions = {
    datesFrom1904: Boolean(book.Workbook?.WBProps?.date1904),
    zeroIsUncalculated: awaitsCalculation(parts),
  };
  return { book, parts, conventions };
}

export function readWorkbook(name: string, bytes: Uint8Array, zipped: boolean): FileBook {
  const { book, parts, conventions } = parseWorkbook(name, bytes, zipped);
  let count = 0;
  const sheets = book.SheetNames.map((sheetName, index) => {
    const sheet = book.Sheets[sheetName];
    if (!sheet) throw fileError(name, DAMAGED);
    const rows = (sheet["!data"] ?? []) as (CellObject[] | undefined)[];
    checkCount(name, rows.length, "rows");
    const cells = Array.from(rows, (row) => {
      const values: Cell[] = [];
      row?.forEach((object, column) => {
        const cell = toCell(object, conventions);
        if (cell === null) return;
        while (values.length < column) values.push(null);
        values.push(cell);
      });
      checkCount(name, (count += values.length), "cells");
      return values;
    });
    while (cells.at(-1)?.length === 0) cells.pop();
    return { name: sheetName, cells, hidden: Boolean(book.Workbook?.Sheets?.[index]?.Hidden) };
  });
  if (sheets.length === 0) throw fileError(name, DAMAGED);
  return { name, sheets, ranges: [...tablesIn(parts), ...namedRanges(book)], notes: [] };
}
