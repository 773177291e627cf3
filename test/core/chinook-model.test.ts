// Expected values are worked by hand.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { largestError, madeUpBase, simulatedCoast, studyFrom } from "../../bench/chinook-coast.ts";
import {
  abundanceIndices,
  chinookCalibration,
  exploitationRates,
  recruitsOf,
} from "../../src/core/chinook-model/index.ts";
import { sum } from "../../src/core/statistics.ts";
import { finish } from "../../src/core/task.ts";
import { readStkFile } from "../../src/inputs/chinook-model/index.ts";
import { hasShared, sharedPath } from "../support/shared.ts";

const AGE_COLUMNS = ["age 2", "age 3", "age 4", "age 5"];
const FISHERY_COLUMNS = [
  "fishery",
  "terminal for",
  "mature from age",
  "PNV 2",
  "PNV 3",
  "PNV 4",
  "PNV 5",
  "shaker mortality",
  "legal release mortality",
];
const years = (last, ...more) => [["first year", 2000], ["last year", last], ["base years", 1], ...more];
const cohortsOf = (stock) => [0.1, 0.2, 0.5, 1].map((maturation, i) => [stock, i + 2, 1000, maturation]);

// After natural mortality there are 600, 700, 800 and 900 fish. The troll lands 0, 70, 200 and 90 of them.
const CELLS = {
  stocks: [
    ["stock", "type", "productivity", "optimum spawners", "inter-dam loss"],
    ["Alder", "hatchery", 4, 500, 0.1],
  ],
  fisheries: [
    FISHERY_COLUMNS,
    ["Troll", null, null, 1, 0.5, 0, 0, 0.3, 0.2],
    ["River", "Alder", null, 0, 0, 0, 0, 0, 0],
  ],
  cohorts: [["stock", "age", "cohort", "maturation"], ...cohortsOf("Alder")],
  rates: [
    ["stock", "fishery", ...AGE_COLUMNS],
    ["Alder", "Troll", 0, 0.2, 0.25, 0.1],
    ["Alder", "River", 0.5, 0.5, 0.5, 0.5],
  ],
  options: years(2002),
};
/** Shakers for each fish landed: 600 + 350 are not vulnerable, and 350 + 800 + 900 are. */
const SHAKERS = 950 / 2050;
const SHAKER_DEATHS = [600, 350].map((fish) => ((360 * fish) / 2050) * 0.3);
const RUN = [(600 - SHAKER_DEATHS[0]) * 0.1, (630 - SHAKER_DEATHS[1]) * 0.2, 300, 810];

function solve(changes = {}) {
  const study = studyFrom({ ...CELLS, ...changes });
  return { model: study.model, ...finish(chinookCalibration.steps(study)) };
}
const firstYear = (changes) => solve(changes).years[0];
const withTroll = (heading, value) => ({
  fisheries: CELLS.fisheries.map((row, i) => [...row, [heading, value, null][i]]),
});
const landings = (heading, ...rows) => ({ landings: [["fishery", "year", ...heading], ...rows] });
const near = (values) => values.map((value) => expect.closeTo(value, 6));

