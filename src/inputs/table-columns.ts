// Which column of a table holds which field.
import { type Cell, isBlank, isErrorCell, shown } from "./cells.ts";
import type { Field, Fields } from "./fields.ts";
import { type Headings, isRemarkHeading, isScaledUnit, misspeltLabel, splitUnit } from "./headings.ts";
import { labelKey, nearestLabel, suggestion } from "./labels.ts";
import type { Header } from "./table-header.ts";
import { numberFromText, Unreadable } from "./text-values.ts";

/** Columns whose headings are data themselves: ages, months, years, or the names of alternatives. */
export interface Across<Heading, T> {
  /** A heading that this cannot read belongs to an extra column, which is left out and reported. */
  readonly heading: Field<Heading>;
  readonly value: Field<T>;
  /** The table may have none of these columns. */
  readonly optional?: boolean;
}

export interface Columns {
  /** The column of each field that has one, by the field's key. */
  readonly named: Map<string, number>;
  readonly across: { readonly heading: unknown; readonly column: number }[];
  /** The field of every column that is read. */
  readonly fields: Map<number, Field<unknown>>;
}

function headingValue(field: Field<unknown> | undefined, cell: Exclude<Cell, null>): unknown {
  try {
    return isErrorCell(cell) || labelKey(String(cell)).startsWith("total") ? undefined : field?.parse(cell);
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

function missingColumn(label: string, unused: readonly string[]): string {
  const nearest = nearestLabel(label, unused);
  const advice = nearest?.slip
    ? `Is ${shown(nearest.label)} meant to be it?`
    : "Add it, or rename the column that holds it.";
  return `there is no "${label}" column. ${advice}`;
}

export function matchColumns(
  { source, row }: Header,
  fields: Fields,
  headings: Headings<Fields>,
  strict: boolean,
  across?: Across<unknown, unknown>,
): Columns {
  const columns: Columns = { named: new Map(), across: [], fields: new Map() };
  const unknown: { heading: string; column: number }[] = [];
  const hasValues = (column: number): boolean =>
    source.cells.some((cells, other) => other > row && !source.looksBlank(cells[column]));
  source.cells[row]!.forEach((cell, column) => {
    // A heading of 0 is no blank when there are values under it.
    if (cell === null || isBlank(cell) || (source.looksBlank(cell) && !(across && hasValues(column)))) return;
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
      columns.fields.set(column, fields[key]!);
      source.reading.matched.push({ label: fields[key]!.label, heading, place: source.place(at) });
    } else if (value !== undefined) {
      if (columns.across.some((other) => JSON.stringify(other.heading) === JSON.stringify(value))) {
        source.report(`${shown(cell)} heads two columns. Keep one.`, at);
      }
      columns.across.push({ heading: value, column });
      columns.fields.set(column, across!.value);
    } else unknown.push({ heading, column });
  });

  const absent = new Map(Object.entries(fields).filter(([key]) => !columns.named.has(key)));
  const optionalLabels = [...absent.values()].filter((field) => field.fallback).map((field) => field.label);
  for (const { heading, column } of unknown) {
    const at = { row, column };
    const { name, unit } = splitUnit(heading);
    const scaled = isScaledUnit(unit) ? headings.find(name) : undefined;
    const meant = misspeltLabel(heading, optionalLabels);
    if (scaled !== undefined && absent.delete(scaled)) {
      source.report(
        `${shown(heading)} is in other units than ${fields[scaled]!.label} takes. Convert the column, and take "${unit}" out of its heading.`,
        at,
      );
    } else if (strict || meant) {
      source.report(
        `${shown(heading)} is not a known heading. ${meant ? `Did you mean "${meant}"?` : suggestion(heading, headings.labels)}`,
        at,
      );
    } else source.reading.ignoredColumns.push({ heading, place: source.place(at) });
  }
  const unused = unknown.map(({ heading }) => heading);
  for (const field of absent.values())
    if (!field.fallback) source.report(missingColumn(field.label, unused), { row, column: 0 });
  if (across && !across.optional && columns.across.length === 0) {
    source.report(`there is no column headed by ${across.heading.label} (${across.heading.expects}).`, {
      row,
      column: 0,
    });
  }
  source.problems.throwIfAny();
  return columns;
}

function bareNumber(cell: Cell): number | undefined {
  if (typeof cell !== "string") return typeof cell === "number" ? cell : undefined;
  try {
    return cell.includes("%") ? undefined : numberFromText(cell);
  } catch {
    return undefined;
  }
}

/**
 * A rate under a heading such as "ER (%)" may be 13, or 0.13 shown as 13%. One value too large for a fraction settles it
 * for the column. Either way, the reading says which it was.
 */
export function inColumnUnits(
  { source, row }: Header,
  column: number,
  rows: readonly number[],
  field: Field<unknown>,
): Field<unknown> {
  const heading = source.at({ row, column });
  if (!field.isRate || typeof heading !== "string" || !/%|percent|\bpct\b/i.test(heading)) return field;
  const values = rows.flatMap((other) => bareNumber(source.at({ row: other, column })) || []);
  if (values.length === 0) return field;
  const inPercent = values.some((value) => Math.abs(value) > 1);
  const example = `${shown(values[0])} is ${shown(values[0]! * (inPercent ? 1 : 100))}%`;
  source.reading.notes.push(
    `${source.place({ row, column }).text}: ${shown(heading)} was read as ${inPercent ? "percentages" : "fractions"}, so ${example}.`,
  );
  if (!inPercent) return field;
  return { ...field, parse: (cell) => field.parse(bareNumber(cell) === undefined ? cell : `${bareNumber(cell)}%`) };
}
