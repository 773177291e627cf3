// A run's key figures, kept at the foot of its sheet so that it can be compared without being run again.
import { type Block, isBlank } from "../inputs/index.ts";
import { type Figure, FORMATS } from "../report/index.ts";
import type { SheetBuilder } from "./builder.ts";
import { headingText, KEY_RESULTS_TITLE, parseHeading } from "./markers.ts";
import { STYLES } from "./styles.ts";

const HEADER = ["measure", "of", "value", "error", "format"];

export function writeKeyResults(sheet: SheetBuilder, figures: readonly Figure[]): void {
  sheet.paragraph(headingText(KEY_RESULTS_TITLE), STYLES.heading);
  const top = sheet.nextRow;
  sheet.rawRow(HEADER);
  for (const { measure, of, value, error, format } of figures) sheet.rawRow([measure, of, value, error, format]);
  sheet.style({ row: top, column: 0, rows: figures.length + 1, columns: HEADER.length }, STYLES.note);
  sheet.gap();
}

/** Undefined for a sheet that has none. */
export function readKeyResults({ cells }: Block): Figure[] | undefined {
  const top = cells.findIndex((row) => row.some((cell) => parseHeading(cell) === KEY_RESULTS_TITLE));
  const start = cells.findIndex((row, index) => index > top && row.includes("measure"));
  if (top < 0 || start < 0) return undefined;
  const columns = HEADER.map((heading) => cells[start]!.indexOf(heading));
  const figures: Figure[] = [];
  for (const row of cells.slice(start + 1)) {
    if (row.some((cell) => parseHeading(cell)) && row.filter((cell) => !isBlank(cell)).length === 1) break;
    const [measure, of, value, error, format] = columns.map((column) => row[column]);
    if (typeof measure !== "string" || typeof value !== "number") continue;
    figures.push({
      measure,
      of: typeof of === "object" || isBlank(of) ? undefined : String(of),
      value,
      error: typeof error === "number" ? error : undefined,
      format: typeof format === "string" ? format : FORMATS.general,
    });
  }
  return figures;
}
