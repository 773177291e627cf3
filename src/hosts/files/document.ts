// A whole workbook, as it goes between a file and a spreadsheet in which it is edited.
import type { Area, Cell, Position } from "../../inputs/index.ts";
import type { CellRule, PlacedChart, Style } from "../../sheets/plan.ts";
import type { NamedRange } from "./file-book.ts";

export const LINE_KINDS = ["thin", "medium", "thick", "dashed", "dotted", "double", "hair"] as const;
export const SIDES = ["top", "bottom", "left", "right"] as const;

export interface Line {
  readonly kind: (typeof LINE_KINDS)[number];
  readonly colour: string;
}

export interface CellStyle extends Omit<Style, "rule"> {
  /** Left out for Excel's own default. */
  readonly font?: string;
  readonly underline?: boolean;
  readonly struck?: boolean;
  /** Degrees anticlockwise, from -90 to 90. */
  readonly rotation?: number;
  readonly borders?: Partial<Record<(typeof SIDES)[number], Line>>;
}

export interface DocumentCell {
  /** For a formula, and for the cells that it fills, the last result. */
  value: Cell;
  /** As it is typed, with a leading "=". */
  formula?: string;
  /** The cells that an array formula fills, from this one. */
  fills?: Pick<Area, "rows" | "columns">;
  /** Cells that look alike share one object. */
  style?: CellStyle;
}

/** A drop-down list or a check on what is typed. `type` and `operator` are in the words of the .xlsx format. */
export interface Check {
  readonly areas: readonly Area[];
  readonly type: string;
  readonly operator?: string;
  /** Its limits, or the range that holds its list, without "=". */
  readonly formulas: readonly string[];
  readonly choices?: readonly string[];
  readonly severity: "stop" | "warning" | "information";
  /** Whether a value that fails is remarked on at all. */
  readonly objects: boolean;
  readonly allowBlank: boolean;
  readonly messageTitle?: string;
  readonly message?: string;
  readonly promptTitle?: string;
  readonly prompt?: string;
}

export type DocumentChart = Position & Pick<PlacedChart, "chart" | "width" | "height">;

/** A row's height or a column's width. */
export interface Extent {
  readonly pixels?: number;
  readonly hidden?: boolean;
}

export interface DocumentSheet {
  readonly name: string;
  readonly hidden: boolean;
  readonly gridlines: boolean;
  /** Sparse, by row and then column, as are `rows` and `columns`. */
  readonly cells: DocumentCell[][];
  readonly rows: Extent[];
  readonly columns: Extent[];
  readonly frozen?: Pick<Area, "rows" | "columns">;
  readonly merges: readonly Area[];
  readonly checks: readonly Check[];
  readonly charts: readonly DocumentChart[];
  /** The last cell to print. */
  readonly printEnd?: Position;
}

export interface WorkbookDocument {
  readonly sheets: readonly DocumentSheet[];
  readonly names: readonly NamedRange[];
  /** The name of the sheet in view. */
  readonly active?: string;
}

export const blankSheet = (name: string): DocumentSheet => ({
  name,
  hidden: false,
  gridlines: true,
  cells: [],
  rows: [],
  columns: [],
  merges: [],
  checks: [],
  charts: [],
});

/** The cell, which is made if it is not there. */
export const cellAt = ({ cells }: Pick<DocumentSheet, "cells">, row: number, column: number): DocumentCell =>
  ((cells[row] ??= [])[column] ??= { value: null });

export function eachCell(sheet: DocumentSheet, visit: (cell: DocumentCell, row: number, column: number) => void): void {
  sheet.cells.forEach((cells, row) => cells.forEach((cell, column) => visit(cell, row, column)));
}

/** Changes a formula outside its text and its quoted sheet names. */
export const outsideQuotes = (formula: string, change: (code: string) => string): string =>
  formula.replace(
    /("[^"]*"|'[^']*')|(?:\[(?:'.|[^\]'])*\]|[^"'])+/g,
    (piece, quoted?: string) => quoted ?? change(piece),
  );

const ANY_SIZE = 1e100;

export function checkOf({ area, validation, title, prompt, message }: CellRule): Check {
  const common = {
    areas: [area],
    severity: "warning",
    allowBlank: true,
    messageTitle: title,
    message,
    promptTitle: title,
    prompt,
  } as const;
  if (validation.kind === "number") {
    const { whole, min = -ANY_SIZE, max = ANY_SIZE } = validation;
    const formulas = [min, max].map((limit) => String(limit).toUpperCase());
    return { ...common, type: whole ? "whole" : "decimal", formulas, objects: true };
  }
  const { choices, open } = validation;
  return {
    ...common,
    formulas: [],
    objects: !open,
    ...(choices.length > 0 ? { type: "list", choices } : { type: "none" }),
  };
}
