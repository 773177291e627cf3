import { distance } from "fastest-levenshtein";
import { listed } from "../core/wording.ts";

/** What is left of a label once case, accents, spacing and punctuation are set aside. */
export const labelKey = (label: string): string =>
  label
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");

export const sameLabel = (a: string, b: string): boolean => labelKey(a) === labelKey(b);

/** The known label closest to this one, and whether it is close enough to be a slip of the keyboard. */
export function nearestLabel(label: string, known: readonly string[]): { label: string; slip: boolean } | undefined {
  const key = labelKey(label).slice(0, 100);
  let best: { label: string; slip: boolean; score: number } | undefined;
  for (const candidate of known) {
    const other = labelKey(candidate);
    const edits = distance(key, other);
    const partial = key.length >= 3 && other.length >= 3 && (other.includes(key) || key.includes(other));
    const score = edits / Math.max(key.length, other.length, 1) / (partial ? 2 : 1);
    // "age 3" beside "age 4" is another column, not a slip.
    const sameDigits = key.replace(/\D/g, "") === other.replace(/\D/g, "");
    const slip = sameDigits && edits <= (other.length >= 9 ? 2 : other.length >= 5 ? 1 : 0);
    if (!best || score < best.score) best = { label: candidate, slip, score };
  }
  return best && { label: best.label, slip: best.slip };
}

/** The end of a message about an unknown name: the nearest known one, and the others. */
export function suggestion(label: string, known: readonly string[]): string {
  const nearest = nearestLabel(label, known);
  if (!nearest) return "";
  const guess = `Did you mean "${nearest.label}"?`;
  return nearest.slip || known.length === 1 ? guess : `${guess} The choices are ${listed(known)}.`;
}
