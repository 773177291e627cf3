import { describe, expect, test } from "vitest";
import { call, column, labelled, refusals, spill, spillInExcel } from "../support/product.ts";

const rates = async (rule, abundances, ...rest) =>
  (await spill("HCR.RATE", rule, column(abundances), ...rest)).flat().map((rate) => Number(rate.toFixed(10)));

describe("a user's own rule", () => {
  test("steps", async () => {
    const rule = [
      ["Abundance", "Exploitation rate"],
      [0, 0.1],
      [1000, 0.2],
      [">2000", "30%"],
    ];
    expect(await rates(rule, [0, 999, 1000, 2000, 2001])).toEqual([0.1, 0.1, 0.2, 0.2, 0.3]);
  });

  test("the manual's example: ramp, step, goal and marginal rate", async () => {
    const rule = [
      ["rule", "from", "rate", "end rate", "escapement goal", "marginal rate"],
      ["Mine", 0, 0, 0.1],
      [null, 5000, 0.1],
      [null, ">20000", 0.6, null, 15_000],
      [null, 50_000, 0.6, null, null, 0.9],
    ];
    expect(await rates(rule, [2500, 20_000, 25_000, 45_000, 100_000])).toEqual([0.05, 0.1, 0.4, 0.6, 0.75]);
  });

  test("from Excel, a first tier of zeros is a closure, and zeros beside a built-in's name are blanks", async () => {
    expect(
      await spillInExcel(
        "HCR.RATE",
        [
          ["from", "rate"],
          [0, 0],
          [1000, 0.2],
          [0, 0],
        ],
        [[500, 1000]],
      ),
    ).toEqual([[0, 0.2]]);
    expect(
      await spillInExcel(
        "HCR.RATE",
        [
          ["rule", "from", "rate"],
          ["Skagit coho", 0, 0],
        ],
        30_000,
      ),
    ).toEqual([[0.35]]);
  });

  test("a plain escapement goal", async () => {
    expect(await rates([["escapement goal"], [1000]], [0, 1000, 4000])).toEqual([0, 0, 0.75]);
  });

  test("from Excel, a blank rate beside a goal is not taken for a closure", async () => {
    const rule = [
      ["from", "rate", "escapement goal"],
      [0, 0.1, 0],
      [2000, 0, 1000],
    ];
    await expect(spillInExcel("HCR.RATE", rule, 4000)).rejects.toThrow("row 3, column 2: rate is 0 or blank beside");
  });

  test("a matrix whose first column is headed 0, from Excel", async () => {
    const rule = [
      ["from", 0, ">4.5%"],
      [0, 0.08, 0.11],
      [">50%", 0.09, 0.2],
    ];
    expect(await spillInExcel("HCR.RATE", rule, [[0.5], [0.6]], [[0.045, 0.05]])).toEqual([
      [0.08, 0.11],
      [0.09, 0.2],
    ]);
  });

  test("tiers of whole fish may end one short of the next", async () => {
    expect(
      await rates(
        [
          ["from", "to", "rate"],
          [0, 999, 0.1],
          [1000, null, 0.2],
        ],
        [999, 1000],
      ),
    ).toEqual([0.1, 0.2]);
  });

  test.each([
    [
      "unsorted",
      [
        [0, null, 0.1],
        [2000, null, 0.2],
        [1000, null, 0.3],
      ],
      /^rules!A4: from is 1000, but must be above the row before \(2000\)\. Sort/,
    ],
    [
      "repeated",
      [
        [0, null, 0.1],
        [0, null, 0.2],
      ],
      /^rules!A3: from is 0, but must be above/,
    ],
    [
      "overlapping",
      [
        [0, 1500, 0.1],
        [1000, null, 0.2],
      ],
      /^rules!A3: from is 1000, which overlaps .* 1500/,
    ],
    [
      "with a gap",
      [
        [0, 500, 0.1],
        [1000, null, 0.2],
      ],
      /^rules!A3: from is 1000, which leaves a gap .* 500/,
    ],
    [
      "with a gap at the bottom",
      [
        [100, null, 0.1],
        [1000, null, 0.2],
      ],
      /^rules!A2: the rule leaves a gap from 0 to 100/,
    ],
    [
      "with a gap at the top",
      [
        [0, 1000, 0.1],
        [1000, 2000, 0.2],
      ],
      /^rules!B3: the rule leaves a gap above 2000/,
    ],
    [
      "with a rate above 1",
      [
        [0, null, 0.1],
        [1000, null, 20],
      ],
      /^rules!C3: rate is 20, but must be between 0 and 1\. Did you mean 20%\?/,
    ],
    ["without a rate", [[0, null, 0.1], [1000]], /^rules!C3: rate is blank/],
    ["ending in a ramp", [[0, null, 0.1, 0.2]], /^rules!D2: a ramp needs a tier after it/],
    [
      "with an upper limit for a breakpoint",
      [["<1000", null, 0.1]],
      /^rules!A2: from is "<1000", but must say where the tier begins/,
    ],
  ])("%s is refused by cell", async (_, rows, message) => {
    expect(await refusals("viability", { rules: [["from", "to", "rate", "end rate"], ...rows] })).toEqual([
      expect.stringMatching(message),
    ]);
  });

  test("a matrix with a hole, or columns out of order, is refused by cell", async () => {
    await expect(
      spill(
        "HCR.RATE",
        [
          ["from", 0, 0.1],
          [0, 0.1, 0.2],
          [0.5, 0.1],
        ],
        1,
        0.1,
      ),
    ).rejects.toThrow("rule, row 3, column 3: the matrix has a gap");
    await expect(
      spill(
        "HCR.RATE",
        [
          ["from", 0, 0.2, 0.1],
          [0, 0.1, 0.2, 0.3],
        ],
        1,
        0.1,
      ),
    ).rejects.toThrow("rule, row 1, column 4: 0.1 is out of order");
  });
});

