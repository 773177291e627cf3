import { readFileSync } from "node:fs";
import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { ROGUE } from "../../src/inputs/forecast/index.ts";
import { problemsOf } from "../../src/inputs/index.ts";
import { refusals, run, tableOf, withCell } from "../support/product.ts";
import { hasShared, sharedPath } from "../support/shared.ts";

const forecast = (returns, settings = [], models = []) => run("forecast", { returns, settings, models });

// Age 4 is about 2 x age 3 - 150, and the last age 3 is very low.
const AGE_3 = [100, 340, 220, 510, 160, 430, 280, 390, 250, 20];
const FALLING = [
  ["year", "age 3", "age 4"],
  ...AGE_3.map((fish, i) => [2001 + i, fish, i === 0 ? null : 2 * AGE_3[i - 1] - 150 + (i % 3)]),
];

test("the worked example gives arima's forecast, and says which years it left out", async () => {
  const report = await run("forecast");
  expect(report.findings[0]).toMatch("The 2019 forecast is 2,545 (80% prediction interval 1,283 to 5,045).");
  expect(tableOf(report, "Years used").map((row) => [row["Years used"], row.Dropped])).toEqual([
    [20, "none"],
    [19, "1999 (no count of siblings)"],
    [20, "none"],
  ]);
});

test("a best model with a negative forecast is flagged and passed over", async () => {
  const report = await forecast(FALLING);
  expect(tableOf(report, "Models ranked: age 4")[0].Model).toBe("sibling linear");
  expect(tableOf(report, "Forecast for 2011")[1].Model).not.toBe("sibling linear");
  expect(report.warnings).toContain('Age 4: "sibling linear" gives a negative forecast, and was not used.');
});

test("a named model's negative forecast is shown, flagged and counted as 0", async () => {
  const report = await forecast(
    FALLING,
    [],
    [
      ["age", "model"],
      [3, "mean"],
      [4, "linear"],
    ],
  );
  const [, four, total] = tableOf(report, "Forecast for 2011");
  expect(four.Forecast).toBeLessThan(-100);
  expect(total.Forecast).toBeCloseTo(270);
  expect(report.warnings.join()).toMatch(/forecast is negative.*counts this negative forecast as 0/);
});

test("an age correlation of 1 adds the limits", async () => {
  const [three, four, total] = tableOf(
    await forecast(FALLING, [
      ["model", "mean"],
      ["age correlation", 1],
    ]),
    "Forecast for",
  );
  expect(total.Upper).toBeCloseTo(three.Upper + four.Upper);
});

test("a last year of zero is a count when its jacks were counted, and otherwise still to come", async () => {
  const zero = withCell(ROGUE, 23, 1, 0);
  expect((await forecast(zero)).findings[0]).toMatch("The 2019 forecast");
  const report = await forecast(withCell(zero, 23, 2, null));
  expect(report.findings[0]).toMatch("The 2018 forecast");
  expect(report.warnings.join()).toMatch("1 zero after 2017 was taken as fish still to return");
});

test("a short record falls back on leave-one-out, and says so", async () => {
  const { warnings } = await forecast([
    ["year", "run"],
    [2001, 30],
    [2002, 50],
    [2003, 60],
    [2004, 90],
  ]);
  expect(warnings.join()).toMatch(/only 4 years.*ranked by leave-one-out/);
});

test.each([
  [
    {
      models: [
        ["age", "model"],
        [7, "mean"],
      ],
    },
    /^models!A2: Returns has no age 7/,
  ],
  [
    {
      models: [
        ["age", "model"],
        [3, "linear"],
      ],
    },
    /^models!B2: "sibling linear" needs/,
  ],
  [{ settings: [["forecast year", 1990]] }, /^settings!B1: forecast year is 1990/],
  [{ settings: [["model", "outmigrant"]] }, /^settings!B1: "outmigrant" needs/],
  [{ returns: withCell(FALLING, 4, 2, "lost") }, /^returns!C5: /],
])("refusal %#", async (changes, message) => {
  expect(await refusals("forecast", { returns: FALLING, ...changes })).toEqual([expect.stringMatching(message)]);
});

test("any mix of gaps, zeros and constants gives an ordered interval or a refusal in words", async () => {
  const cell = fc.oneof(
    fc.constantFrom(null, 0, 5),
    fc.integer({ min: 1, max: 9999 }),
    fc.integer({ min: 1, max: 20 }),
  );
  let answered = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(cell, cell, cell), { minLength: 1, maxLength: 12, size: "max" }),
      fc.constantFrom("RMSE", "log RMSE", "MAPE"),
      async (rows, measure) => {
        const report = await forecast(
          [["brood year", "age 3", "age 4", "smolts"], ...rows.map((row, i) => [2000 + i, ...row])],
          [["error measure", measure]],
        ).catch((error) => {
          if (!problemsOf(error)) throw error;
        });
        if (!report) return;
        answered++;
        const [point, lower, upper] = report.figures.map(({ value }) => value);
        expect(0 <= lower && lower <= point && point <= upper && upper < Infinity).toBe(true);
        expect([...report.findings, ...report.warnings].join()).not.toMatch(/NaN|undefined|Infinity/);
      },
    ),
    { seed: 1, numRuns: 60 },
  );
  expect(answered).toBeGreaterThan(30);
});

describe.skipIf(!hasShared)("agency files, as they come", () => {
  test.each([
    ["2017_Alsea_Esc.csv", 2017, 5],
    ["SampleFile_WithoutAge.csv", 2017, 1],
    ["SIdata.csv", 2023, 1],
  ])("%s", async (file, year, rows) => {
    const { data } = Papa.parse(readFileSync(sharedPath("data/forecast-inputs", file), "utf8"));
    expect(tableOf(await forecast(data), `Forecast for ${year}`)).toHaveLength(rows);
  });
});
