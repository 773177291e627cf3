// Small cases worked by hand, except where R is named. Equation numbers are those of PFMC 2009, attachment 2.
import { describe, expect, test } from "vitest";
import { call, labelled, spill, spillInExcel, withCell } from "../support/product.ts";

const ages = (name) => [3, 4, 5].map((age) => `age ${age} ${name}`);
const PARAMETERS = [
  [
    "sector",
    "area",
    "month",
    "effort per day",
    ...ages("contact rate"),
    "age 3 legal",
    "age 4 legal",
    ...ages("proportion"),
  ],
  ...["Sep", "Oct", "Jul"].map((month) => [
    "commercial",
    "KC",
    month,
    50,
    0.00004,
    0.0001,
    0.0001,
    0.25,
    0.9,
    0.1,
    0.18,
    0.01,
  ]),
  ["recreational", "KC", "Sep", 50, 0.00004, 0.0001, 0.0001, 0.25, 0.9],
];
const STOCK = [
  ["age", "abundance", "maturation", "natural share"],
  [3, 200_000, 0.4, 0.5],
  [4, 80_000, 0.9, 0.6],
  [5, 4000, 1, 0.7],
];
const calendar = (control, amounts, sector = "commercial") => [
  ["sector", "area", "control", ...Object.keys(amounts)],
  [sector, "KC", control, ...Object.values(amounts)],
];
const TEN_DAYS = calendar("days", { Sep: 10 });
const near = (...values) => values.map((value) => expect.closeTo(value, 6));

async function byAge(cells, ...rest) {
  const rows = await spill("KOHM.AGES", cells, PARAMETERS, STOCK, ...rest);
  return Object.fromEntries(rows.map(([label, ...values]) => [label, values]));
}

describe("the ocean", () => {
  test.each([
    ["days open, eq. 4", TEN_DAYS, [4000, 4000, 200], [1000, 3600, 200], [1980, 3904, 210]],
    ["anglers' days", calendar("days", { Sep: 10 }, "sport"), [4000, 4000, 200], [1000, 3600, 200], [1620, 3856, 210]],
    ["a quota, eq. 6", calendar("quota", { Jul: 1000 }), [400, 200, 10], [100, 180, 10], [198, 195.2, 10.5]],
    ["non-retention days", calendar("non-retention days", { Sep: 10 }), [4000, 4000, 200], [0, 0, 0], [1240, 1240, 62]],
    [
      "a non-retention quota",
      calendar("non-retention quota", { Jul: 1000 }),
      [400, 200, 10],
      [0, 0, 0],
      [124, 62, 3.1],
    ],
  ])("%s", async (_, cells, contacts, harvest, impacts) => {
    expect(await byAge(cells)).toMatchObject({
      contacts: near(...contacts),
      "ocean harvest": near(...harvest),
      "ocean impacts": near(...impacts),
    });
  });

  test("observed harvest replaces the forecast, and brings its own releases", async () => {
    const observed = [
      ["sector", "area", "month", ...ages("harvest")],
      ["commercial", "KC", "Sep", 100, 180, 10],
    ];
    expect((await byAge(TEN_DAYS, observed))["ocean impacts"]).toEqual(near(198, 195.2, 10.5));
    await expect(byAge(TEN_DAYS, withCell(observed, 1, 1, "FB"))).rejects.toThrow(
      /observed, row 2, column 4: .* needs an "age 3 legal"/,
    );
    await expect(byAge(TEN_DAYS, withCell(observed, 1, 4, null))).rejects.toThrow(
      /observed, row 2, column 5: .* no "age 4 harvest"/,
    );
  });

  test("October fishes what September left, eq. 3 and 5", async () => {
    const cells = calendar("days", { Sep: 10, Oct: 20, Jul: 5 });
    const october = (80_000 - 3904) * 0.8 ** (1 / 12);
    const fallRate = (3600 + october * 0.1 * 0.9) / 80_000;
    expect((await byAge(cells))["abundance on 1 Oct"][1]).toBeCloseTo(october, 6);
    expect(await call("KOHM.FALLRATE", cells, PARAMETERS, 80_000)).toBeCloseTo(fallRate, 12);
    const july = october * (1 - 0.0976) * 0.8 ** (9 / 12);
    expect(await labelled("KOHM.RUN", cells, PARAMETERS, STOCK)).toMatchObject({
      "age-4 fall harvest rate": expect.closeTo(fallRate, 12),
      "age-4 ocean harvest rate": expect.closeTo(fallRate + (july * 0.025 * 0.9) / 80_000, 12),
    });
  });

  test("a fall quota needs only its age-4 proportion, eq. 6", async () => {
    const parameters = [
      ["sector", "area", "month", "age 4 proportion"],
      ["commercial", "KC", "Sep", 1],
    ];
    expect(await call("KOHM.FALLRATE", calendar("quota", { Sep: 6000 }), parameters, 80_000)).toBeCloseTo(0.075, 12);
  });
});

