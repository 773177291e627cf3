import { expect, test } from "vitest";
import { findMinimum, findRoot } from "../../src/core/solve.ts";
import { correlation, geometricMean, meanError, quantiles, variance } from "../../src/core/statistics.ts";
import { counted, decimal, exactPercent, listed, percent, whole } from "../../src/core/wording.ts";
import { formatNumber, FORMATS } from "../../src/report/index.ts";

test("statistics, by hand", () => {
  expect(variance([2, 4, 6])).toBe(4);
  expect(correlation([1, 2, 3], [1, 3, 2])).toBeCloseTo(0.5, 12);
  expect(geometricMean([2, 8])).toBeCloseTo(4, 12);
  expect(quantiles([100, 9, 20, 1], [0, 0.25, 0.5, 1])).toEqual([1, 7, 14.5, 100]);
  expect(meanError(12, 56, 3)).toBeCloseTo(2 / Math.sqrt(3), 12);
});

test("solvers", () => {
  expect(findRoot((x) => 2 - x * x, 0, 5)).toBeCloseTo(Math.SQRT2, 14);
  expect(() => findRoot((x) => x + 1, 0, 5)).toThrow("No root");
  expect(findMinimum((x) => x * Math.log(x), 0.01, 5)).toBeCloseTo(1 / Math.E, 7);
});

test("numbers in words and in formats", () => {
  expect([decimal(0.7595, 3), decimal(-1.005, 2)]).toEqual(["0.760", "-1.01"]);
  expect([
    whole(1_234_567.6),
    decimal(-0.004, 2),
    percent(0.1349),
    exactPercent(0.07),
    counted(1, "year"),
    listed([1, 2, 3, 4], "and", 2),
  ]).toEqual(["1,234,568", "0.00", "13.5%", "7%", "1 year", "1, 2 and 2 more"]);
  expect(
    [FORMATS.whole, FORMATS.year, FORMATS.finePercent, FORMATS.general].map((format) => formatNumber(2024.25, format)),
  ).toEqual(["2,024", "2024", "202,425.00%", "2024.25"]);
});
