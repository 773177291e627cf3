import { describe, expect, test } from "vitest";
import { constantRule, schedule } from "../../../src/core/control-rules/index.ts";
import { normalCdf } from "../../../src/core/distributions.ts";
import { finish, simulateNow, thisThread } from "../../../src/core/task.ts";
import {
  BUILT_IN_POPULATIONS,
  compareStrategies,
  comparisonSimulation,
  REPORT_CONVENTIONS,
  risks,
  sameRuleForAll,
} from "../../../src/core/viability/index.ts";
import { spillInExcel } from "../../support/product.ts";

/** No randomness, and every fish returns at age 2, so that each year can be worked by hand. */
const steady = {
  name: "Steady",
  form: "hockey stick",
  productivity: 4,
  capacity: 1000,
  variance: 0,
  criticalThreshold: 100,
  autocorrelation: 0,
  ageShares: [0, 0, 1],
  hatchery: { kind: "none" },
  trend: 0,
};

const compare = (populations, strategies, years, conventions = {}) =>
  compareStrategies(
    {
      populations,
      strategies,
      years,
      shortYears: years,
      conventions: { ...REPORT_CONVENTIONS, iterations: 1, implementationError: 0, ...conventions },
    },
    thisThread,
  );

const alone = async (changes, rate, years, conventions) =>
  (await compare([{ ...steady, ...changes }], [sameRuleForAll(constantRule(rate), [steady])], years, conventions))
    .outcomes[0][0];

/** The run in years 3 and 4: the offspring of the first spawners that were fished. */
async function secondRun(changes, rate, conventions) {
  const [four, two] = await Promise.all([4, 2].map((years) => alone(changes, rate, years, conventions)));
  return 2 * four.run.value - two.run.value;
}

describe("one generation, by hand", () => {
  test.each([
    ["hockey stick on its slope", {}, 0.8, 800],
    ["hockey stick on its plateau", {}, 0.5, 1000],
    ["Beverton-Holt, from an equilibrium of 750", { form: "Beverton-Holt" }, 0.6, (4 * 300) / (1 + (3 * 300) / 750)],
    [
      "Ricker with beta 0.001",
      { form: "Ricker", capacity: 4000 / Math.E },
      0.5,
      2000 * Math.log(4) * Math.exp(-Math.log(4) / 2),
    ],
    ["depensation under the threshold", {}, 0.94, 240 * (1 - 0.05 ** (60 / 99))],
    ["no recruits under 50 spawners", {}, 0.96, 0],
    ["hatchery strays", { hatchery: { kind: "strays", spawners: 110, variance: 0 } }, 0.96, 600],
    ["pHOS", { hatchery: { kind: "pHOS", share: 0.6, logitSd: 0 } }, 0.92, 800],
    ["a trend, compounding from the first brood", { trend: -0.1 }, 0, (900 + 810) / 2],
  ])("%s", async (_, changes, rate, expected) => {
    expect(await secondRun(changes, rate)).toBeCloseTo(expected, 8);
  });

  test("depensation can be turned off", async () => {
    expect(await secondRun({}, 0.94, { depensation: false })).toBeCloseTo(240, 8);
  });

  test("a brood returns over its ages, up to 7", async () => {
    // Spawners of year 1 on are too few to breed, so runs are 1,000 to year 4, then the older 60% until year 7.
    const outcome = await alone({ ageShares: [0, 0, 0, 0, 0.4, 0, 0, 0.6] }, 0.99, 10);
    expect(outcome.run.value).toBeCloseTo((4 * 1000 + 3 * 600) / 10, 8);
  });
});

