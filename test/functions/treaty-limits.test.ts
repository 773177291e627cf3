import { describe, expect, test } from "vitest";
import { call, column, spill, spillInExcel } from "../support/product.ts";

describe("AABM.CATCH", () => {
  test.each([
    ["SEAK", 1, 127_500],
    ["SEAK", 1.005, 128_711.25],
    ["Southeast Alaska", 0.4 * 3, 175_950],
    ["SEAK", 1.5, 244_581.5],
    ["SEAK", 2, 345_728],
    ["nbc", 1.5, 200_000.5],
    ["NBC", 2, 291_784],
    ["WCVI", 0.4, 51_338.8],
    ["WCVI", 0.5, 74_869.5],
    ["WCVI", 1, 149_739],
  ])("%s at %d is on the right line", async (fishery, index, fish) => {
    expect(await call("AABM.CATCH", fishery, index, 2009)).toBeCloseTo(fish, 6);
  });

  test("takes back the lines that AABM.AGREEMENT spills, also as Excel sends them", async () => {
    const indices = column([0, 0.5, 1, 1.005, 1.2, 1.5, 1.51]);
    for (const fishery of ["SEAK", "NBC", "WCVI"]) {
      expect(await spillInExcel("AABM.CATCH", fishery, indices, await spill("AABM.AGREEMENT"))).toEqual(
        await spill("AABM.CATCH", fishery, indices),
      );
    }
  });

  const points = [
    ["index", "catch"],
    [1, 100_000],
    [2, 300_000],
  ];

  test("interpolates a user's points, and reads tiers and a column for each fishery", async () => {
    expect(await spill("AABM.CATCH", "SEAK", column([1, 1.25, 2]), points)).toEqual(
      column([100_000, 150_000, 300_000]),
    );
    expect(
      await call("AABM.CATCH", "SEAK", 1.4, [
        ["from index", "intercept"],
        [0, 111_000],
        [1.2, 140_000],
        [1.5, 205_000],
      ]),
    ).toBe(140_000);
    expect(
      await call("AABM.CATCH", "NBC", 1.5, [
        ["AI", "SEAK", "NBC"],
        [1, 10, 100],
        [2, 20, 200],
      ]),
    ).toBe(150);
  });

  test.each([
    [["SEK", 1], /Did you mean "SEAK"/],
    [["SEAK", 133], /abundance_index is 133/],
    [["SEAK", 1, 2019], /only 2009 is built in/],
    [["SEAK", 2.1, points], /ends at 2, so it gives no catch/],
    [["SEAK", 0.9, points], /starts at 1/],
    [["SEAK", 1, [...points, [3, 30_000]]], /the catch falls/],
    [["SEAK", 1, [...points, [2, 300_000]]], /on two rows/],
  ])("refuses %j", (args, message) => expect(spill("AABM.CATCH", ...args)).rejects.toThrow(message));
});

describe("AABM.OVERAGE", () => {
  const header = ["fishery", "year", "preseason index", "PreALC", "PostALC", "LC"];

  test("takes published limits for any year (CTC 2014, Table 3.7), and passes over a year not yet fished", async () => {
    const rows = await spillInExcel("AABM.OVERAGE", [
      header,
      ["SEAK", 1999, 1.15, 192_800, 184_200, 198_842],
      ["SEAK", 2013, 1.2, 0, 0, 0],
    ]);
    expect(rows.slice(1).map((row) => [row[1], ...row.slice(5, 8)])).toEqual([
      [1999, 6042, 8600, 14_642],
      ["Total", 6042, 8600, 14_642],
    ]);
  });

  test("does not read the 2009 lines for another agreement's year", () =>
    expect(spill("AABM.OVERAGE", [header, ["SEAK", 1999, 1.15, null, 184_200, 198_842]])).rejects.toThrow(
      /1999 is not under the 2009 Agreement/,
    ));
});

describe("paragraph 13", () => {
  const header = ["stock group", "stock", "year", "goal", "escapement", "forecast"];
  const stock = (group, name, before, last, forecast = null, goal = 100) => [
    [group, name, 2011, goal, before, null],
    [group, name, 2012, null, last, null],
    [group, name, 2013, null, null, forecast],
  ];
  const low = (group, name = "A") => stock(group, name, 50, 50);

  test.each([
    [85, 85, null, "yes"],
    [85, 86, 10, "no"],
    [86, 85, null, "no"],
    [200, 85, 85, "yes"],
    [200, 85, 86, "no"],
    [50, 50, 100, "yes"],
    [50, 50, 101, "no"],
    [null, 50, 90, "unknown"],
    [null, 50, 80, "yes"],
    [50, null, null, "unknown"],
    [200, null, 80, "unknown"],
  ])(
    "escapements of %s and %s and a forecast of %s, against a goal of 100: %s",
    async (before, last, forecast, verdict) => {
      const rows = [header, ...stock("G", "A", before, last, forecast)];
      expect((await spill("AMA.STOCKS", rows, 2013))[1][2]).toBe(verdict);
      expect(
        (
          await spillInExcel(
            "AMA.STOCKS",
            rows.map((row) => row.map((cell) => cell ?? 0)),
            2013,
          )
        )[1][2],
      ).toBe(verdict);
    },
  );

  test("two groups cut 10% and three cut 20%", async () => {
    const cut = (...groups) => call("AMA.REDUCTION", [header, ...groups.flatMap((group) => low(group))], 2013);
    expect([await cut("G"), await cut("G", "H"), await cut("G", "H", "I")]).toEqual([0, 0.1, 0.2]);
  });

  test("half the stocks with goals are a majority, unless the option says otherwise", async () => {
    const rows = [header, ...low("G"), ...low("H"), ...stock("H", "B", 99, 99), ...stock("H", "C", 99, 99, null, null)];
    expect(await call("AMA.REDUCTION", rows, 2013)).toBe(0.1);
    expect(await call("AMA.REDUCTION", rows, 2013, [["majority", "more than half"]])).toBe(0);
  });

  test("gives no cut that missing data could change", () =>
    expect(call("AMA.REDUCTION", [header, ...low("G"), ...stock("H", "A", 50, null)], 2013)).rejects.toThrow(
      /could be 0% or 10%.*missing for H/,
    ));

  test("counts only the fishery's own groups", async () => {
    const rows = [[...header, "fisheries"], ...low("G"), ...low("H").map((row) => [...row, "SEAK, NBC"])];
    expect(await call("AMA.REDUCTION", rows, 2013, [["fishery", "NBC"]])).toBe(0.1);
    expect(await call("AMA.REDUCTION", rows, 2013, [["fishery", "WCVI"]])).toBe(0);
    await expect(call("AMA.REDUCTION", rows, 2013)).rejects.toThrow(/say which/);
  });

  test("13(d) and 13(e) count the escapement that the ISBM obligation would have given", async () => {
    const rows = [
      [...header, "ISBM mortality", "ISBM index", "obligation"],
      ["G", "Spared", 2011, 100, 80, null],
      ["G", "Spared", 2012, 100, 90, null, 10, 0.3, 0.6],
      ["G", "Overfished", 2011, 100, 80, null],
      ["G", "Overfished", 2012, 100, 80, null, 30, 0.9, 0.6],
    ];
    const tests = (await spill("AMA.ISBM", rows)).filter((row) => row[2] === 2012).map((row) => row.slice(4));
    expect(tests).toEqual([
      [80, "13(d)", true, true],
      [90, "13(e)", true, false],
    ]);
    expect((await spill("AMA.STOCKS", rows, 2013)).slice(1).map((row) => row[2])).toEqual(["yes", "no"]);
  });
});
