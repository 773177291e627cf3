import type { Grid } from "./cells.ts";
import type { Field } from "./fields.ts";
import type { Source } from "./source.ts";

export interface ShapeSpec<T> {
  /** How a template lays it out: headings over rows, labels beside values, or as the example has it. */
  readonly layout: "table" | "settings" | "free";
  /** Its columns or labels: for templates, the function reference and sensitivity sweeps. */
  readonly fields: readonly Field<unknown>[];
  /** Whether it needs any cells at all. */
  readonly required: boolean;
  /** The field of the cells under headings that `fields` does not name. */
  readonly across?: Field<unknown>;
  readonly read: (source: Source) => T;
  /** The cells with every default written out, so that a result sheet records all that was used. */
  readonly spelledOut?: (source: Source) => Grid;
}

/** A way to read a block of cells as a typed value. `read` throws an InputError that lists every bad cell. */
export interface Shape<T> extends ShapeSpec<T> {
  /** Builds on the value once every cell has been read. `build` may add to `source.problems` or throw a ModelError. */
  map<U>(build: (value: T, source: Source) => U): Shape<U>;
}

export function shape<T>(spec: ShapeSpec<T>): Shape<T> {
  const read = (source: Source): T => {
    const value = spec.read(source);
    source.problems.throwIfAny();
    return value;
  };
  return { ...spec, read, map: (build) => shape({ ...spec, read: (source) => build(read(source), source) }) };
}
