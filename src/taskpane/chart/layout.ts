// Where a chart's axes, ticks and marks go, in pixels.
import { scaleBand, scaleLinear } from "d3-scale";
import { type Axis, type Chart, type ColumnChart, formatNumber, type XySeries } from "../../report/index.ts";

/** Of a digit at the size of tick labels. */
const CHARACTER = 6.2;
const LONGEST_CATEGORY = 21;

export interface Tick {
  readonly at: number;
  readonly text: string;
}

export interface Bar {
  readonly series: number;
  readonly category: number;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export type Point = readonly [x: number, y: number];

export interface Layout {
  readonly plot: { readonly left: number; readonly right: number; readonly top: number; readonly bottom: number };
  readonly xTicks: readonly Tick[];
  readonly yTicks: readonly Tick[];
  /** The categories' names are too long to stand side by side. */
  readonly slanted: boolean;
  /** For each series of an xy chart, its unbroken stretches of points. */
  readonly stretches: readonly (readonly Point[])[][];
  readonly bars: readonly Bar[];
}

const isNumber = (value: number | null | undefined): value is number => Number.isFinite(value);

function domainOf(values: readonly (number | null)[], { min, max }: Axis, fromZero: boolean): [number, number] {
  const finite = values.filter(isNumber);
  let low = min ?? finite.reduce((a, b) => Math.min(a, b), fromZero ? 0 : (finite[0] ?? 0));
  let high = max ?? finite.reduce((a, b) => Math.max(a, b), fromZero ? 0 : (finite[0] ?? 0));
  if (low >= high) {
    const room = Math.abs(low) / 10 || 1;
    if (min === undefined && low !== 0) low = high - room;
    high = Math.max(low, high) + room;
  }
  const [niceLow, niceHigh] = scaleLinear([low, high], [0, 1]).nice().domain();
  return [min ?? niceLow!, max === high ? max : niceHigh!];
}

/** Round values that the format shows truly: a format of whole numbers gets no tick at 2019.5. */
function ticksOf(domain: [number, number], count: number, format: string | undefined): [number, string][] {
  const ticks = scaleLinear(domain, [0, 1]).ticks(Math.max(2, count));
  const labelled = ticks.map((value): [number, string] => [value, formatNumber(value, format)]);
  const exact = labelled.filter(([value, text]) => {
    const read = parseFloat(text.replaceAll(",", "")) / (text.endsWith("%") ? 100 : 1);
    return Math.abs(read - value) <= 1e-6 * (domain[1] - domain[0]);
  });
  if (exact.length >= 2) return exact;
  return ticks.map((value) => [value, format?.endsWith("%") ? `${formatNumber(value * 100)}%` : formatNumber(value)]);
}

const widest = (texts: readonly string[]): number => Math.max(0, ...texts.map(({ length }) => length)) * CHARACTER;

/** Each column's foot and head. Stacks grow up from zero for gains and down for losses. */
function spansOf({ type, categories, series }: ColumnChart) {
  return categories.flatMap((_, category) => {
    const reached = { up: 0, down: 0 };
    return series.flatMap(({ y }, index) => {
      const value = y[category];
      if (!isNumber(value)) return [];
      const side = value < 0 ? "down" : "up";
      const foot = type === "stacked" ? reached[side] : 0;
      reached[side] = foot + value;
      return { series: index, category, foot, head: foot + value };
    });
  });
}

function stretchesOf({ x, y }: XySeries, place: (x: number, y: number) => Point): Point[][] {
  const stretches: Point[][] = [[]];
  x.forEach((at, i) => {
    const value = y[i];
    if (isNumber(at) && isNumber(value)) stretches.at(-1)!.push(place(at, value));
    else stretches.push([]);
  });
  return stretches.filter((points) => points.length > 0);
}

export function layOut(chart: Chart, width: number, height: number): Layout {
  const spans = chart.type === "xy" ? [] : spansOf(chart);
  const yValues = chart.type === "xy" ? chart.series.flatMap(({ y }) => y) : spans.map(({ head }) => head);
  const yDomain = domainOf(yValues, chart.y, chart.type !== "xy");
  const yLabels = ticksOf(yDomain, height / 55, chart.y.format);
  const left = 26 + widest(yLabels.map(([, text]) => text));
  const frame = (right: number, below: number) => {
    const plot = { left, right: width - right, top: 8, bottom: height - 38 - below };
    const y = scaleLinear(yDomain, [plot.bottom, plot.top]);
    return { plot, y, yTicks: yLabels.map(([value, text]) => ({ at: y(value), text })) };
  };

  if (chart.type === "xy") {
    const xDomain = domainOf(
      chart.series.flatMap(({ x }) => x),
      chart.x,
      false,
    );
    const label = widest(xDomain.map((value) => formatNumber(value, chart.x.format)));
    const { plot, y, yTicks } = frame(Math.max(10, label / 2 + 2), 0);
    const x = scaleLinear(xDomain, [plot.left, plot.right]);
    const xLabels = ticksOf(xDomain, (plot.right - plot.left) / (1.5 * label + 20), chart.x.format);
    const xTicks = xLabels.map(([value, text]) => ({ at: x(value), text }));
    const stretches = chart.series.map((series) => stretchesOf(series, (at, value) => [x(at), y(value)]));
    return { plot, xTicks, yTicks, slanted: false, stretches, bars: [] };
  }

  const band = scaleBand([...chart.categories.keys()], [left, width - 8]).padding(0.2);
  const longest = Math.max(LONGEST_CATEGORY, Math.floor((band.step() - 4) / CHARACTER));
  // The end of a name often tells it from its neighbour: "River wild (marked)", "River wild (unmarked)".
  const kept = Math.floor((longest - 1) / 2);
  const names = chart.categories.map((name) =>
    name.length > longest ? `${name.slice(0, kept)}…${name.slice(-kept)}` : name,
  );
  // Years and the like can be thinned out and still be read. Names cannot.
  const slanted = widest(names) + 4 > band.step() && !names.every((name) => /^\d+$/.test(name));
  const every = Math.ceil((slanted ? 14 : widest(names) + 8) / band.step());
  const { plot, y, yTicks } = frame(8, slanted ? widest(names) * 0.7 : 0);
  const xTicks = names.flatMap((text, i) =>
    i % every === 0 || (!slanted && widest(names) + 4 <= band.step())
      ? { at: band(i)! + band.bandwidth() / 2, text }
      : [],
  );
  const barWidth = band.bandwidth() / (chart.type === "stacked" ? 1 : chart.series.length);
  y.clamp(true);
  const bars = spans.map(({ series, category, foot, head }) => ({
    series,
    category,
    x: band(category)! + (chart.type === "stacked" ? 0 : series * barWidth),
    y: Math.min(y(foot), y(head)),
    width: barWidth,
    height: Math.abs(y(foot) - y(head)),
  }));
  return { plot, xTicks, yTicks, slanted, stretches: [], bars };
}
