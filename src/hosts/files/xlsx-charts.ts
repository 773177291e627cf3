import {
  Chart as NativeChart,
  type ChartAxis,
  ChartEmptyCells,
  ChartFont,
  ChartFormat,
  ChartLegendPosition,
  ChartLine,
  ChartLineDashType,
  ChartMarker,
  ChartMarkerType,
  ChartRange,
  ChartSeries,
  ChartSolidFill,
  ChartType,
} from "wasm-xlsxwriter";
import { cellAddress } from "../../inputs/address.ts";
import type { Area } from "../../inputs/index.ts";
import { type Axis, type Chart, seriesColour, type XySeries } from "../../report/index.ts";
import type { PlacedChart } from "../../sheets/plan.ts";
import { STYLES } from "../../sheets/styles.ts";
import { colourOf } from "./xlsx-formats.ts";
import { escapeXml } from "./xml.ts";

const TYPES = { xy: ChartType.ScatterStraightWithMarkers, columns: ChartType.Column, stacked: ChartType.ColumnStacked };
export const MARKER_SIZES = { line: 0, dashed: 0, marked: 5, points: 6, dots: 3 };
const GRID_COLOUR = STYLES.row.rule;
const AXIS_COLOUR = "#A6AFB5";

/** The library takes a title such as `Coho!A1` for a cell, so it is given these, and the words go in afterwards. */
const STAND_INS = { chart: "CHART_TITLE", x: "X_TITLE", y: "Y_TITLE" };

const font = (size: number, colour: string): ChartFont => new ChartFont().setSize(size).setColor(colourOf(colour));

const filled = (colour: string, transparency = 0): ChartFormat =>
  new ChartFormat()
    .setSolidFill(new ChartSolidFill().setColor(colourOf(colour)).setTransparency(transparency))
    .setNoBorder();

function xySeries(style: NonNullable<XySeries["style"]>, colour: string): ChartSeries {
  const line = new ChartLine().setColor(colourOf(colour));
  const format = new ChartFormat();
  const marker = new ChartMarker();
  return new ChartSeries()
    .setFormat(
      // LibreOffice colours markers as their series, not as the marker says.
      style === "points" || style === "dots"
        ? filled(colour)
        : format.setLine(
            style === "dashed" ? line.setWidth(1.25).setDashType(ChartLineDashType.Dash) : line.setWidth(2),
          ),
    )
    .setMarker(
      MARKER_SIZES[style] === 0
        ? marker.setNone()
        : marker
            .setType(ChartMarkerType.Circle)
            .setSize(MARKER_SIZES[style])
            .setFormat(filled(colour, style === "dots" ? 40 : 0)),
    );
}

function setAxis(native: ChartAxis, { format, min, max }: Partial<Axis>, title: string): void {
  native.setFont(font(9, STYLES.note.colour));
  if (title) native.setName(title).setNameFont(font(10, STYLES.note.colour).unsetBold());
  if (format) native.setNumFormat(format);
  if (min !== undefined) native.setMin(min);
  if (max !== undefined) native.setMax(max);
}

export function nativeChart(sheet: string, { chart, series: places, width, height }: PlacedChart): NativeChart {
  const range = ({ row, column, rows }: Area): ChartRange =>
    ChartRange.newFromRange(sheet, row, column, row + rows - 1, column);
  const native = new NativeChart(TYPES[chart.type]);
  places.forEach(({ name, x, y }, i) => {
    const colour = seriesColour(chart.series[i]!, i);
    const series =
      chart.type === "xy"
        ? xySeries(chart.series[i]!.style ?? "line", colour)
        : new ChartSeries().setFormat(filled(colour));
    // The library doubles an apostrophe in the sheet's name itself.
    const nameCell = `='${sheet}'!${cellAddress(name)}`;
    native.pushSeries(series.setName(nameCell).setCategories(range(x)).setValues(range(y)));
  });
  native.title().setName(STAND_INS.chart).setFont(font(12, STYLES.title.colour).setBold());
  setAxis(native.xAxis(), chart.type === "xy" ? chart.x : {}, chart.x.title && STAND_INS.x);
  setAxis(native.yAxis(), chart.y, chart.y.title && STAND_INS.y);
  if (chart.series.length < 2) native.legend().setHidden();
  else native.legend().setPosition(ChartLegendPosition.Bottom).setFont(font(9, STYLES.title.colour));
  native.showEmptyCellsAs(ChartEmptyCells.Gaps);
  native.setAltText(chart.title.replace(/\p{Cc}/gu, " ").slice(0, 255));
  return native.setWidth(width).setHeight(height);
}

const lineXml = (colour: string): string =>
  `<a:ln w="9525"><a:solidFill><a:srgbClr val="${colour.slice(1)}"/></a:solidFill></a:ln>`;

/**
 * What the library has no call for: pale gridlines, labels that stay at the edge when an axis crosses zero, and wider
 * columns. It also writes a series' marker before its line, where the schema has it after.
 */
export function finishChartXml(xml: string, chart: Chart): string {
  const titles = { [STAND_INS.chart]: chart.title, [STAND_INS.x]: chart.x.title, [STAND_INS.y]: chart.y.title };
  const frame = `<c:spPr><a:solidFill><a:srgbClr val="FFFFFF"/></a:solidFill>${lineXml(GRID_COLOUR)}</c:spPr>`;
  return xml
    .replace(/<c:lang [^>]*>/, '$&<c:roundedCorners val="0"/>')
    .replaceAll("<c:majorGridlines/>", `<c:majorGridlines><c:spPr>${lineXml(GRID_COLOUR)}</c:spPr></c:majorGridlines>`)
    .replaceAll('<c:tickLblPos val="nextTo"/>', `<c:tickLblPos val="low"/><c:spPr>${lineXml(AXIS_COLOUR)}</c:spPr>`)
    .replace(/<\/c:ser>(?=<c:(overlap|axId))/, chart.type === "xy" ? "$&" : '$&<c:gapWidth val="60"/>')
    .replace(/(<c:marker>.*?<\/c:marker>)(<c:spPr>.*?<\/c:spPr>)/g, "$2$1")
    .replace("</c:chart>", `</c:chart>${frame}`)
    .replace(/<a:t>(\w+)<\/a:t>/g, (_, standIn: string) => `<a:t>${escapeXml(titles[standIn]!)}</a:t>`);
}
