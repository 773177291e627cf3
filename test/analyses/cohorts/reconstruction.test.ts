import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { findAnalysis } from "../../../src/analyses/catalogue.ts";
import { runOn } from "../../support/agency-files.ts";
import { refusals, run, tableOf, withCell } from "../../support/product.ts";

const example = findAnalysis("cohorts").example.cells;
const fisheries = [
  ["fishery", "type"],
  ["Troll", "ocean"],
  ["Net", "ocean net"],
  ["River", "terminal"],
  ["Spawners", "escapement"],
];
const WIDE = ["brood", "fishery", "age 2", "age 3", "age 4", "age 5"];
const BROOD = [
  [2000, "Troll", 10, 100, 100, 20],
  [2000, "River", 0, 20, 60, 10],
  [2000, "Spawners", 40, 80, 240, 60],
];

const cohortsOf = (rows, more = {}) => runOn("cohorts", { recoveries: [WIDE, ...rows], fisheries, ...more });
const columnOf = (report, title, heading) => tableOf(report, title).map((row) => row[heading]);
const close = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));

describe("annual reconstruction, by hand", () => {
  test("cohorts, maturation and adult equivalents (eq. 2.2, 2.4)", async () => {
    const report = await cohortsOf(BROOD);
    expect(columnOf(report, "Cohorts", "Cohort")).toEqual(close([2047.619, 1178.571, 625, 100], 2));
    expect(columnOf(report, "Cohorts", "Maturation")).toEqual(close([40 / 1218.5714, 100 / 725, 0.75, 1]));
    expect(columnOf(report, "Cohorts", "Adult equivalent")).toEqual(close([0.58145, 0.81034, 0.975, 1], 4));
  });

  test("ages may be headed in other ways, or be given by run year", async () => {
    const byRun = BROOD.flatMap(([brood, fishery, ...fish]) => fish.map((n, i) => [brood + i + 2, i + 2, fishery, n]));
    for (const recoveries of [
      [["brood", "fishery", 2, "3 yr", "4-year-olds", "Age 5+"], ...BROOD],
      [["Return year", "age", "fishery", "recoveries"], ...byRun],
    ]) {
      expect(tableOf(await runOn("cohorts", { recoveries, fisheries }), "Cohorts")).toEqual(
        tableOf(await cohortsOf(BROOD), "Cohorts"),
      );
    }
  });

  test("the exploitation rate and its four parts (eq. 2.1)", async () => {
    const incidental = [
      ["fishery", "drop-off"],
      ["Troll", 0.1],
      ["River", 0.2],
    ];
    const rows = [
      [2000, "Troll", 0, 0, 0, 100],
      [2000, "River", 0, 0, 0, 50],
      [2000, "Spawners", 0, 0, 0, 330],
    ];
    const [brood] = tableOf(await cohortsOf(rows, { incidental }), "Brood-year");
    expect(Object.values(brood).slice(2, 8)).toEqual(close([0.2, 0.02, 0.1, 0.02, 0.22, 0.34]));
  });

  test("an incomplete brood takes the mean maturation (eq. 2.5), and has no exploitation rate", async () => {
    const report = await cohortsOf([...BROOD, [2001, "Troll", 0, 0, 40], [2001, "Spawners", 0, 0, 150]]);
    expect(tableOf(report, "Cohorts").at(-1)).toMatchObject({
      "Brood year": 2001,
      Age: 4,
      Cohort: (40 + 150 / 0.75) / 0.8,
      Note: "mean maturation",
    });
    expect(columnOf(report, "Brood-year", "Brood year")).toEqual([2000]);
  });

  test("the mean can be of the latest broods only", async () => {
    const rows = [[1999, "Spawners", 0, 0, 100, 90], ...BROOD];
    const meanAtFour = async (settings) =>
      columnOf(await cohortsOf(rows, { settings }), "Rates by age", "Mean maturation")[2];
    expect([await meanAtFour([]), await meanAtFour([["broods averaged", 1]])]).toEqual(close([0.625, 0.75]));
  });

  test("ocean net catch is mature from the third age", async () => {
    const report = await cohortsOf([
      [2000, "Net", 1, 2, 3, 4],
      [2000, "Spawners", 10, 10, 10, 10],
    ]);
    expect(columnOf(report, "Cohorts", "Ocean deaths")).toEqual([1, 2, 0, 0]);
    expect(columnOf(report, "Cohorts", "Terminal deaths")).toEqual([0, 0, 3, 4]);
  });

  test("survival and its index (eq. 2.3, 2.6)", async () => {
    const releases = [
      ["brood year", "released"],
      [2000, 10_000],
      [2001, 4000],
      [2001, 6000],
    ];
    const report = await cohortsOf(
      [
        [2000, "Spawners", 60],
        [2001, "Spawners", 180],
      ],
      { releases, settings: [["last year", 2010]] },
    );
    expect(columnOf(report, "Survival", "Survival")).toEqual(close([0.01, 0.03]));
    expect(columnOf(report, "Survival", "Survival index")).toEqual(close([0.5, 1.5]));
  });

  test("a year's distribution needs three broods, and weighs ocean deaths as adults (eq. 2.7)", async () => {
    const rows = [
      [2000, "Spawners", 0, 0, 0, 50],
      [2001, "Troll", 0, 0, 100],
      [2001, "Spawners", 0, 0, 0, 9],
      [2002, "River", 0, 60],
    ];
    const report = await cohortsOf(rows, { settings: [["last year", 2010]] });
    expect(tableOf(report, "Mortality distribution")).toMatchObject([
      { Year: 2005, Broods: 3, Troll: expect.closeTo(0.45), River: 0.3, Spawners: 0.25 },
    ]);
    expect(report.warnings.join()).toContain("no distribution is given for 2006");
  });
});

