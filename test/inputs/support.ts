import { problemsOf, problemText, Source } from "../../src/inputs/index.ts";

/** Reads cells that begin at Data!A1. */
export function read(shape, cells, block = {}) {
  const source = new Source("Broods", { cells, origin: { sheet: "Data", row: 0, column: 0 }, ...block });
  return { value: shape.read(source), ...source.reading };
}

export function problems(shape, cells, block) {
  try {
    read(shape, cells, block);
    return [];
  } catch (error) {
    if (!problemsOf(error)) throw error;
    return problemsOf(error).map(problemText);
  }
}
