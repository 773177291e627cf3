import type { Cell } from "./cells.ts";
import type { Fields } from "./fields.ts";
import { labelKey, nearestLabel } from "./labels.ts";
import { withoutFootnoteMarks } from "./text-values.ts";

/** Units that change what the numbers mean. A heading that has one is not read as if it had none. */
export const isScaledUnit = (unit: string): boolean => /thousand|million|hundred|000|\bk\b|\blog|\bln\b/i.test(unit);

/** A heading without its footnote marks and the unit in brackets at its end. */
export function splitUnit(heading: string): { readonly name: string; readonly unit: string } {
  const text = withoutFootnoteMarks(heading.trim());
  const open = /[)\]]$/.test(text) ? Math.max(text.lastIndexOf("("), text.lastIndexOf("[")) : -1;
  return open > 0 ? { name: text.slice(0, open), unit: text.slice(open + 1, -1) } : { name: text, unit: "" };
}

/** Longer text is a title or a note. */
const LONGEST_HEADING = 120;

/** Finds fields by the headings or labels that people give them. */
export class Headings<F extends Fields> {
  private readonly keys = new Map<string, keyof F & string>();
  readonly labels: readonly string[];

  constructor(fields: F) {
    const entries = Object.entries(fields);
    for (const [key, field] of entries) for (const alias of field.aliases ?? []) this.keys.set(labelKey(alias), key);
    for (const [key, field] of entries) this.keys.set(labelKey(field.label), key);
    this.labels = entries.map(([, field]) => field.label);
  }

  /** The field with this heading, which may have a plural's s, or a unit in brackets. */
  find(cell: Cell | undefined): (keyof F & string) | undefined {
    if (typeof cell !== "string" || cell.length > LONGEST_HEADING) return undefined;
    const { name, unit } = splitUnit(cell);
    for (const key of isScaledUnit(unit) ? [labelKey(cell)] : [labelKey(cell), labelKey(name)]) {
      const found =
        this.keys.get(key) ??
        (key.length > 2 ? this.keys.get(key.endsWith("s") ? key.slice(0, -1) : `${key}s`) : undefined);
      if (found !== undefined) return found;
    }
    return undefined;
  }
}

/** The label that this heading is a misspelling of, if any. */
export function misspeltLabel(heading: string, labels: readonly string[]): string | undefined {
  const nearest = nearestLabel(splitUnit(heading).name, labels);
  return nearest?.slip ? nearest.label : undefined;
}

/** Headings of columns that are kept for people and never hold input. */
export const isRemarkHeading = (heading: string): boolean =>
  /^(notes?|comments?|remarks?|sources?|references?|descriptions?|units?|label|parameter|setting)$/.test(
    labelKey(heading),
  );

/** Text that opens a note or a footnote. */
export const isNote = (cell: Cell | undefined): boolean =>
  typeof cell === "string" && /^\s*((notes?|sources?|comments?)\s*:|[*†‡¹²³]|#\s|[a-z\d]\/\s|\([a-z]\)\s)/i.test(cell);
