/** The names in one cell, between commas or semicolons. */
export const namesIn = (cell: string | undefined): string[] =>
  (cell ?? "").split(/[,;]/).flatMap((name) => name.trim() || []);
