import type { Cell } from "./cells.ts";
import type { Fields } from "./fields.ts";
import { labelKey, nearestLabel } from "./labels.ts";

/** Units that change what the numbers mean. A heading that has one is not read as if it had none. */
const SCALED = /thousand|million|hundred|000|\bk\b|\blog|\bln\b/i;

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
    if (typeof cell !== "string") return undefined;
    const [, bare = cell, unit = ""] = /^(.+?)\s*[([]([^)\]]*)[)\]]\s*$/.exec(cell) ?? [];
    for (const key of SCALED.test(unit) ? [labelKey(cell)] : [labelKey(cell), labelKey(bare)]) {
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
  const nearest = nearestLabel(heading, labels);
  return nearest?.slip ? nearest.label : undefined;
}

/** Headings of columns that are kept for people and never hold input. */
export const isRemarkHeading = (heading: string): boolean =>
  /^(notes?|comments?|remarks?|sources?|references?|descriptions?|units?|label|parameter|setting)$/.test(
    labelKey(heading),
  );

/** Text that opens a note or a footnote. */
export const isNote = (cell: Cell | undefined): boolean =>
  typeof cell === "string" && /^\s*((notes?|sources?|comments?)\s*:|[*†‡]|#\s|[a-z\d]\/\s)/i.test(cell);
