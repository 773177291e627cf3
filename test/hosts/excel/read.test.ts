import { expect, test, vi } from "vitest";
import { workbookChanges } from "../../../src/hosts/excel/changes.ts";
import { officeTheme } from "../../../src/hosts/excel/theme.ts";
import { excelWorkbook as workbook } from "../../../src/hosts/excel/workbook.ts";
import { InputError } from "../../../src/inputs/index.ts";
import { startExcel } from "../../support/office/in-node.ts";

const DATA = [
  ["year", "spawners"],
  [2001, 450],
  [2002, null],
];

async function withData() {
  const excel = await startExcel();
  excel.fill("Bob's data", DATA, { row: 2, column: 1 });
  return excel;
}

test("a range comes with its origin, and whole columns end at the last used row", async () => {
  await withData();
  expect(await workbook.read("'bob''s data'!$B$3:Z99")).toEqual({
    cells: DATA,
    origin: { sheet: "Bob's data", row: 2, column: 1 },
  });
  expect(await workbook.read("'Bob''s data'!C:C")).toEqual({
    cells: [[null], [null], ["spawners"], [450]],
    origin: { sheet: "Bob's data", row: 0, column: 2 },
    isWhole: true,
  });
  expect((await workbook.readSheet("Bob's data")).cells[3]).toEqual([null, 2001, 450]);
  expect((await workbook.readSheet("Sheet1")).cells).toEqual([]);
  expect(await workbook.read("A1:B2")).toEqual({ cells: [], origin: { sheet: "Sheet1", row: 0, column: 0 } });
});

test("an error cell is told from text that looks like one", async () => {
  const excel = await startExcel();
  const row = [{ error: "#N/A" }, "#N/A", 0, false, null, "007"];
  excel.fill("Sheet1", [row]);
  expect((await workbook.read("A1:F1")).cells).toEqual([row]);
});

test("a table is read with its header and without its totals", async () => {
  const excel = await withData();
  excel.fill("Bob's data", [["Total", 450]], { row: 5, column: 1 });
  excel.addTable("Returns", "'Bob''s data'!B3:C6", { totals: true });
  excel.addTable("Plain", "'Bob''s data'!B3:C5");
  expect((await workbook.read("returns")).cells).toEqual(DATA);
  expect((await workbook.read("Plain")).cells).toEqual(DATA);
});

test("a table's columns are read by name, with their headings", async () => {
  const excel = await startExcel();
  const rows = [
    ["year", "fish [#]", "rate"],
    [2001, 450, 0.1],
    ["Total", 450, null],
  ];
  excel.fill("Sheet1", rows, { row: 1, column: 1 });
  excel.addTable("Returns", "Sheet1!B2:D4", { totals: true });
  expect(await workbook.read("returns[Rate]")).toEqual({
    cells: [["rate"], [0.1]],
    origin: { sheet: "Sheet1", row: 1, column: 3 },
  });
  expect((await workbook.read("=Returns[[#All],[year]:[fish '['#']]]")).cells).toEqual([
    ["year", "fish [#]"],
    [2001, 450],
  ]);
  expect((await workbook.read("Returns[#All]")).cells).toEqual(rows.slice(0, 2));
  await expect(workbook.read("Returns[age]")).rejects.toThrow('no column "age". It has year, fish [#] and rate.');
  await expect(workbook.read("Other[age]")).rejects.toThrow("is not a range, a table or a name");
});

test("a sheet's own name hides the workbook's", async () => {
  const excel = await withData();
  excel.addName("Counts", "'Bob''s data'!C4");
  excel.addName("Counts", "'Bob''s data'!B4", "Bob's data");
  expect((await workbook.read("=Counts")).cells).toEqual([[450]]);
  expect((await workbook.read("'Bob''s data'!Counts")).cells).toEqual([[2001]]);
});

test.each([
  ["Gone!A1:B2", 'no sheet called "Gone"'],
  ["Nothing", '"Nothing" is not a range, a table or a name'],
  ["A1:B2,D1:D2", "Give one block"],
  ["", "is not a range"],
  ["Broken", "Broken does not stand for one block of cells"],
  ["Stray!A:XFD", "Stray!A1:ALM100001 has 100,101,001 cells"],
])("%s is refused with its cause", async (reference, cause) => {
  const excel = await startExcel();
  excel.addName("Broken");
  excel.fill("Stray", [[1]], { row: 100_000, column: 1000 });
  const error = await workbook.read(reference).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(cause);
});

test("the selection can be read back, and a cell can be selected", async () => {
  const excel = await withData();
  excel.select("'Bob''s data'!B:C");
  expect(await workbook.activeSheetName()).toBe("Bob's data");
  expect((await workbook.read(await workbook.selection())).cells.slice(2)).toEqual(DATA);
  await workbook.select({ sheet: "Sheet1", row: 6, column: 2 });
  expect(await workbook.selection()).toBe("Sheet1!C7");

  excel.select("A1", "C3");
  await expect(workbook.selection()).rejects.toThrow("Select one block of cells");
  excel.sheet("Bob's data").Visibility = "Hidden";
  await expect(workbook.select({ sheet: "Bob's data", row: 0, column: 0 })).rejects.toThrow("is hidden");
});

test("a request waits while a cell is being edited", async () => {
  const excel = await withData();
  const finish = excel.editCell();
  const names = workbook.sheetNames();
  expect(await Promise.race([names, new Promise((resolve) => setTimeout(resolve, 30, "waiting"))])).toBe("waiting");
  finish();
  expect(await names).toEqual(["Sheet1", "Bob's data"]);
});

test("listeners hear of edits and changes of sheet while the pane is shown, until they stop", async () => {
  const excel = await withData();
  const { subscribe } = workbookChanges();
  const [kept, stopped] = [vi.fn(), vi.fn()];
  subscribe(kept);
  subscribe(stopped)();
  const heard = async (change) => {
    kept.mockClear();
    change();
    await workbook.sheetNames(); // Events are delivered before a later answer.
    return kept.mock.calls.length;
  };
  const edit = () => excel.fill("Sheet1", [[1]]);
  await workbook.readSheet("Sheet1"); // Long enough for Excel to have been asked for events.

  expect(await heard(edit)).toBe(0);
  expect(await heard(() => excel.showPane(true))).toBe(1);
  expect(await heard(edit)).toBe(1);
  expect(await heard(() => excel.select("'Bob''s data'!A1"))).toBe(1);
  expect(await heard(() => excel.fill("Spare", []))).toBe(1);
  expect(await heard(() => excel.sheet("Spare").Delete())).toBe(1);
  excel.showPane(false);
  expect(await heard(edit)).toBe(0);
  expect(stopped).not.toHaveBeenCalled();
});

test.each([
  [0xffffff, "light"],
  [0x262626, "dark"],
  [0x666666, "dark"],
  [undefined, undefined],
])("Office's background %s is %s", async (background, theme) => {
  await startExcel({ background });
  expect(officeTheme()).toBe(theme);
});
