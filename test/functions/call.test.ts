import { expect, test } from "vitest";
import { NoAnswerError } from "../../src/core/errors.ts";
import { thisThread } from "../../src/core/task.ts";
import { callFunction } from "../../src/functions/call.ts";
import { each } from "../../src/functions/define.ts";
import { number } from "../../src/inputs/index.ts";

const parameters = [each(number("top", { help: "The numerator." })), each(number("bottom", { help: "" }).default(2))];
const call = (run, ...args) =>
  callFunction(
    { name: "RATIO", parameters, run },
    args.map((cells) => cells && { cells }),
    thisThread,
  );
const ratio = ([top, bottom]) => {
  if (bottom < 0) throw new NoAnswerError("no answer.");
  return top / bottom;
};

test("single values broadcast over ranges, and blanks keep their place", async () => {
  expect(await call(ratio, [[2], [null], [6], [null]])).toEqual([[1], [""], [3], [""]]);
  expect(await call(ratio, [[2], [6]], [[1, null, -1]])).toEqual([
    [2, 1, { error: "#N/A" }],
    [6, 3, { error: "#N/A" }],
  ]);
});

test("no NaN, infinity, hole or empty result reaches a cell", async () => {
  await expect(call(ratio, [[0]], [[0]])).rejects.toMatchObject({ code: "#N/A" });
  await expect(call(() => [[1, Infinity]], [[1]])).rejects.toThrow("no finite answer");
  await expect(call(() => [], [[1]])).rejects.toThrow("nothing to show");
  expect(await call(() => [[1, undefined, -0], ["a"]], [[1]])).toEqual([
    [1, "", 0],
    ["a", "", ""],
  ]);
});

test("arguments that do not fit the declaration are refused", async () => {
  await expect(call(ratio)).rejects.toThrow("top is missing. The numerator.");
  await expect(call(ratio, [[1]], [[1]], [[1]])).rejects.toThrow("Too many arguments. Use RATIO(top, [bottom]).");
  await expect(call(ratio, [["a"], ["b"]])).rejects.toThrow(
    'top, row 1: top is "a", but must be a number. (1 more problem)',
  );
  await expect(call(() => [[1, 2]], [[1], [2]])).rejects.toThrow("cannot spill a table for each cell");
});
