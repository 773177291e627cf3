import { describe, expect, test } from "vitest";
import { exampleCells } from "../../src/analyses/season/example.ts";
import { labelled, refusals, run, tableOf, withCell } from "../support/product.ts";

/** One September fishery on round numbers, so that every result can be worked by hand. */
const SMALL = {
  calendar: [
    ["alternative", "sector", "area", "Sep"],
    ["Short", "commercial", "SF", 10],
    ["Long", "commercial", "SF", 30],
  ],
  rivers: [
    ["alternative", "Klamath tribal share", "Klamath sport share"],
    ["all", 0, 0],
  ],
  forecasts: [
    ["Sacramento Index", 300_000],
    ["Sacramento forecast error", 0.5],
    ["Klamath forecast error", 0.5],
  ],
  klamathStock: [
    ["age", "abundance", "maturation", "natural share"],
    [3, 0, 0.4, 0.5],
    [4, 125_000, 1, 1],
    [5, 0, 1, 1],
  ],
  parameters: [
    [
      "sector",
      "area",
      "month",
      "effort per day",
      "Sacramento rate per effort",
      "age 3 contact rate",
      "age 4 contact rate",
      "age 5 contact rate",
      "age 3 legal",
    ],
    ["commercial", "SF", "Sep", 100, 0.0002, 0, 0.00005, 0, 1],
  ],
  solver: undefined,
  dayLimits: [
    ["sector", "area", "Sep"],
    ["commercial", "SF", 30],
  ],
  observed: undefined,
};

const small = (changes = {}) => run("season", { ...SMALL, ...changes });
const figure = (report, measure, of) =>
  report.figures.find((each) => each.measure === measure && each.of === of)?.value;

describe("a season worked by hand", () => {
  test("each objective has its result, limit and margin", async () => {
    const report = await small();
    const rows = tableOf(report, "Objectives").map((row) => [row["Limit or goal"], row.Short, row.Long]);
    const near = (...values) => values.map((value) => (value === null ? null : expect.closeTo(value, 8)));
    // A day takes 2% of the Sacramento Index, and lands 0.5% of the Klamath with 5% more dropping off.
    const allowed = 1 - 122_000 / 300_000;
    expect(rows.slice(0, 6)).toEqual([
      [null, "pass", "FAIL"],
      near(allowed, 0.312, 0.656),
      near(null, allowed - 0.312, allowed - 0.656),
      [null, "pass", "FAIL"],
      near(122_000, 206_400, 103_200),
      near(null, 84_400, -18_800),
    ]);
    expect([7, 10, 13, 16].map((row) => rows[row])).toEqual([
      near(1 - 40_700 / 100_000, 0.0525, 0.1575),
      near(40_700, 94_750, 84_250),
      near(0.67, 0.0525, 0.1575),
      near(0.16, 0.05, 0.15),
    ]);
    expect(report.findings[0]).toMatch(
      /^Short meets every objective. Long misses the Sacramento control rule \(65.6% against 59.3%\)/,
    );
  });

  test("one more day, and the heat map", async () => {
    const report = await small();
    const cost = (title) => tableOf(report, title)[0].Sep;
    expect(cost("One more day: Sacramento")).toBeCloseTo(300_000 * 0.02 * 0.86, 6);
    expect(cost("One more day: Klamath natural")).toBeCloseTo(525, 6);
    expect(cost("One more day: Klamath age-4")).toBeCloseTo(0.005, 12);
    expect(cost("More days that fit")).toBe(16);
    expect(tableOf(report, "Sacramento ocean impacts").map(({ Sep }) => Math.round(Sep))).toEqual([
      60_000, 180_000, 156_000,
    ]);
  });

  // Expected values: pnorm() in R.
  test("the chance of missing a goal is that of an abundance below break-even", async () => {
    const chance = async (stock, changes) =>
      figure(await small(changes), `Chance of missing the ${stock} goal`, "Short");
    expect(await chance("Sacramento"), "ln(122,000 / 206,400) / 0.5").toBeCloseTo(0.14649385, 6);
    const forecasts = [...SMALL.forecasts, ["forecasts are", "mean"]];
    expect(await chance("Sacramento", { forecasts }), "the same, plus 0.25").toBeCloseTo(0.21139509, 6);
    const rivers = [
      ["alternative", "Sacramento river quota", "Klamath sport share"],
      ["Short", 33_600, 0],
    ];
    expect(await chance("Sacramento", { rivers }), "ln(155,600 / 240,000) / 0.5").toBeCloseTo(0.19305303, 6);
    expect(await chance("Klamath", { rivers }), "ln((40,700 + 6,250 x 1.087) / 94,750) / 0.5").toBeCloseTo(
      0.0835953,
      6,
    );
  });

  test("the solver takes 26 days, as 258,000 x (1 - 27 x 0.02) is below the goal", async () => {
    const report = await small();
    expect(tableOf(report, "The solver's season")).toEqual([
      { alternative: "Solver", sector: "commercial", area: "SF", control: "days", Sep: 26 },
    ]);
    expect(report.findings[1]).toMatch(/the Sacramento control rule and the Sacramento escapement goal\.$/);
  });

  test("a season exactly on a limit passes", async () => {
    const report = await small({ objectives: [["age-4 limit", 0.035]] });
    expect(tableOf(report, "The solver's season")[0].Sep).toBe(7);
    expect(report.findings[1]).toMatch(/is the Klamath age-4 harvest limit\.$/);
  });

  test("it says when no season can", async () => {
    const dayLimits = [
      ["sector", "area", "limit", "Sep"],
      ["commercial", "SF", "most days", 30],
      ["commercial", "SF", "fewest days", 27],
    ];
    const report = await small({ dayLimits });
    expect(report.findings[1]).toMatch(/^No season within your limits .* misses the Sacramento control rule/);
    expect(figure(report, "Days open", "Solver")).toBeUndefined();
    const poorYear = await small({ forecasts: [["Sacramento Index", 100_000]] });
    expect(poorYear.warnings[0]).toMatch(
      /^Even closing every fishery .* the Sacramento escapement goal \(100,000 against 122,000\)/,
    );
  });

  test("a rule of the user's own, and the old forecast for comparison", async () => {
    const forecasts = [SMALL.forecasts[0], ["CVI", 500_000], ["harvest rate index", 0.4], ["Sacramento share", 0.9]];
    const report = await small({ sacramentoRule: [[0.25]], forecasts });
    expect(tableOf(report, "The solver's season")[0].Sep).toBe(6);
    expect(report.sections.find(({ title }) => title === "Where the fish go").note).toMatch(/escapement of 270,000/);
  });
});

