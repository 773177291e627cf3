import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { accountsOf, backwardSeason, forwardSeason } from "../../src/core/coho-fisheries/index.ts";
import { ModelError } from "../../src/core/errors.ts";
import { fishingDeaths, rateOf } from "../../src/core/mark-selective/index.ts";
import { sum } from "../../src/core/statistics.ts";
import { finish } from "../../src/core/task.ts";

const SPORT = { releaseMortality: 0.14, dropOffMortality: 0.05, markRecognition: 0.94, unmarkedRecognition: 0.98 };
const PERFECT = { releaseMortality: 0.14, dropOffMortality: 0, markRecognition: 1, unmarkedRecognition: 1 };

const fishery = (rate, more) => ({
  name: "Sport",
  step: 0,
  type: "selective",
  ...PERFECT,
  stocks: [0, 1],
  rates: [rate, rate],
  ...more,
});
const seasonOf = (fisheries, more) => ({
  steps: [{ name: "Aug", naturalMortality: 0 }],
  stocks: [
    { name: "Hatchery", mark: "marked", cohort: 1000 },
    { name: "Wild", mark: "unmarked", cohort: 1000 },
  ],
  fisheries,
  biasCorrection: true,
  ...more,
});

function run(season, task = forwardSeason) {
  const result = finish(task.steps(season));
  return { ...result, ...accountsOf(season, result) };
}

describe("forward, by hand", () => {
  test("a selective fishery kills 1 - 0.5 ^ 0.14 of the unmarked fish, against a linear 0.07", () => {
    const fisheries = [fishery(0.25, { effortScaler: 2 })];
    expect(run(seasonOf(fisheries)).stocks.map(rateOf)).toEqual([
      expect.closeTo(0.5, 12),
      expect.closeTo(1 - 0.5 ** 0.14, 12),
    ]);
    expect(rateOf(run(seasonOf(fisheries, { biasCorrection: false })).stocks[1])).toBeCloseTo(0.07, 12);
  });

  test("fisheries are pooled, and share the deaths by their linear rates", () => {
    const net = fishery(0.2, { name: "Net", type: "non-selective", effortScaler: 1, dropOffMortality: 0.02 });
    const wild = run(seasonOf([fishery(0.3, { ...SPORT, effortScaler: 1 }), net])).stocks[1];
    const [contacts, sportDeaths, netDeaths] = [0.315 + 0.204, 0.3 * (0.02 + 0.98 * 0.14 + 0.05), 0.204];
    const deaths = 1000 * (1 - (1 - contacts) ** ((sportDeaths + netDeaths) / contacts));
    expect(fishingDeaths(wild)).toBeCloseTo(deaths, 9);
    expect(fishingDeaths(wild.byFishery.get("Net"))).toBeCloseTo((deaths * netDeaths) / (sportDeaths + netDeaths), 9);
  });

  test("natural mortality comes first in each step", () => {
    const steps = [0.1, 0.2].map((naturalMortality) => ({ name: "", naturalMortality }));
    const [hatchery] = run(seasonOf([fishery(0.5, { effortScaler: 1 })], { steps })).stocks;
    expect([hatchery.landed, hatchery.naturalDeaths, hatchery.escapement]).toEqual(
      [450, 190, 360].map((n) => expect.closeTo(n, 9)),
    );
  });

  test("non-retention deaths are shared among stocks, and nothing is landed", () => {
    const troll = fishery(0, { ...SPORT, type: "non-retention", nonRetentionDeaths: 38, rates: [0.3, 0.1] });
    const { stocks, fishing } = run(seasonOf([troll], { biasCorrection: false }));
    expect(fishing[0].effortScaler).toBeCloseTo(0.5, 12);
    expect(stocks.map(fishingDeaths)).toEqual([expect.closeTo(28.5, 9), expect.closeTo(9.5, 9)]);
    expect(stocks[0].landed).toBe(0);
  });

  test("with no release mortality, unmarked fish are hooked -ln(1 - rate) times each", () => {
    const { stocks, fishing } = run(seasonOf([fishery(0.5, { effortScaler: 1, releaseMortality: 0 })]));
    expect([...fishing[0].encounters]).toEqual([expect.closeTo(500, 9), expect.closeTo(1000 * Math.LN2, 9)]);
    expect(stocks[1]).toMatchObject({ released: expect.closeTo(1000 * Math.LN2, 9), escapement: 1000 });
  });

  test("a quota is met where plain rescaling would swing: deaths of 40% at 14% a release", () => {
    const troll = fishery(0.1, { type: "non-retention", nonRetentionDeaths: 800 });
    expect(run(seasonOf([troll])).fishing[0].effortScaler * 0.1).toBeCloseTo(1 - 0.6 ** (1 / 0.14), 9);
  });

  test("a quota is met where the linear first guess overfishes a minor stock", () => {
    const troll = fishery(0, { type: "non-retention", rates: [0.1, 0.15] });
    const stocks = [1e6, 10].map((cohort) => ({ name: "", mark: "unmarked", cohort }));
    const nonRetentionDeaths = 1e6 * (1 - 0.4 ** 0.14) + 10 * (1 - 0.1 ** 0.14);
    expect(run(seasonOf([{ ...troll, nonRetentionDeaths }], { stocks })).fishing[0].effortScaler).toBeCloseTo(6, 8);
  });

  test("a quota of every fish leaves none, and one more is refused", () => {
    const net = (quota) => seasonOf([fishery(0.1, { type: "non-selective", quota })]);
    expect([...run(net(2000)).escapements]).toEqual([expect.closeTo(0, 9), expect.closeTo(0, 9)]);
    expect(() => run(net(2001))).toThrow(/2,001 for Sport in time step Aug cannot be caught.*Hatchery \(marked\)/);
  });
});

