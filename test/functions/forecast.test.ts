import { describe, expect, test } from "vitest";
import { ROGUE } from "../../src/inputs/forecast/index.ts";
import { column, labelled, spill, spillInExcel, withCell } from "../support/product.ts";

// Made up so that age 4 is twice age 3 and age 5 half of age 4, but only when broods are lined up.
const AGE_3 = [100, 340, 220, 510, 160, 430, 280, 390];
const FISH = AGE_3.flatMap((fish, i) =>
  [1, 2, 1].map((times, j) => ({ brood: 2000 + i, age: 3 + j, year: 2003 + i + j, fish: fish * times })),
).filter(({ year }) => year <= 2010);
const wide = (key, heading, first, blank = null) => [
  [heading, "Age 3", "age_4", 5],
  ...AGE_3.map((_, i) => [
    first + i,
    ...[3, 4, 5].map((age) => FISH.find((each) => each[key] === first + i && each.age === age)?.fish ?? blank),
  ]),
];
const BY_YEAR = wide("year", "Return Year", 2003);
const LONG = [
  [
    "Stock_Name",
    "Stock_Abundance",
    "Forecasting_Year",
    "Run_Year",
    "Brood_Year",
    "Age_Class",
    "Average_Escapement",
    "Average_Terminal_Run",
  ],
  ...FISH.map(({ year, brood, age, fish }, i) => [
    ...(i === 0 ? ["Made up", "Terminal Run", 2011] : ["", "", "NA"]),
    year,
    brood,
    age,
    7,
    fish,
  ]),
];
const forecasts = (rows) => rows.slice(1).map(([age, year, forecast]) => [age, year, Math.round(forecast)]);
const next = (table, options) => spill("FCST.NEXT", table, "through origin", options);

describe("layouts", () => {
  test.each([
    ["by return year", BY_YEAR],
    ["newest first", [BY_YEAR[0], ...BY_YEAR.slice(1).reverse()]],
    ["a year left out", BY_YEAR.filter((row) => row[0] !== 2006)],
    ["on its side", BY_YEAR[0].map((_, i) => withCell(BY_YEAR, 0, 0, "Year").map((row) => row[i]))],
    ["by brood year", wide("brood", "Brood", 2000)],
    ["incomplete broods as NA", wide("brood", "BY", 2000, "NA")],
    ["incomplete broods as 0", wide("brood", "BY", 2000, 0)],
    ["ForecastR", LONG],
    [
      "long, by return year alone",
      [["year", "age", "returns"], ...FISH.map(({ year, age, fish }) => [year, age, fish])],
    ],
  ])("%s", async (_, table) => {
    const [three, four, five, total] = forecasts(await next(table));
    expect([four, five]).toEqual([
      [4, 2011, 780],
      [5, 2011, 280],
    ]);
    expect(total).toEqual(["total", 2011, three[2] + 1060]);
  });

  test("outmigrants and spawners are matched to each age's own brood", async () => {
    const broodOf = (year) => AGE_3[year - 2000] ?? null;
    const table = [
      [...BY_YEAR[0], "smolts", "spawners"],
      ...BY_YEAR.slice(1).map((row) => [...row, broodOf(row[0] - 1) && 50 * broodOf(row[0] - 1), broodOf(row[0])]),
    ];
    for (const model of ["return rate", "outmigrant", "parent spawner"]) {
      expect((await labelled("FCST.FIT", table, model, 4, [["outmigrant age", 1]])).forecast, model).toBeCloseTo(780);
    }
    await expect(next(table)).rejects.toThrow(/Set "outmigrant age"/);
  });

  test("ForecastR's predictor is on the row of the return that it predicts", async () => {
    const table = [
      ["Run_Year", "Age_Class", "Average_Escapement", "Pred_Hat_Releases"],
      ...AGE_3.map((fish, i) => [2001 + i, "Total", i < 7 ? fish : "NA", 50 * fish]),
    ];
    expect(await labelled("FCST.FIT", table, "return rate")).toMatchObject({
      year: 2008,
      forecast: expect.closeTo(390),
    });
  });

  test("an earlier forecast year uses nothing from that year on", async () => {
    const cut = await spill("FCST.NEXT", ROGUE.slice(0, -3), "log-log");
    const hindcast = await spill("FCST.NEXT", ROGUE, "log-log", [["forecast year", 2016]]);
    expect(hindcast[1].slice(0, 8)).toEqual(cut[1].slice(0, 8));
  });
});

describe("blanks that Excel sends as 0", () => {
  test.each([
    ["BY", "brood", 2000],
    ["year", "year", 2003],
  ])("are blanks in the corners of a table by %s", async (heading, key, first) => {
    expect(await spillInExcel("FCST.NEXT", wide(key, heading, first, 0), "mean")).toEqual(
      await spill("FCST.NEXT", wide(key, heading, first), "mean"),
    );
  });

  test("are asked about among counts", async () => {
    const table = [
      ["year", "run"],
      [2001, 30],
      [2002, 0],
      [2003, 60],
      [2004, 90],
    ];
    await expect(spillInExcel("FCST.NEXT", table, "mean")).rejects.toThrow(/row 3, column 2: abundance is 0 or blank/);
    expect((await spillInExcel("FCST.NEXT", table, "mean", [["zeros", "counts"]]))[1][2]).toBeCloseTo(45);
    const [, row] = await spillInExcel("FCST.NEXT", table, "mean", [["zeros", "missing"]]);
    expect([row[2], row[6], row[7]]).toEqual([expect.closeTo(60), 3, "2002 (no abundance)"]);
  });
});

