// Small cases worked by hand. Equation numbers are those of NOAA 2014.
import { describe, expect, test } from "vitest";
import { call, labelled, spill, spillInExcel, withCell } from "../support/product.ts";

const PARAMETERS = [
  [
    "sector",
    "area",
    "month",
    "effort per day",
    "Sacramento rate per effort",
    "Sacramento proportion",
    "mooching share",
  ],
  ["commercial", "SF", "Jun", 100, 0.00005, 0.8],
  ["recreational", "MO", "Jun", 400, 0.000002, 0.9, 0.5],
  ["commercial", "SF", "Sep", 50, 0.00002, 0.7],
];
const calendar = (...rows) => [["sector", "area", "control", "Sep", "Jun"], ...rows];
const june = (control, amount, sector = "commercial", area = "SF") => [sector, area, control, null, amount];
const run = (rows, ...rest) => labelled("SHM.RUN", calendar(...rows), PARAMETERS, 400_000, ...rest);

describe("the ocean", () => {
  test.each([
    ["days open, eq. 8", june("days", 10), 20_000, 20_000],
    ["a quota, eq. 9", june("quota", 5000), 4000, 4000],
    ["non-retention days, eq. 10", june("non-retention days", 10), 0, 5200],
    ["a non-retention quota, eq. 10", june("non-retention quota", 5000), 0, 1040],
    // 400,000 x 10 x 400 x 0.000002 = 3,200 released, at 0.5 x 0.422 + 0.5 x 0.14.
    ["non-retention with mooching, eq. 15", june("non-retention days", 10, "sport", "Monterey"), 0, 899.2],
  ])("%s", async (_, row, harvest, impacts) => {
    const season = await run([row]);
    expect(season["ocean harvest"]).toBeCloseTo(harvest, 6);
    expect(season["ocean impacts"]).toBeCloseTo(impacts, 6);
  });

  test("all four controls add within a month, and give eq. 3 to 6, 16 and 17", async () => {
    const rows = [
      june("days", 10),
      june("quota", 5000),
      june("non-retention days", 10),
      june("non-retention quota", 5000),
    ];
    expect(await run(rows)).toMatchObject({
      "ocean harvest rate": expect.closeTo(0.06, 12),
      "ocean impact rate": expect.closeTo(0.0756, 12),
      "river return": expect.closeTo(369_760, 6),
      "river impact rate": expect.closeTo(0.14, 12),
      escapement: expect.closeTo(317_993.6, 6),
      "exploitation rate": expect.closeTo(0.205016, 12),
    });
    const grid = await spill("SHM.IMPACTS", calendar(...rows), PARAMETERS, 400_000, null, [["measure", "harvest"]]);
    expect(grid.find(([sector, area]) => sector === "commercial" && area === "SF")[grid[0].indexOf("Jun")]).toBeCloseTo(
      24_000,
      6,
    );
  });

  const fall = [
    ["commercial", "SF", "days", 20],
    ["commercial", "SF", "non-retention days", 10],
  ];
  const observed = (...values) => [
    ["sector", "area", "month", "Sacramento harvest", "released", "Sacramento proportion"],
    ["commercial", "SF", "Sep", ...values],
  ];

  test.each([
    ["releases are forecast when not counted", observed(3000), 3000 + 4000 * 0.26],
    ["counted releases follow eq. 7", observed(3000, 1000), 3000 + 1000 * 0.7 * 0.26],
    ["a sampled proportion replaces the usual one", observed(3000, 1000, 0.5), 3000 + 1000 * 0.5 * 0.26],
  ])("observed fall harvest replaces the forecast, and %s", async (_, seen, impacts) => {
    const season = await run(fall, seen);
    expect(season["ocean harvest"]).toBe(3000);
    expect(season["ocean impacts"]).toBeCloseTo(impacts, 6);
  });
});

test("a river quota follows eq. 18, and 0 closes the river", async () => {
  expect(await run([june("days", 10)], null, [["river quota", 19_000]])).toMatchObject({
    "river impact rate": expect.closeTo(0.05, 12),
    escapement: expect.closeTo(361_000, 6),
    "exploitation rate": expect.closeTo(0.0975, 12),
  });
  expect((await run([june("days", 10)], null, [["river quota", 0]])).escapement).toBeCloseTo(380_000, 6);
});

test("release mortality follows eq. 15", async () => {
  const rates = await spill("SHM.RELEASEMORTALITY", [["troll", "sport", "sport"]], [["SF", "KC", "MO"]], 1);
  expect(rates).toEqual([[0.26, 0.14, 0.422]]);
  await expect(call("SHM.RELEASEMORTALITY", "sport", "SF")).rejects.toThrow(/mooching_share is missing/);
});

