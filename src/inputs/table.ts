import { counted } from "../core/wording.ts";
import type { Fields, Values } from "./fields.ts";
import { Headings } from "./headings.ts";
import { locate } from "./problems.ts";
import { type Shape, shape } from "./shape.ts";
import type { Source } from "./source.ts";
import { type Across, inColumnUnits, matchColumns } from "./table-columns.ts";
import { findHeader } from "./table-header.ts";
import { dataRows } from "./table-rows.ts";

export type { Across };

export interface TableOptions<Key extends string> {
  /** 1 unless given. With 0 the whole table may be left out. */
  readonly minRows?: number;
  /** Columns whose values, taken together, no two rows may share. */
  readonly unique?: readonly Key[];
  /** Refuse headings that are not known, where leaving one out unseen would change the answer. */
  readonly strict?: boolean;
  /** A first row of nothing but zeros is data, although a formula may be sent a blank row that way. */
  readonly mayOpenWithZeros?: boolean;
}

export interface WideTable<F extends Fields, Heading, T> {
  readonly headings: Heading[];
  /** Each row's `values` are in the order of `headings`. */
  readonly rows: (Values<F> & { readonly values: T[] })[];
}

function refuseRepeats(
  source: Source,
  rows: readonly Record<string, unknown>[],
  fields: Fields,
  keys: readonly string[],
): void {
  const seen = new Set<string>();
  for (const row of rows) {
    const values = keys.map((key) => row[key]);
    const identity = JSON.stringify(values).toLowerCase();
    if (seen.has(identity)) {
      const what = keys.flatMap((key, i) =>
        values[i] === undefined ? [] : `${fields[key]!.label} ${JSON.stringify(values[i])}`,
      );
      source.problems.add(`${what.join(", ")} is on an earlier row too. Keep one row for it.`, row, keys[0]);
    }
    seen.add(identity);
  }
}

function readTable(
  given: Source,
  fields: Fields,
  headings: Headings<Fields>,
  { minRows = 1, unique, strict = false, mayOpenWithZeros = false }: TableOptions<string>,
  across?: Across<unknown, unknown>,
): { headings: unknown[]; rows: Record<string, unknown>[] } {
  if (given.cells.every((cells) => cells.every((cell) => given.looksBlank(cell)))) {
    if (minRows === 0) return { headings: [], rows: [] };
    given.refuse(`${given.name} is empty. Give a header row and at least ${counted(minRows, "row")} of data.`);
  }
  const header = findHeader(given, fields, headings);
  const { source } = header;
  const columns = matchColumns(header, fields, headings, strict, across);
  const needsSeveralCells =
    (across !== undefined && !across.optional) || Object.values(fields).filter((field) => !field.fallback).length > 1;
  const rowNumbers = dataRows(header, columns.fields, { needsSeveralCells, mayOpenWithZeros });
  const entries = Object.entries(fields).map(([key, field]) => {
    const column = columns.named.get(key);
    return { key, column, field: column === undefined ? field : inColumnUnits(header, column, rowNumbers, field) };
  });
  const nameColumn = entries[0]?.column ?? Math.min(...columns.fields.keys());

  const rows = rowNumbers.map((row) => {
    const values: Record<string, unknown> = {};
    const name = columns.fields.get(nameColumn)?.isRate ? undefined : source.cells[row]![nameColumn];
    for (const { key, field, column } of entries) {
      values[key] = source.value(field, column === undefined ? undefined : { row, column }, name);
    }
    if (across) {
      const cells = columns.across.map(({ column }) =>
        source.value(across.value, { row, column }, name, source.cells[header.row]![column]),
      );
      values.values = locate(cells, (index) =>
        source.place({ row, column: columns.across[Number(index)]?.column ?? nameColumn }),
      );
    }
    return locate(values, (key) => source.place({ row, column: columns.named.get(String(key)) ?? nameColumn }));
  });

  const headerPlace = (column = nameColumn) => source.place({ row: header.row, column });
  if (rows.length < minRows) {
    source.problems.addAt(
      `${source.name} has ${counted(rows.length, "row")} of data, but needs at least ${minRows}.`,
      headerPlace(),
    );
  }
  source.problems.throwIfAny();
  if (unique) refuseRepeats(source, rows, fields, unique);
  return {
    headings: locate(
      columns.across.map(({ heading }) => heading),
      (index) => headerPlace(columns.across[Number(index)]?.column),
    ),
    rows: locate(rows, (key) => headerPlace(columns.named.get(String(key)))),
  };
}

/** Rows under a header. Columns come in any order, and a table on its side is read too. */
export function table<F extends Fields>(fields: F, options: TableOptions<keyof F & string> = {}): Shape<Values<F>[]> {
  const headings = new Headings<Fields>(fields);
  return shape({
    layout: "table",
    fields: Object.values(fields),
    required: options.minRows !== 0,
    read: (source) => readTable(source, fields, headings, options).rows as Values<F>[],
  });
}

/** A table with some named columns, then one column for each age, month, year or alternative. */
export function wideTable<F extends Fields, Heading, T>(
  fields: F,
  across: Across<Heading, T>,
  options: TableOptions<keyof F & string> = {},
): Shape<WideTable<F, Heading, T>> {
  const headings = new Headings<Fields>(fields);
  return shape({
    layout: "table",
    fields: Object.values(fields),
    across: across.value,
    required: options.minRows !== 0,
    read: (source) => readTable(source, fields, headings, options, across) as WideTable<F, Heading, T>,
  });
}
