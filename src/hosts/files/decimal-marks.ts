// Whether 1,234 and 1.234 are about a thousand or about one. A file's other numbers often tell; if not, the user is asked.
import type { Cell } from "../../inputs/index.ts";
import { fileError } from "./limits.ts";
import { typedCell } from "./typed-cell.ts";

export type DecimalMark = "point" | "comma";

const EITHER = /^[-+\u2212]?[1-9]\d{0,2}[.,]\d{3}\s?%?$/;
const WITH_COMMA = /^[-+\u2212]?(?:\d*|[1-9]\d{0,2}([.\s'\u2019])\d{3}(?:\1\d{3})*)(?:,\d+)?(?:e[-+]?\d+)?\s?%?$/i;
const WITH_POINT = /^[-+\u2212]?(?:\d*|[1-9]\d{0,2}([,\s'\u2019])\d{3}(?:\1\d{3})*)(?:\.\d+)?(?:e[-+]?\d+)?\s?%?$/i;
const HAS_MARK = /[.,]\d/;

/** Text whose reading hangs on the decimal mark. */
export const hasMark = (field: string): boolean => HAS_MARK.test(field);

export function cellWithMark(field: string, mark: DecimalMark): Cell {
  const text = field.trim();
  if (mark === "point" || !hasMark(text) || !WITH_COMMA.test(text)) return typedCell(text);
  return typedCell(
    text
      .replace(/[.\s'\u2019]/g, "")
      .replace(",", ".")
      .replace("\u2212", "-"),
  );
}

interface Sighting {
  readonly text: string;
  readonly line: number;
}

/** Gathers what a file's numbers show of its decimal mark. */
export class MarkEvidence {
  private readonly first: Partial<Record<DecimalMark | "." | ",", Sighting>> = {};

  see(field: string, line: number): void {
    const text = field.trim();
    if (EITHER.test(text)) this.first[text.includes(".") ? "." : ","] ??= { text, line };
    else if (!this.first.comma && WITH_COMMA.test(text)) this.first.comma = { text, line };
    else if (!this.first.point && WITH_POINT.test(text)) this.first.point = { text, line };
  }

  /** Semicolons are the separator where the comma is the decimal mark, so there nothing is taken for granted. */
  verdict(name: string, semicolons: boolean): { mark: DecimalMark; note?: string } {
    const { point, comma, ".": dotted, ",": grouped } = this.first;
    const unsure = comma ? (dotted ?? (point && grouped)) : semicolons && !point ? (dotted ?? grouped) : undefined;
    if (unsure) {
      const { text, line } = unsure;
      throw fileError(
        name,
        `has ${text} on line ${line}, which could be ${text.replace(",", ".")} or ${text.replace(/[.,]/, "")}. ` +
          "Save the file as .xlsx, or give --decimal point or --decimal comma.",
      );
    }
    if (comma) return { mark: "comma" };
    const note =
      grouped &&
      !point &&
      `${name} has ${grouped.text} on line ${grouped.line}, which was read as ${grouped.text.replace(",", "")}. If the comma is a decimal mark, give --decimal comma.`;
    return { mark: "point", note: note || undefined };
  }
}