describe("the river", () => {
  // The runs are (200,000 - 1,980) x 0.8 x 0.4, (80,000 - 3,904) x 0.8 x 0.9 and (4,000 - 210) x 0.8.
  const run = 63_366.4 + 54_789.12 + 3032;
  const naturalRun = 63_366.4 * 0.5 + 54_789.12 * 0.6 + 3032 * 0.7;

  test("shares, spawners, eq. 2 and next September's ages, eq. 1", async () => {
    const nonTribal = 4800 / 0.85;
    const riverImpacts = nonTribal * 1.087 + 0.15 * nonTribal * 1.0204;
    const spawners = naturalRun * (1 - riverImpacts / run);
    expect(await labelled("KOHM.RUN", TEN_DAYS, PARAMETERS, STOCK)).toMatchObject({
      "river run": expect.closeTo(run, 6),
      "tribal harvest": expect.closeTo(nonTribal, 6),
      "river sport harvest": expect.closeTo(0.15 * nonTribal, 6),
      "natural spawners": expect.closeTo(spawners, 6),
      "unfished natural spawners": expect.closeTo(68_800, 6),
      "spawner reduction rate": expect.closeTo(1 - spawners / 68_800, 12),
      "age 4 next September": expect.closeTo(95_049.6, 6),
      "age 5 next September": expect.closeTo(6087.68, 6),
    });
  });

  test("the tribes match a sport quota too, unless they have their own", async () => {
    const sport = ["sport quota", 1200];
    expect((await labelled("KOHM.RUN", TEN_DAYS, PARAMETERS, STOCK, null, [sport]))["tribal harvest"]).toBeCloseTo(
      6000,
      6,
    );
    const both = await labelled("KOHM.RUN", TEN_DAYS, PARAMETERS, STOCK, null, [sport, ["tribal quota", 10_000]]);
    expect(both["natural spawners"]).toBeCloseTo(naturalRun * (1 - (10_870 + 1224.48) / run), 6);
  });
});

test.each([
  [
    calendar("quota", { Jul: 400_000 }),
    STOCK,
    null,
    /calendar, row 2, column 4: impacts on age-4 Klamath fall Chinook in Jul are above/,
  ],
  [
    calendar("quota", { Jul: 250_000 }),
    STOCK,
    null,
    /calendar, row 2, column 4: Klamath river impacts .* above the river run/,
  ],
  [TEN_DAYS, STOCK, [["tribal quota", 200_000]], /options, column 2: Klamath river impacts .* Lower the quota/],
  [
    calendar("quota", { Sep: 10 }, "sport"),
    STOCK,
    null,
    /row 2, column 4: KC recreational in Sep is open, but has no "age 3 proportion"/,
  ],
  [TEN_DAYS, STOCK.slice(0, 3), null, /no row for age 5/],
  [TEN_DAYS, withCell(STOCK, 3, 2, 0.9), null, /stock, row 4, column 3: maturation must be 100%/],
])("refusal %#", (cells, stock, options, message) =>
  expect(call("KOHM.RUN", cells, PARAMETERS, stock, null, options)).rejects.toThrow(message),
);

describe("in Excel, where an empty cell may arrive as 0", () => {
  test.each([4, 5, 6, 7])(
    "an open fishery's parameter in column %i is refused as 0, and taken as '0",
    async (column) => {
      const run = (zero) => spillInExcel("KOHM.RUN", TEN_DAYS, withCell(PARAMETERS, 1, column, zero), STOCK);
      await expect(run(0)).rejects.toThrow(`KC commercial in Sep is open, but has no "${PARAMETERS[0][column]}"`);
      const withoutQuotas = withCell(PARAMETERS, 1, 9, null);
      expect(await spillInExcel("KOHM.RUN", TEN_DAYS, withCell(withoutQuotas, 1, column, "0"), STOCK)).toEqual(
        await spill("KOHM.RUN", TEN_DAYS, withCell(withoutQuotas, 1, column, 0), STOCK),
      );
    },
  );

  test.each([1, 2, 3, 4])("a 0 in column %i of the stock is refused", async (column) => {
    const stock = STOCK.map((row, i) => [...row, i === 0 ? "natural mortality" : 0.2]);
    await expect(spillInExcel("KOHM.RUN", TEN_DAYS, PARAMETERS, withCell(stock, 2, column, 0))).rejects.toThrow(
      `${stock[0][column]} is 0 or blank, but a formula cannot tell which`,
    );
  });
});