describe("risk", () => {
  test("is of the moving mean, and of natural-origin spawners only", async () => {
    // At 80%, spawners are 200, 200, 160, 160, 128, 128, 102.4, 102.4, 81.9: the two-year mean is first under 100 in year 9.
    expect((await alone({}, 0.8, 8)).risk.value).toBe(0);
    expect((await alone({}, 0.8, 9)).risk.value).toBe(1);
    expect((await alone({ generation: 4 }, 0.8, 9)).risk.value).toBe(0);
    expect((await alone({}, 0.8, 9, { threshold: "quasi-extinction" })).risk.value).toBe(0);
    expect((await alone({ hatchery: { kind: "strays", spawners: 5000, variance: 0 } }, 0.95, 2)).risk.value).toBe(1);
  });

  test.each([0, 0.7])("in one year is the lognormal's tail, with autocorrelation %d", async (autocorrelation) => {
    const { risk } = await alone({ variance: 0.64, criticalThreshold: 500, generation: 1, autocorrelation }, 0, 1, {
      iterations: 20_000,
    });
    expect(Math.abs(risk.value - normalCdf(Math.log(0.5) / 0.8))).toBeLessThan(4 * risk.error);
    expect(risk.error).toBeCloseTo(Math.sqrt((0.193 * 0.807) / 20_000), 4);
  });

  // Two standard normals with correlation r are both above 0 with chance 1/4 + asin(r) / (2 pi).
  const eitherBelowMedian = (r) => 0.75 - Math.asin(r) / (2 * Math.PI);
  const evenOdds = { ...steady, variance: 0.01, criticalThreshold: 1000, generation: 1 };

  test("shows the autocorrelation between years", async () => {
    const { risk } = await alone({ ...evenOdds, autocorrelation: 0.6 }, 0, 2, { iterations: 20_000 });
    expect(Math.abs(risk.value - eitherBelowMedian(0.6))).toBeLessThan(4 * risk.error);
  });

  test.each([0, 0.6])("shows a correlation of %d between populations", async (correlation) => {
    const populations = [evenOdds, { ...evenOdds, name: "Other" }];
    const [{ risk }] = (
      await compare(populations, [sameRuleForAll(constantRule(0), populations)], 1, { iterations: 20_000, correlation })
    ).together;
    expect(Math.abs(risk.value - eitherBelowMedian(correlation))).toBeLessThan(4 * risk.error);
  });

  test("takes in posterior draws", async () => {
    const draws = [4, 4, 4, 1.1].map((productivity) => ({ productivity, capacity: 1000, variance: 0 }));
    const { risk } = await alone({ draws }, 0.5, 30, { iterations: 10_000 });
    expect(Math.abs(risk.value - 0.25)).toBeLessThan(4 * risk.error);
  });

  test("implementation error is normal about the target", async () => {
    // Spawners are under 400 when the realised rate is over 0.6, which is 2/3 of an SD above 0.5.
    const { risk } = await alone({ criticalThreshold: 400, generation: 1 }, 0.5, 1, {
      iterations: 20_000,
      implementationError: 0.3,
    });
    expect(Math.abs(risk.value - normalCdf(-2 / 3))).toBeLessThan(4 * risk.error);
  });
});

describe("rules on several populations", () => {
  const pair = [steady, { ...steady, name: "Small", capacity: 300 }];
  const steps = schedule("Steps", [
    { from: 0, rate: 0.1 },
    { from: 500, rate: 0.2 },
    { from: 1200, rate: 0.3 },
  ]);

  test.each([
    ["each", [200, 30]],
    ["sum", [300, 90]],
    ["weakest", [100, 30]],
  ])("applied to %s", async (basis, harvests) => {
    const { outcomes } = await compare(pair, [sameRuleForAll(steps, pair, basis)], 10);
    expect(outcomes.map(([{ harvest }]) => Math.round(harvest.value))).toEqual(harvests);
  });

  test("the lower of two reads the sum, and the smallest population", async () => {
    const rule = {
      kind: "lower of two",
      name: "Two",
      tiers: steps.tiers,
      secondTiers: [
        { from: 0, rate: 0.05 },
        { from: 250, rate: 0.25 },
        { from: 350, rate: 0.9 },
      ],
    };
    const [[outcome]] = (await compare(pair, [sameRuleForAll(rule, pair, "sum")], 2)).outcomes;
    expect(outcome.harvest.value).toBeCloseTo(250, 8);
    expect(outcome.tiers.map(({ value }) => value)).toEqual([0, 0, 0, 0, 1, 0]);
  });

  test("a matrix reads the brood's parents and survival", async () => {
    const rule = {
      kind: "matrix",
      name: "Matrix",
      rows: [{ from: 0 }, { from: 0.75 }],
      columns: [{ from: 0 }, { from: 0.045 }],
      rates: [
        [0.1, 0.2],
        [0.3, 0.4],
      ],
    };
    // Years 1-2: full seeding and survival 5%, so 40%. Years 3-4: parents at 60%, and survival 4.6% then 4.23%.
    const [[outcome]] = (
      await compare([{ ...steady, trend: -0.08 }], [sameRuleForAll(rule, [steady], "each", 0.05)], 4)
    ).outcomes;
    expect(outcome.harvest.value).toBeCloseTo((400 + 400 + 0.2 * 920 + 0.1 * 846.4) / 4, 8);
    expect(outcome.tiers.map(({ value }) => value)).toEqual([0.25, 0.25, 0, 0.5]);
  });

  test.each([
    ["additive", normalCdf(-0.2 / 0.5)],
    ["proportional", normalCdf(-Math.log(1.2) / Math.sqrt(Math.log(1.25)))],
  ])("%s forecast error puts years in the wrong tier as often as it should", async (forecastErrorForm, expected) => {
    const [[{ tiers }]] = (
      await compare([steady], [sameRuleForAll(steps, [steady])], 2, {
        iterations: 10_000,
        forecastError: 0.5,
        forecastErrorForm,
      })
    ).outcomes;
    expect(Math.abs(tiers[2].value - expected)).toBeLessThan(4 * tiers[2].error);
  });
});

