import fc from "fast-check";
import { expect, test } from "vitest";
import { chanceOfAtLeast, evenChance, riskRange, riskWhen } from "../../../src/core/lower-bounds/index.ts";

const chance = fc.integer({ min: 0, max: 1000 }).map((n) => n / 1000);
const subsets = (count) =>
  Array.from({ length: 2 ** count }, (_, bits) => [...Array(count).keys()].filter((i) => bits & (1 << i)));

test("the chance of at least k is the sum over every outcome with k or more", () => {
  const property = fc.property(fc.array(chance, { maxLength: 7 }), fc.integer({ min: 1, max: 8 }), (chances, k) => {
    const expected = subsets(chances.length)
      .filter((happened) => happened.length >= k)
      .reduce((total, happened) => total + chances.reduce((p, q, i) => p * (happened.includes(i) ? q : 1 - q), 1), 0);
    expect(chanceOfAtLeast(chances, k)).toBeCloseTo(expected, 12);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("an even share of the risk has closed forms when one group, or every group, triggers action", () => {
  expect(evenChance(0.3, 7, 1)).toBeCloseTo(1 - 0.7 ** (1 / 7), 12);
  expect(evenChance(0.3, 7, 7)).toBeCloseTo(0.3 ** (1 / 7), 12);
});

test("the range of risk covers every choice of overfished groups", () => {
  const five = fc.array(chance, { minLength: 5, maxLength: 5 });
  const small = (min) => fc.integer({ min, max: 4 });
  const property = fc.property(five, five, small(0), small(1), (normal, overfished, count, trigger) => {
    const [chances, agreement] = [
      { normal, overfished },
      { stockGroups: 8, trigger },
    ];
    const risks = subsets(5)
      .filter((which) => which.length === count)
      .map((which) => riskWhen(chances, which, agreement));
    const { lowest, highest, worst } = riskRange(chances, count, agreement);
    expect(lowest).toBeCloseTo(Math.min(...risks), 12);
    expect(highest).toBeCloseTo(Math.max(...risks), 12);
    expect(riskWhen(chances, worst, agreement)).toBeCloseTo(highest, 12);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("stand-ins are overfished when the simulated groups run out", () => {
  // By hand: groups at 0.8, 0.8 and 0.1; no action is 1 - (0.64 + 2 x 0.8 x 0.2 x 0.1).
  const { highest } = riskRange({ normal: [0.1], overfished: [0.8] }, 2, { stockGroups: 3, trigger: 2 });
  expect(highest).toBeCloseTo(0.328, 12);
});
