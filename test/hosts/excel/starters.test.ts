import { expect, test } from "vitest";
import { excelWorkbook as workbook } from "../../../src/hosts/excel/workbook.ts";
import { STARTERS, starterSheet } from "../../../src/sheets/starters/index.ts";
import { startExcelWithFormulas } from "../../support/office/in-node.ts";
import { find } from "../../support/sheets.ts";

/** A label, how many columns to its right the answer is, the answer, and how near it must be. */
const ANSWERS = {
  // PFMC 2021, Table 18.
  "Risk against rate": [[0.13, 1, 0.21, 0.02]],
  // 1 - 122,000 / 200,000, and the cube root of 125,000 x 64,000 x 125,000.
  "Control rule and status": [
    ["Allowed rate", 1, 0.39, 1e-9],
    ["geometric mean", 1, 100_000, 1e-6],
  ],
  // PFMC 2021, Table 14.
  "Stock-recruit fit": [["capacity", 1, 774, 0.5]],
  // 1,200 x sum(jacks x adults) / sum(jacks squared).
  "Sibling forecast": [["forecast", 1, (1200 * 400999000) / 20077000, 0.01]],
  // PFMC 2009, attachment 1, Table 3.
  "Mark-selective bias": [
    [0.6, 1, 0.198, 0.006],
    [0.6, 2, 0.137, 0.0015],
    [0.6, 3, 0.061, 0.006],
  ],
  // CTC 2014, Table 3.5.
  "AABM catch": [
    ["SEAK", 2, 218_800, 50],
    ["NBC", 2, 143_000, 50],
    ["WCVI", 2, 107_800, 50],
  ],
  // 1 - 40,000 / 80,000.
  "Spawner reduction": [["Spawner reduction rate", 1, 0.5, 1e-9]],
};

test.each(STARTERS)("$title is live under a namespace, and gives the known answers", async (starter) => {
  const excel = await startExcelWithFormulas("FISH");
  const plan = starterSheet(starter, "FISH");
  await workbook.addSheets([plan]);
  await excel.calculation.settled();
  const values = excel.cells(plan.name);
  // The stand-in has no SUM. The playground's tests work those out.
  for (const { row, column, formula } of plan.formulas.filter((cell) => !cell.formula.startsWith("=SUM(")))
    expect(values[row][column], formula).toBeOneOf([expect.any(Number), expect.any(String)]);
  for (const [label, across, answer, within] of ANSWERS[starter.title]) {
    const { row, column } = find({ name: plan.name, values }, label);
    expect(Math.abs(values[row][column + across] - answer), String(label)).toBeLessThan(within);
  }
  expect(plan.values.flat().join()).not.toMatch(/=(?!FISH\.)[A-Z.]+\(/);
  expect(excel.refused).toEqual([]);
});
