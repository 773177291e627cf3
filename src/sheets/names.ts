const LONGEST = 31;

/** A name that Excel allows and that no sheet has yet: "Viability results", then "Viability results 2". */
export function freeSheetName(wanted: string, taken: readonly string[]): string {
  const used = new Set([...taken, "History"].map((name) => name.toLowerCase()));
  const allowed = wanted.replace(/[:\\/?*[\]]/g, " ").replace(/\s+/g, " ");
  for (let number = 1; ; number++) {
    const suffix = number === 1 ? "" : ` ${number}`;
    const stem = allowed.slice(0, LONGEST - suffix.length).replace(/^[' ]+|[' ]+$/g, "") || "Sheet";
    if (!used.has((stem + suffix).toLowerCase())) return stem + suffix;
  }
}
