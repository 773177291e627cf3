import { describe, expect, test } from "vitest";
import { call, column, labelled, spill } from "../support/product.ts";

describe("MEMER", () => {
  test("60% gives 0.1937, as an independent program does", async () => {
    expect(Math.abs((await call("MEMER", 0.6)) - 0.1937)).toBeLessThan(0.0005);
  });

  test("takes its options", async () => {
    expect(await call("MEMER", 0.6, null, [["Escalation", 0.843]])).toBeCloseTo(0.2109, 3);
    const harmless = [
      ["release mortality", 0],
      ["drop-off mortality", 0],
      ["unmarked recognition", 1],
    ];
    expect(await call("MEMER", 0.6, null, harmless)).toBe(0);
  });

  test("is 0 with no fishing, and has an answer when every fish is marked", async () => {
    expect(await call("MEMER", 0)).toBe(0);
    // Marked fish die of 0.9984 of their encounters and are landed in 0.94; unmarked fish die of 0.2072.
    const dead = 1 - (1 - (0.6 * 0.9984) / 0.94) ** (0.2072 / 0.9984);
    expect(await call("MEMER", 0.6, 1, [["natural mortality", 0]])).toBeCloseTo(dead, 10);
  });

  test("spills, with #N/A where a rate cannot be landed", async () => {
    expect(await spill("MEMER", column([0.1, 1]))).toEqual([[expect.closeTo(0.0238, 4)], [{ error: "#N/A" }]]);
  });

  test.each([
    [[60], /Did you mean 60%/],
    [[1], /100.0% cannot be landed.*The most is 96.8%/],
    [[0.5, 0], /mark_rate/],
    [[0.5, null, [["escalation", 0]]], /escalation is 0/],
  ])("refuses %j", (args, message) => expect(call("MEMER", ...args)).rejects.toThrow(message));
});

describe("MSF.FRAM", () => {
  test("takes a number of steps or their shares (Appendix Table 1)", async () => {
    expect(await call("MSF.FRAM", 0.6)).toBeCloseTo(0.1371, 3);
    expect(await call("MSF.FRAM", 0.6, null, 2)).toBeCloseTo(0.1612, 3);
    expect(await call("MSF.FRAM", 0.6, null, [[1524, 4423, 518]])).toBeCloseTo(0.1614, 3);
  });

  test("with bias correction it is MEMER", async () => {
    expect(await call("MSF.FRAM", 0.6, null, null, [["bias correction", true]])).toBeCloseTo(0.1937, 3);
  });

  test.each([
    [[0.95], /cannot be landed/],
    [[0.5, null, 2.5], /time_steps must be a whole number/],
    [[0.5, null, [[0, 0]]], /all zeros/],
    [[0.5, null, 8], /Make it at least 3/],
    [[0.5, null, 2, [["counted in step", 3]]], /last time step is number 2/],
    [[0.5, null, null, [["mark recognition", 0]]], /cannot be landed/],
  ])("refuses %j", (args, message) => expect(call("MSF.FRAM", ...args)).rejects.toThrow(message));
});

describe("MSF.CORRECT", () => {
  test("pools fisheries, which kills more than correcting each alone", async () => {
    expect(await call("MSF.CORRECT", [[0.25, 0.25]], 0.14)).toBeCloseTo(1 - 0.5 ** 0.14, 12);
    expect(await call("MSF.CORRECT", [[0.3, 0.2]], [[0.14, 1]])).toBeCloseTo(1 - 0.5 ** (0.242 / 0.5), 12);
  });

  test("refuses rates that sum above 1, and ranges that differ", async () => {
    await expect(call("MSF.CORRECT", [[0.6, 0.5]], 0.14)).rejects.toThrow(/sum to 110.0%/);
    await expect(call("MSF.CORRECT", [[0.1, 0.1, 0.1]], [[1, 1]])).rejects.toThrow(/3 values/);
  });
});

describe("MSF.SIMULATE", () => {
  test("lands the quota exactly", async () => {
    const means = await labelled("MSF.SIMULATE", 1000, 500, 300);
    expect(means["marked landed"] + means["unmarked landed"]).toBeCloseTo(300, 9);
  });

  test("refuses a quota that cannot be caught, and a run without end", async () => {
    await expect(call("MSF.SIMULATE", 1000, 500, 1200)).rejects.toThrow(/quota of 1,200 cannot be caught/);
    await expect(call("MSF.SIMULATE", 1e6, 1e6, 5e5, [["iterations", 1e5]])).rejects.toThrow(/Use at most/);
  });
});
