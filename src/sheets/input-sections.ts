// Writes an analysis's sections in the layout that read-input-sheet.ts reads: on templates, and at the foot of results.
import type { Section } from "../analyses/define.ts";
import { capitalised } from "../core/wording.ts";
import { Headings } from "../inputs/headings.ts";
import { type Area, type Field, type Grid, isBlank, widthOf } from "../inputs/index.ts";
import type { SheetBuilder } from "./builder.ts";
import { headingText, HELP_PREFIX } from "./markers.ts";
import type { Style } from "./plan.ts";
import { alignment, STYLES } from "./styles.ts";

const SPARE_ROWS = 3;

const alignmentOf = (field: Field<unknown> | undefined, column: number): Style =>
  alignment(field?.validation?.kind === "number", column);

function markCells(sheet: SheetBuilder, area: Area, field: Field<unknown> | undefined, editable: boolean): void {
  sheet.style(area, {
    ...(editable ? STYLES.input : STYLES.row),
    ...(field && alignmentOf(field, area.column)),
    ...(field?.format && { format: field.format }),
  });
  if (!editable || !field?.validation) return;
  sheet.rule({
    area,
    validation: field.validation,
    title: capitalised(field.label).slice(0, 32),
    prompt: field.help.slice(0, 255),
    message: `${capitalised(field.label)} must be ${field.expects}.`.slice(0, 255),
  });
}

function fieldFinder({
  shape,
}: Section<unknown>): (heading: Grid[number][number] | undefined) => Field<unknown> | undefined {
  const headings = new Headings(Object.fromEntries(shape.fields.entries()));
  return (heading) => shape.fields[Number(headings.find(heading))];
}

function writeSettings(sheet: SheetBuilder, section: Section<unknown>, cells: Grid, editable: boolean): void {
  const fieldOf = fieldFinder(section);
  for (const [label, value] of cells) {
    const field = fieldOf(label);
    const row = sheet.nextRow;
    sheet.row([label, value], [undefined, field?.format]);
    sheet.style({ row, column: 0, rows: 1, columns: 2 }, { ...STYLES.row, verticalAlign: "center" });
    markCells(sheet, { row, column: 1, rows: 1, columns: 1 }, field, editable);
    sheet.style({ row, column: 1, rows: 1, columns: 1 }, { align: "right", indent: 0 });
    if (editable && field) sheet.remark(row, 2, field.help, { ...STYLES.note, ...alignment(false, 2) });
  }
}

function writeTable(sheet: SheetBuilder, section: Section<unknown>, cells: Grid, editable: boolean): void {
  const { layout, fields: known, across } = section.shape;
  const fieldOf = fieldFinder(section);
  const hasHeader = layout === "table" || cells[0]?.some((cell) => fieldOf(cell)) === true;
  const header = hasHeader ? (cells[0] ?? known.map(({ label }) => label)) : [];
  const body = hasHeader ? cells.slice(1) : cells;
  const fields = Array.from({ length: Math.max(header.length, widthOf(body), 1) }, (_, column) => {
    if (!hasHeader) return known.length === 1 ? known[0] : undefined;
    return isBlank(header[column]) ? undefined : (fieldOf(header[column]) ?? across);
  });
  // A table that lies on its side has values of every kind down each column.
  const upright =
    !hasHeader || body.filter((row) => fieldOf(row[0])).length < header.filter((cell) => fieldOf(cell)).length;

  if (hasHeader) sheet.header(header, STYLES.header);
  const top = sheet.nextRow;
  const formats = fields.map((field) => (upright ? field?.format : undefined));
  for (const row of body) sheet.row(row, formats);
  if (editable) sheet.gap(SPARE_ROWS);
  fields.forEach((field, column) => {
    markCells(
      sheet,
      { row: top, column, rows: sheet.nextRow - top, columns: 1 },
      upright ? field : undefined,
      editable,
    );
    if (hasHeader) sheet.style({ row: top - 1, column, rows: 1, columns: 1 }, alignmentOf(field, column));
  });
}

/** `editable` marks the cells to fill in, and adds help and checks. */
export function writeSection(sheet: SheetBuilder, section: Section<unknown>, cells: Grid, editable: boolean): void {
  sheet.paragraph(headingText(section.title), STYLES.heading);
  if (editable) sheet.paragraph(HELP_PREFIX + section.help, STYLES.note);
  (section.shape.layout === "settings" ? writeSettings : writeTable)(sheet, section, cells, editable);
  sheet.gap();
}