describe("fishery types", () => {
  const parameters = [
    [
      "sector",
      "area",
      "month",
      "effort per day",
      "effort per day type 1",
      "effort per day type 2",
      "Sacramento rate per effort",
    ],
    ["commercial", "NO", "Jul", 10, null, 30, 1e-6],
    ["commercial", "CO", "Jul", 20, null, 30, 1e-6],
    ["commercial", "FB", "Jul", 30, 30, 100, 1e-6],
    ["commercial", "SF", "Jul", 60, 45, 100, 1e-6],
    ["commercial", "MO", "Jul", 40, 25, 100, 1e-6],
    ["recreational", "NO", "Jul", 100, 500, null, 1e-6],
  ];
  /** With these rates and an index of a million, a unit of effort lands one fish. */
  const effort = async (...rows) =>
    (await labelled("SHM.RUN", [["sector", "area", "control", "Jul"], ...rows], parameters, 1e6))["ocean harvest"];
  const troll = (days) => Object.entries(days).map(([area, open]) => ["commercial", area, "days", open]);

  test.each([
    [{ NO: 10, CO: 10 }, 300],
    [{ NO: 10 }, 300],
    [{ NO: 4, CO: 10 }, 4 * 10 + 4 * 20 + 6 * 30],
    [{ FB: 5, SF: 20, MO: 12 }, 5 * (30 + 45 + 25) + 7 * (60 + 40) + 8 * 100],
    // The whole fleet of 100 fishes whichever two are open.
    [{ FB: 5, SF: 5 }, 5 * (40 + 60)],
    [{ FB: 20, MO: 12, SF: 5 }, 20 * 100],
  ])("effort follows what is open: %j", async (days, expected) => {
    expect(await effort(...troll(days))).toBeCloseTo(expected, 6);
  });

  test("days with coho draw their own effort", async () => {
    expect(await effort(["sport", "NO", "days", 11], ["sport", "NO", "days with coho", 20])).toBeCloseTo(11_100, 6);
  });
});

describe("refusals", () => {
  test.each([
    [[june("days", 31)], /calendar, row 2, column 5: SF commercial in Jun is open 31 days, but Jun has 30/],
    [[june("days", 20), june("non-retention days", 11)], /row 3, column 5: .* 31 days over its rows/],
    [[june("days", 5), june("days", 6)], /row 3, column 5: .* already has its days at calendar, row 2/],
    [[june("days", 5, "commercial", "XX")], /row 2, column 2: area is "XX"/],
    [
      [june("days", 5, "commercial", "FB")],
      /row 2, column 5: FB commercial in Jun is open, but has no "effort per day"/,
    ],
    [[june("days with coho", 5)], /row 2, column 5: coho retention changes effort only/],
    [[june("quota", 600_000)], /row 2, column 5: ocean impacts .* \(480,000\) are above the Sacramento Index/],
  ])("%j", (rows, message) => expect(run(rows)).rejects.toThrow(message));

  test("a river quota above the return", () =>
    expect(run([june("days", 10)], null, [["river quota", 390_000]])).rejects.toThrow(
      /options, column 2: .* above the river return \(380,000\)/,
    ));

  test("a blank parameter that Excel sends as 0 does not make a fishery free", async () => {
    const blankProportion = withCell(PARAMETERS, 1, 5, 0);
    await expect(spillInExcel("SHM.RUN", calendar(june("quota", 5000)), blankProportion, 4e5)).rejects.toThrow(
      /no "Sacramento proportion"/,
    );
    const blankBoth = withCell(blankProportion, 1, 4, 0);
    await expect(spillInExcel("SHM.RUN", calendar(june("days", 5)), blankBoth, 4e5)).rejects.toThrow(
      /no "Sacramento rate per effort".*type a true 0 as text/,
    );
    const released = calendar(june("non-retention days", 5, "recreational", "MO"));
    await expect(spillInExcel("SHM.RUN", released, withCell(PARAMETERS, 2, 6, 0), 4e5)).rejects.toThrow(
      /no "mooching share"/,
    );
    const blankEffort = withCell(PARAMETERS, 1, 3, 0);
    await expect(spillInExcel("SHM.RUN", calendar(june("days", 5)), blankEffort, 4e5)).rejects.toThrow(
      /no "effort per day"/,
    );
  });

  test("a calendar with several alternatives needs one chosen", async () => {
    const two = [
      ["alternative", "sector", "area", "Jun", "Sep"],
      ["all", "commercial", "SF", null, 10],
      ["A", "commercial", "SF", 10],
      ["B", "commercial", "SF", 20],
      [null, "recreational", "MO", 10],
    ];
    await expect(call("SHM.RUN", two, PARAMETERS, 400_000)).rejects.toThrow(/holds A and B. Choose one/);
    const b = await labelled("SHM.RUN", two, PARAMETERS, 400_000, null, [["alternative", "b"]]);
    expect(b["ocean harvest"]).toBeCloseTo(4000 + 40_000 + 3200, 6);
  });
});
