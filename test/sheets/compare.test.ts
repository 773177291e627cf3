import { expect, test } from "vitest";
import { findAnalysis } from "../../src/analyses/catalogue.ts";
import { prepare, runAnalysis } from "../../src/analyses/run.ts";
import { thisThread } from "../../src/core/task.ts";
import { compareRuns, figureChanges } from "../../src/sheets/compare/index.ts";
import { template } from "../../src/sheets/input-sheet.ts";
import { readKeyResults } from "../../src/sheets/key-results.ts";
import { readInputSheet } from "../../src/sheets/read-input-sheet.ts";
import { resultSheet } from "../../src/sheets/result-sheet.ts";
import { exampleBlocks, tableOf } from "../support/product.ts";
import { blockOf } from "../support/sheets.ts";

async function result(name, analysis, blocks) {
  const prepared = prepare(analysis, blocks);
  return blockOf({ ...resultSheet(prepared, await runAnalysis(prepared, thisThread), new Date(0)), name });
}

const HEADER = ["population", "form", "productivity", "capacity", "critical threshold", "variance"];
/** With no noise and on the plateau, harvest is the rate times capacity. */
const steady = (name, capacity) => [name, "hockey stick", 9, capacity, 100, 0];
const settings = [
  ["iterations", 400],
  ["implementation error", 0],
];
const viability = (name, changes) =>
  result(
    name,
    findAnalysis("viability"),
    exampleBlocks("viability", {
      populations: [HEADER, steady("North", 1000), steady("South", 600)],
      rules: [["rate"], [0.5]],
      settings,
      ...changes,
    }),
  );

test("a result sheet run again gives identical numbers", async () => {
  const first = await viability("First", {
    populations: [["population"], ["Rogue"]],
    settings: [
      ["iterations", 400],
      ["seed", 7],
    ],
  });
  const { analysis, blocks } = readInputSheet(first);
  const again = await result("Again", analysis, blocks);
  expect(readKeyResults(again)).toHaveLength(5);
  expect(figureChanges(readKeyResults(first), readKeyResults(again))).toEqual([]);
  expect(compareRuns(first, again).report.findings).toEqual([
    'From "First" to "Again". The inputs are the same.',
    "All 5 key results are identical.",
  ]);
});

test("it finds the input that changed among moved rows and other spellings, and what that did", async () => {
  const populations = [["Stock", ...HEADER.slice(1)], steady("South", "600"), steady("North", 1200)];
  const { report } = compareRuns(
    await viability("March"),
    await viability("April", { populations, settings: [...settings, ["seed", 1]] }),
  );
  expect(report.findings[0]).toBe('From "March" to "April". 1 input changed: capacity (North) from 1000 to 1200.');
  expect(tableOf(report, "Inputs")).toMatchObject([{ Section: "Populations", March: 1000, April: 1200 }]);
  const changed = tableOf(report, "Key results");
  expect(changed.map(({ Result }) => Result)).toEqual(["median spawners: North, 50%", "mean harvest: North, 50%"]);
  expect(changed[1].Change).toBeCloseTo(100, 9);
});

test("a result that only one run has is listed", async () => {
  const { report } = compareRuns(await viability("One"), await viability("Two", { rules: [["rate"], [0.5], [0.25]] }));
  expect(report.findings).toEqual([
    expect.stringContaining("rate (row 2) from blank to 25%"),
    "The key results that both runs have are identical. Only one of the runs has 10 others.",
  ]);
});

test("only two results of one analysis are compared", async () => {
  const first = await viability("First");
  expect(() => compareRuns(first, blockOf(template(findAnalysis("viability"))))).toThrow(
    '"Viability inputs" is not a result sheet',
  );
  const other = await result("Other", findAnalysis("coho-fisheries"), exampleBlocks("coho-fisheries"));
  expect(() => compareRuns(first, other)).toThrow("Choose two runs of one analysis");
});