test("the exploitation rate equals the spawner reduction rate, by year or by month", async () => {
  const row = fc.tuple(
    fc.integer({ min: 2, max: 5 }),
    fc.integer({ min: 1, max: 12 }),
    fc.constantFrom("Troll", "Net", "River", "Spawners"),
    fc.integer({ min: 1, max: 500 }),
  );
  const property = fc.asyncProperty(
    fc.array(row),
    fc.constantFrom("annual", "monthly"),
    async (rows, reconstruction) => {
      const recoveries = [
        ["age", "month", "fishery", "fish", "brood"],
        ...[...rows, [5, 1, "Spawners", 7]].map((cells) => [...cells, 2000]),
      ];
      const [brood] = tableOf(
        await runOn("cohorts", { recoveries, fisheries, settings: [["reconstruction", reconstruction]] }),
        "Brood-year",
      );
      expect(brood["Spawner reduction, all"]).toBeCloseTo(brood.Total, 10);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

describe("incidental mortality", () => {
  const shakers = async (incidental, lengths) =>
    tableOf(await cohortsOf(BROOD, { incidental, lengths }), "Deaths by fishery")[0].Shakers;
  const header = ["fishery", "year", "age", "legal share", "sublegal release mortality", "size limit"];

  test("each rate comes from the most specific row that gives it", async () => {
    // 10 landed at age 2 mean 90 shakers, and 100 at age 3 in 2003 mean 100.
    expect(
      await shakers([header, ["Troll", null, null, 1, 0.2], ["troll", null, 2, 0.1], ["Troll", 2003, 3, 0.5, 0.3]]),
    ).toBeCloseTo(48);
  });

  test("a size limit at the mean length makes half the fish legal", async () => {
    expect(
      await shakers(
        [header, ["Troll", null, 3, null, 0.2, 26]],
        [
          ["age", "mean", "sd"],
          [3, 26, 2],
        ],
      ),
    ).toBeCloseTo(20);
  });

  test("deaths given with the recoveries take the place of rates", async () => {
    const recoveries = [
      ["brood", "age", "fishery", "landed", "incidental"],
      [2000, 5, "Troll", 10, 7],
      [2000, 5, "Spawners", 83],
    ];
    const report = await runOn("cohorts", {
      recoveries,
      fisheries,
      incidental: [
        ["fishery", "drop-off"],
        ["Troll", 0.5],
      ],
    });
    expect(tableOf(report, "Brood-year")[0]).toMatchObject({ "Ocean landed": 0.1, "Ocean incidental": 0.07 });
  });

  test.each([
    [[["Northern troll", null, 2, 0.1]], "incidental!D2: some fish are under size"],
    [
      [
        ["Northern troll", null, 2, 0.1, 0.2],
        ["Northern troll", 1980, null, 0.5, 0.2],
      ],
      "incidental!D3: an earlier row gives 0.1",
    ],
    [[["Northern troll", null, null, null, 0.2, 26]], "incidental!F2: a size limit needs the length at age 2"],
    [[["Northern troll", null, null, 0.5, 0.2, 26]], "incidental!F2: a size limit sets the legal share"],
    [[["Spawners", null, null, 0.5, 0.2]], "incidental!A2: Spawners is escapement"],
  ])("%j is refused", async (rows, message) => {
    expect((await refusals("cohorts", { incidental: [header, ...rows] }))[0]).toContain(message);
  });
});

describe("warnings", () => {
  test("the CTC's rules for enough data", async () => {
    const { warnings } = await cohortsOf([[2000, "Troll", 9, 10, 10, 10]]);
    for (const words of [
      "no recoveries in the escapement",
      "only 1 brood has recoveries",
      "1 cohort has fewer than the 10 estimated recoveries",
      "No incidental mortality is given",
    ])
      expect(warnings.join()).toContain(words);
  });

  const hole = (fishery) =>
    example.recoveries.map((row) =>
      row.map((cell, column) => (column > 2 && fishery.test(row[2]) && row[1] + column - 1 === 1982 ? null : cell)),
    );
  const rate = (...row) => [...example.incidental, row];

  test.each([
    ["there is no escapement in 1982", { recoveries: hole(/Spawners/) }],
    ["there is no catch in 1982", { recoveries: hole(/troll|sport|net/) }],
    ["4 figures repeat an earlier one", { recoveries: [...example.recoveries, example.recoveries[1]] }],
    ["natural mortality starts at 40% at age 3", { settings: [["youngest age", 3]] }],
    [
      "No incidental deaths are counted for Northern troll in 1990",
      { incidental: rate("Northern troll", 1990, null, null, null, null, 0.5) },
    ],
  ])("%s", async (words, changes) => {
    expect((await runOn("cohorts", { ...example, ...changes })).warnings.join()).toContain(words);
    expect((await run("cohorts")).warnings.join()).not.toContain(words.slice(2, 18));
  });

  test("fish outside the ages and years are accounted for", async () => {
    const recoveries = [
      ["brood", "age", "fishery", "fish"],
      [2000, 1, "Spawners", 3],
      [2000, 6, "Spawners", 9],
      [2004, 3, "Troll", 4],
    ];
    const report = await runOn("cohorts", { recoveries, fisheries });
    expect(columnOf(report, "Cohorts", "Escapement")).toEqual([0, 0, 0, 9]);
    for (const words of ["3.0 fish younger than age 2", "9.0 fish older than age 5", "4.0 fish from runs after 2006"])
      expect(report.warnings.join()).toContain(words);
  });
});

test.each([
  [
    { recoveries: withCell(example.recoveries, 1, 2, "Northern trol") },
    /^recoveries!C2: "Northern trol" is not listed.*Did you mean "Northern troll"/,
  ],
  [{ recoveries: withCell(example.recoveries, 2, 4, -3) }, /^recoveries!E3: .* at least 0/],
  [{ recoveries: withCell(withCell(example.recoveries, 1, 0, "Other"), 2, 0, null) }, /^recoveries!A3: stock is blank/],
  [{ settings: [["reconstruction", "monthly"]] }, /^recoveries!A2: a monthly reconstruction needs a month/],
  [{ recoveries: withCell(example.recoveries, 0, 6, "ages 5-6") }, /^recoveries!G1: "ages 5-6" is not one age/],
  [{ settings: [["oldest age", 1]] }, /^settings!B1: oldest age is 1/],
  [{ settings: [["last year", 1979]] }, /^no brood with escapement has reached the oldest age/],
  [
    {
      stocks: [
        ["stock", "oldest age"],
        ["Example fal", 6],
      ],
    },
    /^stocks!A2: .*Did you mean "Example fall"/,
  ],
  [{ fisheries: [...example.fisheries, ["River sport", "ocean"]] }, /^fisheries!B7: River sport is "terminal"/],
])("bad input %# is refused by cell", async (changes, message) => {
  expect((await refusals("cohorts", changes))[0]).toMatch(message);
});

test("its handoff runs in fishery-indices, with each fishery's rate as the cohorts had it", async () => {
  const report = await run("cohorts");
  const indices = tableOf(await runOn("fishery-indices", report.handoffs[0].cells), "Fishery indices");
  const river = (year) =>
    tableOf(report, "Cohorts")
      .filter((row) => row["Brood year"] + row.Age === year)
      .map((row) => {
        const landed = example.recoveries.find(
          ([, brood, fishery]) => brood === row["Brood year"] && fishery === "River sport",
        )[row.Age + 1];
        return landed / (row.Cohort * [0.6, 0.7, 0.8, 0.9][row.Age - 2]);
      })
      .reduce((a, b) => a + b);
  const index = (year) =>
    indices.find((row) => row.Index === "River sport" && row.Year === year)["Ratio of means, landed catch"];
  expect(index(1985) / index(1984)).toBeCloseTo(river(1985) / river(1984), 10);
});
