// What freezing, restoring and repairing work on, and what they tell the user.
import { type Cell, isErrorCell, type Location } from "../../inputs/index.ts";
import type { Workbook } from "../workbook.ts";
import type { Naming } from "./calls.ts";
import type { FormulaCell, FormulaCells } from "./formula-cells.ts";

export interface Sharing {
  readonly workbook: Workbook;
  readonly formulaCells: FormulaCells;
  readonly namespace?: string;
}

export interface CellNote {
  readonly location?: Location;
  readonly text: string;
  readonly formula?: string;
}

export interface Outcome {
  /** "error" means that nothing was changed. */
  readonly tone: "success" | "info" | "warning" | "error";
  readonly summary: string;
  readonly notes: readonly CellNote[];
}

export const noteOn = ({ sheet, row, column }: Location, text: string, formula?: string): CellNote => ({
  location: { sheet, row, column },
  text,
  ...(formula !== undefined && { formula }),
});

export const placeKey = ({ sheet, row, column }: Location): string => `${sheet.toLowerCase()}!${row},${column}`;

export const isUnknownName = (value: Cell): boolean => isErrorCell(value) && value.error === "#NAME?";

export const namingIn = ({ value }: FormulaCell, namespace: string | undefined): Naming => ({
  namespace,
  anyNamespace: isUnknownName(value),
});

export const UNPROTECT = "Its sheet is protected. On the Review tab, choose Unprotect Sheet.";

export const failure = (cause: unknown, advice: string): Error =>
  new Error(`${cause instanceof Error ? cause.message : String(cause)} ${advice}`, { cause });
