import { ModelError } from "../core/errors.ts";

type Rows<T> = readonly (readonly T[])[];

/**
 * Lines ranges up as Excel does: a single value goes with every cell, and a row with a column makes a grid. Returns,
 * for each cell of the result, one value from each range.
 */
export function broadcast<const T extends readonly unknown[]>(
  names: readonly string[],
  ranges: { readonly [I in keyof T]: Rows<T[I]> },
): T[][] {
  const all: readonly Rows<unknown>[] = ranges;
  const rows = Math.max(1, ...all.map((range) => range.length));
  const columns = Math.max(1, ...all.map((range) => range[0]!.length));
  if (!all.every((range) => [1, rows].includes(range.length) && [1, columns].includes(range[0]!.length))) {
    const sizes = all.flatMap((range, i) =>
      range.length * range[0]!.length === 1 ? [] : `${names[i]} is ${range.length} by ${range[0]!.length}`,
    );
    throw new ModelError(
      `The ranges differ in size: ${sizes.join(" and ")}. Make them the same size, or give one down and one across.`,
    );
  }
  return Array.from({ length: rows }, (_, row) =>
    Array.from(
      { length: columns },
      (_, column) => all.map((range) => range[row % range.length]![column % range[0]!.length]) as unknown as T,
    ),
  );
}
