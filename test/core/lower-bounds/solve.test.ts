import { describe, expect, test } from "vitest";
import * as model from "../../../src/core/lower-bounds/index.ts";
import { thisThread } from "../../../src/core/task.ts";

const { GROUPS, STOCKS, AGREEMENT_1999 } = model;
const AGGREGATE = { ...GROUPS[2], name: "Oregon together", criterion: "aggregate", stocksNeeded: 1 };

const study = (changes, seed = 1) =>
  model.tradeOff(
    {
      groups: GROUPS,
      agreement: AGREEMENT_1999,
      spread: "equal frequency",
      settings: { years: 30_000, burnIn: 1000, seed },
      risks: [],
      situations: [],
      ...changes,
    },
    thisThread,
  );

const valuesOf = ({ bounds }) => bounds.map((group) => group.map(({ value }) => value));

describe("bounds solved for a risk give that risk back on a fresh seed", () => {
  test.each([
    ["Type I, equal frequency", { risk: 0.1, overfishedGroups: 0, drop: 0 }, {}],
    ["Type I, equal share of goal", { risk: 0.2, overfishedGroups: 0, drop: 0 }, { spread: "equal share of goal" }],
    ["Type I, one group overfished", { risk: 0.2, overfishedGroups: 1, drop: 0.3 }, {}],
    ["Type II", { risk: 0.2, overfishedGroups: 2, drop: 0.4 }, {}],
    [
      "an aggregate, under another agreement",
      { risk: 0.15, overfishedGroups: 0, drop: 0 },
      { groups: [AGGREGATE, GROUPS[3]], agreement: { stockGroups: 5, trigger: 3 } },
    ],
  ])("%s", async (_, target, changes) => {
    const shared = { ...changes, situations: [{ groups: target.overfishedGroups, drop: target.drop }] };
    const { solved } = await study({ ...shared, target });
    expect(Math.abs(solved.risks[0].highest - target.risk), "on the same draws").toBeLessThan(0.002);
    const { highest, error } = (await study({ ...shared, proposed: valuesOf(solved) }, 2)).proposed.risks[0];
    expect(error).toBeLessThan(0.015);
    // Both the solving and the checking have this error.
    expect(Math.abs(highest - target.risk)).toBeLessThan(3 * Math.SQRT2 * error);
  });
});

test("each rule for spreading the risk makes equal what it says", async () => {
  const spreadBy = async (spread) => (await study({ groups: [GROUPS[2]], risks: [0.1], spread })).menu[0];
  const frequencies = (await spreadBy("equal frequency")).chances[0][0].byUnit;
  expect(Math.max(...frequencies) - Math.min(...frequencies)).toBeLessThan(0.001);
  const shares = valuesOf(await spreadBy("equal share of goal"))[0].map((bound, i) => bound / GROUPS[2].stocks[i].goal);
  expect(Math.max(...shares) - Math.min(...shares)).toBeLessThan(1e-12);
});

test("a bound does not depend on the other groups, or on the order of its own", async () => {
  const reversed = { ...GROUPS[2], stocks: [...GROUPS[2].stocks].reverse() };
  const among = valuesOf((await study({ risks: [0.1] })).menu[0])[2];
  expect(valuesOf((await study({ groups: [reversed], risks: [0.1] })).menu[0])[0].reverse()).toEqual(among);
});

test.each(STOCKS)("the interim bounds of $name solve equations 3.1 to 3.3, in the order of section 3.1", (stock) => {
  const recruits = (spawners) => spawners * Math.exp(stock.logProductivity - stock.beta * spawners);
  const { spawners, harvest } = model.optimum(stock);
  const { production, sustainedYield, surplus } = model.interimBounds(stock);
  expect(recruits(production) / (harvest + spawners)).toBeCloseTo(0.85, 10);
  expect((recruits(sustainedYield) - sustainedYield) / harvest).toBeCloseTo(0.85, 10);
  expect((recruits(surplus) - spawners) / harvest).toBeCloseTo(0.85, 10);
  const rising = [sustainedYield, production, surplus, spawners];
  expect([...rising].sort((a, b) => a - b)).toEqual(rising);
});

test("the common harvest rate finds the higher of two peaks", () => {
  const weak = { logProductivity: 0.5, beta: 0.0001 };
  const strong = { logProductivity: 3, beta: 0.001 };
  // The weak stock is gone by a rate of 0.39, so the strong one's own optimum is best.
  expect(model.commonOptimalRate([weak, strong])).toBeCloseTo(model.optimum(strong).harvestRate, 6);
});
