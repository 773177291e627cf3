import { expect, test } from "vitest";
import { call, column } from "../support/product.ts";

test("ages are summed before the ratio is taken", async () => {
  expect(await call("SRR", 450, 600)).toBeCloseTo(0.25, 12);
  expect(await call("SRR", [[10, 90]], column([100, 100]))).toBeCloseTo(0.5, 12);
  expect(await call("SRR", column([10, 20]), 120)).toBeCloseTo(0.75, 12);
  expect(await call("SRR", 0, 5)).toBe(1);
});

test.each([
  [[600, 450], "#VALUE!", "wrong way round"],
  [[column([1, 2]), column([3, 4, 5])], "#VALUE!", "spawners has 2 values and unfished_spawners has 3"],
  [[column([1, "two"]), 9], "#VALUE!", 'spawners, row 2: spawners is "two", but must be a number.'],
  [[column([1, null, 3]), 9], "#VALUE!", "spawners, row 2: spawners is blank"],
  [[-1, 9], "#VALUE!", "spawners is -1, but must be at least 0."],
  [[0, 0], "#N/A", "unfished_spawners is 0"],
])("SRR%j is %s", async (args, code, message) => {
  await expect(call("SRR", ...args)).rejects.toMatchObject({ code, message: expect.stringContaining(message) });
});
