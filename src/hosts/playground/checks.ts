// Drop-down lists and checks on input cells, to Univer's rules and back.
import {
  DataValidationErrorStyle,
  type DataValidationOperator,
  DataValidationRenderMode,
  generateRandomId,
  type IRange,
  type ISheetDataValidationRule,
} from "@univerjs/core";
import { deserializeListOptions, serializeListOptions } from "@univerjs/preset-sheets-core";
import type { Area } from "../../inputs/index.ts";
import type { Check } from "../files/document.ts";
import { areaOf, rangeOf } from "./sheet-data.ts";

const SEVERITIES = {
  stop: DataValidationErrorStyle.STOP,
  warning: DataValidationErrorStyle.WARNING,
  information: DataValidationErrorStyle.INFO,
};
const FILE_TYPES = ["list", "whole", "decimal", "date", "time", "textLength", "custom", "none"];

const isNumber = (text: string): boolean => Number.isFinite(Number(text));

/** Univer goes through every cell of a rule, so one on whole columns ends at the sheet's `edge`. */
export function ruleOf(check: Check, edge: Pick<Area, "rows" | "columns">): ISheetDataValidationRule {
  const [formula1, formula2] = check.choices
    ? [serializeListOptions([...check.choices])]
    : check.formulas.map((formula) => (isNumber(formula) ? formula : `=${formula}`));
  return {
    uid: generateRandomId(),
    ranges: check.areas
      .map((area) => ({
        ...area,
        rows: Math.min(area.rows, edge.rows - area.row),
        columns: Math.min(area.columns, edge.columns - area.column),
      }))
      .filter(({ rows, columns }) => rows > 0 && columns > 0)
      .map(rangeOf),
    type: check.type === "none" ? "any" : check.type,
    operator: (check.operator ?? (formula2 && "between")) as DataValidationOperator | undefined,
    formula1,
    formula2,
    allowBlank: check.allowBlank,
    errorStyle: check.objects ? SEVERITIES[check.severity] : DataValidationErrorStyle.WARNING,
    showErrorMessage: check.objects,
    errorTitle: check.messageTitle,
    error: check.message,
    showInputMessage: true,
    promptTitle: check.promptTitle,
    prompt: check.prompt,
    renderMode: DataValidationRenderMode.ARROW,
  };
}

/** Undefined for tick boxes and lists of several choices, which files do not have. */
export function checkOfRule(rule: ISheetDataValidationRule): Check | undefined {
  const type = rule.type === "any" ? "none" : rule.type;
  if (!FILE_TYPES.includes(type) || rule.ranges.length === 0) return undefined;
  const given = [rule.formula1, ...(type === "list" ? [] : [rule.formula2])].flatMap((formula) => formula || []);
  const choices = type === "list" && !given[0]?.startsWith("=") ? deserializeListOptions(given[0] ?? "") : undefined;
  const inFile = (formula: string): string =>
    formula.startsWith("=") ? formula.slice(1) : isNumber(formula) ? formula : `VALUE("${formula}")`;
  return {
    areas: rule.ranges.map((range: IRange) => areaOf(range)),
    type,
    operator: rule.operator || undefined,
    formulas: choices ? [] : given.map(inFile),
    choices,
    severity: rule.errorStyle === DataValidationErrorStyle.STOP ? "stop" : "warning",
    objects: rule.showErrorMessage !== false || rule.errorStyle === DataValidationErrorStyle.STOP,
    allowBlank: rule.allowBlank !== false,
    messageTitle: rule.errorTitle,
    message: rule.error?.slice(0, 255),
    promptTitle: rule.promptTitle,
    prompt: rule.prompt,
  };
}