test.each([
  [withCell(BY_YEAR, 3, 0, 2004), /row 4, column 1: 2004 is on an earlier row/],
  [withCell(BY_YEAR, 3, 0, null), /row 4, column 1: the year is missing/],
  [withCell(BY_YEAR, 3, 1, -5), /row 4, column 2: .* must be at least 0/],
  [withCell(BY_YEAR, 0, 3, "Age 5+"), /row 1, column 4: "Age 5\+" looks like an age/],
  [withCell(BY_YEAR, 0, 3, 1.3), /row 1, column 4: "1.3" looks like an age/],
  [withCell(ROGUE, 0, 2, "Jacks (year-1)"), /row 1, column 3: .* looks shifted/],
  [withCell(ROGUE, 0, 1, "Recruits"), /row 1, column 1: "year" is unclear, since recruits/],
  [wide("brood", "Year", 2000), /row 1, column 1: "Year" is unclear, since each age ends/],
  [wide("brood", "Year", 2000, 0), /row 1, column 1: "Year" is unclear, since each age ends/],
  [withCell(ROGUE, 0, 1, "Fish seen"), /nothing to forecast.*"Fish seen"/],
  [withCell(ROGUE, 0, 2, "Eggs"), /needs a column of "jacks"/],
  [withCell(LONG, 2, 5, 5), /row 3, column 6: age is 5, but brood 2000 is age 4 in 2004/],
  [
    withCell(withCell(LONG, 0, 6, "spawners"), 2, 6, 8),
    /row 3, column 7: spawners of brood 2000 are 8 here and 7 above/,
  ],
  [withCell(LONG, 9, 0, "Another"), /row 10, column 1: "Another" differs/],
  [withCell(LONG, 1, 1, "Production"), /row 2, column 2: stock abundance is "Production"/],
  [withCell(ROGUE, 23, 2, null), /brood to be forecast has no count of siblings/],
])("refusal %#", (table, message) => expect(next(table)).rejects.toThrow(message));

test("a formula says which columns it did not use", async () => {
  expect((await labelled("FCST.FIT", withCell(ROGUE, 0, 2, "Two-year-olds"), "mean")).note).toMatch(
    /Not used: "Two-year-olds"/,
  );
});

test("adults are forecast, not a total beside them", async () => {
  const table = [
    ["year", "jacks", "adults", "total"],
    [2001, 5, 30, 35],
    [2002, 9, 60, 69],
  ];
  expect(await labelled("FCST.FIT", table, "mean")).toMatchObject({
    forecast: expect.closeTo(45),
    note: expect.stringMatching(/totals was not used/),
  });
  const totalsOnly = table.map(([year, jacks, , total]) => [year, jacks, total]);
  expect((await labelled("FCST.FIT", totalsOnly, "mean")).note).toMatch(/If it includes jacks/);
});

test("the total's lower limit does not gain from the ages' being cut at zero", async () => {
  // Each age: mean 100, standard deviation 100, and a reach of t(0.9, 2) x 100 x sqrt(4 / 3) = 217.73.
  const table = [["year", "age 3", "age 4"], ...[0, 100, 200].map((fish, i) => [2001 + i, fish, fish])];
  const total = (await spill("FCST.NEXT", table, "mean", [["age correlation", 0]])).at(-1);
  expect(total.slice(2, 5)).toEqual([expect.closeTo(200), 0, expect.closeTo(200 + 217.73 * Math.SQRT2, 1)]);
});

describe("FCST.PREDICT", () => {
  const predict = (...args) => labelled("FCST.PREDICT", ...args);

  test("drops a blank in either range with its partner, and forecasts the unfinished brood", async () => {
    const fit = await predict(
      column([20, null, 60, 999, 100, null]),
      "through origin",
      column([10, 20, 30, "NA", 50, 70]),
    );
    expect(fit).toMatchObject({
      forecast: expect.closeTo(140),
      n: 3,
      dropped: "2 (no abundance); 4 (no count of siblings)",
    });
  });

  test("refuses ranges of different sizes", async () => {
    await expect(predict(column([20, 40, 60]), "linear", column([5, 10, 20, 30]), 9)).rejects.toThrow(
      /3 cells and predictor has 4/,
    );
  });

  test("flags a negative forecast", async () => {
    const fit = await predict([[10, 30, 50, 70]], "linear", [[10, 20, 30, 40]], 2);
    expect(fit).toMatchObject({ forecast: expect.closeTo(-6), lower: 0, equation: "abundance = -10 + 2 x siblings" });
    expect(fit.note).toMatch(/negative.*outside the range/);
  });

  test("says why there is no fit", async () => {
    await expect(predict([[10, 30, 50]], "linear", [[7, 7, 7]], 2)).rejects.toMatchObject({
      code: "#N/A",
      message: expect.stringMatching(/does not vary/),
    });
  });
});
