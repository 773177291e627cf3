import { expect, test } from "vitest";
import { call, column, labelled, spill, spillInExcel, withCell } from "../support/product.ts";

const QUICK = [["iterations", 200]];
const search = (stock, errors = null, more = []) => labelled("BREAK.SEARCH", stock, errors, [...QUICK, ...more]);

test.each(["Skagit", "Stillaguamish", "Snohomish"])("%s is accepted back as it spills", async (name) => {
  const outcomes = (stock, errors) => spill("BREAK.OUTCOMES", stock, 0.4, errors, QUICK);
  expect(await outcomes(await spill("BREAK.STOCK", name), await spill("BREAK.ERRORS"))).toEqual(
    await outcomes(name, null),
  );
});

test("blank cells that arrive as zeros add no errors, and are refused where zero has a meaning", async () => {
  const zeros = (await spill("BREAK.ERRORS")).map((row) => row.map((cell) => cell ?? 0));
  expect(await spillInExcel("BREAK.OUTCOMES", "Skagit", 0.4, zeros, QUICK)).toEqual(
    await spill("BREAK.OUTCOMES", "Skagit", 0.4, null, QUICK),
  );
  await expect(
    spillInExcel(
      "BREAK.OUTCOMES",
      [
        ["stock", "Skagit"],
        ["minimum rate", 0],
      ],
      0.4,
    ),
  ).rejects.toThrow(/0 or blank/);
});

test.each([
  ["Stillaguamish coho", 6100, 10_000, 0.35, 0.5],
  ["Snohomish coho", 31_000, 50_000, 0.4, 0.6],
  ["Hood Canal coho", 10_750, 14_350, 0.45, 0.65],
])("HCR.RATE gives the same from BREAK.RULE as from the built-in %s", async (name, ...objectives) => {
  const runs = column([
    0, 9384, 9385, 19_544, 19_545, 20_000, 20_001, 41_000, 41_001, 51_666, 51_667, 125_000, 125_001,
  ]);
  expect(await spill("HCR.RATE", await spill("BREAK.RULE", ...objectives), runs)).toEqual(
    await spill("HCR.RATE", name, runs),
  );
});

test("HCR.RATE follows a ramp, and takes rules whose tiers coincide", async () => {
  // The upper ramp runs from 10,000 / 0.8 to 10,000 / 0.4.
  expect(await call("HCR.RATE", await spill("BREAK.RULE", 4500, 10_000, 0.2, 0.6, 0.1, "ramped"), 18_750)).toBeCloseTo(
    0.4,
    12,
  );
  for (const form of ["stepped", "ramped"]) {
    for (const objectives of [
      [0, 0, 0.3, 0.6, 0.2],
      [0, 500, 0, 0.6, 0],
      [500, 500, 0.6, 0.6, 0.6],
      [500, 500, 0.3, 0.6, 0],
    ])
      expect(await call("HCR.RATE", await spill("BREAK.RULE", ...objectives, form), 5000)).toBe(0.6);
  }
});

test("decided values stand, and each critical method gives its own answer", async () => {
  const decided = [
    ["low/normal breakpoint", 10_000],
    ["low ceiling", 0.35],
    ["normal ceiling", 0.5],
  ];
  expect(await search("Stillaguamish", null, [...decided, ["critical method", "lowest escapement"]])).toMatchObject({
    "critical/low run size": 9385,
    "low/normal run size": 20_000,
    // 3,240 / (1.119 - 1.645 x 0.172) is 3,876, and the step is 200.
    "critical breakpoint by method 2": 4000,
  });
  const options = [
    ["critical method", 1],
    ["critical risk", 0.49],
  ];
  const found = (await search("Skagit", null, options))["critical breakpoint"];
  const curve = (await spill("BREAK.CURVE", "Skagit", "critical breakpoint", null, [...QUICK, ...options])).slice(1);
  expect(curve.find(([tried]) => tried === found)[5]).toBeLessThanOrEqual(0.49);
  expect(curve.find(([tried]) => tried === found - 1000)[5]).toBeGreaterThan(0.49);
});

test("bad arguments are refused with the fix", async () => {
  await expect(search("Skagot")).rejects.toThrow(/Did you mean "Skagit"/);
  await expect(search("Skagit", null, [["critical method", "method 1"]])).rejects.toThrow(
    /falls only to .* Accept more risk/,
  );
  await expect(search("Skagit", null, [["escapement step", 10]])).rejects.toThrow(/Give a larger escapement step/);
  await expect(search("Skagit", withCell(await spill("BREAK.ERRORS"), 2, 3, 71.8))).rejects.toThrow(
    /Did you mean 71.8%/,
  );
  await expect(call("BREAK.RULE", 25_000, 16_000, 0.3, 0.6)).rejects.toThrow(/critical breakpoint \(25,000\) is above/);
  await expect(call("BREAK.RUNSIZE", 25_000, 60)).rejects.toThrow(/Did you mean 60%/);
  await expect(call("BREAK.OVERLAP", 5000, 8075, 1777, 1.119, 0.172)).rejects.toThrow(/higher forecast/);
});

test("the search says which values it moved", async () => {
  const moved = async (more) => (await search("Skagit", null, more))["moved to keep the tiers in order"];
  expect(await moved([])).toBe("nothing");
  expect(await moved([["low/normal breakpoint", 10_000]])).toBe("critical breakpoint");
});

test("a stock that dwindles at low survival is searched only when its low tier is decided", async () => {
  // 1,200,000 x (2.3% x 88% - 1 / 70) is 7,145, just under the point of instability.
  const weak = [
    ["stock", "Skagit"],
    ["low survival", 0.023],
  ];
  await expect(search(weak)).rejects.toThrow(/no catch is sustainable/);
  const decided = await search(weak, null, [
    ["low/normal breakpoint", 25_000],
    ["low ceiling", 0.3],
    ["critical step", 1000],
  ]);
  expect(decided["critical/low run size"]).toBe(Math.round(15_000 / 0.7));
});
