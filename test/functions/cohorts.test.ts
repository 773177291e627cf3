import { expect, test } from "vitest";
import { column, labelled, spill, spillInExcel } from "../support/product.ts";

const close = (values) => values.map((value) => expect.closeTo(value, 9));

test("CWT.AEQ spills the way its range runs", async () => {
  const factors = close([0.591576, 0.8144, 0.96, 1]);
  expect(await spill("CWT.AEQ", column([0.05, 0.2, 0.6, 1]))).toEqual(column(factors));
  expect(await spill("CWT.AEQ", [[0.05, 0.2, 0.6, 1]])).toEqual([factors]);
});

test("CWT.AEQ takes survival for every age, for every age but the first, or one for all", async () => {
  const maturation = [[0, 0.5, 1]];
  expect(await spillInExcel("CWT.AEQ", maturation, [[0.1, 0.5, 0.8]])).toEqual([close([0.45, 0.9, 1])]);
  expect(await spill("CWT.AEQ", maturation, [[0.5, 0.8]])).toEqual([close([0.45, 0.9, 1])]);
  expect(await spill("CWT.AEQ", maturation, 0.8)).toEqual([close([0.72, 0.9, 1])]);
  await expect(spill("CWT.AEQ", maturation, [[0.6, 0.7, 0.8, 0.9]])).rejects.toThrow(
    "survival has 4 values, but there are 3 ages",
  );
});

test("CWT.AEQ keeps 90% survival past age 5, and asks about percentages", async () => {
  expect((await spill("CWT.AEQ", [[0, 0, 0, 0, 1]]))[0][0]).toBeCloseTo(0.7 * 0.8 * 0.9 * 0.9, 12);
  await expect(spill("CWT.AEQ", [[5, 20, 100]])).rejects.toThrow("Did you mean 5%?");
});

test("CWT.COHORT rebuilds an incomplete brood by equation 2.5", async () => {
  const [, young, old] = await spill("CWT.COHORT", [[10, 40]], [[0, 5]], [[20, 15]], null, [["last maturation", 0.2]]);
  // (40 + 20 / 0.2) / 0.7 = 200, and (10 + 20 + 200) / 0.6.
  expect(old).toEqual(close([3, 200, 140, 20, 40 / 140, 0.2]));
  expect(young).toEqual(close([2, 230 / 0.6, 230, 20, 10 / 230, 20 / 220]));
});

test("a brood's ranges must cover the same ages", async () => {
  expect((await labelled("CWT.BYER", 0, [[0, 25]], [[25, 50]])).total).toBe(0.25);
  await expect(spill("CWT.BYER", 5, 0, [[25, 50]])).rejects.toThrow("ocean_deaths has 1 value and escapement has 2");
  await expect(spill("CWT.BYER", 0, 0, 0)).rejects.toThrow("no deaths and no escapement");
});

test("CWT.INCIDENTAL gives the four kinds", async () => {
  const rates = [
    ["legal share", 0.5],
    ["shaker mortality", 0.25],
    ["drop-off", 0.02],
    ["non-retention effort", 0.5],
    ["selectivity", 0.34],
  ];
  // 100 sublegal fish are met with the catch; then 50 sublegal and 17 legal in non-retention.
  const deaths = await labelled("CWT.INCIDENTAL", 100, [...rates, ["legal release mortality", 0.2]]);
  expect(Object.values(deaths)).toEqual(close([46.24, 25, 12.5, 3.4, 5.34]));
  await expect(spill("CWT.INCIDENTAL", 100, rates)).rejects.toThrow("give a legal release mortality");
});
