import { describe, expect, test } from "vitest";
import * as model from "../../src/core/forecast/index.ts";
import { RandomStream } from "../../src/core/random.ts";
import { finish } from "../../src/core/task.ts";
import { ROGUE } from "../../src/inputs/forecast/index.ts";

const settings = { interval: 0.8, movingYears: 3, biasCorrection: false };
const byYear = (values, first = 2000) =>
  new Map(values.flatMap((value, i) => (value === null ? [] : [[first + i, value]])));
const trial = (name, series, year, changes = {}) =>
  finish(model.tryModel(name, series, year, { ...settings, ...changes }));
const limits = ({ prediction: { forecast, lower, upper } }) => [forecast, lower, upper];
const near = (figures, digits = 1) => figures.map((figure) => expect.closeTo(figure, digits));

const column = (index, later) =>
  byYear(
    ROGUE.slice(1).map((row) => row[index]),
    1996 + later,
  );
const jacks = column(2, 1);
const rogue = {
  abundance: column(1, 0),
  predictors: { siblings: jacks, outmigrants: jacks, spawners: column(3, 3).set(2019, 6302) },
};
const without = (series, ...years) => ({
  ...series,
  abundance: new Map([...series.abundance].filter(([year]) => !years.includes(year))),
});

describe("against R, on the Rogue", () => {
  test.each([
    ["parent spawner", {}, [5911.49385, 1705.98546, 20484.2071]],
    ["outmigrant", { interval: 0.95 }, [3182.94609, 855.340403, 11844.5777]],
    ["return rate", {}, [2625.83672, 540.361031, 4711.31241]],
    ["sibling linear", {}, [5518.09138, -1409.84909, 12446.0318]],
  ])("predict.lm: %s", (name, changes, figures) => {
    expect(limits(trial(name, rogue, 2019, changes))).toEqual(near(figures));
  });

  test("arima, with a year missing in the middle and the last one too", () => {
    const fitted = trial("sibling log-log AR1", without(rogue, 2008, 2018), 2019);
    expect(fitted.parameters.autocorrelation).toBeCloseTo(-0.349655, 4);
    expect(limits(fitted)).toEqual(near([3885.64373, 2324.24624, 6495.96715]));
    expect(model.droppedText(fitted)).toBe("1999 (no count of siblings); 2008, 2018 (no abundance)");
  });

  // From bench/peers/forecast.R, which refits for every year.
  test.each([
    ["sibling through origin", 4553.9756, 6971.303],
    ["sibling log-log", 3233.2936, 5514.0789],
    ["sibling log-log AR1", 3152.6902, 5409.7919],
  ])("one-step-ahead and leave-one-out RMSE: %s", (name, ...figures) => {
    const { hindcasts } = trial(name, rogue, 2019);
    expect(model.TESTS.map((each) => model.errorsOf(hindcasts[each]).RMSE)).toEqual(near(figures));
  });
});

describe("by hand", () => {
  const series = {
    abundance: byYear([10, 20, 30, 50, 20]),
    predictors: { outmigrants: byYear([100, 100, 100, 100, 400, 1000]) },
  };

  test("a moving average's interval comes from its own past errors", () => {
    // Errors of 30 and -40/3. Student's t at 90% on 2 degrees of freedom is 1.885618.
    const reach = 1.885618 * Math.sqrt((30 ** 2 + (40 / 3) ** 2) / 2);
    expect(limits(trial("moving average", series, 2005))).toEqual(near([100 / 3, 100 / 3 - reach, 100 / 3 + reach], 3));
  });

  test("a moving average does not reach across a missing year", () => {
    expect(trial("moving average", without(rogue, 2017), 2019).obstacle).toMatch(/last 3 years/);
  });

  test("recent return rate", () => {
    expect(trial("recent return rate", series, 2005).prediction.forecast).toBeCloseTo((1000 * (0.3 + 0.5 + 0.05)) / 3);
  });

  test("bias correction adds half the variance of the logs", () => {
    const logs = { abundance: byYear([1, 2, 3].map(Math.exp)), predictors: {} };
    expect(trial("geometric mean", logs, 2003, { biasCorrection: true }).prediction.forecast).toBeCloseTo(
      Math.exp(2.5),
    );
  });

  test("a zero is left out of a fit on logs, but still tests it", () => {
    const fitted = trial("geometric mean", { abundance: byYear([10, 0, 1000, 100]), predictors: {} }, 2004);
    expect(fitted.years).toEqual([2000, 2002, 2003]);
    expect(fitted.hindcasts["leave-one-out"][1]).toMatchObject({ observed: 0, forecast: expect.closeTo(100) });
  });
});

