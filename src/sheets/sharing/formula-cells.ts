// What sharing and repair need of a host, beyond reading ranges and adding sheets.
import type { Area, Cell, Grid, Location } from "../../inputs/index.ts";

export type SheetArea = Area & Location;

export interface FormulaCell extends Location {
  /** In English, with commas, and a leading "=". */
  readonly formula: string;
  readonly value: Cell;
}

/** A formula with all the cells that it fills. */
export interface FormulaBlock extends FormulaCell, Area {
  readonly values: Grid;
  /** It was entered with Ctrl+Shift+Enter, and shows in braces. */
  readonly isLegacyArray?: boolean;
}

/** Values for every cell of an area, or a formula for its first cell and nothing in the rest. Formats stay. */
export type Entry = SheetArea & ({ readonly values: Grid } | { readonly formula: string });

export interface DefinedName {
  readonly name: string;
  readonly formula: string;
}

export interface FormulaCells {
  /** Every formula on every sheet, hidden ones too, in reading order. */
  list(): Promise<FormulaCell[]>;
  /** The cells of one legacy array give one block. */
  blocks(cells: readonly FormulaCell[]): Promise<FormulaBlock[]>;
  names(): Promise<DefinedName[]>;
  /** Some cells may not show their final values. */
  isCalculating(): Promise<boolean>;
  protectedSheets(): Promise<string[]>;
  /** In order, each entry whole. Text stays text. After a failure, the earlier entries stay written. */
  write(entries: readonly Entry[]): Promise<void>;
  deleteSheet(name: string): Promise<void>;
}

/** One item for each cell of an area, from its row and column within the area. */
export const gridOf = <T>({ rows, columns }: Area, at: (row: number, column: number) => T): T[][] =>
  Array.from({ length: rows }, (_, row) => Array.from({ length: columns }, (_, column) => at(row, column)));

/** An area's cells, out of those of a sheet from A1. */
export const cellsIn = (sheet: Grid, area: Area): Cell[][] =>
  gridOf(area, (row, column) => sheet[area.row + row]?.[area.column + column] ?? null);
