import { describe, expect, test } from "vitest";
import { normalCdf } from "../../../src/core/distributions.ts";
import * as model from "../../../src/core/lower-bounds/index.ts";
import { drawsOf, simulateGroup } from "../../../src/core/lower-bounds/simulation.ts";
import { correlation, mean, standardDeviation } from "../../../src/core/statistics.ts";
import { finish } from "../../../src/core/task.ts";

const { GROUPS, STOCKS, groupOfOne, ratesByAge } = model;
const settings = { years: 20_000, burnIn: 200, seed: 1 };

/** With no error it settles where (1 - U) alpha = exp(beta S), as in section 7.1: at ln 2 / beta. */
const STEADY = {
  ...STOCKS[5],
  name: "Steady",
  logProductivity: Math.log(4),
  beta: 0.001,
  sigma: 0,
  harvestRate: 0.5,
  harvestSigma: 0,
  escapementCv: 0,
  goal: 500,
  returnRates: [ratesByAge([4], [1])],
};
const EQUILIBRIUM = Math.LN2 / 0.001;

function series(group, scenario = { drop: 0 }, length = settings) {
  const all = group.stocks.map(() => ({ escapement: [], harvest: [] }));
  finish(
    simulateGroup(group, [scenario], length, ([runs], count) =>
      runs.forEach((run, i) => {
        all[i].escapement.push(...run.escapement.subarray(0, count));
        all[i].harvest.push(...run.harvest.subarray(0, count));
      }),
    ),
  );
  return all;
}

const chanceOf = (group, bounds, length = settings) =>
  finish(model.responseChances.steps({ group, boundSets: [bounds], drops: [0], settings: length })).chances[0][0];

const together = (stocks, changes = {}) => ({
  ...groupOfOne(stocks[0]),
  stocks,
  stocksInGroup: stocks.length,
  ...changes,
});

/** Equations 2.1-2.5, 4.3, 9.4 and 9.5 as printed, looking back from each year to its broods. */
function plainRun(stock, { drop, action }, years) {
  const draw = Object.fromEntries(
    ["process", "survival", "harvest", "estimate"].map((kind) => [kind, drawsOf(1, [stock], kind)]),
  );
  const [escapement, harvest, estimates, recruits] = [[], [], [], []];
  const phi = stock.autocorrelation;
  let lastError = 0;
  for (let year = 0; year < years; year++) {
    let rate =
      1 - Math.exp(-Math.max(0, -Math.log(1 - stock.harvestRate) + stock.harvestSigma * draw.harvest.normal()));
    if (estimates[year - 1] < action.bound && estimates[year - 2] < action.bound) rate *= action.harvestKept;
    let run = 0;
    for (let age = stock.firstSpawningAge; age <= Math.min(7, year); age++) {
      const set = stock.returnRates[(year - age) % stock.returnRates.length];
      run += (recruits[year - age] * set[age]) / set.reduce((a, b) => a + b);
    }
    const spawners = year < 7 ? stock.goal : (1 - rate) * run;
    const error = stock.sigma * draw.process.normal();
    const exponent =
      Math.log((1 - drop) * Math.exp(stock.logProductivity - stock.sigma ** 2 / 2)) +
      stock.survivalCoefficient * stock.survivalSigma * draw.survival.normal() -
      stock.beta * spawners +
      phi * error +
      Math.sqrt(1 - phi ** 2) * lastError;
    lastError = error;
    recruits.push(spawners * Math.exp(exponent));
    escapement.push(spawners);
    harvest.push(rate * run);
    estimates.push(spawners + spawners * stock.escapementCv * draw.estimate.normal());
  }
  return { escapement, harvest };
}

describe("the simulation", () => {
  test.each([
    ["ages 3 to 6", {}],
    ["every age", { firstSpawningAge: 1, returnRates: [[0, 0.02, 0.08, 0.15, 0.3, 0.25, 0.13, 0.07]] }],
    ["ages 4 to 6", { firstSpawningAge: 4 }],
  ])("follows the printed equations year by year, across blocks and batches: %s", (_, ages) => {
    const stock = { ...STOCKS[1], ...ages, removeBiasCorrection: true, survivalCoefficient: 0.5, survivalSigma: 0.4 };
    const scenario = { drop: 0.2, action: { bound: 8000, harvestKept: 0.78 } };
    const [ours] = series(groupOfOne(stock), scenario, { years: 1013, burnIn: 507, seed: 1 });
    const plain = plainRun(stock, scenario, 1520);
    for (const key of ["escapement", "harvest"]) {
      expect(ours[key]).toHaveLength(1013);
      expect(Math.max(...ours[key].map((value, year) => Math.abs(value / plain[key][507 + year] - 1)))).toBeLessThan(
        1e-9,
      );
    }
  });

  test("settles at the Ricker equilibrium, lower by ln(1 - drop) / beta when overfished", () => {
    const short = { ...settings, years: 1000 };
    expect(series(groupOfOne(STEADY), { drop: 0 }, short)[0].escapement.at(-1)).toBeCloseTo(EQUILIBRIUM, 6);
    expect(series(groupOfOne(STEADY), { drop: 0.25 }, short)[0].harvest.at(-1)).toBeCloseTo(1000 * Math.log(1.5), 6);
  });

  const processErrors = ({ escapement }) =>
    escapement.slice(4).map((next, year) => Math.log(next / (2 * escapement[year])) + 0.001 * escapement[year]);

  test.each([
    ["moving average", 0.8 * 0.6, 0],
    ["autoregressive", 0.8, 0.64],
  ])("%s errors keep sigma and have their own correlations", (errorForm, lagOne, lagTwo) => {
    const errors = processErrors(series(groupOfOne({ ...STEADY, sigma: 0.3, autocorrelation: 0.8, errorForm }))[0]);
    expect(Math.abs(standardDeviation(errors) - 0.3)).toBeLessThan(0.01);
    expect(Math.abs(correlation(errors.slice(1), errors.slice(0, -1)) - lagOne)).toBeLessThan(0.03);
    expect(Math.abs(correlation(errors.slice(2), errors.slice(0, -2)) - lagTwo)).toBeLessThan(0.03);
  });

  test.each([0, 0.6])("process errors within a group have a correlation of %s when asked", (processCorrelation) => {
    const stocks = ["A", "B"].map((name) => ({ ...STEADY, name, sigma: 0.3 }));
    const [a, b] = series(together(stocks, { processCorrelation })).map(processErrors);
    expect(Math.abs(correlation(a, b) - processCorrelation)).toBeLessThan(0.03);
  });

  test("a group's stocks share each year's harvest rate, which is never negative", () => {
    const stocks = GROUPS[2].stocks.map((stock) => ({ ...stock, harvestRate: 0.2 }));
    const [a, b] = series(together(stocks), { drop: 0 }, { ...settings, years: 1000 }).map(({ escapement, harvest }) =>
      harvest.map((caught, year) => Number((caught / (caught + escapement[year])).toFixed(9))),
    );
    expect(a).toEqual(b);
    expect(Math.min(...a)).toBe(0);
    expect(standardDeviation(a)).toBeGreaterThan(0.1);
  });
});

