import { describe, expect, test } from "vitest";
import { exampleCells as example } from "../../src/analyses/coho-fisheries/example.ts";
import { sum } from "../../src/core/statistics.ts";
import { refusals, run, tableOf, withCell } from "../support/product.ts";

const NAME = "coho-fisheries";
const BACKWARD = [["direction", "backward"]];
const total = (rows, heading) => sum(rows.map((row) => row[heading]));

test("the worked example lands its quotas, judges each stock and says that it is not FRAM", async () => {
  const report = await run(NAME);
  const fisheries = tableOf(report, "Fisheries");
  expect(fisheries.slice(1, 6).map((row) => Math.round(row.Landed))).toEqual([9000, 7000, 25_000, 45_000, 8000]);
  expect(fisheries[0]["Fishing deaths"]).toBeCloseTo(1500, 6);
  expect(tableOf(report, "Stocks").map((row) => row.Status)).toEqual(["met", null, "over ceiling", "met"]);
  expect(report.findings[0]).toMatch(
    /1 of 3 stocks: River wild \(unmarked\).*ceiling of 18% \(River net takes the most/,
  );
  expect(report.warnings.join()).toMatch(/not the agencies' FRAM.*leaves out/);
});

test("backward recovers the example's cohorts, and hands them to a forward run", async () => {
  const escapements = tableOf(await run(NAME), "Stocks").map((row) => row.Escapement);
  const stocks = [
    ["stock", "mark", "escapement"],
    ...example.stocks.slice(1).map(([name, mark], i) => [name, mark, escapements[i]]),
  ];
  const report = await run(NAME, { stocks, options: BACKWARD });
  expect(tableOf(report, "Stocks").map((row) => row.Cohort)).toEqual(
    [400_000, 40_000, 35_000, 150_000].map((n) => expect.closeTo(n, 4)),
  );
  const again = await run(NAME, report.handoffs[0].cells);
  expect(tableOf(again, "Stocks").map((row) => row.Escapement)).toEqual(escapements.map((n) => expect.closeTo(n, 4)));
});

describe.each([true, false])("encounters add up, with bias correction %s", (corrected) => {
  const season = (releaseMortality, stockScaler) =>
    run(NAME, {
      stocks: [
        ["stock", "mark", "cohort"],
        ["A", "marked", 1000],
        ["A", "unmarked", 1000],
      ],
      fisheries: [
        [
          "fishery",
          "step",
          "type",
          "scaler",
          "release mortality",
          "drop-off",
          "mark recognition",
          "unmarked recognition",
        ],
        ["Sport", 1, "MSF", 1, releaseMortality, 0, 1, 1],
      ],
      steps: [
        ["step", "natural mortality"],
        [1, 0],
      ],
      rates: [
        ["stock", "fishery", "step", "rate", "stock scaler"],
        ["A", "Sport", 1, 0.2, stockScaler],
      ],
      options: [["bias correction", corrected]],
    });

  test.each([
    [0.14, 2.5, (1000 * (1 - 0.5 ** 0.14)) / 0.14],
    [0, 1, -1000 * Math.log(0.8)],
    [0, 2.5, 1000 * Math.LN2],
  ])("release mortality %f, stock scaler %f", async (releaseMortality, stockScaler, correctedReleases) => {
    const report = await season(releaseMortality, stockScaler);
    const [sport] = tableOf(report, "Fisheries");
    const [landed, released] = [200 * stockScaler, corrected ? correctedReleases : 200 * stockScaler];
    expect(sport.Landed).toBeCloseTo(landed, 9);
    expect(sport.Released).toBeCloseTo(released, 9);
    expect(sport["Release deaths"]).toBeCloseTo(released * releaseMortality, 9);
    expect(sport.Encounters).toBeCloseTo(landed + released, 9);
    expect(total(tableOf(report, "Deaths by stock"), "Encounters")).toBeCloseTo(landed + released, 9);
  });
});

test("warns of gaps between the tables, and of heavy selective fishing left uncorrected", async () => {
  const { warnings } = await run(NAME, {
    stocks: [...example.stocks, ["Lake wild", "unmarked", 100]],
    fisheries: example.fisheries.slice(0, -1),
    options: [["bias correction", false]],
  });
  expect(warnings.slice(0, 3)).toEqual([
    expect.stringMatching(/Bias correction is off.*River hatchery \(marked\)/),
    expect.stringMatching(/Taken as closed.*River net \(Oct-Dec\)/),
    expect.stringMatching(/No fishery.*Lake wild/),
  ]);
});

const fisheryCell = (row, column, value) => ({ fisheries: withCell(example.fisheries, row, column, value) });

test.each([
  [
    fisheryCell(5, 4, 900_000),
    /^fisheries!E6: the quota of 900,000 for Ocean sport in time step Aug cannot be caught: together with Ocean troll.*River hatchery/,
  ],
  [
    fisheryCell(1, 5, 400_000),
    /^fisheries!F2: the 400,000 non-retention deaths for Chinook troll in time step Jan-Jun.*Coast wild/,
  ],
  [
    fisheryCell(8, 3, 8),
    /^fisheries!D9: the rates on River wild \(unmarked\) in time step Oct-Dec sum to 114.2%.*River net/,
  ],
  [
    fisheryCell(2, 1, "Sep"),
    /^fisheries!E3: .*Ocean troll in time step Sep cannot be caught: no stock has a base-period rate/,
  ],
  [fisheryCell(2, 3, 1), /^fisheries!D3: .*both an effort scaler and a quota/],
  [fisheryCell(2, 4, null), /^fisheries!D3: .*needs an effort scaler or a quota/],
  [fisheryCell(1, 4, 10), /^fisheries!E2: .*non-retention, so it has no quota/],
  [fisheryCell(2, 1, "Juli"), /^fisheries!B3: "Juli" is not in Time steps.*"Jul"/],
  [{ rates: withCell(example.rates, 1, 0, "River hatchry") }, /^rates!A2: .*Did you mean "River hatchery"/],
  [{ rates: [...example.rates, example.rates[1]] }, /^rates!A24: .*earlier row too/],
  [{ stocks: withCell(example.stocks, 3, 2, null) }, /^stocks!C4: River wild \(unmarked\) has no cohort/],
  [
    { stocks: withCell(withCell(example.stocks, 1, 5, null), 1, 2, 1000), options: BACKWARD },
    /^fisheries!E\d: the quota of .* cannot be caught.*River hatchery \(marked\)/,
  ],
])("refuses by cell: %#", async (changes, message) => {
  expect(await refusals(NAME, changes)).toEqual([expect.stringMatching(message)]);
});

test("a held cohort that cannot supply the catch is refused by its cell", async () => {
  const lines = await refusals(NAME, {
    stocks: [
      ["stock", "mark", "cohort", "escapement"],
      ["A", "marked", 100, null],
      ["B", "marked", null, 50],
    ],
    fisheries: [
      ["fishery", "step", "type", "quota"],
      ["Net", "Jul", "non-selective", 200],
    ],
    rates: [
      ["stock", "fishery", "step", "rate"],
      ["A", "Net", "Jul", 0.1],
    ],
    options: BACKWARD,
  });
  expect(lines).toEqual([expect.stringMatching(/^stocks!C2: a cohort of 100 for A \(marked\) is too small/)]);
});
