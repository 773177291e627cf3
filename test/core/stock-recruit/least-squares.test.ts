import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { evenlySpaced, sum } from "../../../src/core/statistics.ts";
import {
  fitLeastSquares,
  FORMS,
  leastSquaresEstimates,
  logResiduals,
  recruitsFrom,
  referencePoints,
  spawnersGiving,
  sustainedYield,
} from "../../../src/core/stock-recruit/index.ts";
import { pairsOf } from "../../support/stock-recruit.ts";

const relative = (ours, expected) => (ours === expected ? 0 : Math.abs(ours / expected - 1));
const squares = (curve, pairs) => sum(logResiduals(curve, pairs).map((residual) => residual ** 2));

// From R: optim from 104 starts, and uniroot on the profile sum of squares at the F(1, n - 2) 95% limit. Infinity is
// where R stopped anywhere on a plateau.
// prettier-ignore
test.each([
  ["Rogue", "Beverton-Holt", Infinity, 5927.032, 0.9109743, 3.38481, 3863.469, 10790.29],
  ["Rogue", "hockey stick", 11.59375, 5968.358, 0.9104147, 2.196307, 3868.637, 9256.054],
  ["Bogus", "Beverton-Holt", 2.403237, 96.08336, 0.9847458, 0.606082, 35.10222, 15854.37],
  ["Bogus", "hockey stick", 3.607684, 57.13943, 1.062328, 0.4556828, 28.68593, Infinity],
  ["Freshwater", "Beverton-Holt", 33.78943, 462.6591, 0.6233697, 2.168995, 322.7959, 938.7866],
  ["Freshwater", "hockey stick", 3.977528, 451.2004, 0.6213582, 1.678557, 324.2584, 630.5227],
  ["Scott", "Beverton-Holt", 6.036864, 773.8139, 0.8079104, 1.568664, 303.2017, 3709.96],
  ["Scott", "hockey stick", 4.391217, 561.7974, 0.8527659, 1.084009, 276.2936, 2623.648],
  ["Shasta", "Beverton-Holt", 121.5337, 39.2666, 1.047664, 1.217483, 18.03421, 160.6278],
  ["Shasta", "hockey stick", Infinity, 38.70747, 1.047863, 1.025877, 18.02766, 90.70142],
  ["Trinity", "Beverton-Holt", 0.3895231, 2599.746, 1.260477, 0.1267141, 796.8138, Infinity],
  ["Trinity", "hockey stick", 0.310818, 1446.526, 1.262393, 0.1241383, 659.4452, Infinity],
])("%s's %s and its intervals agree with R", (name, form, ...expected) => {
  const fit = fitLeastSquares(pairsOf(name), { form });
  const { productivity, capacity } = leastSquaresEstimates(fit).statements;
  const ours = [productivity.value, capacity.value, fit.sigma, productivity.lower, capacity.lower, capacity.upper];
  ours.forEach((value, i) => expect(relative(value, expected[i]), `${value} for ${expected[i]}`).toBeLessThan(i < 3 ? 1e-5 : 1e-3));
  expect(productivity.upper).toBe(Infinity);
});

test("the Ricker's intervals and band agree with lm's confint and predict", () => {
  const estimates = leastSquaresEstimates(fitLeastSquares(pairsOf("Trinity"), { form: "Ricker" }));
  const { productivity, beta } = estimates.statements;
  expect(Math.log(productivity.lower)).toBeCloseTo(-2.1221201, 6);
  expect(Math.log(productivity.upper)).toBeCloseTo(-0.2224441, 6);
  expect(beta.lower * 1e5).toBeCloseTo(-4.133161, 5);
  expect(beta.upper * 1e5).toBeCloseTo(15.978573, 5);
  expect(Math.log(estimates.recruits(5000).upper / 5000)).toBeCloseTo(-1.4684174 + 2.100922 * 0.3052026, 4);
});

test("no curve on a grid fits better than the optimum", () => {
  const count = fc.integer({ min: 5, max: 5000 });
  const broods = fc.uniqueArray(fc.record({ spawners: count, recruits: count }), {
    minLength: 4,
    maxLength: 10,
    selector: (brood) => brood.spawners,
  });
  const grid = evenlySpaced(-4, 6, 30).flatMap((a) => evenlySpaced(2, 11, 30).map((c) => [Math.exp(a), Math.exp(c)]));
  fc.assert(
    fc.property(broods, fc.constantFrom("hockey stick", "Beverton-Holt"), (rows, form) => {
      const pairs = rows.map((row, year) => ({ ...row, year }));
      const best = squares(fitLeastSquares(pairs, { form }).curve, pairs);
      return grid.every(([productivity, capacity]) => squares({ form, productivity, capacity }, pairs) >= best - 1e-5);
    }),
    { seed: 4, numRuns: 40 },
  );
});

describe.each(FORMS)("%s", (form) => {
  const curve = { form, productivity: 5, beta: 0.001, capacity: 2000 };

  test("reference points meet their definitions", () => {
    const { spawnersAtMsy, rateAtMsy, msy, recoverySpawners, equilibrium } = referencePoints(curve);
    expect(sustainedYield(curve, spawnersAtMsy)).toBeCloseTo(msy, 8);
    for (const nearby of [0.999, 1.001]) expect(sustainedYield(curve, spawnersAtMsy * nearby)).toBeLessThan(msy);
    expect(recruitsFrom(curve, spawnersAtMsy) * (1 - rateAtMsy)).toBeCloseTo(spawnersAtMsy, 8);
    expect(recruitsFrom(curve, recoverySpawners)).toBeCloseTo(spawnersAtMsy, 8);
    expect(recruitsFrom(curve, equilibrium)).toBeCloseTo(equilibrium, 8);
    for (const spawners of spawnersGiving(curve, 0.9))
      expect(sustainedYield(curve, spawners)).toBeCloseTo(0.9 * msy, 8);
  });

  test("data that lie on a curve give that curve back", () => {
    const pairs = [100, 250, 700, 1500, 3000].map((spawners, year) => ({
      year,
      spawners,
      recruits: recruitsFrom(curve, spawners),
    }));
    const { statements } = leastSquaresEstimates(fitLeastSquares(pairs, { form }));
    expect(statements.productivity.value).toBeCloseTo(5, 5);
    expect(statements.spawnersAtMsy.upper).toBeCloseTo(referencePoints(curve).spawnersAtMsy, 2);
  });
});
