// A file as a whole workbook, with a list of all that could not be carried over.
import { type CellObject, SSF, type WorkBook, type WorkSheet } from "@e965/xlsx";
import type { Unzipped } from "fflate";
import { listed } from "../../core/wording.ts";
import { parseReference, SHEET_COLUMNS, SHEET_ROWS } from "../../inputs/address.ts";
import type { Position } from "../../inputs/index.ts";
import { freeSheetName } from "../../sheets/names.ts";
import {
  blankSheet,
  cellAt,
  type CellStyle,
  type DocumentSheet,
  eachCell,
  outsideQuotes,
  type WorkbookDocument,
} from "./document.ts";
import { checkCount, checkSize, fileError, LIMITS } from "./limits.ts";
import { readFile, workbookPacking } from "./read-file.ts";
import { withLayout } from "./read-layout.ts";
import { readStyles } from "./read-styles.ts";
import { type Conventions, namedRanges, NOT_CALCULATED, parseWorkbook, toCell } from "./read-workbook.ts";
import { fixedReference, withoutTables } from "./table-references.ts";
import {
  DAMAGED,
  type ExcelTable,
  excelTables,
  odsCellCount,
  sheetPaths,
  textOf,
  WORKBOOK,
} from "./workbook-archive.ts";
import { LISTS_SHEET } from "./xlsx-validations.ts";
import { elementsNamed, firstNamed } from "./xml.ts";

export interface OpenedDocument {
  readonly document: WorkbookDocument;
  /** Sentences on what was left out or changed. */
  readonly notes: readonly string[];
}