describe("the criterion, when estimates of a steady escapement are all that varies", () => {
  const counted = (name) => ({ ...STEADY, name, escapementCv: 0.1 });
  const bound = 1.05 * EQUILIBRIUM;
  const twice = normalCdf(0.5) ** 2;
  const twoOfThree = twice ** 3 + 3 * twice ** 2 * (1 - twice);

  test.each([
    ["one stock", groupOfOne(counted("A")), [bound], twice],
    ["2 of 3", together(["A", "B", "C"].map(counted), { stocksNeeded: 2 }), [bound, bound, bound], twoOfThree],
    ["one for 2 of 3", together([counted("A")], { stocksNeeded: 2, stocksInGroup: 3 }), [bound], twoOfThree],
    [
      "an aggregate",
      together(["A", "B"].map(counted), { criterion: "aggregate" }),
      [2 * bound],
      normalCdf(0.5 * Math.SQRT2) ** 2,
    ],
  ])("%s", (_, group, bounds, expected) => {
    const { value, error } = chanceOf(group, bounds);
    expect(error).toBeLessThan(0.01);
    expect(Math.abs(value - expected)).toBeLessThan(3.5 * error);
  });
});

test("the Monte Carlo error matches the spread between seeds, although years are correlated", () => {
  const runs = Array.from({ length: 60 }, (_, seed) =>
    chanceOf(GROUPS[0], [50_000], { ...settings, years: 5000, seed }),
  );
  const ratio = mean(runs.map(({ error }) => error)) / standardDeviation(runs.map(({ value }) => value));
  expect(ratio).toBeGreaterThan(0.75);
  expect(ratio).toBeLessThan(1.3);
});

describe("management action", () => {
  const effect = (stock, bound, indexReduction) =>
    finish(model.actionEffects.steps({ stock, bounds: [bound], indexReduction, drop: 0, settings }))[0];

  test("leaves 0.89, 0.78 and 0.67 of the harvest rate (appendix 9.3)", () => {
    expect([0.1, 0.2, 0.3].map((cut) => model.harvestKept(cut).toFixed(3))).toEqual(["0.890", "0.780", "0.670"]);
  });

  test("in every year gives the equilibrium of the lower harvest rate", () => {
    const { withAction, withoutAction } = effect(STEADY, 1e6, 0.2);
    const spawners = 1000 * Math.log(4 * (1 - 0.39));
    expect(withAction.escapement.value).toBeCloseTo(spawners, 6);
    expect(withAction.harvest.value).toBeCloseTo((spawners * 0.39) / 0.61, 6);
    expect(withAction.criterionMet.value).toBe(1);
    expect(withoutAction.escapement.value).toBeCloseTo(EQUILIBRIUM, 6);
    expect(withAction.recoveryYears, "it never fell below its goal").toBeUndefined();
  });

  test("reports a recovery that never ends", () => {
    const { withoutAction } = effect({ ...STEADY, goal: 900 }, 800, 0.1);
    expect(withoutAction).toMatchObject({ recoveries: 0, recoveryYears: undefined, unfinishedYears: 19_999 });
  });

  test("mean recovery is the mean of the periods in the same escapements", () => {
    const stock = { ...STOCKS[0], escapementCv: 0 };
    const periods = model.recoveryPeriods(series(groupOfOne(stock))[0].escapement, 40_000, stock.goal);
    const lengths = periods.filter(({ recovered }) => recovered).map(({ years }) => years);
    expect(effect(stock, 40_000, 0.1).withoutAction.recoveryYears.value).toBeCloseTo(mean(lengths), 1);
  });

  test("on the Harrison raises escapement, spares harvest and speeds recovery by under a season (section 3.2)", () => {
    const { withAction, withoutAction } = effect(STOCKS[0], 25_000, 0.1);
    expect(withAction.escapement.value).toBeGreaterThan(withoutAction.escapement.value);
    expect(Math.abs(withAction.harvest.value / withoutAction.harvest.value - 1)).toBeLessThan(0.02);
    const gain = withoutAction.recoveryYears.value - withAction.recoveryYears.value;
    expect(gain).toBeGreaterThan(0);
    expect(gain).toBeLessThan(1);
  });
});
