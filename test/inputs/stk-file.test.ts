import { expect, test } from "vitest";
import { readStkFile } from "../../src/inputs/chinook-model/index.ts";

const line = (...values) => values.map((value) => value.toExponential(4).replace(/e(.)(\d)$/, "E$10$2")).join("  ");
const stock = (code) => [
  code,
  line(4000, 2000, 900, 200),
  line(0.1, 0.2, 0.5, 1),
  line(0.60904, 0.808, 0.95, 1),
  line(0, 0, 0, 0),
  line(0, 0.2, 0.25, 0.003),
];
const LINES = [...stock("AAA"), ...stock("BBB"), ...stock("CCC")];
const WHOLE = LINES.join("\n");
const changed = (at, ...replacement) => LINES.toSpliced(at - 1, 1, ...replacement).join("\n");

test("reads cohorts and numbered fisheries, with DOS line ends", () => {
  const { cohorts, rates } = readStkFile("a.STK", `${LINES.join("\r\n")}\r\n\u001a`);
  expect(cohorts).toHaveLength(13);
  expect(cohorts[6]).toEqual(["BBB", 3, 2000, 0.2, 0.808]);
  expect(rates.slice(1)).toEqual(["AAA", "BBB", "CCC"].map((code) => [code, 2, 0, 0.2, 0.25, 0.003]));
});

test.each([
  ["an empty file", "", /line 1: the file is empty/],
  ["another kind of file", "fishery,year,catch\n1,1979,5", /line 1: an STK file opens with/],
  ["a list of names", "ALASKA_T\nNORTH_T\n", /line 1: stock ALASKA_T.*needs cohorts/],
  ["a missing last line", changed(18), /line 17: stock CCC, from line 13, has 4 lines.*cut short/],
  ["a missing line of the first stock", changed(5), /line 5: stock AAA/],
  ["a missing code", changed(7), /line 7: .*cannot be a base-period rate/],
  ["a repeated line", changed(12, LINES[11], LINES[11]), /line 13: stock BBB/],
  ["a word for a number", changed(9, "0.1 0.2 half 1"), /line 9: "half" cannot be a maturation rate/],
  ["a repeated stock", changed(13, "AAA"), /line 13: stock AAA is on line 1 too/],
])("refuses %s by name and line", (_, text, message) => {
  expect(() => readStkFile("a.STK", text)).toThrow(message);
  expect(() => readStkFile("a.STK", text)).toThrow(/^a\.STK, line /);
});

test("refuses a file cut at any character of its last stock", () => {
  for (let end = WHOLE.indexOf("CCC") + 1; end < WHOLE.length; end++) {
    expect(() => readStkFile("a.STK", WHOLE.slice(0, end)), `cut at ${end}`).toThrow(/^a\.STK, line 1[3-8]: /);
  }
});
