import { expect, test } from "vitest";
import { ANALYSES } from "../../src/analyses/catalogue.ts";
import { template } from "../../src/sheets/input-sheet.ts";
import { checkForm } from "../../src/taskpane/analyses/check.ts";
import { EMPTY_FORM } from "../../src/taskpane/analyses/form.ts";
import { MemoryWorkbook } from "./memory-workbook.ts";

test.each(ANALYSES)("the review of the $name input sheet has nothing to point out", async (analysis) => {
  const workbook = new MemoryWorkbook();
  await workbook.addSheets([template(analysis)]);
  const { reviews, problems } = await checkForm(workbook, analysis, {
    ...EMPTY_FORM,
    sheet: { name: workbook.active },
  });
  expect(problems).toEqual([]);
  const odd = reviews.flatMap(({ columns, skipped, missing, sideways, key }) => [
    ...columns.filter(({ state }) => state === "left out" || state === "unknown"),
    ...skipped,
    ...missing,
    ...(sideways ? [key] : []),
  ]);
  expect(odd).toEqual([]);
});
