import { describe, expect, test } from "vitest";
import { column, labelled, refusals, run, spill, spillInExcel, tableOf, withCell } from "../support/product.ts";

// Made up. The last two broods have ages still to come.
const BY_AGE = [
  ["brood year", "spawners", "age 3", "age 4", "age 5"],
  [2001, 100, 100, 200, 50],
  [2002, 400, 300, 400, 0],
  [2003, 900, 200, 500, 100],
  [2004, 250, 150, 300, 70],
  [2005, 600, 260, 410, 90],
  [2006, 300, 180, 350, null],
  [2007, 500, 240, null, null],
];
const COMPLETE = [350, 700, 800, 520, 760];
const withTotals = (rows) =>
  rows.map((row, i) => [...row, i === 0 ? "recruits" : row.slice(2).reduce((a, b) => a + b, 0)]);
const only = (broods) => ({ broods, settings: [["form", "Ricker"]], populations: undefined, ages: undefined });
const recruitsOf = async (broods) =>
  tableOf(await run("stock-recruit", only(broods)), "Broods").map((row) => row["left out because"] ?? row.recruits);

describe("recruits at age", () => {
  test.each([
    ["alone", BY_AGE],
    ["with zeros for fish to come", BY_AGE.map((row) => row.map((cell) => cell ?? 0))],
    ["beside a total that passes over the gaps", withTotals(BY_AGE)],
    ["on their side", BY_AGE[0].map((_, i) => BY_AGE.map((row) => row[i]))],
  ])("%s", async (_, broods) => {
    expect(await recruitsOf(broods)).toEqual([...COMPLETE, "no count of age 5", "no count of age 4"]);
  });

  test("a blank among them is unknown, unless a total says otherwise", async () => {
    const broods = withCell(BY_AGE, 2, 4, null);
    expect((await recruitsOf(broods))[1]).toBe("no count of age 5");
    expect((await recruitsOf(withTotals(broods)))[1]).toBe(700);
  });
});

const RETURNS = [["year", "escapement", "ER"], ...[0.2, 0.2, 0.2, 0.5, 0].map((rate, i) => [2001 + i, 100, rate])];
const withColumn = (heading, value) => RETURNS.map((row, i) => [...row, i === 0 ? heading : value]);

test.each([
  [withCell(BY_AGE, 0, 0, "year"), /A1: under "year", a row's ages may be/],
  [withCell(withColumn("recruits", 300), 0, 0, "Return Year"), /A1: under "Return Year", a row's recruits may be/],
  [withCell(withColumn("age 3", 1), 0, 0, "brood year"), /A1: ages in this table are each brood's recruits/],
  [withColumn("Hatchery fish", 40), /D1: "Hatchery fish" is not a known heading/],
])("refusal %#", async (broods, message) => {
  expect(await refusals("stock-recruit", only(broods))).toEqual([expect.stringMatching(message)]);
});

test("SR.BROODS says what it did not use, and which rates may be blanks", async () => {
  expect((await spill("SR.BROODS", withColumn("Weir take", 5)))[1][4]).toBe('Not used: "Weir take".');
  expect((await spillInExcel("SR.BROODS", RETURNS))[1][4]).toMatch(/rate of 2005 is 0 or blank/);
});

test("counts in thousands are pointed out", async () => {
  const broods = [
    ["year", "spawners", "recruits"],
    ...COMPLETE.map((fish, i) => [2001 + i, BY_AGE[i + 1][1] / 1000, fish / 1000]),
  ];
  expect((await run("stock-recruit", only(broods))).warnings).toContainEqual(
    expect.stringMatching(/look like thousands/),
  );
});

describe("SR.FIT's ranges", () => {
  const spawners = [100, 400, 900, 250, 600];

  test("may have the brood table's headings, on either or both", async () => {
    const bare = await labelled("SR.FIT", column(spawners), column(COMPLETE));
    const headed = column(["total_spawners", ...spawners]);
    expect(await labelled("SR.FIT", headed, column(["AEQ_recruitment", ...COMPLETE]))).toEqual(bare);
    expect(await labelled("SR.FIT", headed, column(COMPLETE))).toEqual(bare);
  });

  test("are not shifted by a heading beside a blank", async () => {
    await expect(spill("SR.FIT", column(["spawners", ...spawners]), column([null, ...COMPLETE]))).rejects.toThrow(
      /5 cells and recruits has 6/,
    );
  });
});