describe("a year", () => {
  test("goes through survival, ocean catch, shakers, maturation, terminal catch and inter-dam loss", () => {
    const { fisheries, terminalRun, spawners } = firstYear();
    expect(fisheries[0]).toMatchObject({
      landed: expect.closeTo(360),
      shakerDeaths: expect.closeTo(360 * SHAKERS * 0.3),
    });
    expect([...terminalRun]).toEqual(near(RUN));
    expect(fisheries[1].landed).toBeCloseTo(sum(RUN) / 2);
    expect(spawners[0]).toBeCloseTo(sum(RUN.slice(1)) * 0.5 * 0.9);
  });

  test("ages the immature fish, and turns spawners into the age-2 fish of two years on", () => {
    const { years } = solve({
      stockChanges: [
        ["stock", "year", "EV scalar"],
        ["Alder", 2000, 1.5],
      ],
    });
    expect(years[1].ocean[3]).toBeCloseTo(300 * 0.9);
    // Adult equivalents: 0.95 at age 4, 0.808 at 3 and 0.60904 at 2. The hatchery uses 500 of its 555 spawners.
    expect(years[2].ocean[0]).toBeCloseTo((1.5 * 4 * 500) / 0.60904);
  });

  test("gives an exploitation rate in adult equivalents", () => {
    const { model, plans, years } = solve();
    const ocean = SHAKER_DEATHS[0] * 0.60904 + (70 + SHAKER_DEATHS[1]) * 0.808 + 200 * 0.95 + 90;
    expect(exploitationRates(model, plans, years, 0)[0]).toBeCloseTo((ocean + sum(RUN) / 2) / (ocean + sum(RUN)), 9);
  });

  test.each([
    ["by catch", [1, 0.5]],
    ["equal", [0.75, 0.75]],
  ])("shares shakers among stocks with weights %s", (weights, shares) => {
    const { preterminalDeaths } = firstYear({
      stocks: [...CELLS.stocks, ["Birch", "hatchery", 4, 500, 0]],
      cohorts: [...CELLS.cohorts, ...cohortsOf("Birch")],
      rates: [...CELLS.rates, ["Birch", "Troll", 0, 0.1, 0.125, 0.05]],
      options: years(2002, ["shaker weights", weights]),
    });
    expect([preterminalDeaths[0], preterminalDeaths[4]]).toEqual(near(shares.map((share) => share * SHAKER_DEATHS[0])));
  });

  test("adds drop-off to fish of every size", () => {
    expect(firstYear(withTroll("drop-off", 0.05)).fisheries[0].shakerDeaths).toBeCloseTo(
      360 * 0.05 + 360 * SHAKERS * 0.35,
    );
  });

  test("lets an ocean net take mature fish before the terminal run is counted", () => {
    const { fisheries, terminalRun } = firstYear({
      fisheries: [FISHERY_COLUMNS, ["Net", null, 4, 0, 0, 0, 0, 0, 0]],
      rates: [CELLS.rates[0], ["Alder", "Net", 0, 0.1, 0.1, 0]],
    });
    expect(fisheries[0].landed).toBeCloseTo(70 + 40);
    expect([...terminalRun]).toEqual(near([60, 126, 360, 900]));
  });

  test("applies policy scalars and size limits, the lower row last", () => {
    const fisheryChanges = [
      ["fishery", "year", "stock", "age", "policy scalar", "non-vulnerable"],
      ["Troll", 2000, null, null, 0.5, null],
      ["Troll", 2000, "Alder", 5, 2, null],
      ["Troll", 2000, null, 3, null, 0],
    ];
    expect(firstYear({ fisheryChanges }).fisheries[0].landed).toBeCloseTo(70 + 100 + 180);
  });

  test("takes a year's own maturation and inter-dam loss", () => {
    const stockChanges = [
      ["stock", "year", "age", "maturation", "inter-dam loss"],
      ["Alder", 2000, 4, 0.75, null],
      ["Alder", 2000, null, null, 0.2],
    ];
    expect(firstYear({ stockChanges }).escapement[2]).toBeCloseTo(600 * 0.75 * 0.5 * 0.8);
  });

  test.each([
    ["ceiling", 180, 0.5],
    ["ceiling", 720, 1],
    ["catch", 720, 2],
    ["catch", 0, 0],
  ])("scales to a %s of %d", (kind, fish, scalar) => {
    const [troll] = firstYear(landings([kind], ["Troll", 2000, fish])).fisheries;
    expect([troll.ceilingScalar, troll.landed]).toEqual(near([scalar, 360 * scalar]));
  });

  test("meets an ocean and a terminal catch together, for the model's share", () => {
    const { fisheries } = firstYear({
      ...withTroll("model share", 0.5),
      ...landings(["catch"], ["Troll", 2000, 1000], ["River", 2000, 400]),
    });
    expect(fisheries.map(({ landed }) => landed)).toEqual(near([500, 400]));
  });

  test.each([
    ["the season's length", landings(["non-retention season"], ["Troll", 2000, 0.5]), 180 * (0.2 + SHAKERS * 0.3)],
    [
      "encounters, in a closed fishery",
      landings(["catch", "legal encounters", "sublegal encounters"], ["Troll", 2000, 0, 100, 50]),
      20 + 15,
    ],
    [
      "the effort that a ceiling cut",
      { ...withTroll("non-retention after ceiling", true), ...landings(["ceiling"], ["Troll", 2000, 90]) },
      270 * (0.2 + SHAKERS * 0.3),
    ],
  ])("finds non-retention deaths from %s", (_, changes, deaths) => {
    expect(firstYear(changes).fisheries[0].nonRetentionDeaths).toBeCloseTo(deaths, 6);
  });

  test("never takes more fish than there are", () => {
    const { fisheries, exhausted, escapement } = firstYear(landings(["catch"], ["River", 2000, 1e6]));
    expect(fisheries[1].landed).toBeCloseTo(sum(RUN));
    expect([exhausted, [...escapement]]).toEqual([
      [0, 1, 2, 3],
      [0, 0, 0, 0],
    ]);
  });
});

