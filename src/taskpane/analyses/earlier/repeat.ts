// A run made again from its result sheet, and whether it gave the same numbers.
import { counted } from "../../../core/wording.ts";
import { type Figure, formatNumber } from "../../../report/index.ts";
import { figureChanges } from "../../../sheets/compare/figures.ts";
import { readKeyResults } from "../../../sheets/key-results.ts";
import type { Workbook } from "../../../sheets/workbook.ts";
import type { RunnableSheet } from "../active-sheet.ts";
import { type Checked, checkForm } from "../check.ts";
import { EMPTY_FORM } from "../form.ts";

export interface EarlierRun {
  readonly sheet: string;
  /** Undefined if the sheet has lost them. */
  readonly figures?: readonly Figure[];
}

/** Nothing that is chosen in the pane has a part in it. */
export async function readEarlierRun(
  workbook: Workbook,
  sheet: RunnableSheet,
): Promise<Checked & { repeats: EarlierRun }> {
  const block = await workbook.readSheet(sheet.name);
  const checked = await checkForm(workbook, sheet.analysis, { ...EMPTY_FORM, sheet });
  return { ...checked, repeats: { sheet: sheet.name, figures: readKeyResults(block) } };
}

export function verdictOn(
  { sheet, figures }: EarlierRun,
  now: readonly Figure[],
): { identical: boolean; text: string } {
  if (!figures?.length) {
    const text = `"${sheet}" was run again, but has no key results at its foot to check the numbers against.`;
    return { identical: false, text };
  }
  // A cell cannot hold what is not a finite number.
  const changes = figureChanges(
    figures,
    now.filter(({ value }) => Number.isFinite(value)),
  );
  const [first] = changes;
  if (!first)
    return {
      identical: true,
      text: `The numbers are identical to "${sheet}": ${counted(figures.length, "key result")} checked.`,
    };
  const values = [first.before, first.after].map((figure) => figure && formatNumber(figure.value, first.format));
  const [before = "not given", after = "not given"] =
    values[0] === values[1] ? [String(first.before!.value), String(first.after!.value)] : values;
  return {
    identical: false,
    text: `The numbers are not identical to "${sheet}": ${counted(changes.length, "key result differs", "key results differ")}. For example, ${first.name} was ${before} and is now ${after}. That sheet was edited after its run, or made by another release.`,
  };
}
