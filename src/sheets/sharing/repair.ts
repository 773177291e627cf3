// Mends our formulas in a workbook that was saved without the add-in, or with another deployment of it.
import { counted } from "../../core/wording.ts";
import { callsOurs, renamed, withoutIntersection } from "./calls.ts";
import type { FormulaBlock } from "./formula-cells.ts";
import {
  failure,
  isUnknownName,
  namingIn,
  noteOn,
  type Outcome,
  placeKey,
  type Sharing,
  UNPROTECT,
} from "./outcome.ts";

interface Mend {
  readonly block: FormulaBlock;
  readonly formula: string;
  readonly done: string;
}

function mend(block: FormulaBlock, namespace: string | undefined): Mend | undefined {
  const naming = namingIn(block, namespace);
  const spilling = withoutIntersection(block.formula, naming);
  const formula = renamed(spilling, naming, namespace);
  const done = [
    formula.toUpperCase() !== spilling.toUpperCase() && "Mended the name.",
    spilling !== block.formula && "Removed the @, so it may now give more values.",
    block.isLegacyArray && "Removed the array braces.",
  ].filter(Boolean);
  if (done.length === 0 && isUnknownName(block.value)) done.push("Entered it again.");
  return done.length > 0 ? { block, formula, done: done.join(" ") } : undefined;
}

export async function repair({ formulaCells, namespace }: Sharing): Promise<Outcome> {
  const ours = (await formulaCells.list()).filter((cell) => callsOurs(cell.formula, namingIn(cell, namespace)));
  const locked = await formulaCells.protectedSheets();
  const needed = (await formulaCells.blocks(ours)).flatMap((block) => mend(block, namespace) ?? []);
  const mends = needed.filter(({ block }) => !locked.includes(block.sheet));
  try {
    await formulaCells.write(
      mends.map(({ block: { sheet, row, column, rows, columns }, formula }) => ({
        sheet,
        row,
        column,
        rows,
        columns,
        formula,
      })),
    );
  } catch (error) {
    throw failure(error, "Each formula is either mended or as it was. Try again.");
  }

  const after = mends.length > 0 ? await formulaCells.list() : [];
  const unknown = new Set(after.filter(({ value }) => isUnknownName(value)).map(placeKey));
  const mended = mends.filter(({ block }) => !unknown.has(placeKey(block)));
  const left = [
    ...needed.filter(({ block }) => locked.includes(block.sheet)).map(({ block }) => noteOn(block, UNPROTECT)),
    ...mends
      .filter(({ block }) => unknown.has(placeKey(block)))
      .map(({ block, formula }) =>
        noteOn(
          block,
          "It still shows #NAME?. Check its other names and its quotation marks, or restart Excel.",
          formula,
        ),
      ),
    ...(await formulaCells.names()).flatMap(({ name, formula }) => {
      const right = renamed(formula, { namespace }, namespace);
      if (right.toUpperCase() === formula.toUpperCase()) return [];
      return { text: `In Formulas, Name Manager, change ${name} to this.`, formula: right };
    }),
  ];
  if (mended.length + left.length === 0)
    return {
      tone: "info",
      summary: `Checked ${counted(ours.length, "Salmon Sheets formula")}. None needs repair.`,
      notes: [],
    };
  return {
    tone: left.length > 0 ? "warning" : "success",
    summary: `Mended ${counted(mended.length, "formula")}.${left.length > 0 ? ` Could not mend ${counted(left.length, "other")}.` : ""}`,
    notes: [...left, ...mended.map(({ block, formula, done }) => noteOn(block, done, formula))],
  };
}
