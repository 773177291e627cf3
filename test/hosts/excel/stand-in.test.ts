// The other tests are only as good as the stand-in is strict.
import { expect, test } from "vitest";
import { startExcel } from "../../support/office/in-node.ts";

const attempt = (work) =>
  Excel.run(async (context) => {
    work(context.workbook.worksheets.getActiveWorksheet(), context.workbook);
    await context.sync();
  }).then(
    () => "done",
    (error) => error.code,
  );

test("text is converted as if typed, and null or NaN leaves the old value", async () => {
  const excel = await startExcel();
  excel.fill("Sheet1", [Array(9).fill("old")]);
  await attempt(
    (sheet) => (sheet.getRange("A1:I1").values = [["007", "13%", "TRUE", "1-2", "=1+1", "'a", "", null, NaN]]),
  );
  expect(excel.sheet("Sheet1").rows[0]).toEqual([
    7,
    0.13,
    true,
    expect.any(Number),
    { formula: "=1+1" },
    "a",
    null,
    "old",
    "old",
  ]);
});

test("what Excel refuses is refused", async () => {
  const excel = await startExcel();
  expect(await attempt((sheet) => (sheet.getRange("A1:B2").values = [[1, 2]]))).toBe("InvalidArgument");
  expect(await attempt((sheet) => (sheet.getRange("A1:B2").values = [[1, 2], [3]]))).toBe("InvalidArgument");
  for (const name of ["a/b", "History", "'a", "x".repeat(32)])
    expect(await attempt((_, workbook) => workbook.worksheets.add(name))).toBe("InvalidArgument");
  expect(await attempt((_, workbook) => workbook.worksheets.add("SHEET1"))).toBe("ItemAlreadyExists");
  const large = Array(200).fill(["x".repeat(30_000)]);
  expect(await attempt((sheet) => (sheet.getRange("A1:A200").values = large))).toBe("RequestPayloadSizeLimitExceeded");
  excel.editCell();
  expect(await attempt((sheet) => sheet.activate())).toBe("InvalidOperationInCellEditMode");
});

test("an API newer than Excel 2021, or one the stand-in lacks, fails", async () => {
  const excel = await startExcel();
  expect(await attempt((sheet) => sheet.getRange("A1").getDependents())).toBe("ApiNotFound"); // ExcelApi 1.15
  expect(excel.refused).toEqual([]);
  expect(await attempt((sheet) => (sheet.tabColor = "#FF0000"))).toBe("ApiNotFound");
});
