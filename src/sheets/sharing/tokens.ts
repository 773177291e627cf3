// Splits a formula just far enough to find its calls, names and references. The pieces join to give it back.
import { parseReference } from "../../inputs/address.ts";
import type { Area } from "../../inputs/index.ts";

export type Token =
  | { readonly kind: "string" | "call" | "name" | "other"; readonly text: string }
  | { readonly kind: "reference"; readonly text: string; readonly sheet?: string; readonly area: Area };

const WORD = String.raw`[\p{L}\p{N}_.\\?]`;
const CELL = String.raw`\$?[A-Z]{1,3}\$?\d+`;
const SHEET = `(?:'(?:[^']|'')+'|${WORD}+(?::${WORD}+)?)!`;
const AREA = String.raw`(?:${CELL}(?::${CELL})?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+)`;
/** A table's columns, in which an apostrophe escapes the next character, or another workbook's name. */
const BRACKETS = String.raw`\[(?:'.|[^[\]']|\[(?:'.|[^[\]'])*\])*\]`;
const ERROR = String.raw`#(?:N/A|GETTING_DATA|[A-Z]+(?:/0)?[!?])`;
const TOKEN = new RegExp(
  [
    `("(?:[^"]|"")*")`,
    `((?:${SHEET})?${AREA}(?!${WORD}|[([!]))`,
    `${SHEET}|${BRACKETS}|${ERROR}|\\d+\\.?\\d*(?:E[-+]?\\d+)?`,
    `(${WORD}+)(?=\\()`,
    `(${WORD}+)`,
    ".",
  ].join("|"),
  "gisu",
);

/** A reference to another workbook, or across sheets, is "other": nothing that happens in this workbook moves it. */
export const tokensOf = (formula: string): Token[] =>
  Array.from(formula.matchAll(TOKEN), ({ 0: text, 1: string, 2: reference, 3: call, 4: name, index }): Token => {
    if (!reference) return { kind: string ? "string" : call ? "call" : name ? "name" : "other", text };
    const parsed = parseReference(text);
    if (!parsed) return { kind: "name", text };
    const isForeign = formula[index - 1] === "]" || /[[:]/.test(parsed.sheet ?? "");
    return isForeign ? { kind: "other", text } : { kind: "reference", text, ...parsed };
  });

export const joined = (tokens: readonly Pick<Token, "text">[]): string => tokens.map(({ text }) => text).join("");

/** A reference without its sheet. */
export const addressIn = ({ text }: Token): string => text.slice(text.lastIndexOf("!") + 1);