describe("the report's fishery (PFMC 2009, attachment 1)", () => {
  const survival = 1 - 0.020618;
  const report = (quotas, biasCorrection) => ({
    steps: [0, 0.020618, 0.020618, 0.020618].map((naturalMortality) => ({ name: "", naturalMortality })),
    stocks: [
      { name: "Late", mark: "marked", cohort: 10_710 / survival },
      { name: "Late", mark: "unmarked", cohort: 3000 / survival },
    ],
    fisheries: quotas.map((quota, step) => fishery(0.1, { ...SPORT, step, quota })),
    biasCorrection,
  });

  test("three linear steps give Appendix Table 1", () => {
    const { stocks } = run(report([1524, 4423, 518], false));
    expect(stocks.map(rateOf)).toEqual([expect.closeTo(0.645, 3), expect.closeTo(0.1614, 3)]);
  });

  test("the bias correction gives the Multiple Encounter Model's expected value", () => {
    expect(rateOf(run(report([0, 6426], true)).stocks[1])).toBeCloseTo(0.1937, 4);
  });
});

describe("any season", () => {
  const share = (max) => fc.integer({ min: 0, max: max * 100 }).map((n) => n / 100);
  const four = (arbitrary) => fc.array(arbitrary, { minLength: 4, maxLength: 4 });
  const anySeason = (highestRate) =>
    fc.record({
      steps: four(fc.record({ name: fc.constant("step"), naturalMortality: share(0.3) })),
      stocks: four(
        fc.record({
          name: fc.constant("stock"),
          mark: fc.constantFrom("marked", "unmarked"),
          cohort: fc.integer({ min: 1, max: 1e6 }),
        }),
      ),
      fisheries: fc.array(
        fc.record({
          name: fc.constantFrom("A", "B", "C"),
          step: fc.integer({ min: 0, max: 3 }),
          type: fc.constantFrom("selective", "non-selective", "non-retention"),
          effortScaler: share(1),
          releaseMortality: fc.oneof(fc.constant(0), share(1)),
          dropOffMortality: fc.constantFrom(0, 0.05),
          markRecognition: fc.constantFrom(1, 0.94),
          unmarkedRecognition: fc.constantFrom(1, 0.98),
          stocks: fc.constant([0, 1, 2, 3]),
          rates: four(share(highestRate)),
        }),
        { minLength: 1, maxLength: 6 },
      ),
      biasCorrection: fc.boolean(),
    });
  const forAny = (...args) => fc.assert(fc.property(...args), { seed: 1, numRuns: 150 });

  /** The same season with each effort scaler replaced by the catch or deaths it gave, times `factor`. */
  const withQuotas = (season, result, factor = 1) => ({
    ...season,
    fisheries: season.fisheries.map((one, f) => {
      const groups = Object.values(result.fisheries[f]);
      const key = one.type === "non-retention" ? "nonRetentionDeaths" : "quota";
      const total = sum(groups.map((group) => (key === "quota" ? group.landed : fishingDeaths(group))));
      return total === 0 ? one : { ...one, effortScaler: undefined, [key]: total * factor };
    }),
  });
  const expectSame = (ours, expected) => expected.forEach((value, i) => expect(ours[i] / value).toBeCloseTo(1, 7));

  test("quotas give back the effort that gave them, and every fish is accounted for", () => {
    forAny(anySeason(0.15), (season) => {
      const first = run(season);
      const again = run(withQuotas(season, first));
      expectSame(again.escapements, first.escapements);
      expectSame(
        again.stocks.map((s) => s.naturalDeaths + fishingDeaths(s) + s.escapement),
        first.cohorts,
      );
    });
  });

  test("backward recovers the cohorts that forward was given, from catches or from effort", () => {
    forAny(anySeason(0.15), (season) => {
      const forward = run(season);
      const stocks = season.stocks.map((stock, i) => ({
        ...stock,
        cohort: undefined,
        observedEscapement: forward.escapements[i],
      }));
      for (const given of [withQuotas(season, forward), season])
        expectSame(run({ ...given, stocks }, backwardSeason).cohorts, forward.cohorts);
    });
  });

  test("backward holds a stock without an escapement at its cohort", () => {
    forAny(anySeason(0.15), (season) => {
      const forward = run(season);
      const stocks = season.stocks.map((stock, i) =>
        i < 2 ? stock : { ...stock, cohort: 7, observedEscapement: forward.escapements[i] },
      );
      const backward = run({ ...withQuotas(season, forward), stocks }, backwardSeason);
      expectSame([...backward.cohorts, ...backward.escapements], [...forward.cohorts, ...forward.escapements]);
    });
  });

  test("however large the quotas, they are met with no negative escapement, or refused", () => {
    const seen = { met: 0, refused: 0 };
    forAny(anySeason(0.15), fc.integer({ min: 2, max: 30 }), (season, factor) => {
      const heavy = withQuotas(season, run(season), factor);
      let result;
      try {
        result = run(heavy);
      } catch (error) {
        expect(error).toBeInstanceOf(ModelError);
        seen.refused++;
        return;
      }
      seen.met++;
      expect(Math.min(...result.escapements)).toBeGreaterThanOrEqual(0);
      // The effort that was found must give the same season when it is fixed.
      const fixed = run({
        ...season,
        fisheries: season.fisheries.map((one, f) => ({ ...one, effortScaler: result.fishing[f].effortScaler })),
      });
      result.escapements.forEach((count, i) =>
        expect(Math.abs(count - fixed.escapements[i]) / result.cohorts[i]).toBeLessThan(1e-6),
      );
    });
    expect(Math.min(seen.met, seen.refused)).toBeGreaterThan(20);
  });
});
