// Which inputs differ between two runs, by what they mean and not by where they stand.
import type { Analysis } from "../../analyses/define.ts";
import type { Blocks } from "../../analyses/read.ts";
import { allSections } from "../../analyses/run.ts";
import { type Cell, isBlank, isErrorCell, Problems, type ReadValue, Source, type Value } from "../../inputs/index.ts";

export interface InputChange {
  readonly section: string;
  /** "productivity (Rogue)" */
  readonly name: string;
  readonly before?: ReadValue;
  readonly after?: ReadValue;
}

const textOf = (cell: Cell | undefined): string => (isErrorCell(cell) || isBlank(cell) ? "" : String(cell).trim());

function valuesByName(analysis: Analysis, key: string, blocks: Blocks): Map<string, ReadValue> {
  const { title, shape } = allSections(analysis)[key]!;
  const values = new Map<string, ReadValue>();
  const seen = new Map<string, number>();
  const onValue = (read: ReadValue): void => {
    const where = [read.rowName, read.columnName].map(textOf).filter(Boolean);
    const identity = [read.field.label, ...where].join("\n");
    const count = (seen.get(identity) ?? 0) + 1;
    seen.set(identity, count);
    // Rows that share a name, or have none, are told apart by their order.
    if (count > 1 || (shape.layout === "table" && where.length === 0)) where.push(`row ${count}`);
    if (read.value !== undefined)
      values.set(where.length > 0 ? `${read.field.label} (${where.join(", ")})` : read.field.label, read);
  };
  const problems = new Problems();
  problems.attempt(() => shape.read(new Source(title, blocks[key] ?? { cells: [] }, { onValue })));
  problems.throwIfAny();
  return values;
}

export function inputChanges(analysis: Analysis, earlier: Blocks, later: Blocks): InputChange[] {
  return Object.entries(allSections(analysis)).flatMap(([key, { title }]) => {
    const [before, after] = [valuesByName(analysis, key, earlier), valuesByName(analysis, key, later)];
    return [...new Set([...before.keys(), ...after.keys()])]
      .filter((name) => JSON.stringify(before.get(name)?.value) !== JSON.stringify(after.get(name)?.value))
      .map((name) => ({ section: title, name, before: before.get(name), after: after.get(name) }));
  });
}

/** The value as it was understood, or for one that is not a plain value, as it was typed. */
export function plainValue(read: ReadValue | undefined): Value | undefined {
  const value = typeof read?.value === "object" ? read.cell : read?.value;
  return typeof value === "number" || typeof value === "string" || typeof value === "boolean" ? value : undefined;
}
