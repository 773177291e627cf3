import { describe, expect, test } from "vitest";
import { exampleCells as example } from "../../src/analyses/lower-bounds/example.ts";
import { call, refusals, run, tableOf, withCell } from "../support/product.ts";

const QUICK = ["years", 4000];
const runWith = (changes = {}, ...settings) => run("lower-bounds", { settings: [QUICK, ...settings], ...changes });
const refused = (changes, ...settings) => refusals("lower-bounds", { settings: [QUICK, ...settings], ...changes });
const changed = (section, row, heading, value, grid = example[section]) => ({
  [section]: withCell(grid, row, grid[0].indexOf(heading), value),
});
const unproposed = example.stocks.map((row) => row.slice(0, -1));

describe("the report", () => {
  test("agrees with the formulas, and says which return rates are assumed", async () => {
    const report = await runWith();
    const [harrison] = tableOf(report, "Lower bounds");
    expect(harrison["Lower bound"]).toBe(await call("BOUND.SOLVE", "Harrison", 0.1, [QUICK]));
    expect(harrison["Years meeting it, as proposed"]).toBe(await call("BOUND.CHANCE", "Harrison", 75_000, 0, [QUICK]));
    expect(tableOf(report, "Bounds to read")[0]["Set for 10%"]).toBe(harrison["Lower bound"]);
    expect(report.warnings[0]).toMatch(/Harrison, Nehalem, Siletz, Siuslaw and Lewis are assumed/);
    expect(report.warnings.join()).toMatch(/Siuslaw \(from a drop of \d0%\) can dwindle/);
    expect(tableOf(report, "Effect of management action")).toHaveLength(6 * 6);
  });

  test("charts the curves of Figure E.1: Type I rises with the bounds and Type II falls", async () => {
    const { series } = (await runWith()).sections.filter(({ kind }) => kind === "chart")[1];
    const curves = Object.fromEntries(series.map(({ name, y }) => [name, y]));
    for (const name of ["I/0/0", "I/40/1"]) expect(curves[name].at(-1)).toBeGreaterThan(curves[name][0] + 0.1);
    for (const name of ["II/30/2", "II/30/3", "II/40/2", "II/40/3", "II/50/2"]) {
      expect(curves[name].at(-1), name).toBeLessThan(curves[name][0]);
    }
  });

  test("solves for a Type II risk at a drop that is not charted", async () => {
    const report = await runWith({}, ["risk type", "II"], ["acceptable risk", 0.25], ["productivity drop", 0.35]);
    expect(report.findings[0]).toMatch(/^For a Type II risk of 25% with 2 groups down 35% in productivity/);
    const row = tableOf(report, "Risk with the solved").find(
      ({ Situation }) => Situation === "Type II, 2 groups down 35%",
    );
    expect(row["Highest risk"]).toBeCloseTo(0.25, 2);
  });

  test("an aggregate has one bound, against the sum of its goals", async () => {
    const groups = changed("groups", 3, "stocks needed", null, changed("groups", 3, "criterion", "aggregate").groups);
    const bounds = tableOf(await runWith({ ...groups, stocks: unproposed }), "Lower bounds");
    expect(bounds.map(({ Stock }) => Stock)).toEqual(["Harrison", "Columbia Summers", "Oregon North Coastal", "Lewis"]);
    expect(bounds[2].Goal).toBe(6989 + 2944 + 12_925);
  });

  test("one stock needs no groups, and can be the whole agreement", async () => {
    const stocks = [
      ["stock", "alpha", "beta", "sigma"],
      ["Mine, upper", 6, 0.0002, 0.5],
    ];
    const returnRates = [
      ["stock", 4, 5],
      ["mine upper", 0.5, 0.5],
    ];
    const report = await runWith({ stocks, returnRates, groups: undefined }, ["stock groups", 1], ["trigger", 1]);
    expect(tableOf(report, "Lower bounds")[0]["Years meeting criterion"]).toBeCloseTo(0.1, 2);
    expect(report.findings).toHaveLength(2);
    expect(report.warnings).toEqual([]);
  });

  test("warns when many recruits return too young to spawn", async () => {
    const stocks = [
      ["stock", "alpha", "beta", "sigma"],
      ["Mine", 6, 0.0002, 0.5],
    ];
    const returnRates = [
      ["stock", 2, 4],
      ["Mine", 0.25, 0.75],
    ];
    const { warnings } = await runWith({ stocks, returnRates, groups: undefined });
    expect(warnings.join()).toMatch(/recruits of Mine return before the first spawning age/);
  });

  test("warns when escapement does not vary, so that no bound gives the risk", async () => {
    const stocks = [
      ["stock", "alpha", "beta", "sigma"],
      ["Lewis", 6, 0.0002, 0],
    ];
    const report = await runWith({
      stocks,
      returnRates: [
        ["stock", 4],
        ["Lewis", 1],
      ],
      groups: undefined,
    });
    expect(report.warnings.join()).toMatch(/varies too little in Lewis/);
  });
});

