// Between Excel's arguments and results and our own.
import { type Argument, FormulaError, type Spill } from "../../functions/call.ts";
import { findFunction } from "../../functions/catalogue.ts";
import { type Cell, isErrorCell } from "../../inputs/index.ts";
import type { FormulaRunner } from "../../runner/formula-runner.ts";
import { Cancelled } from "../../runner/job.ts";
import type { Calculate } from "./associate.ts";
import { cellError } from "./cell-error.ts";

function toCell(value: unknown): Cell {
  if (value === null || value === undefined || value === "") return null;
  if (typeof value === "number" || typeof value === "string" || typeof value === "boolean") return value;
  return { error: (value as Partial<CustomFunctions.Error>).code ?? "#VALUE!" };
}

function toArgument(arg: unknown): Argument {
  if (arg === null || arg === undefined) return undefined;
  const rows = Array.isArray(arg) ? (arg as unknown[][]) : [[arg]];
  return { cells: rows.map((row) => row.map(toCell)), zeroMayBeBlank: true };
}

function toResult(name: string, spill: Spill): unknown[][] {
  const noAnswer = `${name} has no answer for this cell. Give it this cell's values alone to see why.`;
  return spill.map((row) => row.map((cell) => (isErrorCell(cell) ? cellError(cell.error, noAnswer) : cell)));
}

function toError(name: string, error: unknown): Error {
  if (error instanceof FormulaError) return cellError(error.code, error.message);
  if (error instanceof Cancelled) return cellError("#N/A", `${name} was cancelled. Enter the formula again.`);
  return cellError("#VALUE!", `${name} failed: ${error instanceof Error ? error.message : String(error)}`);
}

/** Every call is settled, a cancelled one too: otherwise its cell may stay #BUSY! for ever. */
export const calculator =
  (runner: FormulaRunner): Calculate =>
  async (name, args, signal) => {
    try {
      const fn = findFunction(name);
      if (!fn) throw new FormulaError("#N/A", `${name} is not in this release of Salmon Sheets. Restart Excel.`);
      return toResult(name, await runner.call(fn, args.map(toArgument), signal));
    } catch (error) {
      throw toError(name, error);
    }
  };
