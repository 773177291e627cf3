import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { beforeAll, describe, expect, test } from "vitest";
import { findAnalysis } from "../../src/analyses/catalogue.ts";
import { prepare } from "../../src/analyses/run.ts";
import { recruitsFrom } from "../../src/core/stock-recruit/index.ts";
import { recruitsFrom as simulatedRecruits } from "../../src/core/viability/index.ts";
import { exampleBlocks, refusals, run, tableOf, withCell } from "../support/product.ts";
import { hasShared, sharedPath } from "../support/shared.ts";
import { pairsOf, PUGET_SOUND } from "../support/stock-recruit.ts";

const example = findAnalysis("stock-recruit").example.cells;
const HEADINGS = ["year", "spawners", "recruits"];
const scott = [HEADINGS, ...pairsOf("Scott").map(({ year, spawners, recruits }) => [year, spawners, recruits])];
const alone = (broods, settings = {}, more = {}) => ({
  broods,
  settings: Object.entries(settings),
  populations: undefined,
  ...more,
});
const fit = (...args) => run("stock-recruit", alone(...args));
const figure = (report, measure, of) =>
  report.figures.find((found) => found.measure === measure && (!of || found.of.startsWith(of)))?.value;
const handedOver = ({ handoffs }, index = 0) =>
  prepare(findAnalysis("viability"), exampleBlocks("viability", handoffs[index].cells)).inputs;

describe("least squares on Table 13", () => {
  let report;
  beforeAll(async () => (report = await run("stock-recruit", { settings: [["form", "Beverton-Holt"]] })));

  test("shows words, not numbers, for what the data do not support", () => {
    const [rogue, , freshwater, , , trinity] = tableOf(report, "Curves");
    expect([rogue.productivity, rogue.S_MSY]).toEqual(["not identifiable", "not identifiable"]);
    expect([trinity.productivity, trinity.S_MSY]).toEqual(["below replacement (about 0.39)", "none"]);
    expect(freshwater.productivity).toBe("about 34");
    expect([figure(report, "productivity", "Rogue"), figure(report, "S_MSY", "Trinity")]).toEqual([
      undefined,
      undefined,
    ]);
    expect(report.findings[0]).toMatch(/^Trinity appears unable to replace itself.*no S_MSY for Rogue/);
  });

  test("hands over only whole curves, and says which it kept back", () => {
    expect(handedOver(report).populations.map(({ name }) => name)).toEqual([
      "Bogus",
      "Freshwater",
      "Scott",
      "Shasta",
      "Trinity",
    ]);
    expect(report.warnings.join()).toContain("Rogue cannot go on to viability");
  });
});

test("rows in any order give the same fit", async () => {
  const settings = { "autocorrelated errors": true };
  const shuffled = [HEADINGS, ...[3, 9, 1, 7, 2, 10, 4, 8, 6, 5].map((i) => scott[i])];
  expect((await fit(shuffled, settings)).figures).toEqual((await fit(scott, settings)).figures);
});

test("recruits are reconstructed by age, and the ages go on to viability", async () => {
  const escapements = [500, 900, 1400, 700, 300, 1100, 1600, 800, 650, 1200];
  const broods = [["year", "escapement", "exploitation rate"], ...escapements.map((fish, i) => [2000 + i, fish, 0.5])];
  const report = await fit(
    broods,
    {},
    {
      ages: [
        ["year", "age 3", "age 4"],
        [null, 0.25, 0.75],
      ],
      populations: [
        ["population", "CRT"],
        ["Your stock", 50],
      ],
    },
  );
  const rows = tableOf(report, "Broods");
  expect(rows[0].recruits).toBe(2 * (0.25 * 700 + 0.75 * 300));
  expect(rows[6]["left out because"]).toBe("no escapement for 2010");
  expect(handedOver(report).populations[0].ageShares).toEqual([0, 0, 0, 0.25, 0.75]);
  expect((await fit(broods)).warnings.join()).toContain("as if every fish returns at age 3");
});

test("smolts are back-calculated and fitted, and viability gets survival's variation too", async () => {
  const { spawners, smolts } = PUGET_SOUND.Snohomish;
  const broods = [
    [...HEADINGS, "marine survival"],
    ...PUGET_SOUND.survivals.map((survival, i) => [1981 + i, spawners[i], smolts[i] * survival, survival]),
  ];
  const report = await fit(broods, { form: "BH", "use survival": "smolts", "planned survival": 0.09 });
  expect(tableOf(report, "Broods")[0].smolts).toBeCloseTo(970_373, 4);
  expect(
    tableOf(report, "Intervals").find(({ quantity }) => quantity === "smolt capacity").estimate / 1_898_645,
  ).toBeCloseTo(1, 3);
  expect(figure(report, "capacity") / (1_898_645 * 0.09)).toBeCloseTo(1, 3);
  const curve = { form: "Beverton-Holt", productivity: 1_898_645 / 15_881, capacity: 1_898_645 };
  const adults = broods.slice(1).map(([, parents, offspring]) => Math.log(offspring / recruitsFrom(curve, parents)));
  const centre = adults.reduce((a, b) => a + b) / 14;
  expect(tableOf(report, "For viability")[0].variance).toBeCloseTo(
    adults.reduce((total, value) => total + (value - centre) ** 2, 0) / 12,
    3,
  );
});

