import { describe, expect, test } from "vitest";
import { exampleCells } from "../../src/analyses/chinook-model/example.ts";
import { mean, sum } from "../../src/core/statistics.ts";
import { command, scratchFolder } from "../hosts/cli/command.ts";
import { call, refusals, run, tableOf, withCell } from "../support/product.ts";

const NAME = "chinook-model";
const changed = (section, row, heading, value) => ({
  [section]: withCell(exampleCells[section], row, exampleCells[section][0].indexOf(heading), value),
});

test("the worked example's tables agree with its inputs and with each other", async () => {
  const report = await run(NAME);
  const indices = tableOf(report, "Abundance indices");
  expect(mean(indices.slice(0, 4).map(({ SEAK }) => SEAK))).toBeCloseTo(1, 9);
  expect(sum(tableOf(report, "Stock composition of the indices").map(({ WCVI }) => WCVI))).toBeCloseTo(1, 9);
  expect(tableOf(report, "Landed catch").find(({ Year }) => Year === 2012)["Alaska troll"]).toBeCloseTo(
    210_000 * 0.3,
    3,
  );
  expect(tableOf(report, "Calibration").map(({ Converged }) => Converged)).toEqual(["yes", "yes"]);
  const limit = tableOf(report, "Allowable catches").find(({ Fishery, Year }) => Fishery === "SEAK" && Year === 2013);
  expect(limit["Abundance index"]).toBe(Number(indices.at(-1).SEAK.toFixed(2)));
  expect(
    Math.abs(limit["Allowable catch"] - (await call("AABM.CATCH", "SEAK", limit["Abundance index"]))),
  ).toBeLessThanOrEqual(50);
  expect(report.warnings.join()).toMatch(/breakpoints.*No official calibration could be replayed/);
});

test("a calibration that does not converge says so first, and gives no limits", async () => {
  const report = await run(NAME, { options: [...exampleCells.options, ["most iterations", 2]] });
  expect(report.findings[0]).toMatch(/^The calibration did not converge.*of stage 1, the EV scalar of .*, brood \d{4}/);
  expect(report.sections.map(({ title }) => title)).not.toContain("Allowable catches");
  expect(report.figures.map(({ measure }) => measure)).toEqual(["Largest EV change"]);
});

test("runs that no scalar can give do not converge", async () => {
  const fisheryChanges = [
    ["fishery", "year", "to year", "policy scalar"],
    ["River fisheries", 2003, 2013, 50],
  ];
  const report = await run(NAME, { fisheryChanges, options: [...exampleCells.options, ["most iterations", 40]] });
  expect(report.findings[0]).toMatch(/did not converge/);
  expect(report.warnings.join()).toMatch(/more fish than there were/);
  expect([...report.findings, ...report.warnings].join()).not.toMatch(/NaN|Infinity/);
});

test("without runs it goes forward only, and reports a catch that it cannot take", async () => {
  const report = await run(NAME, { runs: undefined, ...changed("landings", 1, "catch", 1e9) });
  expect(report.warnings.join()).toMatch(/could not take the catch of Alaska troll in 2010.*nothing was calibrated/);
});

test("a size limit that stops with the last observed year is pointed out", async () => {
  const warningsTo = async (year) => {
    const fisheryChanges = [
      ["fishery", "year", "to year", "age", "non-vulnerable"],
      ["Alaska troll", 2010, year, 3, 0.77],
    ];
    return (await run(NAME, { runs: undefined, fisheryChanges })).warnings.join();
  };
  expect(await warningsTo(2012)).toMatch(
    /2013 goes back to the base period for the proportions non-vulnerable of Alaska/,
  );
  expect(await warningsTo(2013)).not.toMatch(/proportions non-vulnerable of Alaska/);
});

test("sublegal encounters in a fishery with no sublegal fish are not dropped in silence", async () => {
  const { warnings } = await run(NAME, {
    runs: undefined,
    landings: [
      ["fishery", "year", "legal encounters", "sublegal encounters"],
      ["Alaska troll", 2010, 500, 500],
      ["Alaska troll", 2011, 500, 500],
    ],
    fisheryChanges: [
      ["fishery", "year", "age", "non-vulnerable"],
      ...[2, 3, 4, 5].map((age) => ["Alaska troll", 2010, age, 0]),
    ],
  });
  expect(warnings.join()).toMatch(/encounters were left out for Alaska troll in 2010, where/);
});

