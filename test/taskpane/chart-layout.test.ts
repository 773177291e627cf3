import { expect, test } from "vitest";
import { columnChart, FORMATS, xyChart } from "../../src/report/index.ts";
import { layOut } from "../../src/taskpane/chart/layout.ts";

const axis = { title: "" };
const xy = (x, y, axes = {}) =>
  layOut(xyChart({ title: "", x: axis, y: axis, ...axes, series: [{ name: "", x, y }] }), 600, 300);
const columns = (series, stacked, categories = ["a"]) =>
  layOut(
    columnChart({ title: "", x: axis, y: axis, categories, series: series.map((y) => ({ name: "", y })) }, stacked),
    300,
    300,
  );
const texts = (ticks) => ticks.map(({ text }) => text);
const tickAt = (ticks, text) => ticks.find((tick) => tick.text === text).at;

test("points stand at their ticks, and a missing value breaks the line", () => {
  const { stretches, xTicks, yTicks } = xy([0, 1, 2, 3, 4], [0, 10, null, NaN, 20]);
  const point = (x, y) => [tickAt(xTicks, x), tickAt(yTicks, y)];
  expect(stretches[0]).toEqual([[point("0", "0"), point("1", "10")], [point("4", "20")]]);
});

test("no tick is labelled with a value that it does not have", () => {
  const years = xy([2019, 2021], [0.1, 0.104], {
    x: { ...axis, format: FORMATS.year },
    y: { ...axis, format: FORMATS.wholePercent },
  });
  expect(texts(years.xTicks)).toEqual(["2019", "2020", "2021"]);
  expect(texts(years.yTicks)).toEqual(["10%", "10.1%", "10.2%", "10.3%", "10.4%"]);
});

test("an axis keeps the limits that it is given", () => {
  const { yTicks, plot } = xy([0, 1], [0.2, 0.3], { y: { ...axis, min: 0, max: 1 } });
  expect([tickAt(yTicks, "0"), tickAt(yTicks, "1")]).toEqual([plot.bottom, plot.top]);
});

test.each([
  [[5], [5], {}],
  [[0, 1], [0, 0], { y: { ...axis, min: 0 } }],
  [[0, 1], [-3, -3], { y: { ...axis, min: 0 } }],
  [[], [], {}],
])("flat or empty data (%j, %j) still has two axes", (x, y, axes) => {
  const { xTicks, yTicks } = xy(x, y, axes);
  for (const ticks of [xTicks, yTicks]) expect(new Set(ticks.map(({ at }) => at)).size).toBeGreaterThan(1);
});

test("gains stack up from zero and losses down", () => {
  const { bars, yTicks } = columns([[10], [-10], [20]], true);
  const ends = bars.map(({ y, height }) => [y, y + height].map(Math.round));
  const at = (...labels) => labels.map((label) => Math.round(tickAt(yTicks, label)));
  expect(ends).toEqual([at("10", "0"), at("0", "-10"), at("30", "10")]);
});

test("columns stand side by side from zero", () => {
  const { bars, plot } = columns([[90], [100]], false);
  expect(bars[1].x).toBeCloseTo(bars[0].x + bars[0].width);
  expect(bars[0].height / (plot.bottom - plot.top)).toBeCloseTo(0.9);
});

test("crowded years are thinned, and crowded names are slanted", () => {
  const years = columns(
    [[]],
    false,
    Array.from({ length: 30 }, (_, i) => String(1990 + i)),
  );
  expect([years.slanted, years.xTicks.length < 10]).toEqual([false, true]);
  const names = columns([[]], false, ["Freshwater Creek", "Bogus Creek", "Trinity River", "Scott River"]);
  expect([names.slanted, names.xTicks.length]).toEqual([true, 4]);
});

test("a long name is whole where it fits, and otherwise loses its middle", () => {
  const name = "Upper Skagit wild (unmarked)";
  expect(texts(columns([[]], false, [name]).xTicks)).toEqual([name]);
  expect(columns([[]], false, [name, "b", "c"]).xTicks[0].text).toBe("Upper Skag…(unmarked)");
});
