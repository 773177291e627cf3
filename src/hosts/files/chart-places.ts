// A native chart reads its numbers from cells, which may have been moved, changed or deleted since it was made.
import type { Position, Value } from "../../inputs/index.ts";
import { SheetBuilder } from "../../sheets/builder.ts";
import { writeChartData } from "../../sheets/chart-data.ts";
import type { PlacedChart } from "../../sheets/plan.ts";
import { cellAt, type DocumentChart, type DocumentSheet } from "./document.ts";

/** Spreadsheets keep fifteen digits. */
const isSame = (a: unknown, b: Value | null): boolean =>
  typeof a === "number" && typeof b === "number" ? Math.abs(a - b) <= 1e-13 * Math.abs(b) : (a ?? "") === (b ?? "");

/** Finds the chart's numbers on its sheet, or else writes them at the foot of it. */
export function placeChart(sheet: DocumentSheet, { chart, row, column, width, height }: DocumentChart): PlacedChart {
  const builder = new SheetBuilder();
  const series = writeChartData(builder, chart);
  const block = builder.finish("").values;
  const standsAt = (top: number, left: number): boolean =>
    block.every((values, i) => values.every((value, j) => isSame(sheet.cells[top + i]?.[left + j]?.value, value)));
  let corner: Position | undefined;
  sheet.cells.some((cells, top) =>
    cells.some((_, left) => standsAt(top, left) && (corner = { row: top, column: left })),
  );
  if (!corner) {
    const top = Math.max(sheet.cells.length, row + Math.ceil(height / 20)) + 1;
    block.forEach((values, i) => values.forEach((value, j) => (cellAt(sheet, top + i, j).value = value)));
    corner = { row: top, column: 0 };
  }
  const { row: down, column: across } = corner;
  const moved = <Place extends Position>(place: Place): Place => ({
    ...place,
    row: place.row + down,
    column: place.column + across,
  });
  return {
    chart,
    width,
    height,
    area: { row, column, rows: 1, columns: 1 },
    series: series.map(({ name, x, y }) => ({ name: moved(name), x: moved(x), y: moved(y) })),
  };
}