// Half of the age-3 fish are landed in August. Ten September days first kill 2% x (26% + 5%) of them, landing none.
test("under river shares, fish killed before a heavy harvest lower the allocations by more than they cost", async () => {
  const parameters = [
    PARAMETERS[0].slice(0, 8),
    ["commercial", "KC", "Sep", 50, 0.00004, 0, 0, 1],
    ["commercial", "KC", "Aug", 50, 0.0005, 0, 0, 1],
  ];
  const spawners = async (released, options) => {
    const cells = [
      ["sector", "area", "control", "Sep", "Aug"],
      ["commercial", "KC", "days", null, 20],
      ["commercial", "KC", "non-retention days", released, null],
    ];
    const stock = STOCK.map(([age], i) =>
      i === 0 ? [...STOCK[0], "natural mortality"] : [age, 100_000, age === 3 ? 0.4 : 1, 1, 0],
    );
    return (await labelled("KOHM.RUN", cells, parameters, stock, null, options))["natural spawners"];
  };
  const gain = async (...options) => (await spawners(10, options)) - (await spawners(0, options));
  const lostFromRun = 620 * (1 - 0.5 * 1.05) * 0.4;
  expect(await gain(["sport share", 0])).toBeCloseTo(310 * 1.087 - lostFromRun, 6);
  expect(await gain(["sport share", 0], ["tribal quota", 50_000])).toBeCloseTo(-lostFromRun, 6);
});

describe("the risk of fall fisheries", () => {
  test("runs in straight lines between the published percentiles", async () => {
    const risks = await spill("KOHM.FALLRISK", [[0.05, 0.16 - (0.0784 + 0.1026) / 2, 0.16 - 0.0347, 0.17]]);
    expect(risks).toEqual([near(0, 0.05, 0.5, 1)]);
    expect(
      await call("KOHM.FALLRISK", 0.16 - 0.0079, await spill("KOHM.FALLTABLE"), [
        ["sector", "troll"],
        ["area", "KC"],
      ]),
    ).toBeCloseTo(0.1, 9);
  });

  test("totals are percentiles of yearly sums, and a missing record is no catch", async () => {
    const table = await spill("KOHM.FALLTABLE", [
      ["year", "sector", "area", "rate"],
      [2001, "commercial", "KC", 0.04],
      [2002, "commercial", "CO", 0.05],
      [2003, "commercial", "KC", 0.01],
      [2003, "recreational", "KC", 0.01],
    ]);
    const row = (sector, area) => table.find((cells) => cells[0] === sector && cells[1] === area).slice(2, 9);
    expect(row("all", "all")).toEqual(near(0.02, 0.024, 0.03, 0.04, 0.045, 0.048, 0.05));
    expect(row("all", "KC")).toEqual(near(0, 0.004, 0.01, 0.02, 0.03, 0.036, 0.04));
    expect(await call("KOHM.FALLRISK", 0.115, table)).toBeCloseTo(0.25, 9);
  });
});

describe("river-return timing", () => {
  const catches = [
    ["date", "catch", "group"],
    ["2007-09-08", 300, "TRHY"],
    ["2007-08-25", 100, "TRHY"],
    ["2007-09-01", 100, "TRHY"],
    ["2008-08-30", 60, "IGHF"],
    ["2008-09-02", 15, "IGHF"],
    ["2008-09-02", 25, "IGHF"],
  ];

  test("each group and year has its median and its share after 1 September, which is day 244", async () => {
    expect((await spill("KOHM.TIMING", catches)).slice(1)).toEqual([
      ["IGHF", 2008, 100, "2008-08-30", 243, 0.4],
      ["TRHY", 2007, 500, "2007-09-08", 251, 0.6],
    ]);
    const weekly = await spill("KOHM.TIMING", catches, [
      ["interpolate", true],
      ["return day", 8],
    ]);
    expect(weekly[2].slice(3)).toEqual(["2007-09-02", ...near(244 + 7 / 6, 0)]);
  });

  test("the cumulative catch has one row a day, in order", async () => {
    expect((await spill("KOHM.CUMULATIVE", catches)).slice(1).map((row) => row.at(-1))).toEqual([0.6, 1, 0.2, 0.4, 1]);
  });

  test("the correlation agrees with R's cor.test, and needs variation", async () => {
    const fit = await labelled(
      "KOHM.CORRELATION",
      [[0.2, 0.5, 0.4, "NA", 0.7, 0.6, 0.3]],
      [[0.03, 0.08, 0.02, 0.5, 0.05, 0.11, 0.04]],
    );
    expect(fit).toEqual({ r: expect.closeTo(0.5832017006, 9), p: expect.closeTo(0.2243779619, 6), n: 6 });
    await expect(call("KOHM.CORRELATION", [[0.1, 0.1, 0.1]], [[0.1, 0.2, 0.3]])).rejects.toMatchObject({
      code: "#N/A",
    });
  });
});
