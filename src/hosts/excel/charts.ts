import { type Axis, type Chart, seriesColour, type XySeries } from "../../report/index.ts";
import type { PlacedChart } from "../../sheets/plan.ts";
import { oneCell, pointsOf, rangeOf } from "./request.ts";

const TYPES = { xy: "XYScatterLines", columns: "ColumnClustered", stacked: "ColumnStacked" } as const;
/** Excel takes 255 series, and labels of 255 characters. It makes one series of its own, which stays until ours are in. */
const MOST_SERIES = 254;
const LONGEST_LABEL = 255;
const GRIDLINES = "#E1E5E8";

/** Marker sizes are in points. */
const LOOKS: Record<NonNullable<XySeries["style"]>, { line?: "Continuous" | "Dash"; marker?: number }> = {
  line: { line: "Continuous" },
  dashed: { line: "Dash" },
  marked: { line: "Continuous", marker: 5 },
  points: { marker: 6 },
  dots: { marker: 3 },
};

/** Charts have no apostrophe to keep "=1+1" from being taken for a formula. A zero-width space does it. */
const label = (text: string): string => text.replace(/^=/, "\u200B=").slice(0, LONGEST_LABEL);

function styleXySeries(series: Excel.ChartSeries, style: XySeries["style"], colour: string): void {
  const { line, marker } = LOOKS[style ?? "line"];
  if (!line) series.chartType = "XYScatter";
  series.format.line.lineStyle = line ?? "None";
  if (line) {
    series.format.line.color = colour;
    series.format.line.weight = line === "Dash" ? 1 : 2;
    series.smooth = false;
  }
  series.markerStyle = marker ? "Circle" : "None";
  if (marker) {
    series.markerSize = marker;
    series.markerBackgroundColor = colour;
    series.markerForegroundColor = colour;
  }
}

function styleSeries(series: Excel.ChartSeries, chart: Chart, index: number): void {
  const colour = seriesColour(chart.series[index]!, index);
  if (chart.type === "xy") return styleXySeries(series, chart.series[index]!.style, colour);
  series.format.fill.setSolidColor(colour);
  series.invertIfNegative = false;
  series.gapWidth = 60;
}

function styleAxis(axis: Excel.ChartAxis, { title, format }: Axis, isNumeric: boolean): void {
  if (title) {
    axis.title.visible = true;
    axis.title.text = label(title);
  }
  // Labels stay at the edge when the axes cross in the middle of the data.
  axis.tickLabelPosition = "Low";
  if (!isNumeric) return;
  if (format) {
    axis.linkNumberFormat = false;
    axis.numberFormat = format;
  }
}

function limitAxis(axis: Excel.ChartAxis, { min, max }: Axis): void {
  if (min !== undefined) axis.minimum = min;
  if (max !== undefined) axis.maximum = max;
}

function styleChart(native: Excel.Chart, chart: Chart): void {
  native.title.format.font.size = 12;
  native.title.format.font.bold = true;
  native.displayBlanksAs = "NotPlotted";
  native.legend.position = "Bottom";
  native.legend.visible = chart.series.length > 1;
  const { categoryAxis, valueAxis } = native.axes;
  styleAxis(categoryAxis, chart.x, chart.type === "xy");
  styleAxis(valueAxis, chart.y, true);
  categoryAxis.majorGridlines.visible = false;
  valueAxis.majorGridlines.visible = true;
  valueAxis.majorGridlines.format.line.color = GRIDLINES;
  // Last, so that a refusal costs no title.
  limitAxis(valueAxis, chart.y);
  if (chart.type === "xy") limitAxis(categoryAxis, chart.x);
}

/** Excel guesses a new chart's series from a range. Ours are named one by one, and its guesses are deleted. */
export async function addChart(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  placed: PlacedChart,
): Promise<void> {
  const { chart } = placed;
  const places = placed.series.slice(0, MOST_SERIES);
  if (places.length === 0) return;
  const native = sheet.charts.add(TYPES[chart.type], rangeOf(sheet, places[0]!.y), "Columns");
  const guesses = native.series.getCount();
  await context.sync();

  places.forEach(({ x, y }, index) => {
    const series = native.series.add(label(chart.series[index]!.name));
    series.setValues(rangeOf(sheet, y));
    series.setXAxisValues(rangeOf(sheet, x));
  });
  // eslint-disable-next-line office-addins/load-object-before-read -- A count is a result, which needs no load.
  for (let index = guesses.value - 1; index >= 0; index--) native.series.getItemAt(index).delete();
  const cut = chart.series.length > MOST_SERIES ? ` (first ${MOST_SERIES} series)` : "";
  native.title.text = label(chart.title + cut);
  native.setPosition(rangeOf(sheet, oneCell(placed.area)));
  native.width = pointsOf(placed.width);
  native.height = pointsOf(placed.height);
  await context.sync();

  // Some builds of Excel have refused markers and axis limits (office-js issue 1729). A plain chart is worth keeping.
  const keepPlain = (error: unknown): void => console.warn(`The chart "${chart.title}" was not fully styled.`, error);
  styleChart(native, chart);
  await context.sync().catch(keepPlain);
  places.forEach((_, index) => styleSeries(native.series.getItemAt(index), chart, index));
  await context.sync().catch(keepPlain);
}
