/** Why something failed, as a sentence. */
export function reasonOf(error: unknown): string {
  const text = (error instanceof Error ? error.message : String(error)).trim();
  return /[.?!)]$/.test(text) ? text : `${text}.`;
}
