import { describe, expect, test } from "vitest";
import { call, column, spill, spillInExcel, withCell } from "../support/product.ts";

const QUICK = [["years", 2000]];

describe("AMA.RISK", () => {
  test("takes any block, skips blanks and spills one risk for each trigger", async () => {
    const risks = await spill(
      "AMA.RISK",
      [
        [0.5, null],
        [0.2, 0.1],
      ],
      [[1, 2, 3, 4]],
    );
    // By hand: 1 - 0.5 x 0.8 x 0.9; 0.09 + 0.04 + 0.01 + 0.01; 0.5 x 0.2 x 0.1.
    expect(risks[0].map((risk) => Number(risk.toFixed(12)))).toEqual([0.64, 0.15, 0.01, 0]);
  });

  test("suggests a percentage, and refuses nothing at all", async () => {
    await expect(call("AMA.RISK", [[0.2, 13]])).rejects.toThrow(/probabilities, column 2.*Did you mean 13%/);
    await expect(call("AMA.RISK", [[null, null]])).rejects.toThrow(/probabilities is blank/);
  });
});

describe("AMA.RECOVERY", () => {
  test("the history of appendix 9.1 has one recovery period, of 10 years", async () => {
    // Below the bound in years 12, 13, 16, 17, 21, 22, 24 and 30, and above S_MSY in year 23.
    const low = [12, 13, 16, 17, 21, 22, 24, 30];
    const history = Array.from({ length: 31 }, (_, i) => (low.includes(i + 1) ? 8000 : i + 1 === 23 ? 19_000 : 13_000));
    expect((await spill("AMA.RECOVERY", column(history), 10_000, 17_368)).slice(1)).toEqual([[10, 14, 23, true]]);
  });

  test("counts recovery in the year of action as one year, and shows a period still open", async () => {
    expect((await spill("AMA.RECOVERY", [[1, 1, 9, 5, 5, 1, 1, 5, 5]], 5, 9, 2001)).slice(1)).toEqual([
      [1, 2003, 2003, true],
      [2, 2008, 2009, false],
    ]);
  });
});

describe("stocks", () => {
  test("every built-in is accepted back as a range, and gives the same bounds", async () => {
    const names = (await spill("BOUND.STOCK")).slice(1).map(([name]) => name);
    expect(names).toHaveLength(9);
    for (const name of names) {
      const range = await spill("BOUND.STOCK", name);
      const asExcelSendsIt = range.map((row) => row.map((cell) => (cell === "" ? 0 : cell)));
      const expected = await spill("BOUND.SOLVE", name, 0.1, QUICK);
      expect(await spill("BOUND.SOLVE", range, 0.1, QUICK), name).toEqual(expected);
      expect(await spillInExcel("BOUND.SOLVE", asExcelSendsIt, 0.1, QUICK), name).toEqual(expected);
    }
  });

  test("assumed return rates are marked", async () => {
    for (const [name, assumed] of [
      ["Harrison", true],
      ["Siletz", true],
      ["Lewis", true],
      ["Columbia Summers", false],
    ]) {
      const [headings, first] = await spill("BOUND.STOCK", name);
      expect(first[headings.indexOf("assumed")], name).toBe(assumed);
    }
  });

  const OWN = [
    ["stock", "productivity", "beta", "sigma", "age 3", "age 4"],
    ["Mine", Math.exp(1.55935), 0.00000815, 0.5, 0.4, 0.6],
  ];

  test("a short range is fished at U_MSY, with S_MSY as its goal", async () => {
    const steady = withCell(OWN, 1, 3, 0);
    const [, escapement] = await spill("AMA.EFFECT", steady, 1000, QUICK);
    expect(Math.abs(escapement[2] - 75_113), "the Harrison's S_MSY").toBeLessThan(1);
  });

  test.each([
    [withCell(OWN, 1, 5, 0.5), /stock, row 2, column 5: the return rates of Mine on this row sum to 0.9/],
    [withCell(OWN, 0, 5, "age 9"), /row 1, column 6: age is 9/],
    [withCell(OWN, 0, 1, "prodctivity"), /Did you mean "productivity"/],
    [[...OWN, withCell(OWN, 1, 3, 0.6)[1]], /row 3, column 4: sigma differs between the rows of Mine/],
    ["Harison", /Did you mean "Harrison"/],
  ])("a bad stock is refused: %#", async (stock, message) => {
    await expect(call("BOUND.CHANCE", stock, 1000)).rejects.toThrow(message);
  });

  test("a stock that dies out has no bound", async () => {
    const doomed = [
      [...OWN[0], "harvest rate"],
      [...OWN[1], 0.9],
    ];
    const error = await call("BOUND.SOLVE", doomed, 0.1, QUICK).catch((reason) => reason);
    expect(error.code).toBe("#N/A");
    expect(error.message).toMatch(/Mine falls to almost no fish/);
  });
});