test("a natural stock follows a Ricker curve up to its peak", () => {
  // With ln productivity 2, an optimum of 360 is an equilibrium of 1,000 and a peak at 500.
  const recruits = (spawners) => recruitsOf({ hatchery: false, productivity: Math.exp(2) }, 360, spawners);
  expect([250, 500, 5000].map(recruits)).toEqual(near([250 * Math.exp(1.5), 500 * Math.E, 500 * Math.E]));
});

test("the abundance index ignores policy scalars, and later size limits unless asked (eq. 3.6)", () => {
  const fisheryChanges = [
    ["fishery", "year", "age", "policy scalar", "non-vulnerable"],
    ["Troll", 2001, 3, 0.1, 1],
  ];
  const solved = solve({ fisheryChanges });
  const [age3, older] = [RUN[0] * 9 * 0.7 * 0.1, RUN[1] * 4 * 0.8 * 0.25 + 27];
  const indices = (settings) =>
    abundanceIndices(solved.model, solved, 0, { baseYears: 1, ...settings })
      .slice(0, 2)
      .map(({ index }) => index);
  expect(indices({})).toEqual(near([1, (age3 + older) / 360]));
  expect(indices({ currentSizeLimits: true })).toEqual(near([1, older / 360]));
  expect(sum(indices({ baseYears: 2 }))).toBeCloseTo(2, 9);
});

