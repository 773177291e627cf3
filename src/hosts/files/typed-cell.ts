import { type Cell, numberFromText } from "../../inputs/index.ts";

/** Without a leading zero or more digits than a number keeps. `12E3` may be a code too, but `1.2E3` and `1e-5` are not. */
const NUMBER = /^[-+]?(?:(?:0|[1-9]\d{0,14})(?:\.\d+)?|\.\d+|\d+\.\d+e[-+]?\d\d?|\de[-+]\d\d?)(?: ?%)?$/i;
const ERROR = /^#(?:N\/A|NAME\?|(?:DIV\/0|VALUE|REF|NUM|NULL|SPILL|CALC)!)$/i;

/**
 * The cell that some text stands for. Unlike Excel, it leaves codes such as 007 and 063412 as text, and nothing is lost
 * by that: a field that wants a number or a date reads it from the text.
 */
export function typedCell(text: string): Cell {
  const trimmed = text.trim();
  if (trimmed === "") return null;
  if (NUMBER.test(trimmed)) return trimmed.endsWith("%") ? numberFromText(trimmed) : Number(trimmed);
  if (ERROR.test(trimmed)) return { error: trimmed.toUpperCase() };
  if (/^(?:true|false)$/i.test(trimmed)) return trimmed.length === 4;
  return trimmed;
}
