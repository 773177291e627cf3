// Drop-down lists and range checks, which the .xlsx libraries neither read nor write (ECMA-376 part 1, 18.3.1.32).
import { areaAddress, columnLetters, parseReference } from "../../inputs/address.ts";
import type { Check } from "./document.ts";
import { contentAt, elementsWithContent, escapeXml, isOn, unescapeXml } from "./xml.ts";

type Choices = readonly string[];

/** The hidden sheet that holds the lists which cannot be written in the rule itself. */
export const LISTS_SHEET = "Salmon Sheets lists";

/** Excel calls a file corrupt if a rule's own list is longer than this. */
const LONGEST_LIST = 255;

const fitsInRule = (choices: Choices): boolean =>
  choices.join().length <= LONGEST_LIST && !choices.some((choice) => /[,"]/.test(choice));

const keyOf = (choices: Choices): string => JSON.stringify(choices);

/** The columns of the lists sheet. */
export function longLists(checks: readonly Check[]): Choices[] {
  const lists = checks.flatMap(({ choices }) => (choices && !fitsInRule(choices) ? [choices] : []));
  return [...new Map(lists.map((choices) => [keyOf(choices), choices])).values()];
}

function listFormula(choices: Choices, lists: readonly Choices[]): string {
  if (fitsInRule(choices)) return `"${choices.join()}"`;
  const column = columnLetters(lists.findIndex((list) => keyOf(list) === keyOf(choices)));
  return `'${LISTS_SHEET}'!$${column}$1:$${column}$${choices.length}`;
}

function validationXml(check: Check, lists: readonly Choices[]): string {
  const attributes = Object.entries({
    type: check.type,
    errorStyle: check.severity,
    operator: check.operator,
    allowBlank: check.allowBlank ? "1" : "0",
    showInputMessage: "1",
    showErrorMessage: check.objects ? "1" : "0",
    errorTitle: check.messageTitle,
    error: check.message,
    promptTitle: check.promptTitle,
    prompt: check.prompt,
    sqref: check.areas.map(areaAddress).join(" "),
  }).flatMap(([name, value]) => (value === undefined ? [] : `${name}="${escapeXml(value)}"`));
  const formulas = check.choices ? [listFormula(check.choices, lists)] : check.formulas;
  const body = formulas.map((formula, i) => `<formula${i + 1}>${escapeXml(formula)}</formula${i + 1}>`);
  return `<dataValidation ${attributes.join(" ")}>${body.join("")}</dataValidation>`;
}

/** A worksheet's XML with its rules added. The schema puts them after the merged cells and before the page set-up. */
export function withValidations(xml: string, checks: readonly Check[], lists: readonly Choices[]): string {
  if (checks.length === 0) return xml;
  const all = checks.map((check) => validationXml(check, lists));
  return xml.replace(
    /<(hyperlinks|printOptions|pageMargins)\b/,
    (next) => `<dataValidations count="${all.length}">${all.join("")}</dataValidations>${next}`,
  );
}

/** `longList` gives a column of the lists sheet. Excel keeps rules that refer to other sheets in an extension. */
export function readChecks(xml: string, longList: (column: number) => Choices): Check[] {
  return elementsWithContent(xml, "dataValidation").map(({ attributes: rule, content }) => {
    const formulas = ["formula1", "formula2"]
      .map((name) => unescapeXml(contentAt(content, name).replace(/<[^>]*>/g, "")))
      .filter(Boolean);
    const [first = ""] = rule.type === "list" ? formulas : [];
    const source = parseReference(first);
    const choices =
      source?.sheet === LISTS_SHEET
        ? longList(source.area.column)
        : /^"(.*)"$/s
            .exec(first)?.[1]
            ?.replaceAll('""', '"')
            .split(",")
            .map((choice) => choice.trim());
    return {
      areas: (rule.sqref ?? contentAt(content, "sqref")).split(" ").flatMap((ref) => parseReference(ref)?.area ?? []),
      type: rule.type ?? "none",
      operator: rule.operator,
      formulas: choices ? [] : formulas,
      choices,
      severity: rule.errorStyle === "warning" || rule.errorStyle === "information" ? rule.errorStyle : "stop",
      objects: isOn(rule.showErrorMessage),
      allowBlank: isOn(rule.allowBlank),
      messageTitle: rule.errorTitle,
      message: rule.error,
      promptTitle: rule.promptTitle,
      prompt: rule.prompt,
    };
  });
}
