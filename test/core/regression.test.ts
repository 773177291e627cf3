// Expected values are from R's lm and arima(method = "ML", transform.pars = FALSE), on Trinity's broods in PFMC 2021, Table 13.
import { describe, expect, test } from "vitest";
import {
  aicc,
  ar1Regression,
  fittedValue,
  fittedVariance,
  lagOneAutocorrelation,
  linearRegression,
} from "../../src/core/regression.ts";

// prettier-ignore
const SPAWNERS = [2892, 5995, 1692, 6585, 18715, 7812, 14255, 23117, 11702, 8870, 2552, 3065, 2156, 2770, 3394, 7912, 12883, 7228, 625, 2901];
// prettier-ignore
const RECRUITS = [389, 3850, 589, 4384, 10342, 2983, 1869, 1343, 1471, 622, 973, 1375, 2139, 5753, 1039, 1014, 811, 59, 79, 123];
const design = SPAWNERS.map((spawners) => [1, spawners / 1000]);
const response = SPAWNERS.map((spawners, i) => Math.log(RECRUITS[i] / spawners));
const years = SPAWNERS.map((_, i) => 1997 + i);
const close = (values, digits) => values.map((value) => expect.closeTo(value, digits));

describe("linear regression", () => {
  test("agrees with lm", () => {
    const fit = linearRegression(design, response);
    expect(fit.coefficients).toEqual(close([-1.1722821, -0.05922706], 7));
    expect(fit.covariance.flat()).toEqual(close([0.20439921, -0.01685248, -0.01685248, 0.00229097], 7));
    expect([fit.sigma, fit.logLikelihood]).toEqual(close([1.268318, -32.078996], 5));
    expect([fittedValue(fit, [1, 5]), Math.sqrt(fittedVariance(fit, [1, 5]))]).toEqual(close([-1.468417, 0.305203], 5));
  });

  test("is as accurate in any units", () => {
    const fit = linearRegression(
      design.map(([one, x]) => [one, x * 1e12]),
      response,
    );
    expect(fit.coefficients[1] * 1e12).toBeCloseTo(-0.05922706, 7);
  });

  test("refuses a predictor that does not vary, and too few rows", () => {
    expect(() =>
      linearRegression(
        design.map(() => [1, 7]),
        response,
      ),
    ).toThrow(/does not vary/);
    expect(() =>
      linearRegression(
        design.map(() => [0]),
        response,
      ),
    ).toThrow(/does not vary/);
    expect(() => linearRegression([[1, 2]], [3])).toThrow(/too few/);
  });
});

describe("AR(1) errors", () => {
  const summary = (fit) => [
    fit.autocorrelation,
    ...fit.coefficients,
    fit.autocorrelationError,
    ...fit.covariance.map((row, i) => Math.sqrt(row[i])),
    fit.sigma,
    fit.logLikelihood,
  ];

  test("agree with arima", () => {
    expect(summary(ar1Regression(design, response))).toEqual(
      close([0.53083, -1.372608, -0.048458, 0.194098, 0.560261, 0.04346, 1.026453, -29.066446], 4),
    );
  });

  test("agree with arima when years are missing", () => {
    const kept = (values) => values.filter((_, i) => ![3, 8, 9].includes(i));
    expect(summary(ar1Regression(kept(design), kept(response), kept(years)))).toEqual(
      close([0.49781, -1.374866, -0.04181, 0.207676, 0.578635, 0.046388, 1.073056, -25.708434], 4),
    );
  });
});

test("AICc is AIC plus 2k(k + 1) / (n - k - 1), where that exists", () => {
  expect(aicc(-10, 3, 10)).toBeCloseTo(26 + 24 / 6, 12);
  expect(aicc(-10, 3, 4)).toBeNaN();
});

test("autocorrelation pairs no values across a gap", () => {
  expect(lagOneAutocorrelation([1, 2, 3, -50, -49], [1, 2, 3, 7, 8])).toBeCloseTo(1, 12);
  expect(lagOneAutocorrelation([1, 2, 3, 4], [1, 3, 5, 7])).toBeNaN();
});