const { get_table: builtInFormats } = SSF as { get_table: () => Record<string, string> };
const LOST_FROM_BOOK = {
  Macros: /vbaProject/,
  "Data connections and queries": /xl\/connections/,
  "Slicers and timelines": /xl\/(slicer|timeline)/,
};
const ANOTHER_WORKBOOK = /(?:^|[^\w\]#@[,:])'?\[[^\]]+\][^[\]!(),]*!|'file:/;

const checkCells = (name: string, count: number): void => checkCount(name, count, "cells", LIMITS.documentCells);

function checkArchive(name: string, parts: Unzipped): void {
  let count = odsCellCount(textOf(parts, "content.xml"));
  for (const path of sheetPaths(parts).values()) count += textOf(parts, path).match(/<(?:\w+:)?c[ >]/g)?.length ?? 0;
  checkCells(name, count);
}

/** Files mark the functions and parameters that are newer than Excel 2007. */
const asTyped = (formula: string): string =>
  outsideQuotes(formula, (code) => code.replace(/_xl(?:fn|ws|pm|eta)\./gi, ""));

function plainSheet(
  name: string,
  source: WorkSheet,
  conventions: Conventions,
  tables: readonly ExcelTable[],
  lost: (what: string) => void,
): DocumentSheet {
  const sheet = blankSheet(name);
  const formats = new Map<unknown, CellStyle | undefined>([["General", undefined]]);
  ((source["!data"] ?? []) as (CellObject[] | undefined)[]).forEach((objects, row) =>
    objects?.forEach((object, column) => {
      const value = toCell(object, conventions);
      if (value === null && !object.f) return;
      const cell = cellAt(sheet, row, column);
      cell.value = value === NOT_CALCULATED ? null : value;
      if (typeof object.z === "string" && !formats.has(object.z)) formats.set(object.z, { format: object.z });
      cell.style = formats.get(object.z);
      if (!object.f) return;
      if (ANOTHER_WORKBOOK.test(object.f.replace(/"[^"]*"/g, "")))
        return lost("links to other workbooks (their last values stay)");
      cell.formula = `=${withoutTables(asTyped(object.f), tables, row)}`;
      const area = parseReference(object.F ?? "")?.area;
      if (area && area.rows * area.columns <= LIMITS.documentCells)
        cell.fills = { rows: area.rows, columns: area.columns };
    }),
  );
  source["!cols"]?.forEach(
    (column, i) => (sheet.columns[i] = { pixels: column.wch && Math.round(column.wch * 7 + 5), hidden: column.hidden }),
  );
  source["!rows"]?.forEach(
    (row, i) => (sheet.rows[i] = { pixels: row.hpt && Math.round((row.hpt * 4) / 3), hidden: row.hidden }),
  );
  const merges = (source["!merges"] ?? []).map(({ s, e }) => ({
    row: s.r,
    column: s.c,
    rows: e.r - s.r + 1,
    columns: e.c - s.c + 1,
  }));
  return { ...sheet, merges };
}

function printEndOf(book: WorkBook, index: number): Position | undefined {
  const { Ref = "" } =
    book.Workbook?.Names?.find(({ Name, Sheet }) => Name === "_xlnm.Print_Area" && Sheet === index) ?? {};
  const area = Ref.split("!").length === 2 ? parseReference(Ref)?.area : undefined;
  if (area?.row !== 0 || area.column !== 0 || area.rows === SHEET_ROWS || area.columns === SHEET_COLUMNS)
    return undefined;
  return { row: area.rows - 1, column: area.columns - 1 };
}

function workbookDocument(name: string, bytes: Uint8Array, zipped: boolean): OpenedDocument {
  const { book, parts, conventions } = parseWorkbook(name, bytes, zipped, {
    sizes: true,
    check: (all) => checkArchive(name, all),
  });
  const [paths, tables] = [sheetPaths(parts), excelTables(parts)];
  const losses = new Map<string, Set<string>>();
  const lose = (what: string, sheet: string): unknown =>
    losses.set(what, (losses.get(what) ?? new Set<string>()).add(sheet));

  let count = 0;
  const plain = book.SheetNames.map((sheetName, index): DocumentSheet => {
    const source = book.Sheets[sheetName];
    if (!source) throw fileError(name, DAMAGED);
    const sheet = plainSheet(sheetName, source, conventions, tables, (what) => lose(what, sheetName));
    eachCell(sheet, () => count++);
    checkCells(name, count);
    return { ...sheet, hidden: Boolean(book.Workbook?.Sheets?.[index]?.Hidden), printEnd: printEndOf(book, index) };
  });
  const lists = paths.size > 0 ? plain.find((sheet) => sheet.name === LISTS_SHEET) : undefined;
  const longList = (column: number): string[] =>
    (lists?.cells ?? [])
      .flatMap((cells) => cells[column]?.value ?? [])
      .flatMap((value) => (typeof value === "object" ? [] : String(value)));
  const sources = { parts, longList, styles: readStyles(parts, builtInFormats()) };
  const sheets = plain
    .filter((sheet) => sheet !== lists)
    .map((bare) => {
      if (paths.size === 0) return bare;
      const { sheet, lost } = withLayout(bare, paths.get(bare.name) ?? "", sources);
      for (const what of lost) lose(what, sheet.name);
      return sheet;
    });
  if (sheets.length === 0) throw fileError(name, DAMAGED);

  const notes = [...losses].map(
    ([what, on]) => `Left out of ${listed([...on].map((sheet) => `"${sheet}"`))}: ${what}.`,
  );
  for (const [what, part] of Object.entries(LOST_FROM_BOOK))
    if (Object.keys(parts).some((path) => part.test(path))) notes.push(`${what} were left out.`);
  if (/<(?:\w+:)?r>/.test(textOf(parts, "xl/sharedStrings.xml")))
    notes.push("Text with several formats in one cell now has one.");
  if (tables.length > 0)
    notes.push(
      `Tables became named ranges, headings included, which lose their banding and do not grow by themselves: ${listed(tables.map((table) => table.name))}.`,
    );
  if (paths.size === 0)
    notes.push(
      "From this kind of file come values, formulas, number formats, merges and names. Fonts, colours, drop-down lists, charts, pictures, notes and macros were left out: save it as .xlsx first to keep more.",
    );

  const names = [
    ...namedRanges(book)
      .filter((range) => !range.name.startsWith("_xl") && !ANOTHER_WORKBOOK.test(range.reference))
      .map((range) => ({ ...range, reference: withoutTables(asTyped(range.reference), tables, NaN) })),
    ...tables.map(({ name: table, sheet, area, totalsRows }) => ({
      name: table,
      reference: fixedReference(sheet, { ...area, rows: area.rows - totalsRows }),
    })),
  ];
  const workbookXml = textOf(parts, WORKBOOK);
  const active = elementsNamed(workbookXml, "sheet")[Number(firstNamed(workbookXml, "workbookView").activeTab)]?.name;
  return { document: { sheets, names, active }, notes };
}

/** Throws an InputError, which names the file, if it cannot be read. */
export async function readDocument(name: string, bytes: Uint8Array): Promise<OpenedDocument> {
  checkSize(name, bytes.length, LIMITS.documentBytes);
  const packing = workbookPacking(bytes);
  if (packing) return workbookDocument(name, bytes, packing === "zipped");
  const { sheets, notes } = await readFile(name, bytes);
  const { cells } = sheets[0]!;
  checkCells(
    name,
    cells.reduce((count, { length }) => count + length, 0),
  );
  const sheet = blankSheet(freeSheetName(name.replace(/\.\w+$/, ""), []));
  cells.forEach((values, row) =>
    values.forEach((value, column) => value !== null && (cellAt(sheet, row, column).value = value)),
  );
  return { document: { sheets: [sheet], names: [] }, notes };
}
