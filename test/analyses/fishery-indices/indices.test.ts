import { describe, expect, test } from "vitest";
import { findAnalysis } from "../../../src/analyses/catalogue.ts";
import { runOn } from "../../support/agency-files.ts";
import { refusals, tableOf, withCell } from "../../support/product.ts";

const example = findAnalysis("fishery-indices").example.cells;
const close = (values) => values.map((value) => (value === undefined ? value : expect.closeTo(value, 8)));

/** From rows of stock, year, age, cohort, and landed by fishery. Total mortality is `scale` times landed. */
function indicesOf(rows, more, settings = []) {
  return runOn("fishery-indices", {
    cohorts: [example.cohorts[0], ...rows.map(([stock, year, age, cohort]) => [stock, year - age, age, cohort])],
    deaths: [
      example.deaths[0],
      ...rows.flatMap(([stock, year, age, , landed, scale = 1]) =>
        Object.entries(landed).map(([fishery, fish]) => [stock, year - age, age, fishery, fish, fish, fish * scale]),
      ),
    ],
    settings: [["first base year", 1979], ["last base year", 1980], ...settings],
    ...more,
  });
}
const series = (report, heading, title = "Fishery indices") => tableOf(report, title).map((row) => row[heading]);

describe("ratio of means (eq. 2.8 to 2.10)", () => {
  const rows = [
    ["A", 1979, 4, 100, { Troll: 10 }],
    ["A", 1980, 4, 200, { Troll: 60 }],
    ["B", 1979, 4, 1000, { Troll: 100 }],
    ["B", 1980, 4, 1000, { Troll: 100 }],
    ["A", 1990, 4, 100, { Troll: 15 }, 2],
    ["B", 1990, 4, 500, {}],
    ["A", 1991, 4, 100, { Troll: 10 }],
    ["C", 1991, 4, 100, { Troll: 90 }],
  ];

  test("sums rates over the stocks present in both the year and the base period", async () => {
    const report = await indicesOf(rows);
    expect(series(report, "Ratio of means, landed catch")).toEqual(
      close([0.2 / 0.3, 0.4 / 0.3, 0.15 / 0.3, 0.1 / 0.2]),
    );
    expect(series(report, "Ratio of means, total mortality")[2]).toBeCloseTo(1);
    expect(report.warnings.join()).toContain("leave out C age 4");
  });

  test("uses only the index stocks", async () => {
    const report = await indicesOf(rows, {
      indexStocks: [
        ["stock", "age"],
        ["b", 4],
      ],
    });
    expect(series(report, "Ratio of means, landed catch")).toEqual([1, 1, 0]);
  });
});

describe("SPFI (eq. 2.11 to 2.16)", () => {
  // Recoveries follow the model exactly: harvest rate x distribution x cohort. Stock B has no base period.
  const RATES = { 1979: [0.1, 0.2], 1980: [0.3, 0.2], 1990: [0.1, 0.05], 1991: [0.2, 0.3] };
  const ABUNDANCE = [1000, 3000];
  const inputs = (rates) => {
    const years = Object.entries(rates).map(([year, [winter, summer]]) => ({ year: Number(year), winter, summer }));
    const stock =
      (name, cohort, [inWinter, inSummer]) =>
      ({ year, winter, summer }) => [
        name,
        year,
        4,
        cohort,
        { Winter: cohort * winter * inWinter, Summer: cohort * summer * inSummer },
      ];
    return [
      [...years.slice(0, 3).map(stock("A", 1000, [1, 0.5])), ...years.slice(2).map(stock("B", 400, [0.25, 1]))],
      {
        fisheries: [
          ["fishery", "index"],
          ["Winter", "Troll"],
          ["Summer", "Troll"],
        ],
        catches: [
          example.catches[0],
          ...years.flatMap(({ year, winter, summer }) => [
            ["Troll", "Winter", year, winter * ABUNDANCE[0] + 50, 50],
            ["Troll", "Summer", year, summer * ABUNDANCE[1]],
          ]),
        ],
      },
    ];
  };

  test("recovers known harvest rates, through a stock with no base period", async () => {
    const report = await indicesOf(...inputs(RATES));
    // Catches of 700, 900, 250 and 1,100 from 4,000 fish.
    expect(series(report, "SPFI, landed catch")).toEqual(close([700 / 800, 900 / 800, 250 / 800, 1100 / 800]));
    expect(series(report, "Winter", "SPFI by stratum, landed")).toEqual(close([0.5, 1.5, 0.5, 1]));
  });

  test("total mortality raises each stratum's catch by its own deaths per landed fish", async () => {
    const [rows, more] = inputs(RATES);
    const scale = (year, fishery) =>
      ({ "1980 Winter": 2, "1990 Summer": 1.2, "1991 Winter": 1.5 })[`${year} ${fishery}`] ?? 1;
    const deaths = rows.flatMap(([stock, year, age, , landed]) =>
      Object.entries(landed).map(([name, fish]) => [
        stock,
        year - age,
        age,
        name,
        fish,
        fish * 0.9,
        fish * scale(year, name),
      ]),
    );
    const report = await indicesOf(rows, { ...more, deaths: [example.deaths[0], ...deaths] });
    // Winter and summer deaths are 100 + 600, 2 x 300 + 600, 100 + 1.2 x 150 and 1.5 x 200 + 900.
    expect(series(report, "SPFI, total mortality")).toEqual(close([700, 1200, 280, 1200].map((fish) => fish / 950)));
    expect(series(report, "Winter", "SPFI by stratum, total")).toEqual(close([1, 6, 1, 3].map((rate) => rate / 3.5)));
    expect(series(report, "SPFI, landed catch")).toEqual(close([700, 900, 250, 1100].map((fish) => fish / 800)));
  });

  test("a closed stratum leaves the year blank, unless it is given its average share", async () => {
    const closed = inputs({ ...RATES, 1991: [0, 0.3] });
    const report = await indicesOf(...closed);
    expect(series(report, "SPFI, landed catch")[3]).toBeUndefined();
    expect(report.warnings.join()).toContain("abundance is unknown in Winter (1991)");
    expect(series(await indicesOf(...closed, [["SPFI gaps", "average share"]]), "SPFI, landed catch")[3]).toBeCloseTo(
      900 / 800,
      8,
    );
  });

  test("a year that shares no stock with the base period has no index", async () => {
    const [rows, more] = inputs(RATES);
    const report = await indicesOf(
      rows.filter(([stock, year]) => stock === "A" || year === 1991),
      more,
    );
    expect(series(report, "SPFI, landed catch")).toEqual(close([700 / 800, 900 / 800, 250 / 800, undefined]));
  });
});

