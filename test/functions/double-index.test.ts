import { describe, expect, test } from "vitest";
import { column, labelled, spill } from "../support/product.ts";

describe("DIT.TEST", () => {
  test("by hand: 20% against 10% of 100 fish each", async () => {
    // The variances are 0.0016 and 0.0009, so z = 0.1 / 0.05; the log ratio's is 0.04 + 0.09.
    expect(await labelled("DIT.TEST", 20, 100, 10, 100)).toMatchObject({
      "odds ratio": 2,
      z: expect.closeTo(2, 12),
      p: expect.closeTo(0.0455, 4),
      "odds ratio upper": expect.closeTo(2 * Math.exp(1.959964 * Math.sqrt(0.13)), 5),
      "lambda at release": 1,
      "lambda at escapement": 2,
      verdict: "unmarked fish returned at a higher rate",
    });
  });

  test("Lower River Hatchery 2007 has a binomial z of 4.91, as an independent program gives", async () => {
    expect((await labelled("DIT.TEST", 414, 226_752, 285, 227_193)).z).toBeCloseTo(4.91, 2);
  });

  test("z is negative when more marked fish return", async () => {
    expect(await labelled("DIT.TEST", 10, 100, 20, 100)).toMatchObject({
      z: expect.closeTo(-2, 12),
      verdict: "marked fish returned at a higher rate",
    });
  });

  test("sampling variances widen the test", async () => {
    const test = await labelled("DIT.TEST", 20, 100, 10, 100, [
      ["unmarked variance", 50],
      ["marked variance", 25],
    ]);
    expect(test).toMatchObject({ z: expect.closeTo(1, 12), verdict: "no significant difference" });
  });

  test("ranges are pooled", async () => {
    const test = await labelled("DIT.TEST", column([5, 15]), column([50, 50]), column([4, 6]), column([60, 40]));
    expect(test).toMatchObject({ z: expect.closeTo(2, 12), "pairs pooled": 2 });
  });

  test("with no marked returns there is a z but no ratio", async () => {
    expect(await labelled("DIT.TEST", 20, 100, 0, 100)).toMatchObject({
      "odds ratio": { error: "#N/A" },
      z: expect.closeTo(5, 12),
    });
  });

  test.each([
    [[100, 20, 10, 100], /unmarked_returned.*wrong way round/],
    [[20, 100, 10, 0], /marked_released is 0/],
    [[0, 100, 0, 100], /nothing to compare/],
    [[column([1, 2]), 100, 10, 100], /2, 1, 1 and 1 values/],
  ])("refuses %j", (args, message) => expect(spill("DIT.TEST", ...args)).rejects.toThrow(message));
});

test("DIT.TABLE tests each pair, then all pooled", async () => {
  const rows = await spill("DIT.TABLE", [
    ["Unmarked Ret", "Unmarked Rel", "Marked Ret", "Marked Rel"],
    [5, 50, 4, 60],
    [15, 50, 6, 40],
  ]);
  expect(rows.map((row) => row[2])).toEqual(["odds ratio", expect.closeTo(1.5, 12), 2, 2]);
  expect(rows[3][0]).toBe("All pooled");
});

describe("MSF.SHARE", () => {
  const header = ["stock", "run year", "MSF", "estimated number"];

  test("totals each stock and year", async () => {
    const rows = await spill("MSF.SHARE", [
      header,
      ["A", 2010, "S", 10],
      ["A", 2011, "N", 5],
      ["a", 2010, false, 30],
      ["B", 2010, "yes", 0],
    ]);
    expect(rows.slice(1)).toEqual([
      ["A", 2010, 40, 10, 0.25],
      ["A", 2011, 5, 0, 0],
      ["B", 2010, 0, 0, { error: "#N/A" }],
    ]);
  });

  test("will not guess at a mixed fishery", async () => {
    await expect(spill("MSF.SHARE", [header, ["A", 2010, "M", 10]])).rejects.toThrow(/row 2, column 3/);
  });
});
