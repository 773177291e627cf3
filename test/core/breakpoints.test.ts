import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Future } from "../../src/core/breakpoints/future.ts";
import {
  bestTradeOff,
  criticalCurve,
  criticalForecast,
  gainPerLoss,
  goalCurve,
  instabilitySpread,
  lognormalProduction,
  lowestWithin,
  lowRateCurve,
  outcomeOf,
  overlapAt,
  rampedRule,
  steppedRule,
  STOCKS,
} from "../../src/core/breakpoints/index.ts";
import { allowedRate, constantRule } from "../../src/core/control-rules/index.ts";
import { mean, standardDeviation } from "../../src/core/statistics.ts";
import { thisThread } from "../../src/core/task.ts";
import { SKAGIT_ERRORS } from "../../src/inputs/breakpoints/index.ts";

const SKAGIT = { ...STOCKS[0], slopeDraws: "normal" };
const SETTINGS = { years: 25, iterations: 2000, seed: 1, cycleYears: 24, cycleAmplitude: 0.5, rateStep: 0.05 };
const MODEL = { stock: SKAGIT, errors: SKAGIT_ERRORS, settings: SETTINGS };
const PROPOSED = {
  criticalBreakpoint: 16_000,
  normalBreakpoint: 25_000,
  criticalRate: 0.2,
  lowRate: 0.3,
  normalRate: 0.6,
};

// 10,000 spawners give 500,000 smolts, and at 4% those give 20,000 adults.
const ROUND = {
  ...SKAGIT,
  smoltCapacity: 1e6,
  smoltsPerSpawner: 100,
  lowSurvival: 0.04,
  startingEscapement: 10_000,
  instability: 1000,
};
const certain = (years, forecast = 1, rate = 1, stock = ROUND) => ({
  stock,
  errors: { forecast: [forecast], rate: [rate] },
  settings: { ...SETTINGS, years, iterations: 2, escapementStep: 5000 },
});
const at = (curve, tried) => curve.find((point) => point.tried === tried);

describe("one future, by hand", () => {
  test("a goal is applied to the forecast, within the rate limits, and the rate error comes last", async () => {
    const curve = await goalCurve(certain(1, 1.25, 0.9), "fixed", thisThread);
    expect(at(curve, 10_000).meanCatch.value).toBeCloseTo(20_000 * (1 - 10_000 / 25_000) * 0.9, 6);
    expect(at(curve, 0).meanCatch.value).toBeCloseTo(20_000 * 0.91 * 0.9, 6);
    expect(at(curve, 30_000).meanCatch.value).toBeCloseTo(20_000 * 0.12 * 0.9, 6);
  });

  test("without error, the best goal is the report's 12,200", async () => {
    const model = certain(200, 1, 1, { ...SKAGIT, startingEscapement: 12_000 });
    const curve = await goalCurve(
      { ...model, settings: { ...model.settings, escapementStep: 400 } },
      "fixed",
      thisThread,
    );
    const best = curve.reduce((a, b) => (b.meanCatch.value > a.meanCatch.value ? b : a));
    expect(Math.abs(best.tried - 12_200)).toBeLessThanOrEqual(200);
  });

  test("below the point of instability a spawner gives one recruit, fished at the minimum rate", async () => {
    const point = at(await lowRateCurve(certain(2, 1, 1.2, { ...ROUND, instability: 9000 }), "fixed", thisThread), 0.5);
    expect(point.meanCatch.value).toBeCloseTo((12_000 + 8000 * 0.12 * 1.2) / 2, 6);
    expect(point.instabilityRisk.value).toBe(1);
  });

  test("a year of better than mean survival lifts a stock from below the point of instability", async () => {
    // Survival is held at 8%, twice its mean. The first run is 40,000, of which 8,000 escape and give 16,000.
    const stock = { ...ROUND, instability: 9000, minimumSurvival: 0.08, minimumRate: 0 };
    const point = at(await lowRateCurve(certain(2, 1, 1.6, stock), "fixed", thisThread), 0.5);
    expect(point.meanEscapement.value).toBeCloseTo((8000 + 16_000) / 2, 6);
    expect(point.instabilityRisk.value).toBe(1);
  });

  test.each([
    ["low ceiling", 0.3],
    ["normal ceiling", 0.12],
  ])("Method 1 takes the forecast escapement at the %s", async (methodOneCeiling, rate) => {
    // A run of 45,000 leaves 31,500 at 30% and 18,000 at 60%, either side of the breakpoint.
    const model = certain(1, 1, 1, { ...ROUND, highestCapacity: undefined, smoltsPerSpawnerSd: 0 });
    const settings = { ...model.settings, methodOneCeiling };
    const curve = await criticalCurve({ ...model, settings }, "fixed", PROPOSED, thisThread);
    expect(at(curve, 20_000).meanCatch.value).toBeCloseTo(45_000 * rate, 6);
  });

  test("no error takes more than the whole run", async () => {
    const point = at(await lowRateCurve(certain(2, 1, 3), "fixed", thisThread), 0.5);
    expect([point.meanCatch.value, point.meanEscapement.value]).toEqual([10_000, 0]);
  });

  test("outcomes count targets, and a forecast that opens too high a tier", async () => {
    const stock = { ...ROUND, highestCapacity: undefined, smoltsPerSpawnerSd: 0 };
    const conditions = { ...certain(1, 4, 1, stock), level: "low", pattern: "fixed", uncertain: "curve" };
    const targets = { criticalBreakpoint: 7999, normalBreakpoint: 8001, catchTarget: 11_999 };
    const outcome = await outcomeOf({ conditions, rule: steppedRule("", PROPOSED), targets }, thisThread);
    const shares = ["meetsCritical", "meetsNormal", "meetsCatch", "withinCeiling", "staysStable"];
    expect(shares.map((key) => outcome[key].value)).toEqual([1, 0, 1, 0, 1]);
  });
});

