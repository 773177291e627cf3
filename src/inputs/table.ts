import { counted } from "../core/wording.ts";
import { type Cell, isBlank, isErrorCell, shown } from "./cells.ts";
import type { Field, Fields, Values } from "./fields.ts";
import { Headings, isRemarkHeading, misspeltLabel } from "./headings.ts";
import { labelKey, suggestion } from "./labels.ts";
import { locate } from "./problems.ts";
import { type Shape, shape } from "./shape.ts";
import type { Source } from "./source.ts";
import { findHeader, type Header, missingColumn, reasonToSkip } from "./table-layout.ts";
import { Unreadable } from "./text-values.ts";

export interface TableOptions<Key extends string> {
  /** 1 unless given. With 0 the whole table may be left out. */
  readonly minRows?: number;
  /** Columns whose values, taken together, no two rows may share. */
  readonly unique?: readonly Key[];
  /** Refuse headings that are not known, where leaving one out unseen would change the answer. */
  readonly strict?: boolean;
}

/** Columns whose headings are data themselves: ages, months, years, or the names of alternatives. */
export interface Across<Heading, T> {
  /** A heading that this cannot read belongs to an extra column, which is left out and reported. */
  readonly heading: Field<Heading>;
  readonly value: Field<T>;
  /** The table may have none of these columns. */
  readonly optional?: boolean;
}

export interface WideTable<F extends Fields, Heading, T> {
  readonly headings: Heading[];
  /** Each row's `values` are in the order of `headings`. */
  readonly rows: (Values<F> & { readonly values: T[] })[];
}

interface Columns {
  readonly named: Map<string, number>;
  readonly across: { readonly heading: unknown; readonly column: number }[];
}

function headingValue(field: Field<unknown> | undefined, cell: Exclude<Cell, null>): unknown {
  try {
    return isErrorCell(cell) || labelKey(String(cell)).startsWith("total") ? undefined : field?.parse(cell);
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

function matchColumns(
  { source, row }: Header,
  fields: Fields,
  headings: Headings<Fields>,
  strict: boolean,
  across?: Across<unknown, unknown>,
): Columns {
  const columns: Columns = { named: new Map(), across: [] };
  const unknown: { heading: string; column: number }[] = [];
  source.cells[row]!.forEach((cell, column) => {
    // A heading of 0 is no blank when there are values under it.
    const heads = (): boolean => source.cells.slice(row + 1).some((cells) => !source.looksBlank(cells[column]));
    if (cell === null || isBlank(cell) || (source.looksBlank(cell) && !(across && heads()))) return;
    const at = { row, column };
    const heading = isErrorCell(cell) ? cell.error : String(cell).trim();
    const key = headings.find(cell);
    if (key === undefined && isRemarkHeading(heading)) return;
    const value = key === undefined ? headingValue(across?.heading, cell) : undefined;
    if (key !== undefined) {
      const earlier = columns.named.get(key);
      if (earlier !== undefined) {
        const both = `${shown(source.at({ row, column: earlier }))} and ${shown(cell)}`;
        source.report(`${both} both stand for ${fields[key]!.label}. Rename the one that should not be used.`, at);
      }
      columns.named.set(key, column);
      source.reading.matched.push({ label: fields[key]!.label, heading, place: source.place(at) });
    } else if (value !== undefined) {
      if (columns.across.some((other) => JSON.stringify(other.heading) === JSON.stringify(value)))
        source.report(`${shown(cell)} heads two columns. Keep one.`, at);
      columns.across.push({ heading: value, column });
    } else unknown.push({ heading, column });
  });

  const absent = Object.entries(fields).flatMap(([key, field]) => (columns.named.has(key) ? [] : field));
  const optionalLabels = absent.filter((field) => field.fallback).map((field) => field.label);
  for (const { heading, column } of unknown) {
    const meant = misspeltLabel(heading, optionalLabels);
    const advice = meant ? `Did you mean "${meant}"?` : suggestion(heading, headings.labels);
    if (strict || meant) source.report(`${shown(heading)} is not a known heading. ${advice}`, { row, column });
    else source.reading.ignoredColumns.push({ heading, place: source.place({ row, column }) });
  }
  for (const field of absent) {
    if (!field.fallback)
      source.report(
        missingColumn(
          field.label,
          unknown.map(({ heading }) => heading),
        ),
        { row, column: 0 },
      );
  }
  if (across && !across.optional && columns.across.length === 0) {
    source.report(`there is no column headed by ${across.heading.label} (${across.heading.expects}).`, {
      row,
      column: 0,
    });
  }
  source.problems.throwIfAny();
  return columns;
}

function dataRows({ source, row: headerRow }: Header, used: readonly number[], needsSeveralCells: boolean): number[] {
  const rows: number[] = [];
  for (let row = headerRow + 1; row < source.cells.length; row++) {
    const cells = source.cells[row]!;
    if (used.every((column) => source.looksBlank(cells[column]))) continue;
    const filled = cells.filter((cell) => !source.looksBlank(cell));
    const reason = reasonToSkip(filled, source.cells[headerRow]!, needsSeveralCells);
    if (reason === undefined) rows.push(row);
    else {
      const place = source.place({ row, column: cells.findIndex((cell) => !isBlank(cell)) });
      source.reading.skippedRows.push({ text: shown(filled[0]), reason, place });
    }
  }
  return rows;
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
  { minRows = 1, unique, strict = false }: TableOptions<string>,
  across?: Across<unknown, unknown>,
): { headings: unknown[]; rows: Record<string, unknown>[] } {
  if (given.cells.every((cells) => cells.every((cell) => given.looksBlank(cell)))) {
    if (minRows === 0) return { headings: [], rows: [] };
    given.refuse(`${given.name} is empty. Give a header row and at least ${counted(minRows, "row")} of data.`);
  }
  const header = findHeader(given, fields, headings);
  const { source } = header;
  const columns = matchColumns(header, fields, headings, strict, across);
  const entries = Object.entries(fields).map(([key, field]) => ({ key, field, column: columns.named.get(key) }));
  const used = [...columns.named.values(), ...columns.across.map(({ column }) => column)];
  const needsSeveralCells =
    (across !== undefined && !across.optional) || entries.filter(({ field }) => !field.fallback).length > 1;
  const nameColumn = entries[0]?.column ?? used[0]!;

  const rows = dataRows(header, used, needsSeveralCells).map((row) => {
    const values: Record<string, unknown> = {};
    const name = source.cells[row]![nameColumn];
    for (const { key, field, column } of entries) {
      values[key] = source.value(field, column === undefined ? undefined : { row, column }, name);
    }
    if (across) {
      const cells = columns.across.map(({ column }) => source.value(across.value, { row, column }, name));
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
