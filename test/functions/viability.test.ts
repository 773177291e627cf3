import { describe, expect, test } from "vitest";
import { BUILT_IN_POPULATIONS } from "../../src/core/viability/index.ts";
import { call, column, spill, spillInExcel } from "../support/product.ts";

const quick = [["iterations", 500]];
const own = (changes = {}) =>
  Object.entries({
    form: "Bev-Holt",
    productivity: 3,
    equilibrium: 600,
    "Critical Threshold": 200,
    variance: 0.5,
    ...changes,
  }).filter(([, value]) => value !== undefined);

describe("ranges", () => {
  test("rates spill in the shape given, each as it would be alone, and a blank stays blank", async () => {
    const [low, high] = [await call("RISK20", "Rogue", 0.07, quick), await call("RISK20", "rogue river", "20%", quick)];
    expect(high).toBeGreaterThan(low);
    expect(await spill("RISK20", "Rogue", column([0.07, null, 0.2]), quick)).toEqual([[low], [""], [high]]);
    expect(await spill("RISK20", "Rogue", [["SONCC 2", 0.2]], quick)).toEqual([[low, high]]);
  });

  test("populations down and rates across make a grid", async () => {
    const grid = await spill("RISK20", column(["Rogue", "C"]), [[0.1, 0.3, 0.5]], quick);
    expect(grid[1]).toEqual((await spill("RISK20", "Population C", [[0.1, 0.3, 0.5]], quick))[0]);
    await expect(spill("RISK20", column(["A", "B"]), column([0.1, 0.2, 0.3]))).rejects.toThrow(
      "population is 2 by 1 and rule is 3 by 1",
    );
  });

  test("the seed changes the result, and 1 is the default", async () => {
    const withSeed = (seed) => call("RISK20", "Rogue", 0.13, [...quick, ["Seed", seed]]);
    expect(await withSeed(1)).toBe(await call("RISK20", "Rogue", 0.13, quick));
    expect(await withSeed(2)).not.toBe(await withSeed(1));
  });
});

describe("a user's population", () => {
  test.each(BUILT_IN_POPULATIONS)("$name is accepted back from its spill", async ({ name }) => {
    expect(await spill("PVA.SUMMARY", await spill("PVA.POPULATION", name), 0.13, 30, quick)).toEqual(
      await spill("PVA.SUMMARY", name, 0.13, 30, quick),
    );
  });

  test("the table of built-ins is accepted back with blanks as zeros", async () => {
    const table = (await spill("PVA.POPULATION")).map((row) => row.map((cell) => (cell === "" ? 0 : cell)));
    expect(await spillInExcel("RISK20", table, 0.13, quick)).toEqual(
      await spill("RISK20", column(BUILT_IN_POPULATIONS.map(({ name }) => name)), 0.13, quick),
    );
  });

  test("equilibrium, capacity and beta are three ways to the same curve", async () => {
    const risk = (changes) => call("RISK100", own({ equilibrium: undefined, ...changes }), 0.2, quick);
    expect(await risk({ capacity: 900 })).toBe(await risk({ equilibrium: 600 }));
    expect(await risk({ form: "Ricker", beta: Math.log(3) / 600 })).toBe(
      await risk({ form: "Ricker", equilibrium: 600 }),
    );
  });

  test("releases, survival and stray rate multiply to the strays", async () => {
    const risk = (changes) => call("RISK100", own(changes), 0.3, quick);
    expect(await risk({ "hatchery releases": 100_000, SAR: 0.01, "stray rate": 0.2 })).toBe(
      await risk({ "hatchery spawners": 200 }),
    );
    expect(await risk({ "hatchery spawners": 200 })).toBeLessThan(await risk({}));
  });

  test("from Excel, a 0 beside a built-in's name is not trusted to be a change", async () => {
    await expect(
      spillInExcel(
        "RISK20",
        [
          ["population", "variance"],
          ["Rogue", 0],
        ],
        0.13,
      ),
    ).rejects.toThrow("variance is 0 or blank");
  });

  test("a built-in's name takes changes", async () => {
    expect(
      await call(
        "RISK20",
        [
          ["population", "Rogue"],
          ["variance", 0],
        ],
        0.13,
        quick,
      ),
    ).toBe(0);
  });

  test.each([
    [{ variance: undefined }, '"Your population" needs variance'],
    [{ capacity: 900 }, "equilibrium and capacity are both given"],
    [
      { productivity: 0.8 },
      "population, row 2, column 2: productivity is 0.8, so a Beverton-Holt curve never replaces itself",
    ],
    [{ autocorelation: 0.5 }, 'Did you mean "autocorrelation"?'],
    [{ AR1: 0.5 }, '"AR1" is not a known heading'],
    [{ autocorrelation: 1 }, "autocorrelation is 1, but must be above -1 and below 1"],
    [{ "age 3": 0.5, "age 4": 0.4 }, "the age shares add to 90%"],
    [{ pHOS: 0.2, "hatchery spawners": 5 }, "two ways to give the hatchery fish"],
    [{ "hatchery releases": 1000 }, "go together"],
    [{ form: "Shepherd" }, 'form is "Shepherd"'],
  ])("%j is refused", async (changes, message) => {
    await expect(spill("RISK20", own(changes), 0.1)).rejects.toThrow(message);
  });
});