describe("repeatability", () => {
  const conventions = { iterations: 450, implementationError: 0.3, correlation: 0.4 };
  const chinook = { ...BUILT_IN_POPULATIONS[6], name: "Chinook", ageShares: [0, 0, 0.1, 0.3, 0.4, 0.2] };
  const all = [chinook, ...BUILT_IN_POPULATIONS];

  test("under a constant rate, a population alone equals itself in a joint run", async () => {
    const joint = await compare(
      all,
      [sameRuleForAll(constantRule(0.13), all, "sum"), sameRuleForAll(constantRule(0.5), all)],
      40,
      conventions,
    );
    for (const [i, population] of all.entries()) {
      const single = await compare([population], [sameRuleForAll(constantRule(0.13), [population])], 40, conventions);
      expect(single.outcomes[0][0]).toEqual(joint.outcomes[i][0]);
    }
  });

  test("a 20-year run is the start of a 100-year run, however it is cut into chunks", async () => {
    const scenario = {
      populations: all,
      strategies: [sameRuleForAll(constantRule(0.2), all)],
      conventions: { ...REPORT_CONVENTIONS, ...conventions },
    };
    const long = await compareStrategies({ ...scenario, years: 100, shortYears: 20 }, thisThread);
    expect(await risks({ ...scenario, years: 20 }, thisThread)).toEqual(
      long.outcomes.map(([{ shortRisk }]) => [shortRisk.value]),
    );
  });
});

test("the median and the fan are the lognormal's quantiles", async () => {
  const { medianSpawners, fan } = await alone({ variance: 0.25 }, 0.2, 2, { iterations: 20_000 });
  expect(Math.abs(medianSpawners.value - 800)).toBeLessThan(4 * medianSpawners.error);
  // The standard error of a median of n lognormal draws is sqrt(pi / 2n) x sigma x the median.
  expect(medianSpawners.error / (Math.sqrt(Math.PI / 80_000) * 0.5 * 800)).toBeCloseTo(1, 0);
  [-1.645, -0.674, 0, 0.674, 1.645].forEach((z, i) =>
    expect(Math.abs(fan[i][0] / (800 * Math.exp(0.5 * z)) - 1)).toBeLessThan(0.025),
  );
});

test("Table G-1's finding: risk barely moves with either error, next to what the rate does to it", async () => {
  const rule = [
    ["from", "rate", "end rate"],
    [0, 0, 0.15],
    [4473, 0.15, 0],
    [10_820, 0.15, 0.25],
    [27_972, 0.25, 0],
  ];
  const risk = async (given, forecast, fishery) =>
    (
      await spillInExcel("RISK100", "Rogue", given, [
        ["forecast error", forecast],
        ["implementation error", fishery],
      ])
    )[0][0];
  const found = await Promise.all(
    [
      [0, 0],
      [1.5, 0],
      [0, 0.5],
      [1.5, 0.5],
    ].map((errors) => risk(rule, ...errors)),
  );
  expect(Math.max(...found) - Math.min(...found)).toBeLessThan(0.03);
  // The report also finds this rule safer than the constant 15.5% that gives the same harvest.
  expect(await risk(0.155, 0, 0)).toBeGreaterThan(Math.max(...found) + 0.08);
});

test("chunks add up: the totals of 2,300 iterations are those of the same iterations run as one chunk", () => {
  const populations = BUILT_IN_POPULATIONS.slice(0, 2);
  const spec = {
    populations,
    strategies: [0.1, 0.3].map((rate) => sameRuleForAll(constantRule(rate), populations)),
    conventions: { ...REPORT_CONVENTIONS, iterations: 2300 },
    years: 10,
    shortYears: 5,
  };
  const merged = simulateNow(comparisonSimulation, spec);
  const whole = finish(comparisonSimulation.steps({ spec, first: 0, count: 2300 }));
  expect(merged.counts.findIndex((count, bin) => count !== whole.counts[bin])).toBe(-1);
  merged.numbers.forEach((value, i) =>
    expect(Math.abs(value - whole.numbers[i])).toBeLessThanOrEqual(1e-12 * Math.abs(value)),
  );
});