test("paragraph 13 cuts the limit when a second group triggers", async () => {
  // In the example, 13(e) excuses Cedar River: 9,600 + 4,200 x (1 - 0.6 / 0.84) is 90% of its goal.
  expect(tableOf(await run(NAME), "Paragraphs 13(d)")[1]).toMatchObject({
    "At obligation": expect.closeTo(10_800),
    Flagged: "yes",
  });
  const report = await run(NAME, changed("escapements", 6, "ISBM index", 0.6));
  const limit = report.figures.find(({ measure, of }) => measure === "Allowable catch" && of === "SEAK").value;
  expect(report.findings[1]).toContain(`SEAK by 10%, to ${(limit * 0.9).toLocaleString("en-US")}; NBC by 10%`);
  expect(report.findings[1]).not.toContain("WCVI");
});

test.each([
  [changed("rates", 1, "stock", "Upriver Brite"), /^rates!A2: .*Did you mean "Upriver Bright"/],
  [changed("rates", 1, "fishery", 9), /^rates!B2: "9" is not in Fisheries/],
  [changed("rates", 2, "fishery", 1), /^rates!B3: .*earlier row/],
  [changed("stocks", 1, "productivity", 0.9), /^stocks!C2: a natural stock needs more than 1/],
  [changed("cohorts", 4, "maturation", 0.9), /^cohorts!D5: maturation must be 100%/],
  [{ cohorts: exampleCells.cohorts.slice(0, -4) }, /^stocks!A5: .*check that the STK file is whole/],
  [changed("fisheries", 2, "AABM fishery", "SEAK"), /^fisheries!C3: .*already gives the index/],
  [changed("fisheries", 5, "terminal for", "Tule"), /^fisheries!D6: "Tule" is not in Stocks/],
  [changed("landings", 1, "ceiling", 5), /^landings!D2: give a catch or a ceiling/],
  [changed("fisheryChanges", 3, "age", null), /^fisheryChanges!G4: .*needs its age/],
  [changed("stockChanges", 1, "to year", 2001), /^stockChanges!C2: to year is 2001/],
  [changed("seasons", 1, "year", 2005), /^seasons!B2: 2005 is not under/],
  [{ options: withCell(exampleCells.options, 2, 1, 2400) }, /^options!B3: last year is 2400/],
])("refuses bad input by cell (%#)", async (changes, message) => {
  expect((await refusals(NAME, changes))[0]).toMatch(message);
});

describe("an STK file on the command line", () => {
  const folder = scratchFolder();
  const stk = ["AAA", "BBB"]
    .map((code) => `${code}\n1000 1000 1000 1000\n.1 .2 .5 1\n.60904 .808 .95 1\n0 .2 .25 .1\n`)
    .join("");
  const runWith = (text) =>
    command(
      ...["run", NAME, folder.write("base.STK", text), "-o", folder.path("out.xlsx")],
      ...[
        "--input",
        `stocks=${folder.write("stocks.csv", "stock,type,productivity,broodstock\nAAA,hatchery,4,500\nBBB,hatchery,4,500\n")}`,
      ],
      ...[
        "--input",
        `fisheries=${folder.write("fisheries.csv", "fishery,number,AABM,PNV 2,PNV 3,PNV 4,PNV 5,shaker mortality\nTroll,1,NBC,1,0.5,0,0,0.3\n")}`,
      ],
      ...["--input", 'options=[["first year",2010],["last year",2010],["base years",1]]'],
    );

  test("gives the base period", async () => {
    const { status, out } = await runWith(stk);
    expect([status, out.join()]).toEqual([0, expect.stringContaining("NBC 1.00 (130,000 fish)")]);
  });

  test("is refused by name and line when cut short, and nothing is written", async () => {
    const { status, errors } = await runWith(stk.slice(0, -8));
    expect(status).not.toBe(0);
    expect(errors.join()).toMatch(/base\.STK, line 10: /);
    expect(folder.files()).not.toContain("out.xlsx");
  });
});