describe("with effort transfer", () => {
  // SF alone draws all 100 boats and a day takes 2% of the Sacramento. With MO open, 60 of them go there and catch none.
  const parameters = [
    [...SMALL.parameters[0], "effort per day type 2"],
    ["commercial", "SF", "Sep", 40, 0.0002, 0, 0, 0, 1, 100],
    ["commercial", "MO", "Sep", 60, 0, 0, 0, 0, 1, 100],
  ];
  const withMonterey = (most) =>
    small({
      parameters,
      dayLimits: [
        ["sector", "area", "limit", "Sep"],
        ["commercial", "SF", "most days", 30],
        ["commercial", "SF", "fewest days", 30],
        ["commercial", "MO", "most days", most],
      ],
    });

  // The goal allows 52.7% in the ocean: 60% less 1.2% for each day in MO.
  test("opening a neighbour can mend a season whose fewest days fail", async () => {
    const report = await withMonterey(7);
    expect(tableOf(report, "The solver's season").map(({ Sep }) => Sep)).toEqual([30, 7]);
    expect(tableOf(report, "One more day: Sacramento")[1].Sep).toBeCloseTo(-300_000 * 0.012 * 0.86, 6);
  });

  test("where it cannot, the finding does not claim a proof", async () => {
    expect((await withMonterey(6)).findings[1]).toMatch(/^The solver found no season/);
  });
});

