// Worked by hand from NOAA 2014, section 3.3 and appendix A, except where R is named.
import { describe, expect, test } from "vitest";
import { labelled, spill, spillInExcel } from "../support/product.ts";

async function estimates(history, abundances = null, options = null, send = spill) {
  const [header, ...rows] = await send("SHM.ESTIMATE", history, abundances, options);
  return Object.fromEntries(
    rows.map((row) => [row[1], Object.fromEntries(header.map((heading, i) => [heading, row[i]]))]),
  );
}

// Standard errors: summary(lm(y ~ 0 + x, weights = x^-b)) in R.
test.each([
  [0, 102_000 / 1400, 4.9487166],
  [1, 4200 / 60, 6.6666667],
  [2, (50 + 70 + 230 / 3) / 3, 8.0123362],
])("the ratio estimator for b = %i (eq. A-5) leaves out closed and unknown years", async (b, ratio, error) => {
  const fit = await labelled("SHM.RATIO", [[500, 1400, 0, "NA", 2300]], [[10, 20, 0, 15, 30]], b);
  expect(fit).toMatchObject({ ratio: expect.closeTo(ratio, 10), "standard error": expect.closeTo(error, 5), n: 3 });
});

describe("effort per day", () => {
  const header = ["year", "sector", "area", "month", "days", "effort"];
  const troll = (year, efforts) =>
    Object.entries(efforts).map(([area, effort]) => [year, "commercial", area, "Jun", 10, effort]);
  const oregon = [
    header,
    ...troll(1995, { NO: 9000, CO: 9000 }),
    ...troll(2000, { NO: 100, CO: 200 }),
    ...troll(2001, { NO: 500 }),
  ];

  test("starts in 1998, and an area open alone is type 2, with one assumed month of the whole fleet", async () => {
    const { NO, CO } = await estimates(oregon);
    expect([NO["effort per day"], CO["effort per day"]]).toEqual([10, 20]);
    expect(NO["effort per day type 2"]).toBe((500 + 30 * 30) / 40);
    expect(CO["effort per day type 2"]).toBe(30);
  });

  test.each([
    [["assumed transfer", false], "effort per day type 2", 50],
    [["fishery types", false], "effort per day", 30],
    [["effort from", 1991], "effort per day", 455],
    [["forecast year", 2001], "effort per day type 2", 30],
  ])("with the option %j", async (option, column, expected) => {
    expect((await estimates(oregon, null, [option])).NO[column]).toBe(expected);
  });

  test("type 1 spreads the SF and MO fleet as in 1986-1991", async () => {
    const history = [
      header,
      ...troll(1988, { FB: 500, SF: 300, MO: 200 }),
      ...troll(2000, { SF: 600, MO: 400 }),
      ...troll(2005, { FB: 100, SF: 700, MO: 200 }),
    ];
    const { FB, SF } = await estimates(history);
    expect(FB["effort per day type 1"]).toBe((100 + 30 * 100 * 0.5) / 40);
    expect(FB["effort per day"]).toBe(FB["effort per day type 1"]);
    expect([SF["effort per day"], SF["effort per day type 1"], SF["effort per day type 2"]]).toEqual([
      60,
      (700 + 30 * 30) / 40,
      100,
    ]);
  });

  test("coho retention is type 1 in NO, and changes nothing in KO", async () => {
    const rows = ["NO", "KO"].flatMap((area) => [
      [2000, "sport", area, "Jul", 10, 1000, false],
      [2001, "sport", area, "Jul", 10, 5000, true],
    ]);
    const { NO, KO } = await estimates([[...header, "coho retention"], ...rows]);
    expect([NO["effort per day"], NO["effort per day type 1"], KO["effort per day"]]).toEqual([100, 500, 300]);
  });

  test("an empty type column that Excel sends as zeros does not pool the types", async () => {
    const withZeros = oregon.map((row, i) => [...row, i === 0 ? "fishery type" : 0]);
    expect(await estimates(withZeros, null, null, spillInExcel)).toEqual(await estimates(oregon));
  });
});

describe("harvest rates and proportions", () => {
  const history = [
    [
      "year",
      "sector",
      "area",
      "month",
      "days",
      "effort",
      "Sacramento harvest",
      "Klamath harvest",
      "Central Valley harvest",
      "other harvest",
    ],
    [1982, "commercial", "KC", "Sep", 10, 100, 9000, 0, 0, 0],
    [1990, "commercial", "KC", "Sep", 10, 100, 600, 400, 0, 0],
    [2010, "commercial", "KC", "Sep", 10, 300, 100, 100, 100, 200],
  ];
  const abundances = [
    ["year", "Sacramento Index", "Klamath", "Central Valley", "other"],
    [1990, 600_000, 200_000, 1000, 1000],
    [2010, 100_000, 100_000, 2000, 1000],
    [2011, 300_000, 100_000, 2000, 500],
  ];

  test("follow eq. 12 to 14 from 1983 on, and SHM.RUN takes the table as it is", async () => {
    const { KC } = await estimates(history, abundances);
    expect(KC["Sacramento rate per effort"]).toBeCloseTo((0.001 + 0.001) / 400, 15);
    expect(KC["Sacramento proportion"]).toBeCloseTo((300 / 500 + 300 / 600) / 2, 12);
    const calendar = [
      ["sector", "area", "Sep"],
      ["commercial", "KC", 10],
    ];
    const season = await labelled("SHM.RUN", calendar, await spill("SHM.ESTIMATE", history, abundances), 300_000);
    expect(season["ocean harvest"]).toBeCloseTo(300_000 * 10 * 30 * 5e-6, 8);
  });

  test("fall months dated by calendar year move to the next management year", async () => {
    const dated = history.map(([year, ...rest], i) => [i === 0 ? year : year - 1, ...rest]);
    expect(await estimates(dated, abundances, [["calendar years", true]])).toEqual(
      await estimates(history, abundances),
    );
  });

  test("a missing abundance is refused by the harvest that needs it", () =>
    expect(estimates(history, abundances.slice(0, 3))).rejects.toThrow(
      /history, row 3, column 7: .* Sacramento abundance for management year 2011/,
    ));
});

test("mooching is the mean of the last five years", async () => {
  const rows = [0.9, 0.1, 0.2, 0.3, 0.4, 0.5].map((share, i) => [2000 + i, "sport", "SF", "Jul", share]);
  const { SF } = await estimates([["year", "sector", "area", "month", "mooching share"], ...rows]);
  expect(SF["mooching share"]).toBeCloseTo(0.3, 12);
});
