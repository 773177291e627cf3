import { expect, test } from "vitest";
import { refusals, run, tableOf } from "../support/product.ts";

const fishery = (...rows) => ({ fishery: [["marked fish", 10_710], ["unmarked fish", 3000], ...rows] });
const statuses = (report) => tableOf(report, "Guidelines").map((row) => row.Status);

test("the worked example gives the report's rates and bias", async () => {
  const report = await run("mark-selective");
  const [oneStep, threeSteps] = tableOf(report, "Exploitation rates");
  expect(oneStep["Unmarked rate"]).toBeCloseTo(0.1371, 3);
  expect(oneStep.Bias).toBeCloseTo(0.1937 - 0.1371, 3);
  expect(threeSteps["Unmarked rate"]).toBeCloseTo(0.1614, 3);
  expect(report.findings[0]).toMatch(/6,426.*19\.4% on unmarked.*13\.7% in 1 time step and 16\.1% in 3/);
  expect(report.findings[1]).toMatch(/above the 15% ceiling/);
  expect(tableOf(report, "Largest quota").map((row) => row.Status)).toEqual(["above", "above", "within"]);
  expect(report.sections.find(({ kind }) => kind === "chart").series).toHaveLength(5);
});

test("with a quota, every model lands the same catch", async () => {
  const rows = tableOf(await run("mark-selective", fishery(["quota", 4000])), "Exploitation rates");
  expect(rows.map((row) => Math.round(row.Landed))).toEqual(Array(6).fill(4000));
});

test("each guideline is flagged on its own", async () => {
  const at = (...rows) => run("mark-selective", fishery(...rows));
  const low = await at(["marked harvest rate", 0.05]);
  expect([statuses(low), low.warnings]).toEqual([["within", "within"], []]);
  expect(statuses(await at(["marked harvest rate", 0.2]))).toEqual(["above", "within"]);
  expect(statuses(await at(["marked harvest rate", 0.05], ["other selective fisheries", 0.28]))).toEqual([
    "within",
    "above",
  ]);
});

test("a ceiling alone runs the largest quota", async () => {
  const report = await run("mark-selective", { ...fishery(["ceiling", 0.1491]), steps: [] });
  expect(report.figures[0].value).toBeCloseTo(0.1491, 4);
  expect(report.findings[1]).toMatch(/within the 14.91% ceiling.*5,35\d/);
});

test("a quota of 0 kills nothing, and one that only FRAM's step cannot land is still reported", async () => {
  expect((await run("mark-selective", fishery(["quota", 0]))).figures.every(({ value }) => value === 0)).toBe(true);
  expect((await run("mark-selective", fishery(["quota", 9900]))).warnings.join()).toMatch(
    /"FRAM linear, 1 step".* cannot land/,
  );
});

test.each([
  [fishery(["quota", 12_000]), /^fishery!B3: a quota of 12,000 cannot be caught.*at most 10,37\d/],
  [fishery(["quota", 100], ["marked harvest rate", 0.1]), /^fishery!B3: .*both given/],
  [fishery(), /give a quota or a marked harvest rate/],
  [
    {
      steps: [
        ["time step", "share"],
        ["July", 0],
      ],
    },
    /^steps!B2: every share is 0/,
  ],
  [{ mortality: [["steps after fishery", 0]] }, /^mortality!B1: .*at least 1/],
])("refuses by cell: %#", async (changes, message) => {
  expect(await refusals("mark-selective", changes)).toEqual([expect.stringMatching(message)]);
});
