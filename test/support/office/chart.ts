import { between, boolean, colour, fail, FONT, number, oneOf, require, settable, text } from "./checks.ts";
import { Range } from "./range.ts";

const SCATTER = ["XYScatter", "XYScatterLines"];
const COLUMNS = ["ColumnClustered", "ColumnStacked"];

/** A label that starts with = may be taken for a formula. */
const label = (value) => text(255)(value) && !value.startsWith("=");
const line = () =>
  settable({}, { Color: colour, Weight: between(0, 1584), LineStyle: oneOf("None", "Continuous", "Dash") });
const title = () => settable({ Format: { Font: settable({}, FONT) } }, { Text: label, Visible: boolean });

function axis(isNumeric) {
  const MajorGridlines = settable({ Format: { Line: line() } }, { Visible: boolean });
  const limit = (value) => isNumeric && number(value);
  return settable(
    { Title: title(), MajorGridlines },
    {
      Minimum: limit,
      Maximum: limit,
      NumberFormat: text(255),
      LinkNumberFormat: boolean,
      TickLabelPosition: oneOf("Low", "NextToAxis"),
    },
  );
}

function cellsOf(range) {
  require(range instanceof Range && range.ColumnCount === 1, "A series reads one column.");
  return range.Values.map(([value]) => value);
}

function addSeries(all, name, isScatter) {
  require(label(name), `A series cannot be called ${name}.`);
  require(all.length < 255, "A chart has at most 255 series.");
  const series = {
    name,
    SetValues: (range) => void (series.y = cellsOf(range)),
    SetXAxisValues: (range) => void (series.x = cellsOf(range)),
    Delete: () => void all.splice(all.indexOf(series), 1),
    Format: {
      Line: line(),
      Fill: { SetSolidColor: (value) => void (require(colour(value), "A colour.") && (series.fill = value)) },
    },
  };
  const markers = {
    MarkerStyle: oneOf("None", "Circle"),
    MarkerSize: between(2, 72),
    MarkerBackgroundColor: colour,
    MarkerForegroundColor: colour,
  };
  all.push(
    settable(
      series,
      isScatter
        ? { ...markers, ChartType: oneOf(...SCATTER), Smooth: boolean }
        : { GapWidth: between(0, 500), InvertIfNegative: boolean },
    ),
  );
  return series;
}

/** As in Excel, a new chart comes with a series made from its range. */
export function newChart(Id, type, source, seriesBy) {
  require([...SCATTER, ...COLUMNS].includes(type) && seriesBy === "Columns", `No chart of type ${type}.`);
  const isScatter = SCATTER.includes(type);
  const series = [];
  addSeries(series, "Series1", isScatter).SetValues(source);
  const chart = {
    Id,
    Name: `Chart ${Id}`,
    type,
    Title: title(),
    Legend: settable({}, { Visible: boolean, Position: oneOf("Bottom", "Right") }),
    Axes: { CategoryAxis: axis(isScatter), ValueAxis: axis(true) },
    Series: {
      items: series,
      Add: (name) => addSeries(series, name, isScatter),
      GetCount: () => series.length,
      GetItemAt: (index) => series[index] ?? fail("InvalidArgument", `There is no series ${index}.`),
    },
    SetPosition: (range) => void (chart.corner = { row: range.RowIndex, column: range.ColumnIndex }),
  };
  return settable(chart, {
    Width: between(1, 1e5),
    Height: between(1, 1e5),
    DisplayBlanksAs: oneOf("NotPlotted", "Zero"),
  });
}

const describeAxis = ({ Title, set }) => ({ title: Title.Text, ...set });

/** A chart as plain data, for tests to look at. */
export const describeChart = ({ type, Title, Legend, Axes, Series, corner, set }) => ({
  type,
  title: Title.Text,
  legend: Legend.Visible,
  x: describeAxis(Axes.CategoryAxis),
  y: describeAxis(Axes.ValueAxis),
  series: Series.items.map(({ name, x, y, fill, Format, set }) => ({
    name,
    x,
    y,
    fill,
    line: Format.Line.set,
    ...set,
  })),
  corner,
  ...set,
});