describe("refusals name the cell", () => {
  test.each([
    [changed("returnRates", 1, "age 4", 0.48), /^returnRates!D2: the return rates of Harrison on this row sum to 0.9,/],
    [changed("groups", 3, "stocks", "Nehalem, Silets, Siuslaw"), /^groups!B4: "Silets" is not listed.*"Siletz"/],
    [changed("groups", 1, "stocks", "Harrison; Lewis"), /^groups!B5: Lewis is already in Fraser Late/],
    [changed("groups", 3, "stocks", "Nehalem, Siletz"), /^stocks!A6: Siuslaw is in no group/],
    [changed("groups", 3, "stocks needed", 4), /^groups!D4: stocks needed is 4, but Oregon North Coastal has 3/],
    [changed("groups", 3, "stocks in group", 5), /^groups!E4: stocks in group is 5/],
    [changed("groups", 3, "criterion", "aggregate"), /^groups!D4: .* is an aggregate/],
    [changed("groups", 1, "lower bound", 100), /^groups!G2: Fraser Late is not an aggregate/],
    [changed("returnRates", 1, "stock", "Harison"), /^returnRates!A2: "Harison" is not listed/],
    [{ returnRates: example.returnRates.slice(0, -1) }, /^stocks!A7: Lewis has no return rates/],
    [changed("stocks", 2, "lower bound", null), /^stocks!O3: Columbia Summers has no lower bound, though others do/],
    [changed("stocks", 1, "ln alpha", null), /^stocks!B2: Harrison has neither/],
    [changed("stocks", 1, "survival sigma", null), /^stocks!G2: a survival coefficient needs/],
    [changed("stocks", 1, "first spawning age", 6), /^stocks!N2: no Harrison fish return at age 6/],
    [changed("stocks", 1, "harvest rate", 61), /^stocks!J2: .*Did you mean 61%/],
    [changed("stocks", 1, "harvest rate", 0.95), /^stocks!J2: Harrison falls to almost no fish/],
    [changed("stocks", 4, "harvest rate", 0.97), /^stocks!J5: Siletz falls to almost no fish/],
    [{ settings: [["stock groups", 3]] }, /^settings!B1: stock groups is 3, but 4 are listed/],
    [{ settings: [["overfished groups", 2]] }, /^settings!B1: overfished groups is 2, but a Type I error needs 0 to 1/],
    [
      {
        settings: [
          ["years", 1000],
          ["trigger", 1],
        ],
      },
      /^settings!B1: .*Simulate more years/,
    ],
    [
      { settings: [["risk", 0.9], ["risk type", "Type II"], ["drop", 0.8], QUICK] },
      /^settings!B1: no bounds .* Type II risk of 90%/,
    ],
  ])("%#", async (changes, message) => {
    expect((await refused(changes))[0]).toMatch(message);
  });
});
