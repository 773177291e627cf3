// Turns our formulas into their values. The record is written first, so no failure can lose a formula.
import { counted } from "../../core/wording.ts";
import { isErrorCell } from "../../inputs/index.ts";
import { addSheets } from "../workbook.ts";
import { renamed } from "./calls.ts";
import { findDependents } from "./dependents.ts";
import type { FormulaBlock, FormulaCell } from "./formula-cells.ts";
import {
  type CellNote,
  failure,
  namingIn,
  noteOn,
  type Outcome,
  placeKey,
  type Sharing,
  UNPROTECT,
} from "./outcome.ts";
import { recordSheet } from "./record.ts";
import { tokensOf } from "./tokens.ts";

/** The errors that are answers, and that every spreadsheet program can hold as values. */
const FINAL_ERRORS = ["#N/A", "#VALUE!", "#DIV/0!", "#NUM!", "#REF!", "#NULL!"];
const CATCHES_ERRORS = /^(IFERROR|ISERR|ISERROR|ISNUMBER|ISTEXT|COUNT|AGGREGATE)$/i;
const REPAIR = "Press Repair formulas first.";
const ADVICE: Readonly<Record<string, string>> = {
  "#NAME?": REPAIR,
  "#BUSY!": "Wait for its answer.",
  "#GETTING_DATA": "Wait for its answer.",
  "#SPILL!": "Clear the cells that it needs to fill.",
};

const errorsIn = ({ values }: FormulaBlock): string[] =>
  values.flat().flatMap((cell) => (isErrorCell(cell) ? cell.error : []));

/** A call that Excel does not know may hide behind IFERROR, and the value is then not the formula's answer. */
function mayHideName(cell: FormulaCell, namespace: string | undefined): boolean {
  const mended = renamed(cell.formula, namingIn(cell, namespace), namespace);
  return (
    mended.toUpperCase() !== cell.formula.toUpperCase() &&
    tokensOf(cell.formula).some(({ kind, text }) => kind === "call" && CATCHES_ERRORS.test(text))
  );
}

function obstacles(blocks: readonly FormulaBlock[], locked: readonly string[], namespace?: string): CellNote[] {
  const unmet = new Set(locked);
  return blocks.flatMap((block) => {
    const error = errorsIn(block).find((code) => !FINAL_ERRORS.includes(code));
    if (error) return noteOn(block, `It shows ${error}. ${ADVICE[error] ?? "Mend or clear it."}`);
    if (mayHideName(block, namespace)) return noteOn(block, `It may be hiding #NAME?. ${REPAIR}`, block.formula);
    return unmet.delete(block.sheet) ? noteOn(block, UNPROTECT) : [];
  });
}

const refusal = (reason: string, notes: readonly CellNote[] = []): Outcome => ({
  tone: "error",
  summary: `Nothing was frozen. ${reason}`,
  notes,
});

export async function freeze({ workbook, formulaCells, namespace }: Sharing): Promise<Outcome> {
  if (await formulaCells.isCalculating())
    return refusal("The workbook is still calculating. Wait for it, or press F9 if calculation is set to manual.");
  const { callers, readers, names } = findDependents(await formulaCells.list(), await formulaCells.names(), namespace);
  const blocks = await formulaCells.blocks([...callers, ...readers]);
  if (blocks.length === 0)
    return {
      tone: "info",
      summary: "No cell calls a Salmon Sheets formula, so there is nothing to freeze.",
      notes: [],
    };
  const blocked = obstacles(blocks, await formulaCells.protectedSheets(), namespace);
  if (blocked.length > 0) return refusal("These cells are not ready.", blocked);

  const portable = blocks.map((block) => ({ ...block, formula: renamed(block.formula, { namespace }, undefined) }));
  const record = (await addSheets(workbook, [recordSheet(portable)]))[0]!;
  try {
    const now = new Map((await formulaCells.list()).map((cell) => [placeKey(cell), cell.formula]));
    const edited = blocks.filter((block) => now.get(placeKey(block)) !== block.formula);
    if (edited.length > 0) {
      await formulaCells.deleteSheet(record);
      const notes = edited.map((block) => noteOn(block, "It was edited or moved."));
      return refusal("The workbook changed meanwhile. Try again.", notes);
    }
    await formulaCells.write(
      blocks.map(({ sheet, row, column, rows, columns, values }) => ({ sheet, row, column, rows, columns, values })),
    );
  } catch (error) {
    throw failure(
      error,
      `No formula is lost: the sheet "${record}" has them all. Try again, or press Restore formulas.`,
    );
  }

  const isReader = new Set(readers.map(placeKey));
  const notes = [
    ...blocks.flatMap((block) =>
      errorsIn(block)
        .slice(0, 1)
        .map((error) => noteOn(block, `It was frozen with ${error}.`)),
    ),
    ...blocks
      .filter((block) => isReader.has(placeKey(block)))
      .map((block) =>
        noteOn(block, "Frozen too: it reads a frozen spill, or a name that needs the add-in.", block.formula),
      ),
    ...names.map(({ name, formula }) => ({
      text: `The name ${name} is as it was. A chart or a drop-down list that uses it may fail until the formulas are restored.`,
      formula,
    })),
  ];
  return {
    tone: notes.length > 0 ? "warning" : "success",
    summary: `Froze ${counted(blocks.length, "formula")}. Save the workbook and send it with its sheet "${record}".`,
    notes,
  };
}
