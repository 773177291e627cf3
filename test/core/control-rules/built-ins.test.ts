import { describe, expect, test } from "vitest";
import { BUILT_IN_RULES } from "../../../src/core/control-rules/index.ts";
import { call, spill, spillInExcel } from "../../support/product.ts";

/** [breakpoint, rate just below, at, just above], each from the rule's source. */
const amendment16 = (a, msst, b, c, d, most) => [
  [a, 0.1, 0.1, 0.1],
  [msst, 0.1, 0.1, 0.1],
  [b, 0.25, 0.25, 0.25],
  [c, 0.25, 0.25, 0.25],
  [d, most, most, most],
];
const pugetSound = (critical, low, lowRate, normalRate) => [
  [critical, 0.2, lowRate, lowRate],
  [low, lowRate, lowRate, normalRate],
];

const SCHEDULES = {
  "Sacramento fall": amendment16(45_750, 91_500, 106_750, 162_666.6667, 406_666.6667, 0.7),
  "Klamath fall": amendment16(15_262.5, 30_525, 35_612.5, 54_266.6667, 127_187.5, 0.68),
  "Sacramento winter": [
    [500, 0.1, 0.1, 0.1],
    [3000, 0.2, 0.2, 0.2],
  ],
  "Strait of Juan de Fuca coho": pugetSound(11_679, 27_445, 0.4, 0.6),
  "Hood Canal coho": pugetSound(19_545, 41_000, 0.45, 0.65),
  "Skagit coho": pugetSound(22_857, 62_500, 0.35, 0.6),
  "Stillaguamish coho": pugetSound(9385, 20_000, 0.35, 0.5),
  "Snohomish coho": pugetSound(51_667, 125_000, 0.4, 0.6),
  "Hood Canal coho 2001": [
    [26_100, 0.2, 0.45, 0.45],
    [54_700, 0.45, 0.65, 0.65],
    [103_400, 0.65, 0.65, 0.65],
  ],
};

async function expectSides(rateAt, [breakpoint, ...rates], step) {
  for (const [i, at] of [breakpoint - step, breakpoint, breakpoint + step].entries())
    expect(await rateAt(at), `at ${at}`).toBeCloseTo(rates[i], 5);
}

test.each(Object.entries(SCHEDULES))("%s at every breakpoint, from both sides", async (name, breakpoints) => {
  for (const sides of breakpoints) await expectSides((abundance) => call("HCR.RATE", name, abundance), sides, 0.001);
});

test.each([
  ["Sacramento fall", 0, 0],
  ["Sacramento fall", 22_875, 0.05],
  ["Sacramento fall", 70_000, 0.1],
  ["Sacramento fall", 99_125, 0.175],
  ["Sacramento fall", 140_000, 0.25],
  ["Sacramento fall", 244_000, 0.5],
  ["Sacramento fall", 2e6, 0.7],
  ["Klamath fall", 7631.25, 0.05],
  ["Klamath fall", 33_068.75, 0.175],
  ["Klamath fall", 81_400, 0.5],
  ["Sacramento winter", 250, 0.05],
  ["Sacramento winter", 1750, 0.15],
  ["Hood Canal coho 2001", 206_800, 0.775], // half the fish at 65% and half at 90%
  ["SONCC 3", 1, 0.13],
  ["SONCC 10", 1, 0.2],
  ["SONCC Trinity", 1, 0.16],
  ["SONCC coho", 1, 0.15],
])("%s at %d is %d, by hand", async (name, abundance, rate) => {
  expect(await call("HCR.RATE", name, abundance)).toBeCloseTo(rate, 12);
});

describe("rules on two indices, at every breakpoint from both sides", () => {
  const check = async (name, first, second, alongFirst, alongSecond) => {
    for (const sides of alongFirst) await expectSides((value) => call("HCR.RATE", name, value, second), sides, 1e-7);
    for (const sides of alongSecond) await expectSides((value) => call("HCR.RATE", name, first, value), sides, 1e-7);
  };

  test("Oregon coast (Table 6)", () =>
    check(
      "Oregon coast coho",
      1,
      0.1,
      [
        [0.118, 0.08, 0.08, 0.11],
        [0.19, 0.11, 0.11, 0.25],
        [0.5, 0.25, 0.25, 0.38],
        [0.75, 0.38, 0.38, 0.45],
      ],
      [
        [0.02, 0.08, 0.15, 0.15],
        [0.045, 0.15, 0.15, 0.3],
        [0.08, 0.3, 0.3, 0.45],
      ],
    ));

  test("Lower Columbia (Table 5)", () =>
    check(
      "Lower Columbia coho",
      0.5,
      0.001,
      [[0.3, 0.18, 0.18, 0.18]],
      [
        [0.0006, 0.1, 0.1, 0.15],
        [0.0008, 0.15, 0.15, 0.18],
        [0.0017, 0.18, 0.18, 0.23],
        [0.004, 0.23, 0.23, 0.3],
      ],
    ));

  test("Amendment 13 (Table 4)", () =>
    check(
      "Amendment 13",
      1,
      0.005,
      [
        [0.19, 0.13, 0.15, 0.15],
        [0.5, 0.15, 0.25, 0.25],
        [0.75, 0.25, 0.35, 0.35],
      ],
      [
        [0.0009, 0.15, 0.3, 0.3],
        [0.0034, 0.3, 0.3, 0.35],
      ],
    ));

  test("Upriver Bright (Table 7)", () =>
    check(
      "Upriver Bright",
      300_000,
      9000,
      [
        [60_000, 0.215, 0.27, 0.27],
        [120_000, 0.27, 0.3125, 0.3125],
        [200_000, 0.3125, 0.3125, 0.45],
      ],
      [
        [1000, 0.215, 0.27, 0.27],
        [2000, 0.27, 0.3125, 0.3125],
        [5000, 0.3125, 0.3325, 0.3325],
        [6000, 0.3325, 0.38, 0.38],
        [8000, 0.38, 0.45, 0.45],
      ],
    ));
});

test.each(BUILT_IN_RULES)("$name has a dated source, and its spill is accepted back", async (rule) => {
  expect(rule.source).toMatch(/\b(19|20)\d\d\b/);
  const around = (breakpoints = []) => [0, ...breakpoints.flatMap(({ from }) => [from * 0.9, from, from * 1.1])];
  const first = around(rule.tiers ?? rule.rows).map((value) => [value]);
  const second = [around(rule.secondTiers ?? rule.columns)];
  const expected = await spill("HCR.RATE", rule.name, first, second);
  const table = await spill("HCR.RULE", rule.name);
  expect(await spill("HCR.RATE", table, first, second)).toEqual(expected);
  const blanksAsZero = table.map((row) => row.map((cell) => (cell === "" ? 0 : cell)));
  expect(await spillInExcel("HCR.RATE", blanksAsZero, first, second)).toEqual(expected);
});
