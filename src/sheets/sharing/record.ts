// The sheet that holds frozen formulas. It is plain cells, which every spreadsheet program keeps.
// A formula's place, and each range that it reads, is also held in a native =ROWS(...) formula. Whatever program
// renames a sheet or inserts a row keeps those up to date, and restoring reads the new addresses from them.
import { locationText, quotedSheet, sheetReference } from "../../inputs/address.ts";
import type { Cell, Grid } from "../../inputs/index.ts";
import { SheetBuilder } from "../builder.ts";
import type { SheetPlan } from "../plan.ts";
import { STYLES } from "../styles.ts";
import type { Workbook } from "../workbook.ts";
import type { FormulaBlock, FormulaCell, SheetArea } from "./formula-cells.ts";
import { addressIn, joined, type Token, tokensOf } from "./tokens.ts";

const FORMAT = 1;
const MARKER = /^Salmon Sheets frozen formulas \(format (\d+)\)$/;
/** The marker is the second line, unless rows were inserted above it. */
const HEAD = { row: 0, column: 0, rows: 20, columns: 5 };
/** Under the 32,767 characters of a cell. Each piece is fenced, since programs trim the spaces at a cell's ends. */
const PIECE = /.{1,15000}/gsu;

export interface FrozenFormula {
  /** Its row of the record. */
  readonly line: SheetArea;
  /** Where it was when it was frozen. */
  readonly label: string;
  /** Where it is now, unless its cells were deleted. */
  readonly area?: SheetArea;
  /** With no namespace, and today's addresses. */
  readonly formula: string;
  /** Cells that it read were deleted. */
  readonly isBroken: boolean;
  /** Undefined if the record was edited. */
  readonly values?: Grid;
}

const referencesIn = (formula: string): Extract<Token, { kind: "reference" }>[] =>
  tokensOf(formula).filter((token) => token.kind === "reference");

const onSheet = (sheet: string, token: Token): string => `${quotedSheet(sheet)}!${addressIn(token)}`;

export function recordSheet(blocks: readonly FormulaBlock[]): SheetPlan {
  const sheet = new SheetBuilder();
  sheet.paragraph("Frozen formulas", STYLES.title);
  sheet.paragraph(`Salmon Sheets frozen formulas (format ${FORMAT})`, STYLES.note);
  sheet.paragraph(
    "The cells listed here held formulas of the Salmon Sheets add-in. They now hold those formulas' values, so that " +
      "anyone can read the workbook. They do not change when their inputs do.",
    STYLES.warning,
  );
  sheet.paragraph(
    "To bring the formulas back, open Salmon Sheets and press Restore formulas on its Workbook tab. " +
      "Please do not edit or delete this sheet: it is their only copy.",
    STYLES.text,
  );
  sheet.gap();
  sheet.header(["Cell", "Formula", "Links", null, null], STYLES.header);
  const top = sheet.nextRow;
  let columns = 0;
  for (const block of blocks) {
    const links = [
      sheetReference(block.sheet, block),
      ...referencesIn(block.formula).map((token) => onSheet(token.sheet ?? block.sheet, token)),
    ];
    const pieces = JSON.stringify(block.values).match(PIECE)!;
    const label = locationText(block);
    sheet.rawRow([label, block.formula, ...links.map(() => null), ...pieces.map((piece) => `|${piece}|`)]);
    links.forEach((link, i) => sheet.formula(sheet.nextRow - 1, 2 + i, `=ROWS(${link})`));
    sheet.widen(0, label.length);
    sheet.widen(1, block.formula.length);
    columns = Math.max(columns, links.length + pieces.length);
  }
  // Only restoring reads the links and the values, and ";;;" shows nothing.
  sheet.style({ row: top, column: 2, rows: blocks.length, columns }, { format: ";;;" });
  sheet.style({ row: top, column: 0, rows: blocks.length, columns: 2 }, { ...STYLES.row, wrap: true });
  return sheet.finish("Frozen formulas");
}

/** The sheets that hold a record, oldest first. */
export async function findRecords(workbook: Workbook): Promise<string[]> {
  const records: string[] = [];
  for (const name of await workbook.sheetNames()) {
    const { cells } = await workbook.read(sheetReference(name, HEAD));
    const format = cells.flat().flatMap((cell) => (typeof cell === "string" && MARKER.exec(cell)?.[1]) || [])[0];
    if (Number(format) > FORMAT)
      throw new Error(`The sheet "${name}" is from a newer Salmon Sheets. Update the add-in, then try again.`);
    if (format) records.push(name);
  }
  return records;
}

function valuesFrom(cells: readonly Cell[]): Grid | undefined {
  const pieces = cells.flatMap((cell) => (typeof cell === "string" && /^\|(.*)\|$/s.exec(cell)?.[1]) || []);
  try {
    const values: unknown = JSON.parse(pieces.join(""));
    return Array.isArray(values) && values.every(Array.isArray) ? (values as Grid) : undefined;
  } catch {
    return undefined;
  }
}

/** `formulas` are those on the record's own sheet. */
export function readRecord(name: string, cells: Grid, formulas: readonly FormulaCell[]): FrozenFormula[] {
  const links = new Map(formulas.map(({ row, column, formula }) => [`${row},${column}`, referencesIn(formula)[0]]));
  return cells.flatMap((line, row) => {
    const column = line.findIndex((cell) => typeof cell === "string" && cell.startsWith("="));
    if (column < 0) return [];
    let next = column + 1;
    const place = links.get(`${row},${next++}`);
    let isBroken = false;
    const tokens = tokensOf(line[column] as string).map((token) => {
      if (token.kind !== "reference") return token;
      const link = links.get(`${row},${next++}`);
      isBroken ||= link?.sheet === undefined;
      if (link?.sheet === undefined) return token;
      if (token.sheet === undefined && link.sheet === place?.sheet) return { text: addressIn(link) };
      return link.sheet === token.sheet && addressIn(link) === addressIn(token) ? token : link;
    });
    const label = line[column - 1];
    return {
      line: { sheet: name, row, column: 0, rows: 1, columns: line.length },
      label: typeof label === "string" ? label : "A cell",
      ...(place?.sheet !== undefined && { area: { sheet: place.sheet, ...place.area } }),
      formula: joined(tokens),
      isBroken,
      values: valuesFrom(line.slice(column + 1)),
    };
  });
}