describe("the worked example", () => {
  test("the solver's season, pasted in as an alternative, gives the same results", async () => {
    const solver = [["base alternative", "Alternative 3"]];
    const report = await run("season", { solver });
    const pasted = (title) => tableOf(report, title).map((row) => Object.values(row).map((cell) => cell ?? null));
    const again = await run("season", {
      calendar: [...exampleCells.calendar, ...pasted("The solver's season")],
      rivers: [...exampleCells.rivers, ...pasted("The solver's river")],
      solver,
    });
    const solverFigures = ({ figures }) => figures.filter(({ of }) => of === "Solver");
    expect(solverFigures(report).length).toBeGreaterThan(5);
    expect(solverFigures(again)).toEqual(solverFigures(report));
    expect(figure(again, "Days open", "Solver 2")).toBe(figure(report, "Days open", "Solver"));
  }, 60_000);

  test("the formulas give the same answers from the same ranges", async () => {
    const { calendar, parameters, klamathStock, observed } = exampleCells;
    const report = await run("season", { dayLimits: undefined });
    const options = [["alternative", "Alternative 2"]];
    const sacramento = await labelled("SHM.RUN", calendar, parameters, 380_000, observed, options);
    const klamath = await labelled("KOHM.RUN", calendar, parameters, klamathStock, observed, options);
    expect(figure(report, "Sacramento escapement", "Alternative 2")).toBe(sacramento.escapement);
    expect(figure(report, "Klamath natural spawners", "Alternative 2")).toBe(klamath["natural spawners"]);
  });

  test.each([
    ["32 days in a month", "calendar", 4, 8, 32, /^calendar!I5: NO commercial in Jul is open 32 days, but Jul has 31/],
    ["an unknown area", "calendar", 4, 2, "WA", /^calendar!C5: area is "WA", but that is not a known choice/],
    [
      "an open cell with no parameters",
      "calendar",
      4,
      4,
      5,
      /^calendar!E5: NO commercial in Mar is open, but has no "effort per day"/,
    ],
    [
      "impacts above the Sacramento Index",
      "calendar",
      6,
      7,
      2e6,
      /^calendar!H7: ocean impacts .* above the Sacramento Index/,
    ],
    [
      "impacts above a Klamath cohort",
      "calendar",
      6,
      7,
      400_000,
      /^calendar!H7: impacts on age-4 Klamath fall Chinook in Jun are above/,
    ],
    ["an observed harvest above the abundance", "observed", 1, 5, 90_000, /^observed!F2: impacts on age-4 Klamath/],
    ["a river quota above the run", "rivers", 2, 2, 300_000, /^rivers!C3: the Sacramento river quota/],
    ["a Klamath quota above the run", "rivers", 2, 5, 300_000, /^rivers!F3: Klamath river impacts/],
    [
      "a river row for no alternative",
      "rivers",
      2,
      0,
      "Alternative 4",
      /^rivers!A3: "Alternative 4" is not an alternative/,
    ],
    ["an unknown base", "solver", 0, 1, "Alternative 9", /^solver!B1: "Alternative 9" is not an alternative/],
    ["a misspelt month", "calendar", 0, 8, "Juli", /^calendar!I1: "Juli" is not a known heading/],
    ["part days for the solver", "dayLimits", 1, 3, 2.5, /^dayLimits!D2: most days is 2.5, but must be a whole number/],
    [
      "fewest days above the most",
      "dayLimits",
      4,
      4,
      20,
      /^dayLimits!E5: FB commercial in Jun has 20 fewest days, more than its most days \(15\)/,
    ],
    [
      "proportions above 100%",
      "parameters",
      9,
      7,
      0.9,
      /^parameters!H10: the stock proportions of KO commercial in May add up to 125.0%/,
    ],
    ["a rule on two indices", "klamathRule", 1, 0, "Amendment 13", /needs a second index/],
  ])("%s is refused by cell", async (_, section, row, column, value, message) => {
    expect(await refusals("season", { [section]: withCell(exampleCells[section], row, column, value) })).toEqual([
      expect.stringMatching(message),
    ]);
  });

  test("the solver may not open what is fixed, past or without parameters", async () => {
    const dayLimits = [
      ["sector", "area", "Sep", "Apr"],
      ["recreational", "SF", 5, 30],
      ["commercial", "MO", null, 10],
    ];
    expect(await refusals("season", { dayLimits })).toEqual([
      expect.stringMatching(/^dayLimits!C2: .* has already taken place/),
      expect.stringMatching(/^dayLimits!D2: .* is fixed by an "all" row/),
      expect.stringMatching(/^dayLimits!D3: MO commercial in Apr is open, but has no/),
    ]);
  });
});