describe("ISBM (eq. 2.17, 2.18 and Figure 3.10)", () => {
  const year = (when, [three, four], [threes, fours] = [1000, 100]) => [
    ["A", when, 3, threes, { Sport: three, Net: three, Troll: 50 }],
    ["A", when, 4, fours, { Sport: four, Net: four }],
  ];
  // Base rates are 0.1 at age 3 and 0.3 at age 4, so 130 deaths are expected of the usual cohorts.
  const rows = [
    ...year(1979, [50, 40]),
    ...year(1980, [150, 20]),
    ...year(1991, [42, 10]),
    ...year(1992, [68, 10]),
    ...year(2009, [50, 38], [400, 400]),
  ];
  const fisheries = [["fishery", "party"], ["Sport", "Canada"], ["Net", "U.S."], ["Troll"]];
  const goals = [example.goals[0], ["A", 500, "Canada"]];
  const judged = async (more) =>
    tableOf(await indicesOf(rows, { fisheries, ...more }), "ISBM obligations").map(({ Limit, Result }) => [
      Limit,
      Result,
    ]);
  const escapement = (fish) => [example.escapement[0], ["A", 2009, fish]];

  test("weighs each age's base rate by its cohort", async () => {
    expect(series(await indicesOf(rows, { fisheries }), "A", "ISBM indices: Canada")).toEqual(
      close([90 / 130, 170 / 130, 0.4, 0.6, 88 / 160]),
    );
  });

  test("the additional obligation binds only the home party, for a stock that misses its goal", async () => {
    expect(await judged({})).toEqual([
      [0.635, "within limit"],
      [0.6, "within limit"],
    ]);
    expect(await judged({ goals, escapement: escapement(499) })).toEqual([
      [expect.closeTo(0.5), "over limit"],
      [0.6, "within limit"],
    ]);
    expect((await judged({ goals, escapement: escapement(500) })).map(([, result]) => result)).toEqual([
      "goal met",
      "goal met",
    ]);
    expect((await judged({ goals }))[0][1]).toBe("over limit unless goal met");
  });
});

test.each([
  [{ deaths: withCell(example.deaths, 1, 1, 1960) }, /^deaths!A2: North fall has no row under Cohorts for brood 1960/],
  [{ deaths: withCell(example.deaths, 1, 4, 90_000) }, /^deaths!E2: landed is 90000, but the whole cohort/],
  [{ deaths: withCell(example.deaths, 1, 6, 5) }, /^deaths!G2: AEQ total is 5/],
  [{ catches: example.catches.slice(0, -1) }, /^catches!C28: Summer has no catch for 2012/],
  [{ catches: withCell(example.catches, 1, 4, 1e6) }, /^catches!E2: hatchery add-on/],
  [{ fisheries: withCell(example.fisheries, 1, 2, "Spring") }, /^fisheries!C2: the stratum "Spring" has no rows/],
  [{ goals: withCell(example.goals, 1, 0, "North fal") }, /^goals!A2: .*Did you mean "North fall"/],
  [
    {
      indexStocks: [
        ["stock", "age"],
        ["North fall", 5],
      ],
    },
    /^indexStocks!B2: North fall has no cohorts at age 5/,
  ],
  [
    {
      settings: [
        ["first base year", 1960],
        ["last base year", 1963],
      ],
    },
    /^settings!B1: no cohort was fished in the base period.*1979-2012/,
  ],
])("bad input %# is refused by cell", async (changes, message) => {
  expect((await refusals("fishery-indices", changes))[0]).toMatch(message);
});
