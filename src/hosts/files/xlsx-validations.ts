// Drop-down lists and range checks, which the .xlsx library cannot write (ECMA-376 part 1, 18.3.1.32).
import { areaAddress, columnLetters } from "../../inputs/address.ts";
import type { Validation } from "../../inputs/index.ts";
import type { CellRule, SheetPlan } from "../../sheets/plan.ts";
import { escapeXml } from "./xml.ts";

type Choices = readonly string[];

/** The hidden sheet that holds the lists which cannot be written in the rule itself. */
export const LISTS_SHEET = "Salmon Sheets lists";

/** Excel calls a file corrupt if a rule's own list is longer than this. */
const LONGEST_LIST = 255;
const ANY_SIZE = 1e100;

const fitsInRule = (choices: Choices): boolean =>
  choices.join().length <= LONGEST_LIST && !choices.some((choice) => /[,"]/.test(choice));

const keyOf = (choices: Choices): string => JSON.stringify(choices);

/** The columns of the lists sheet. */
export function longLists(plans: readonly SheetPlan[]): Choices[] {
  const lists = plans
    .flatMap(({ rules }) => rules)
    .flatMap(({ validation }) =>
      validation.kind === "list" && !fitsInRule(validation.choices) ? [validation.choices] : [],
    );
  return [...new Map(lists.map((choices) => [keyOf(choices), choices])).values()];
}

function criterion(validation: Validation, lists: readonly Choices[]): { type: string; formulas: (string | number)[] } {
  if (validation.kind === "number") {
    const { whole, min = -ANY_SIZE, max = ANY_SIZE } = validation;
    return { type: whole ? "whole" : "decimal", formulas: [min, max].map((limit) => String(limit).toUpperCase()) };
  }
  const { choices } = validation;
  if (choices.length === 0) return { type: "none", formulas: [] };
  if (fitsInRule(choices)) return { type: "list", formulas: [`"${choices.join()}"`] };
  const column = columnLetters(lists.findIndex((list) => keyOf(list) === keyOf(choices)));
  return { type: "list", formulas: [`'${LISTS_SHEET}'!$${column}$1:$${column}$${choices.length}`] };
}

function validationXml({ area, validation, title, prompt, message }: CellRule, lists: readonly Choices[]): string {
  const { type, formulas } = criterion(validation, lists);
  const attributes = Object.entries({
    type,
    errorStyle: "warning",
    allowBlank: "1",
    showInputMessage: "1",
    showErrorMessage: validation.kind === "list" && validation.open ? "0" : "1",
    errorTitle: title,
    error: message,
    promptTitle: title,
    prompt,
    sqref: areaAddress(area),
  }).map(([name, value]) => `${name}="${escapeXml(value)}"`);
  const body = formulas.map((formula, i) => `<formula${i + 1}>${escapeXml(String(formula))}</formula${i + 1}>`);
  return `<dataValidation ${attributes.join(" ")}>${body.join("")}</dataValidation>`;
}

/** A worksheet's XML with its rules added. The schema puts them after the merged cells and before the page set-up. */
export function withValidations(xml: string, rules: readonly CellRule[], lists: readonly Choices[]): string {
  if (rules.length === 0) return xml;
  const all = rules.map((rule) => validationXml(rule, lists));
  return xml.replace(
    /<(hyperlinks|printOptions|pageMargins)\b/,
    (next) => `<dataValidations count="${all.length}">${all.join("")}</dataValidations>${next}`,
  );
}
