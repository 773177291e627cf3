import type { SheetPlan } from "../plan.ts";
import { withNamespace } from "../sharing/calls.ts";
import { STYLES } from "../styles.ts";
import { markSelectiveBias, spawnerReduction } from "./fisheries.ts";
import { Layout, type Starter } from "./layout.ts";
import { aabmCatch, controlRule, riskAgainstRate } from "./limits.ts";
import { siblingForecast, stockRecruitFit } from "./stocks.ts";

export const STARTERS: readonly Starter[] = [
  riskAgainstRate,
  controlRule,
  stockRecruitFit,
  siblingForecast,
  markSelectiveBias,
  spawnerReduction,
  aabmCatch,
];

/** A sheet of live formulas for a common job. */
export function starterSheet(starter: Starter, namespace?: string): SheetPlan {
  const layout = new Layout(namespace);
  const { sheet } = layout;
  sheet.paragraph(starter.title, STYLES.title);
  sheet.paragraph(`${starter.summary} Type over the yellow cells. The blue ones are formulas.`, STYLES.text);
  sheet.paragraph(`Example: ${starter.source}`, STYLES.note);
  starter.lay(layout);
  sheet.endOfPrint();
  const plan = sheet.finish(starter.title);
  return {
    ...plan,
    formulas: plan.formulas.map((cell) => ({ ...cell, formula: withNamespace(cell.formula, namespace) })),
  };
}
