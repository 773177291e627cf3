import type { Validation } from "../../inputs/index.ts";
import type { CellRule } from "../../sheets/plan.ts";

/** A list is given to Excel as one text, with commas between the choices. */
const LONGEST_LIST = 255;
const LOWEST_NUMBER = -1e15;

/** Undefined for a list that Excel cannot hold. The run checks the cell all the same. */
function toRule(validation: Validation): Excel.DataValidationRule | undefined {
  if (validation.kind === "list") {
    const source = validation.choices.join(",");
    if (source.length > LONGEST_LIST || validation.choices.some((choice) => /,|^=/.test(choice))) return undefined;
    return { list: { inCellDropDown: true, source } };
  }
  const { min = LOWEST_NUMBER, max, whole } = validation;
  const limits: Excel.BasicDataValidation =
    max === undefined
      ? { operator: "GreaterThanOrEqualTo", formula1: min }
      : { operator: "Between", formula1: min, formula2: max };
  return whole ? { wholeNumber: limits } : { decimal: limits };
}

export function addRule({ dataValidation }: Excel.Range, { validation, title, prompt, message }: CellRule): void {
  const rule = toRule(validation);
  if (rule) {
    const takesAnything = validation.kind === "list" && validation.open === true;
    dataValidation.rule = rule;
    dataValidation.errorAlert = { showAlert: !takesAnything, style: "Warning", title, message };
  }
  dataValidation.prompt = { showPrompt: true, title, message: prompt };
}