describe("calibration", () => {
  const runs = (...rows) => [["stock", "year", ...AGE_COLUMNS, "all ages"], ...rows];
  const scalarOf = ({ scalars }, brood, stock = 0) => scalars[stock][brood - 1995];

  test("takes the step of equations 3.2 and 3.3", () => {
    // Unfished, 10,000 fish at age 3 give runs of 1,500, 4,500 and 1,500.
    const solved = solve({
      cohorts: [
        CELLS.cohorts[0],
        ["Alder", 2, 1000, 0],
        ["Alder", 3, 7500, 0.2],
        ["Alder", 4, 1000, 0.75],
        ["Alder", 5, 1000, 1],
      ],
      rates: [CELLS.rates[0], ["Alder", "Troll", 0, 0, 0, 0]],
      options: years(2002, ...[3, 4, 5].map((age) => [`survival age ${age}`, 1])),
      runs: runs(
        ["Alder", 2000, null, 900],
        ["Alder", 2001, null, null, 4000],
        ["Alder", 2002, null, null, null, 1000],
      ),
    });
    expect(scalarOf(solved, 1997)).toBeCloseTo(5900 / 7500, 12);
  });

  test("shares a total among ages as the model has them, and among stocks that are counted together", () => {
    const solved = solve({
      stocks: [
        ["stock", "type", "productivity", "optimum spawners", "run name"],
        ["Alder", "hatchery", 4, 500, "Both"],
        ["Birch", "hatchery", 4, 500, "Both"],
      ],
      cohorts: [...CELLS.cohorts, ...cohortsOf("Birch")],
      rates: [CELLS.rates[0], ["Alder", "River", 0.5, 0.5, 0.5, 0.5]],
      runs: runs(["Both", 2000, null, null, null, null, 3 * (140 + 400 + 900)]),
    });
    expect([scalarOf(solved, 1995), scalarOf(solved, 1997, 1)]).toEqual(near([1.5, 1.5]));
  });

  test("keeps given scalars, skips broods seen too little, and carries the recent average forward", () => {
    const solved = solve({
      stocks: [
        [...CELLS.stocks[0], "calibrated to"],
        [...CELLS.stocks[1], "escapement"],
      ],
      rates: [CELLS.rates[0], ["Alder", "River", 0.5, 0.5, 0.5, 0.5]],
      options: years(2002, ["EV average years", 2]),
      stockChanges: [
        ["stock", "year", "EV scalar"],
        ["Alder", 1995, 7],
      ],
      runs: runs(["Alder", 2000, 999, 140 * 0.45 * 3, 400 * 0.45 * 2, 1], ["Alder", 2001, null, 0]),
    });
    expect(solved.scalars[0]).toEqual(near([7, 2, 3, 2.5, 2.5, 2.5]));
    expect(solved.sources[0].slice(0, 4)).toEqual(["given", "calibrated", "calibrated", "recent average"]);
  });

  test("fishes the years ahead at the mean of ceiling scalar x policy scalar (eq. 3.5)", () => {
    const { plans, stages } = solve({
      options: years(2003, ["last observed year", 2001]),
      ...landings(["catch"], ["Troll", 2000, 90]),
      fisheryChanges: [
        ["fishery", "year", "policy scalar"],
        ["Troll", 2000, 0.5],
        ["Troll", 2001, 0.75],
        ["Troll", 2003, 2],
      ],
    });
    expect(stages).toHaveLength(2);
    expect([2, 3].map((year) => plans[year].fisheries[0].policyScalars[1])).toEqual(near([(0.5 * 0.5 + 0.75) / 2, 2]));
  });

  test("gives a brood that was missed the recent average, not 1", () => {
    const solved = solve({
      rates: [CELLS.rates[0], ["Alder", "River", 0.5, 0.5, 0.5, 0.5]],
      runs: runs(["Alder", 2000, null, 140 * 0.2, null, 900 * 0.3]),
    });
    expect(solved.scalars[0].slice(0, 3)).toEqual(near([0.3, 0.2, 0.2]));
  });

  test("matures the years ahead at the recent mean, unless a rate is given (section 3.1.4)", () => {
    const { plans } = solve({
      options: years(2004, ["last observed year", 2002], ["maturation average years", 2]),
      stockChanges: [
        ["stock", "year", "age", "maturation"],
        ["Alder", 2001, 3, 0.3],
        ["Alder", 2002, 3, 0.5],
        ["Alder", 2004, 3, 0.1],
      ],
    });
    expect(plans.map(({ maturation }) => maturation[1])).toEqual(near([0.2, 0.3, 0.5, 0.4, 0.1]));
  });

  function expectRecovery(base) {
    const { cells, truth } = simulatedCoast(base, 1e-6);
    const { scalars, stages } = finish(chinookCalibration.steps(studyFrom(cells)));
    expect(stages.map(({ converged }) => converged)).toEqual([true, true]);
    expect(scalars).toHaveLength(30);
    expect(largestError(scalars, truth)).toBeLessThan(1e-5);
  }

  test.skipIf(hasShared)("recovers known EV scalars on a made-up coast", () => expectRecovery(madeUpBase()), 60_000);

  test.skipIf(!hasShared)(
    "recovers known EV scalars on the CTC's 30-stock base",
    () => expectRecovery(readStkFile("9806STK.STK", readFileSync(sharedPath("data/ctc-model/9806STK.STK"), "utf8"))),
    60_000,
  );
});