test.each([
  [["Skagit cohoe", 1], 'Did you mean "Skagit coho"?'],
  [["Oregon coast coho", 0.5], "second_index is missing"],
  [["Oregon coast coho", 0.5, 5], "Did you mean 5%?"],
  [["Oregon coast coho", 0.6, 1.5], "Did you mean 1.5%?"],
  [["Oregon coast coho", 12, 0.09], "Did you mean 12%?"],
  [["Lower Columbia coho", 0.5, 0.05], "Did you mean 0.05%?"],
  [["Oregon coast coho", 60_000, 0.05], "takes a fraction"],
  [["Klamath fall", -1], "abundance is -1"],
  [
    [
      [
        [0, 0.1],
        [1000, 0.2],
      ],
      500,
    ],
    "is 1000, but must be between 0 and 1",
  ],
])("HCR.RATE%j is refused", async (args, message) => {
  await expect(spill("HCR.RATE", ...args)).rejects.toThrow(message);
});

test("HCR.AMENDMENT16 with the 2012 figures is the built-in", async () => {
  const at = [10_000, 60_000, 100_000, 150_000, 300_000, 500_000];
  expect(await rates(await spill("HCR.AMENDMENT16", 122_000, 91_500, 0.7), at)).toEqual(
    await rates("Sacramento fall", at),
  );
  await expect(spill("HCR.AMENDMENT16", 91_500, 122_000, 0.7)).rejects.toThrow("wrong way round");
});

test("HCR.SONCC ramps to the quartiles and the highest run, from both sides of each", async () => {
  const rule = await spill("HCR.SONCC", column([1000, 5000, "NA", 2000, 9000, 3000]));
  expect(await rates(rule, [0, 1000, 1999, 2000, 2001, 4999, 5000, 5001, 7000, 8999, 9000, 9001])).toEqual([
    0, 0.075, 0.149925, 0.15, 0.15, 0.15, 0.15, 0.150025, 0.2, 0.249975, 0.25, 0.25,
  ]);
  await expect(spill("HCR.SONCC", column([1, 2, 3]))).rejects.toThrow("at least 4 years");
});

describe("HCR.STATUS", () => {
  test("uses the last three years, and MSST itself is not overfished", async () => {
    expect((await labelled("HCR.STATUS", column([1e6, 40_000, 80_000, 160_000]), 80_001)).status).toBe("overfished");
    expect((await labelled("HCR.STATUS", column([1, 91_500, 91_500, 91_500]), 91_500)).status).toBe("not overfished");
  });

  test("does not reach back over a missing year", async () => {
    await expect(spill("HCR.STATUS", column([5, 6, "NA", 7]), 5)).rejects.toThrow(
      "spawners, row 3: spawners is missing",
    );
  });
});

test("HCR.EXCEEDANCE on the Trinity, 1997-2019 (PFMC 2021, Table D-4)", async () => {
  const trinity = [
    8.7, 18.5, 22.3, 11.7, 18.4, 20.7, 10.1, 13.3, 10.5, 14.2, 13.5, 15.6, 14.5, 15.3, 11.4, 16.1, 23.7, 12.8, 25.3,
    11.9, 3.6, 47.7, 15.2,
  ];
  const rows = await spill("HCR.EXCEEDANCE", column(["NA", ...trinity.map((rate) => `${rate}%`)]), [
    [0, 0.07, 0.13, 0.14, 0.15, 0.16, 0.17, 0.18, 0.19, 0.2],
  ]);
  // Sorted, the rates are 3.6 | 8.7 10.1 10.5 11.4 11.7 11.9 12.8 | 13.3 13.5 | 14.2 14.5 | 15.2 15.3 15.6 | 16.1 | 18.4 18.5 | 20.7 22.3 23.7 25.3 47.7.
  expect(rows.slice(1).map((row) => row[1])).toEqual([23, 22, 15, 13, 11, 8, 7, 7, 5, 5]);
  expect(rows[6]).toEqual([0.16, 8, 23, 8 / 23]);
});

test("a rate that equals the limit but for rounding is not above it", async () => {
  expect((await spill("HCR.EXCEEDANCE", 0.1 + 0.2, 0.3))[1][1]).toBe(0);
});

test("the ocean rate left brings the most constraining unit exactly to its cap", async () => {
  const left = await call("HCR.OCEANRATE", 0.15, column([0.02, 0.1, 0.06]));
  expect(left).toBeCloseTo(0.05 / 0.9, 12);
  expect(await call("HCR.TOTALRATE", left, 0.1)).toBeCloseTo(0.15, 12);
  await expect(spill("HCR.OCEANRATE", 0.15, column([0.02, 0.2]))).rejects.toMatchObject({
    code: "#N/A",
    message: expect.stringContaining("row 2"),
  });
});

test("HCR.SONCC leaves out the blank years that Excel sends as 0", async () => {
  const rule = await spillInExcel("HCR.SONCC", column([1000, 5000, 0, 2000, 9000, 3000, 0, 0]));
  expect(rule.slice(1).map(([, from]) => from)).toEqual([0, 2000, 5000, 9000]);
});