describe("BOUND.CHANCE and BOUND.SOLVE", () => {
  test("a range of bounds keeps its shape, and each matches its own call", async () => {
    const [row] = await spill("BOUND.CHANCE", "Lewis", [[3000, 6000]], 0.2, QUICK);
    expect(row[0]).toBeLessThan(row[1]);
    expect(row[1]).toBe(await call("BOUND.CHANCE", "Lewis", 6000, 0.2, QUICK));
  });

  test("a group's solved bounds give its share of the risk back, as a row or a column", async () => {
    const years = [["years", 20_000]];
    const bounds = (await spill("BOUND.SOLVE", "Oregon", 0.1, years)).map(([, bound]) => bound);
    for (const given of [[bounds], column(bounds)]) {
      expect(await call("BOUND.CHANCE", "Oregon", given, null, years)).toBeCloseTo(0.0452, 3);
    }
  });

  test("standard errors halve with four times the years", async () => {
    const error = (name, value, years) =>
      call(name, "Lewis", value, ...(name === "BOUND.CHANCE" ? [null] : []), [
        ["result", "standard error"],
        ["years", years],
      ]);
    for (const [name, value] of [
      ["BOUND.CHANCE", 5000],
      ["BOUND.SOLVE", 0.2],
    ]) {
      const ratio = (await error(name, value, 10_000)) / (await error(name, value, 40_000));
      expect(ratio, name).toBeGreaterThan(1.2);
      expect(ratio, name).toBeLessThan(3.3);
    }
  });
});

test.each([
  [["BOUND.CHANCE", "Oregon", 3000], /3 bounds side by side, for Nehalem, Siletz and Siuslaw/],
  [["BOUND.SOLVE", "Lewis", 1e-6, QUICK], /Simulate more years/],
  [["BOUND.SOLVE", "Lewis", 0.1, [["trigger", 13]]], /trigger is 13, which 12 stock groups can never reach/],
  [["AMA.TARGET", 0.1, 3, 4], /trigger is 4/],
  [["AMA.EFFECT", "Oregon", 3000], /must be one, such as "Nehalem"/],
  [["AMA.ERRORS", [[0.1, 0.2]], 0.5, 1], /Give one of each/],
  [["AMA.ERRORS", 0.1, 0.5, 13], /overfished_groups is 13/],
  [["AMA.ERRORS", [Array(40).fill(0.1)], [Array(40).fill(0.5)], 20, [["groups", 40]]], /too many ways/],
])("%j is refused", async (args, message) => {
  await expect(call(...args)).rejects.toThrow(message);
});

describe("a goal far from S_MSY", () => {
  const withGoal = (goal, beta = 0.00000815) => [
    ["stock", "alpha", "beta", "sigma", "goal", "age 3", "age 4"],
    ["Mine", 4.75, beta, 0.5, goal, 0.4, 0.6],
  ];

  test.each([1, 75, 1_000_000])(
    "of %d still gives the bound that each group's share of the risk needs",
    async (goal) => {
      const years = [["years", 20_000]];
      const bound = await call("BOUND.SOLVE", withGoal(goal), 0.1, years);
      expect(await call("BOUND.CHANCE", withGoal(goal), bound, null, years)).toBeCloseTo(0.0452, 3);
    },
  );

  test("is refused when beta is per thousand fish", async () => {
    await expect(call("BOUND.CHANCE", withGoal(75_000, 0.00815), 30_000)).rejects.toThrow(
      /row 2, column 3: the goal of Mine is 75,000, .* from 123 spawners/,
    );
  });
});

test("BOUND.CHANCE takes a group's bounds by name, in any order", async () => {
  const named = [
    ["siuslaw", 12_900],
    ["Nehalem", 7000],
    ["Siletz", 2900],
  ];
  expect(await spill("BOUND.CHANCE", "Oregon", named, null, QUICK)).toEqual(
    await spill("BOUND.CHANCE", "Oregon", [[7000, 2900, 12_900]], null, QUICK),
  );
  await expect(call("BOUND.CHANCE", "Oregon", withCell(named, 0, 0, "Alsea"))).rejects.toThrow(
    /names Alsea, .* just Nehalem, Siletz and Siuslaw/,
  );
});

test("blank cells that Excel sends as 0 are not taken for years or groups", async () => {
  await expect(spillInExcel("AMA.RECOVERY", column([12, 13, 0, 0, 0]), 10, 17)).rejects.toThrow(/row 3.*0 or blank/);
  await expect(spillInExcel("AMA.ERRORS", column([0.1, 0.2, 0]), column([0.5, 0.6, 0]), 2)).rejects.toThrow(
    /overfished_probabilities, row 3.*0 or blank/,
  );
});
