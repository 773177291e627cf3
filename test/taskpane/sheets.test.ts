import { expect, test } from "vitest";
import { findAnalysis } from "../../src/analyses/catalogue.ts";
import { template } from "../../src/sheets/input-sheet.ts";
import { sheetToRead, viewWorkbook } from "../../src/taskpane/analyses/active-sheet.ts";
import { checkForm } from "../../src/taskpane/analyses/check.ts";
import { EMPTY_FORM } from "../../src/taskpane/analyses/form.ts";
import { MemoryWorkbook } from "./memory-workbook.ts";

const analysis = findAnalysis("viability");
const input = { name: "Viability inputs", analysis, isResult: false };
const result = { name: "Viability results", analysis, isResult: true };

async function withTemplate() {
  const workbook = new MemoryWorkbook();
  await workbook.addSheets([template(analysis)]);
  return { workbook, cells: workbook.sheets.get(input.name) };
}

test("tells an input sheet from any other", async () => {
  const { workbook } = await withTemplate();
  expect((await viewWorkbook(workbook)).active).toEqual(input);
  workbook.activate("Sheet1");
  expect((await viewWorkbook(workbook)).active).toBeUndefined();
});

test("finds the inputs at the foot of a long result sheet", async () => {
  const { workbook, cells } = await withTemplate();
  const values = [["Viability: results"], ...Array(500).fill([1]), ["How this was run"], ...cells.slice(1)];
  await workbook.addSheets([{ name: result.name, values }]);
  expect((await viewWorkbook(workbook)).active).toEqual(result);
});

test("explains a sheet of an analysis that this version lacks", async () => {
  const { workbook, cells } = await withTemplate();
  cells[1][0] = "Salmon Sheets input: unheard-of (format 1)";
  expect((await viewWorkbook(workbook)).refusal.message).toMatch(/newer version/);
});

test("a result sheet never displaces an input sheet, and a sheet that is gone is dropped", () => {
  const sheetNames = [input.name, result.name];
  expect(sheetToRead(analysis, input, { sheetNames, active: result })).toBe(input);
  expect(sheetToRead(analysis, undefined, { sheetNames, active: result })).toBe(result);
  expect(sheetToRead(analysis, result, { sheetNames, active: input })).toBe(input);
  expect(sheetToRead(analysis, input, { sheetNames })).toBe(input);
  expect(sheetToRead(analysis, input, { sheetNames: ["Other"] })).toBeUndefined();
});

test("the pane's sweep is used only while the sheet's own is empty", async () => {
  const { workbook, cells } = await withTemplate();
  const sweep = [{ input: "critical threshold", from: "100%", to: "1.5", steps: "3", change: "multiply" }];
  const check = () => checkForm(workbook, analysis, { ...EMPTY_FORM, sheet: input, sweep });
  expect((await check()).problems).toEqual([]);
  expect((await check()).prepared.sweep[0].values).toEqual([1, 1.25, 1.5]);

  cells[cells.findIndex(([first, second]) => first === "input" && second === "from") + 1] = ["seed", 1, 2, 2];
  const checked = await check();
  expect(checked.given.sheetHasSweep).toBe(true);
  expect(checked.prepared.sweep.map(({ target }) => target.name)).toEqual(["seed"]);
});