describe("draws", () => {
  const sample = (changes, read, count = 20_000) => {
    const future = new Future({ ...MODEL, level: "normal", pattern: "fixed", uncertain: "nothing", ...changes });
    return Array.from({ length: count }, (_, i) => (future.draw(i), read(future)));
  };

  test("capacity is above 1.5 million one time in ten and above 2 million one in a hundred, as the report says", () => {
    const capacities = sample({ uncertain: "curve" }, (future) => future.adultCapacity[0] / 0.09);
    expect(mean(capacities.map((value) => Number(value > 1.5e6)))).toBeCloseTo(0.104, 2);
    expect(mean(capacities.map((value) => Number(value > 2e6)))).toBeCloseTo(0.012, 2);
  });

  test("the sampled point of instability has the moments that Method 2 works out", () => {
    const points = sample({ uncertain: "curve and instability" }, (future) => future.instability);
    expect(mean(points) / instabilitySpread(SKAGIT).mean).toBeCloseTo(1, 2);
    expect(Math.abs(standardDeviation(points) / instabilitySpread(SKAGIT).sd - 1)).toBeLessThan(0.02);
  });

  test("a slope keeps within its limits, and at the limits keeps its mean", () => {
    const slopes = (changes) =>
      sample({ uncertain: "curve", stock: { ...SKAGIT, ...changes } }, (future) =>
        Math.round(future.meanCapacity / 0.09 / future.halfSaturation),
      );
    const wide = slopes({ smoltsPerSpawnerSd: 30 });
    expect([Math.min(...wide), Math.max(...wide)]).toEqual([28, 113]);
    const ends = slopes({ slopeDraws: "at the limits", smoltsPerSpawner: 45 });
    expect(new Set(ends)).toEqual(new Set([28, 113]));
    expect(Math.abs(mean(ends) - 45)).toBeLessThan(1);
  });

  test("a cycle runs from 4.5% to 13.5%, and random survival keeps to its limits", () => {
    const survivals = (changes) =>
      sample(changes, (future) => [...future.adultCapacity], 50)
        .flat()
        .map((x) => x / 1.2e6);
    const ends = (values) => [Math.min(...values), Math.max(...values)].map((value) => Number(value.toFixed(9)));
    expect(ends(survivals({ pattern: "cyclic" }))).toEqual([0.045, 0.135]);
    expect(ends(survivals({ pattern: "random", stock: { ...SKAGIT, maximumSurvival: 0.138 } }))).toEqual([0.01, 0.138]);
  });

  test("percentiles are those of the survival distribution", async () => {
    const conditions = {
      ...certain(1),
      settings: { ...SETTINGS, years: 1, iterations: 50_000 },
      level: "normal",
      pattern: "random",
      uncertain: "nothing",
    };
    const { spread } = await outcomeOf(
      { conditions, rule: constantRule(0.25), targets: { ...PROPOSED, catchTarget: 0 } },
      thisThread,
    );
    [-1.2816, 0, 1.2816].forEach((z, i) => {
      const run = 500_000 * (0.09 + 0.04 * z);
      for (const [series, share] of Object.entries({ run: 1, catch: 0.25, escapement: 0.75 }))
        expect(Math.abs(spread[series][i] / (share * run) - 1)).toBeLessThan(0.025);
    });
  });
});

