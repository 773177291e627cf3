// What Excel makes of a value that is written to a cell. A cell is a value, null, { error } or { formula }.
import { require } from "./checks.ts";

const MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*";
const DATE = new RegExp(`^(\\d{1,4}[-/:]\\d{1,4}([-/:]\\d{1,4})?|${MONTH}[- ]\\d+|\\d+[- ]${MONTH})$`, "i");
/** Which day does not matter: only that the text is gone. */
const SOME_DATE = 46_024;

/** Text is read as if it were typed. */
export function entered(value) {
  if (typeof value !== "string") {
    require(["number", "boolean"].includes(typeof value), "A cell takes a number, a text or a boolean.");
    return value;
  }
  require(value.length <= 32_767, "A cell holds 32,767 characters.");
  if (value.startsWith("'")) return value.slice(1);
  const typed = value.trim();
  const digits = /^\$?([-+]?[\d,]*\.?\d+(?:e[-+]?\d+)?)(%?)$/i.exec(typed);
  if (digits) return Number(digits[1].replaceAll(",", "")) / (digits[2] ? 100 : 1);
  if (/^[=+-]./.test(value)) return { formula: value };
  if (/^(true|false)$/i.test(typed)) return typed.toLowerCase() === "true";
  if (/^#(N\/A|VALUE!|DIV\/0!|REF!|NAME\?|NUM!|NULL!)$/.test(typed)) return { error: typed };
  if (DATE.test(typed)) return SOME_DATE;
  return value === "" ? null : value;
}

/** The stand-in has no calculation of its own, so a formula that no custom function answered shows #NAME?. */
export const shown = (cell) => (cell?.formula ? (cell.result ?? { error: "#NAME?" }) : (cell ?? null));

export const valueOf = (cell) => shown(cell)?.error ?? shown(cell) ?? "";

export const typeOf = (cell) =>
  shown(cell) === null
    ? "Empty"
    : { number: "Double", string: "String", boolean: "Boolean", object: "Error" }[typeof shown(cell)];
