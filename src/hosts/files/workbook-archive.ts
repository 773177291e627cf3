// The zip archive around an .xlsx or .ods workbook: its limits, its damage, and what SheetJS does not read from it.
import { strFromU8, type Unzipped, unzipSync, zipSync } from "fflate";
import { parseReference, sheetReference } from "../../inputs/address.ts";
import type { Area } from "../../inputs/index.ts";
import type { NamedRange } from "./file-book.ts";
import { checkCount, checkSize, fileError, LIMITS } from "./limits.ts";
import { elementsNamed } from "./xml.ts";

export const DAMAGED = "is damaged or cut short. Copy or download it again, or open it in Excel and save it as .xlsx.";
export const ENCRYPTED = "is protected by a password. Open it in Excel, and save a copy without one.";

const DIRECTORY_ENTRY = "PK\x01\x02";
const DIRECTORY_BYTES = 500_000;
const MAY_HOLD_CELLS = /(\.(xml|rels|bin)|^mimetype)$/i;

function unzip(name: string, bytes: Uint8Array, wanted: (path: string, size: number) => boolean): Unzipped {
  try {
    return unzipSync(bytes, { filter: (file) => wanted(file.name, file.originalSize) });
  } catch {
    throw fileError(name, DAMAGED);
  }
}

export const textOf = (parts: Unzipped, path: string): string => (parts[path] ? strFromU8(parts[path]) : "");

const endsWithTag = (part: Uint8Array): boolean => /<\/[\w:-]+>\s*$|\/>\s*$/.test(strFromU8(part.subarray(-200), true));

/** Each part's checksum, from the directory at the end of the archive. fflate does not check them. */
function checksums(archive: Uint8Array): Map<string, string> {
  const tail = strFromU8(archive.subarray(-DIRECTORY_BYTES), true);
  const sums = new Map<string, string>();
  for (let at = tail.indexOf(DIRECTORY_ENTRY); at >= 0; at = tail.indexOf(DIRECTORY_ENTRY, at + 1)) {
    const nameLength = tail.charCodeAt(at + 28) + 256 * tail.charCodeAt(at + 29);
    sums.set(tail.slice(at + 46, at + 46 + nameLength), tail.slice(at + 16, at + 20));
  }
  return sums;
}

/** An .ods file can say "this cell, a million times" in a few bytes. */
export function odsCellCount(content: string): number {
  const repeats = (tag: string): number => Number(/-repeated="(\d+)"/.exec(tag)?.[1] ?? 1);
  let count = 0;
  let rows = 1;
  for (const [tag, kind] of content.matchAll(/<table:table-(row|cell)\s[^>]*>|<table:table-row>/g)) {
    if (kind !== "cell") rows = repeats(tag);
    else if (tag.includes("value-type") || !tag.endsWith("/>")) count += rows * repeats(tag);
  }
  return count;
}

export interface Archive {
  readonly parts: Unzipped;
  /** The same parts, zipped without compression, so that SheetJS inflates nothing that was not checked. */
  readonly stored: Uint8Array;
}

/** The parts that may hold cells. None is inflated past the size it declares, and those sizes are checked first. */
export function openArchive(name: string, bytes: Uint8Array): Archive {
  let total = 0;
  unzip(name, bytes, (path, size) => {
    if (MAY_HOLD_CELLS.test(path)) total += size;
    return false;
  });
  checkSize(name, total, LIMITS.unzippedBytes, " when unzipped");
  const parts = unzip(name, bytes, (path) => MAY_HOLD_CELLS.test(path));
  if ("encrypted-package" in parts || textOf(parts, "META-INF/manifest.xml").includes("encryption-data")) {
    throw fileError(name, ENCRYPTED);
  }
  const paths = Object.keys(parts);
  if (!paths.some((path) => /^xl[/\\]workbook\./i.test(path)) && !textOf(parts, "mimetype").includes("spreadsheet")) {
    throw fileError(name, "is a zip archive or a document, not a workbook. Give an .xlsx or .csv file.");
  }
  const cellParts = paths.filter((path) => /(sheet\d*|sharedStrings|content)\.xml$/.test(path));
  if (!cellParts.every((path) => endsWithTag(parts[path]!))) throw fileError(name, DAMAGED);
  const stored = zipSync(parts, { level: 0 });
  const declared = checksums(bytes);
  if ([...checksums(stored)].some(([path, sum]) => (declared.get(path) ?? sum) !== sum)) throw fileError(name, DAMAGED);
  checkCount(name, odsCellCount(textOf(parts, "content.xml")), "cells");
  return { parts, stored };
}

/** The parts that one part refers to, by relationship id. */
export function related(parts: Unzipped, path: string): Map<string | undefined, string> {
  const links = elementsNamed(textOf(parts, path.replace(/[^/]*$/, "_rels/$&.rels")), "Relationship");
  const resolve = (target = ""): string => {
    const steps = target.startsWith("/") ? [] : path.split("/").slice(0, -1);
    for (const step of target.split("/").filter(Boolean)) {
      if (step === "..") steps.pop();
      else steps.push(step);
    }
    return steps.join("/");
  };
  return new Map(links.map(({ Id, Target }) => [Id, resolve(Target)]));
}

export const WORKBOOK = "xl/workbook.xml";

/** The path of each sheet's part, by the sheet's name. */
export function sheetPaths(parts: Unzipped): Map<string, string> {
  const paths = related(parts, WORKBOOK);
  return new Map(
    elementsNamed(textOf(parts, WORKBOOK), "sheet").map(({ name = "", id }) => [name, paths.get(id) ?? ""]),
  );
}

export interface ExcelTable {
  readonly name: string;
  readonly sheet: string;
  /** With its header and totals. */
  readonly area: Area;
  readonly headerRows: number;
  readonly totalsRows: number;
  readonly columns: readonly string[];
}

export function excelTables(parts: Unzipped): ExcelTable[] {
  return [...sheetPaths(parts)].flatMap(([sheet, sheetPath]) =>
    [...related(parts, sheetPath).values()]
      .filter((path) => path.includes("tables/"))
      .flatMap((path) => {
        const xml = textOf(parts, path);
        const {
          displayName: name,
          ref = "",
          headerRowCount = "1",
          totalsRowCount = "0",
        } = elementsNamed(xml, "table")[0] ?? {};
        const area = parseReference(ref)?.area;
        if (!area || !name) return [];
        const columns = elementsNamed(xml, "tableColumn").map((column) => column.name ?? "");
        return { name, sheet, area, headerRows: Number(headerRowCount), totalsRows: Number(totalsRowCount), columns };
      }),
  );
}

/** Excel's tables, each with its header and without its totals row. */
export const tablesIn = (parts: Unzipped): NamedRange[] =>
  excelTables(parts).map(({ name, sheet, area, totalsRows }) => ({
    name,
    reference: sheetReference(sheet, { ...area, rows: area.rows - totalsRows }),
  }));

/** Programs that write formulas without working them out save 0 for each, and ask Excel to calculate on opening. */
export const awaitsCalculation = (parts: Unzipped): boolean =>
  elementsNamed(textOf(parts, WORKBOOK), "calcPr").some(
    ({ fullCalcOnLoad }) => fullCalcOnLoad === "1" || fullCalcOnLoad === "true",
  );