test("no one-step-ahead forecast sees its own year or a later one", () => {
  const changed = {
    ...rogue,
    abundance: new Map([...rogue.abundance].map(([year, fish]) => [year, year >= 2014 ? fish * 9 : fish])),
  };
  for (const name of model.MODEL_NAMES) {
    const [before, after] = [rogue, changed].map((series) =>
      trial(name, series, 2019, { trainingYears: 14 }).hindcasts["one-step-ahead"].find(({ year }) => year === 2014),
    );
    expect(limits({ prediction: after }), name).toEqual(limits({ prediction: before }));
  }
});

test("models are ranked on the years they share, and a short record does not shrink them", () => {
  const tested = (errors, first) => ({
    hindcasts: {
      "leave-one-out": errors.map((error, i) => ({ year: first + i, observed: 100, forecast: 100 + error })),
    },
  });
  const trials = [tested([90, ...Array(10).fill(1)], 2000), tested(Array(10).fill(2), 2001), tested([0, 0, 0], 2008)];
  const { years, standings } = model.rankTrials(trials, "leave-one-out", "RMSE");
  expect(model.yearSpans(years)).toBe("2001-2010");
  expect(standings.map((standing) => standing?.rank)).toEqual([1, 2, undefined]);
});

describe("the total", () => {
  const ages = [
    { forecast: 100, lower: 70, upper: 150 },
    { forecast: 200, lower: 160, upper: 320 },
  ];
  const correlated = (r, count = 2) =>
    Array.from({ length: count }, (_, i) => Array.from({ length: count }, (_, j) => (i === j ? 1 : r)));

  test("independent ages add in quadrature, and ages in step add their limits", () => {
    expect(model.totalOf(ages, correlated(0))).toEqual({ forecast: 300, lower: 250, upper: 430 });
    expect(model.totalOf(ages, correlated(1))).toEqual({ forecast: 300, lower: 230, upper: 470 });
  });

  test.each([0, 0.5])(
    "an 80% interval holds 76% to 81% of three lognormal ages with sigma 0.6 and correlation %f",
    (r) => {
      const reach = Math.exp(1.281552 * 0.6);
      const { lower, upper } = model.totalOf(
        Array(3).fill({ forecast: 1, lower: 1 / reach, upper: reach }),
        correlated(r, 3),
      );
      const random = new RandomStream(1, "total");
      let held = 0;
      for (let draw = 0; draw < 50_000; draw++) {
        const shared = Math.sqrt(r) * random.normal();
        let total = 0;
        for (let age = 0; age < 3; age++) total += Math.exp(0.6 * (shared + Math.sqrt(1 - r) * random.normal()));
        if (total >= lower && total <= upper) held++;
      }
      expect(held / 50_000).toBeGreaterThan(0.76);
      expect(held / 50_000).toBeLessThan(0.81);
    },
  );

  test("correlations: estimated by return year, negative as 0, unknown as 1", () => {
    const trials = [
      [1, 2, 3, 4, 5],
      [1, 3, 2, 5, 4],
      [5, 4, 3, 2, 1],
      [9, 1, 5],
    ].map((fish) => trial("mean", { abundance: byYear(fish), predictors: {} }, 2005));
    expect(model.errorCorrelations(trials)[0]).toEqual(near([1, 0.8, 0, 1], 9));
  });
});