test("the search's loop and the general one give the same results for the same rule", async () => {
  const point = at(await criticalCurve(MODEL, "random", PROPOSED, thisThread), 16_000);
  const conditions = { ...MODEL, level: "normal", pattern: "random", uncertain: "curve and instability" };
  const rule = steppedRule("", { ...PROPOSED, criticalRate: 0.12 });
  const outcome = await outcomeOf({ conditions, rule, targets: { ...PROPOSED, catchTarget: 0 } }, thisThread);
  expect(outcome.meanCatch.value).toBeCloseTo(point.meanCatch.value, 6);
  expect(outcome.meanEscapement.error).toBeCloseTo(point.meanEscapement.error, 6);
  expect(1 - outcome.staysStable.value).toBeCloseTo(point.instabilityRisk.value, 12);
});

test("the Monte Carlo error is the spread between seeds", async () => {
  const runs = Array.from({ length: 60 }, (_, seed) => ({
    ...MODEL,
    settings: { ...SETTINGS, iterations: 100, seed },
  }));
  const catches = await Promise.all(
    runs.map(async (model) => at(await goalCurve(model, "random", thisThread), 25_000).meanCatch),
  );
  const ratio = standardDeviation(catches.map(({ value }) => value)) / mean(catches.map(({ error }) => error));
  expect(Math.abs(ratio - 1)).toBeLessThan(0.25);
});

test("a curve is read by trade-off among lower rates, and by risk from where it stays low", () => {
  const curve = [
    [0.3, 80, 200, 0.04],
    [0.4, 98, 120, 0.06],
    [0.5, 100, 100, 0.05],
    [0.6, 99, 150, 0.01],
  ].map(([tried, ...values]) => {
    const [meanCatch, meanEscapement, instabilityRisk] = values.map((value) => ({ value }));
    return { tried, meanCatch, meanEscapement, instabilityRisk };
  });
  expect(curve.map((point) => gainPerLoss(point, curve[2]))).toEqual([5, 10, undefined, 50]);
  expect(bestTradeOff(curve).tried).toBe(0.4);
  expect([0.1, 0.05, 0.001].map((risk) => lowestWithin(curve, risk)?.tried)).toEqual([0.3, 0.5, undefined]);
});

describe("Method 2", () => {
  test("gives 4.5% at 11,800", () => {
    const { crossing, overlap } = overlapAt(15_000, { mean: 8075, sd: 1777 }, { mean: 1.119, sd: 0.172 });
    expect([Math.round(crossing / 200) * 200, overlap.toFixed(3)]).toEqual([11_800, "0.045"]);
  });

  test("equal spreads cross half way, and a known point of instability leaves one tail", () => {
    expect(overlapAt(10_000, { mean: 6000, sd: 1000 }, { mean: 1, sd: 0.1 }).crossing).toBeCloseTo(8000, 6);
    expect(criticalForecast({ mean: 3000, sd: 0 }, { mean: 1, sd: 0.2 }, 0.05)).toBeCloseTo(
      3000 / (1 - 1.644854 * 0.2),
      1,
    );
    expect(criticalForecast({ mean: 3000, sd: 100 }, { mean: 1, sd: 0 }, 0.05)).toBeCloseTo(3164.49, 1);
    expect(() => criticalForecast({ mean: 3000, sd: 100 }, { mean: 1, sd: 0.7 }, 0.05)).toThrow(/never under 7.7%/);
  });

  test("the forecast solved for a risk gives that risk back", () => {
    const cases = fc.tuple(
      fc.integer({ min: 0, max: 5000 }),
      fc.integer({ min: 1, max: 30 }),
      fc.integer({ min: 1, max: 49 }),
    );
    const roundTrip = fc.property(cases, ([sd, errorSd, risk]) => {
      const spreads = [
        { mean: 8000, sd },
        { mean: 1, sd: errorSd / 100 },
      ];
      expect(overlapAt(criticalForecast(...spreads, risk / 100), ...spreads).overlap).toBeCloseTo(risk / 100, 6);
    });
    fc.assert(roundTrip, { seed: 1 });
  });
});

test("a ramp has no jump, and plans for no less than its breakpoint's escapement", () => {
  const [stepped, ramped] = [steppedRule("", PROPOSED), rampedRule("", PROPOSED)];
  for (let run = 100; run < 80_000; run += 100) {
    const [step, ramp] = [allowedRate(stepped, run), allowedRate(ramped, run)];
    expect(Math.abs(ramp - allowedRate(ramped, run - 100))).toBeLessThan(0.004);
    expect(ramp).toBeGreaterThanOrEqual(step);
    if (ramp > step) expect(run * (1 - ramp)).toBeGreaterThan((ramp > 0.3 ? 25_000 : 16_000) - 1);
  }
});

test("the lognormal stand-in has the normal's mean and variance", () => {
  const { productivity, variance } = lognormalProduction(SKAGIT);
  expect(productivity * Math.exp(variance / 2)).toBeCloseTo(70 * 0.09, 9);
  expect(productivity * Math.exp(variance / 2) * Math.sqrt(Math.expm1(variance))).toBeCloseTo(70 * 0.04, 9);
});
