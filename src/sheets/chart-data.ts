import type { Value } from "../inputs/index.ts";
import type { Chart } from "../report/index.ts";
import type { SheetBuilder } from "./builder.ts";
import type { PlacedSeries } from "./plan.ts";
import { STYLES } from "./styles.ts";

interface DataColumn {
  readonly heading: string;
  readonly values: readonly (Value | null)[];
}

const isPlottable = (value: Value | null | undefined): boolean => typeof value === "string" || Number.isFinite(value);

/** Writes the numbers that a native chart reads, and says where each series is. Series with the same x share a column. */
export function writeChartData(sheet: SheetBuilder, chart: Chart): PlacedSeries[] {
  const columns: DataColumn[] = [];
  const xColumns = new Map<string, number>();
  const places = chart.series.map((series, index) => {
    const x = chart.type === "xy" ? chart.series[index]!.x : chart.categories;
    const key = JSON.stringify(x);
    if (!xColumns.has(key)) xColumns.set(key, columns.push({ heading: chart.x.title, values: x }) - 1);
    const values = x.map((at, i) => (isPlottable(at) ? (series.y[i] ?? null) : null));
    return {
      x: xColumns.get(key)!,
      y: columns.push({ heading: series.name, values }) - 1,
      rows: Math.max(1, x.length),
    };
  });

  sheet.paragraph(chart.title, { ...STYLES.note, bold: true });
  const top = sheet.nextRow;
  const rows = Math.max(0, ...places.map((place) => place.rows));
  sheet.rawRow(columns.map(({ heading }) => heading));
  for (let row = 0; row < rows; row++)
    sheet.rawRow(columns.map(({ values }) => (isPlottable(values[row]) ? values[row] : null)));
  sheet.style({ row: top, column: 0, rows: rows + 1, columns: columns.length }, { ...STYLES.note, align: "right" });
  sheet.gap();
  return places.map(({ x, y, rows }) => ({
    name: { row: top, column: y },
    x: { row: top + 1, column: x, rows, columns: 1 },
    y: { row: top + 1, column: y, rows, columns: 1 },
  }));
}