test.each([
  [["Rogue", "lots"], 'rule: exploitation rate is "lots", but must be a number'],
  [["Rogue", 13], "rule: exploitation rate is 13, but must be between 0 and 1. Did you mean 13%?"],
  [["Rouge", 0.13], 'population is "Rouge", but that is not a built-in population. Did you mean "Rogue"?'],
  [["Rogue", { error: "#REF!" }], "rule: exploitation rate is the error #REF!"],
  [["Rogue", 0.13, [["iteratons", 5]]], '"iteratons" is not a known label. Did you mean "iterations"?'],
  [["Rogue", 0.13, [["iterations", 0]]], "iterations is 0"],
  [["Rogue", 0.13, [["seed", 2, "iterations", 5]]], "must be on a row of its own"],
  [["Rogue", "Oregon coast coho"], 'needs a "median survival"'],
  [["Rogue", "Oregon coast coho", [["median survival", 5]]], "Did you mean 5%?"],
  [["Rogue"], "rule is missing"],
])("RISK20%j names the cause", async (args, message) => {
  await expect(spill("RISK20", ...args)).rejects.toMatchObject({
    code: "#VALUE!",
    message: expect.stringContaining(message),
  });
});

test("a run too large to finish is refused at once", async () => {
  await expect(spill("PVA.RISK", "Rogue", 0.1, 1000, [["iterations", 1e7]])).rejects.toThrow(
    "this would simulate 10,000,000,000 years",
  );
  await expect(spill("PVA.RISK", "Rogue", 0.1, 2)).rejects.toThrow("less than one generation");
});

describe("PVA.MAXRATE", () => {
  test("is the last rate, to a tenth of a point, whose risk is within the limit", async () => {
    const rate = await call("PVA.MAXRATE", "Scott", 0.2, 20, quick);
    const [[at, above]] = await spill("RISK20", "Scott", [[rate, rate + 0.001]], quick);
    expect(at).toBeLessThanOrEqual(0.2);
    expect(above).toBeGreaterThan(0.2);
  });

  test("finds the rate worked by hand for a population with no noise", async () => {
    // On its plateau of 600, escapement is 200 or more up to a rate of 2/3.
    expect(
      await call("PVA.MAXRATE", own({ form: "hockey stick", productivity: 9, variance: 0 }), 0.05, 20, [
        ["implementation error", 0],
        ["iterations", 1],
      ]),
    ).toBe(0.666);
  });

  test("has no answer where the risk is too high with no fishing", async () => {
    await expect(spill("PVA.MAXRATE", "Shasta", 0.2, 20, quick)).rejects.toMatchObject({
      code: "#N/A",
      message: expect.stringContaining("1.000 with no fishing"),
    });
    expect(await spill("PVA.MAXRATE", [["Shasta", "A"]], 0.2, 20, quick)).toEqual([
      [{ error: "#N/A" }, expect.any(Number)],
    ]);
  });
});
