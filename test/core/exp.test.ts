import { expect, test } from "vitest";
import { exp } from "../../src/core/exp.ts";
import { evenlySpaced } from "../../src/core/statistics.ts";

test("matches Math.exp to 13 digits, inside its table, at its ends and beyond", () => {
  const points = [...evenlySpaced(-20, 20, 9973), -16, 16, 16 - 1e-14, 1e-14 - 16, 0];
  expect(Math.max(...points.map((x) => Math.abs(exp(x) / Math.exp(x) - 1)))).toBeLessThan(1e-13);
  expect([-Infinity, NaN].map(exp)).toEqual([0, NaN]);
});
