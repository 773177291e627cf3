// The pieces that a sheet of live formulas is made of. Each gives back the address that later formulas use.
import { capitalised } from "../../core/wording.ts";
import { findFunction } from "../../functions/catalogue.ts";
import { areaAddress } from "../../inputs/address.ts";
import type { Area, Field, Value } from "../../inputs/index.ts";
import { SheetBuilder } from "../builder.ts";
import type { Style } from "../plan.ts";
import { withNamespace } from "../sharing/calls.ts";
import { STYLES } from "../styles.ts";

export interface Starter {
  /** Also the sheet's name. */
  readonly title: string;
  readonly summary: string;
  /** Where the example's numbers come from, or that they are illustrative. */
  readonly source: string;
  /** Formulas are written with no namespace. */
  lay(sheet: Layout): void;
}

/** The declaration of a formula's argument, or of one of its options. */
export function fieldOf(formula: string, name: string): Field<unknown> {
  const parameters = findFunction(formula)?.parameters ?? [];
  const field =
    parameters.find((parameter) => parameter.name === name)?.shape.fields[0] ??
    parameters.at(-1)?.shape.fields.find(({ label }) => label === name);
  if (!field) throw new Error(`${formula} has no ${name}.`);
  return field;
}

interface Input {
  readonly label: string;
  readonly value: Value | null;
  readonly field?: Field<unknown>;
  /** These three come from the field unless they are given. */
  readonly help?: string;
  readonly format?: string;
  readonly choices?: readonly string[];
}

interface Heading {
  readonly heading: string;
  readonly format?: string;
}

interface InputColumn extends Heading {
  readonly values: readonly (Value | null)[];
  readonly field?: Field<unknown>;
}

/** One formula that spills down the column, from the ranges of all the table's columns. */
interface FormulaColumn extends Heading {
  readonly formula: (ranges: readonly string[]) => string;
}

const [LABEL_WIDTH, VALUE_WIDTH] = [26, 15];
const ANSWER: Style = { ...STYLES.row, fill: STYLES.formula.fill };

export class Layout {
  readonly sheet = new SheetBuilder();
  private lastTable = { row: 0, columns: 0 };

  constructor(private readonly namespace?: string) {}

  section(title: string, note?: string): void {
    this.sheet.gap();
    this.sheet.paragraph(title, STYLES.heading);
    if (note) this.sheet.paragraph(note, STYLES.note);
  }

  input({ label, value, field, help = field?.help, format = field?.format, choices }: Input): string {
    const area = this.line(label, value, help, { ...STYLES.input, ...(format && { format }) });
    this.check(area, label, field, choices);
    return areaAddress(area);
  }

  /** Labels and values, as an `options` argument takes them. */
  options(formula: string, values: Readonly<Record<string, Value>>): string {
    const row = this.sheet.nextRow;
    for (const [label, value] of Object.entries(values))
      this.input({ label: capitalised(label), value, field: fieldOf(formula, label) });
    return areaAddress({ row, column: 0, rows: this.sheet.nextRow - row, columns: 2 });
  }

  answer(label: string, formula: string, format: string, help?: string): string {
    const area = this.line(label, null, help, { ...STYLES.formula, ...STYLES.row, format });
    this.sheet.formula(area.row, area.column, formula);
    return areaAddress(area);
  }

  /** The first column is an input, and sets the number of rows. */
  table(...columns: readonly [InputColumn, ...(InputColumn | FormulaColumn)[]]): string[] {
    const { sheet } = this;
    sheet.header(
      columns.map(({ heading }) => heading),
      { ...STYLES.header, align: "right" },
    );
    const [row, rows] = [sheet.nextRow, columns[0].values.length];
    for (let i = 0; i < rows; i++) sheet.row(columns.map((column) => ("values" in column ? column.values[i] : null)));
    this.lastTable = { row, columns: columns.length };
    const areas = columns.map((_, column) => ({ row, column, rows, columns: 1 }));
    const ranges = areas.map(areaAddress);
    columns.forEach((column, i) => {
      const look = "values" in column ? STYLES.input : ANSWER;
      sheet.style(areas[i]!, { ...look, align: "right", ...(column.format && { format: column.format }) });
      sheet.widen(i, VALUE_WIDTH);
      if ("values" in column) this.check(areas[i]!, column.heading, column.field);
      else sheet.formula(row, i, column.formula(ranges));
    });
    return ranges;
  }

  /**
   * A formula that gives labels and values, to the right of the last table, with a format for each of its first rows.
   * Leave it room below.
   */
  besideTable(heading: string, formula: string, formats: readonly string[]): void {
    const { sheet, lastTable } = this;
    const [row, column] = [lastTable.row, lastTable.columns + 1];
    sheet.gap(Math.max(0, row + formats.length - sheet.nextRow));
    sheet.remark(row - 1, column, heading, { ...STYLES.header, align: "left" });
    sheet.formula(row, column, formula);
    sheet.widen(column, LABEL_WIDTH);
    sheet.widen(column + 1, VALUE_WIDTH);
    // To the left, so that a long remark runs on into the empty cells beside it.
    formats.forEach((format, i) =>
      sheet.style({ row: row + i, column, rows: 1, columns: 2 }, { ...STYLES.row, format, align: "left" }),
    );
    sheet.style({ row, column, rows: formats.length, columns: 1 }, ANSWER);
  }

  private line(label: string, value: Value | null, help: string | undefined, style: Style): Area {
    const area = { row: this.sheet.nextRow, column: 1, rows: 1, columns: 1 };
    this.sheet.row([label, value]);
    this.sheet.widen(1, VALUE_WIDTH + 6);
    this.sheet.style({ ...area, column: 0, columns: 2 }, { ...STYLES.row, verticalAlign: "center" });
    this.sheet.style(area, { ...style, align: "right" });
    if (help)
      this.sheet.remark(area.row, 2, withNamespace(help, this.namespace), { ...STYLES.note, align: "left", indent: 1 });
    return area;
  }

  private check(area: Area, label: string, field?: Field<unknown>, choices?: readonly string[]): void {
    const validation = choices ? { kind: "list" as const, choices } : field?.validation;
    if (!validation) return;
    const expects = choices ? "one of the list" : field!.expects;
    this.sheet.rule({
      area,
      validation,
      title: label.slice(0, 32),
      prompt: (field?.help ?? "Choose from the list.").slice(0, 255),
      message: `${label} must be ${expects}.`.slice(0, 255),
    });
  }
}
