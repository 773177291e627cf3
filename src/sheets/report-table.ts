import type { StyledValue, Table, TableCell } from "../report/index.ts";
import type { SheetBuilder } from "./builder.ts";
import type { Style } from "./plan.ts";
import { alignment, heatFill, STYLES, TONES } from "./styles.ts";

const styled = (cell: TableCell): StyledValue =>
  typeof cell === "object" && cell !== null ? cell : { value: cell ?? null };

export function writeReportTable(sheet: SheetBuilder, { title, note, columns, rows }: Table): void {
  sheet.paragraph(title, STYLES.heading);
  if (note) sheet.paragraph(note, STYLES.note);
  sheet.header(
    columns.map(({ heading }) => heading),
    STYLES.header,
  );
  const top = sheet.nextRow;
  const body = rows.map((row) => row.map(styled));
  const sizeOf = ({ value }: StyledValue, column: number): number =>
    columns[column]?.heat && typeof value === "number" && Number.isFinite(value) ? Math.abs(value) : 0;
  const hottest = body.reduce((most, row) => Math.max(most, ...row.map(sizeOf)), 0);

  sheet.style(
    { row: top, column: 0, rows: body.length, columns: columns.length },
    { ...STYLES.row, verticalAlign: "center" },
  );
  columns.forEach(({ format }, column) => {
    const numeric = format !== undefined || body.some((row) => typeof row[column]?.value === "number");
    sheet.style({ row: top - 1, column, rows: body.length + 1, columns: 1 }, alignment(numeric && column > 0, column));
    if (format) sheet.style({ row: top, column, rows: body.length, columns: 1 }, { format });
  });

  body.forEach((cells, index) => {
    sheet.row(
      cells.map(({ value }) => value),
      cells.map(({ format }, column) => format ?? columns[column]?.format),
    );
    const styles = cells.map((cell, column): Style => {
      const fill = hottest > 0 ? heatFill(sizeOf(cell, column) / hottest) : undefined;
      return { ...(fill && { fill }), ...(cell.format && { format: cell.format }), ...(cell.tone && TONES[cell.tone]) };
    });
    // Neighbours that look alike are styled as one area, since each area costs a host a call.
    const keys = styles.map((style) => JSON.stringify(style));
    for (let from = 0, to = 1; from < keys.length; from = to++) {
      while (keys[to] === keys[from]) to++;
      if (keys[from] !== "{}")
        sheet.style({ row: top + index, column: from, rows: 1, columns: to - from }, styles[from]!);
    }
  });
  sheet.gap();
}