test.each(["Ricker", "Beverton-Holt", "hockey stick"])(
  "viability simulates the %s that was fitted, never bias-corrected",
  async (form) => {
    const populations = [
      ["population", "critical threshold"],
      ["Your stock", 250],
    ];
    const median = await fit(scott, { form }, { populations });
    const [population] = handedOver(await fit(scott, { form, "bias correction": true }, { populations })).populations;
    const curve = { form, ...Object.fromEntries(median.figures.map(({ measure, value }) => [measure, value])) };
    expect(simulatedRecruits(population.form, population.productivity, population.capacity, 300)).toBeCloseTo(
      recruitsFrom(curve, 300),
      2,
    );
    expect(population.variance).toBeCloseTo(curve.sigma ** 2, 5);
  },
);

test("a Bayesian fit runs through viability, and its uncertainty raises a safe population's risk", async () => {
  const report = await run("stock-recruit", {
    settings: [...example.settings, ["chains", 2], ["warm-up", 300], ["draws", 500]],
  });
  expect(handedOver(report, 1).draws).toHaveLength(3000);
  const risks = [];
  for (const { cells } of report.handoffs) {
    const freshwater = (grid) => grid?.filter((row, i) => i === 0 || row[0] === "Freshwater");
    const changes = {
      populations: freshwater(cells.populations),
      draws: freshwater(cells.draws),
      rules: [["rate"], [0.4]],
      settings: [["iterations", 2000]],
    };
    const { figures } = await run("viability", changes);
    risks.push(figures.find(({ measure }) => measure.startsWith("20-year")));
  }
  expect(risks[1].value - risks[0].value).toBeGreaterThan(3 * Math.hypot(risks[0].error, risks[1].error));
});

test.each([
  [{ broods: withCell(example.broods, 2, 1, 1996) }, /^broods!B3: .*earlier row/],
  [{ broods: withCell(example.broods, 2, 0, null) }, /^broods!A3: population is blank/],
  [{ broods: withCell(example.broods, 2, 3, -1) }, /^broods!D3: recruits is -1/],
  [alone(scott.map((row) => row.slice(0, 2))), /^broods!A2: Your stock has no recruits/],
  [alone(scott.slice(0, 4)), /^broods!B2: Your stock: only 3 broods/],
  [alone(scott, { form: "HS", method: "Bayesian" }), /^settings!B2: .*at least 2/],
  [alone(scott, { "use survival": "covariate" }), /^settings!B1: .*no survival column/],
  [
    {
      settings: [
        ["method", "Bayesian"],
        ["form", "Ricker"],
      ],
    },
    /^settings!B2: a Bayesian fit is/,
  ],
  [
    { populations: withCell(example.populations, 1, 0, "Rouge") },
    /^populations!A2: "Rouge" is not in the brood table.*"Rogue"/,
  ],
  [{ populations: withCell(example.populations, 1, 2, 9000) }, /^populations!C3: Bogus has no habitat/],
  [
    {
      ages: [
        ["year", "age 3", "age 4"],
        [null, 0.5, 0.5],
      ],
    },
    /state-space model takes one "return age"/,
  ],
])("refuses by cell %#", async (changes, message) => {
  expect(await refusals("stock-recruit", changes)).toEqual([expect.stringMatching(message)]);
});

test.skipIf(!hasShared)("the Harrison file is read as published, and its covariate fit agrees with lm", async () => {
  const { data } = Papa.parse(readFileSync(sharedPath("data/brood-tables/Harrison_chinook_broodtable.csv"), "utf8"));
  expect(figure(await fit(data), "S_MSY")).toBeCloseTo(78_204, 0);
  const report = await fit(data, { "use survival": "log covariate" });
  expect(Math.log(figure(report, "productivity"))).toBeCloseTo(0.8928, 5);
  expect(figure(report, "sigma")).toBeCloseTo(0.652816, 5);
  expect(report.warnings.join()).toContain("2004 (no covariate)");
});

test("warns against managing to a hockey stick's MSY, or to one below the critical threshold", async () => {
  // By hand: productivity 4 and capacity 400, so S_MSY is 100.
  const broods = [
    ["population", "year", "spawners", "recruits"],
    ...[20, 50, 200, 300, 500].map((fish, i) => ["A", 2001 + i, fish, Math.min(400, 4 * fish)]),
  ];
  const warningsAt = async (threshold) =>
    (
      await run("stock-recruit", {
        broods,
        settings: [["form", "hockey stick"]],
        populations: [
          ["population", "critical threshold"],
          ["A", threshold],
        ],
      })
    ).warnings.join(" ");
  expect(await warningsAt(150)).toMatch(/critical threshold for A \(100 against 150\).*no safe target/);
  expect(await warningsAt(50)).not.toMatch(/critical threshold/);
});
