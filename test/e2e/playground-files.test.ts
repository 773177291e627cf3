import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readDocument } from "../../src/hosts/files/read-document.ts";
import { excelFile } from "../hosts/files/excel-file.ts";
import { usePlayground } from "../hosts/playground/driver.ts";
import { describeInBrowser } from "../support/browser.ts";

const SOON = { timeout: 30_000 };
const BOOK = "playground.univer.getActiveWorkbook()";

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const notice = (page, text) => page.getByRole("region", { name: "Notices" }).getByText(text).waitFor();
const kept = (page) => page.getByText("Kept in this browser").waitFor();
const chart = (page) => page.locator(".sheet-charts figure").first().waitFor();
const choose = (page, name, bytes) =>
  page
    .locator("#file-bar input")
    .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(bytes) });
const opened = (page, name) => page.getByText(`${name} · Kept in this browser`).waitFor();
const formulaIn = (page, sheet, cell) =>
  page.evaluate(`${BOOK}.getSheetByName("${sheet}").getRange("${cell}").getFormula()`);
const ruleCount = (page) => page.evaluate(`${BOOK}.getSheetByName("Viability inputs").getDataValidations().length`);

async function save(page) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save as .xlsx")]);
  return readFileSync(await download.path());
}

describeInBrowser("files and kept work in the playground", () => {
  const open = usePlayground();

  test("a run survives a reload, a save and an open, with charts, lists and live formulas", async () => {
    const { page, pane, sheet, reload } = await open();
    await pane.open("Viability");
    await pane.insertInputSheet();
    const inputs = await sheet.readSheet("Viability inputs");
    await sheet.set(`B${inputs.findIndex(([label]) => label === "iterations") + 1}`, 200);
    const result = await pane.run();
    const everything = async () => [
      await Promise.all((await sheet.names()).map(sheet.readSheet)),
      await ruleCount(page),
    ];
    const before = await everything();
    expect(before[1]).toBeGreaterThan(5);

    await reload();
    await chart(page);
    expect(await everything()).toEqual(before);

    const bytes = await save(page);
    const { document, notes } = await readDocument("saved.xlsx", bytes);
    expect(notes).toEqual([]);
    expect(document.sheets[0].cells[7][3]).toMatchObject({ value: before[0][0][7][3] });
    expect(document.sheets[0].cells.flat().filter(({ formula }) => formula)).toEqual([]);

    await press(page, "New");
    await expect.poll(sheet.names, SOON).toEqual(["Welcome"]);
    await choose(page, "saved.xlsx", bytes);
    await notice(page, "Restored 3 formulas.");
    await opened(page, "saved.xlsx");
    await chart(page);
    expect([await sheet.active(), await everything()]).toEqual([result, before]);
    expect(await formulaIn(page, "Welcome", "B8")).toBe("=RISK20(B6, B7:E7)");
    expect(await page.getByText("whose result here").count()).toBe(0);
  });

  test("Excel's file opens live and says what it lost; unsaved work is asked about; a damaged file changes nothing", async () => {
    const { page, sheet } = await open();
    await sheet.set("B18", 479);
    await choose(page, "cut.xlsx", excelFile().subarray(0, 900));
    await notice(page, "cut.xlsx is damaged");
    await choose(page, "coho.xlsx", excelFile());
    await page.getByRole("dialog").getByRole("button", { name: "Cancel" }).click();
    expect(await sheet.read("Welcome!B18")).toEqual([[479]]);

    await choose(page, "coho.xlsx", excelFile());
    await press(page, "Discard changes");
    await notice(page, /Check 1 formula .*: Coho!B6 was 7 and is #NAME\?\.$/);
    await notice(page, 'Left out of "Coho": pictures.');
    expect(await sheet.read("Coho!D1:E1")).toEqual([["007", "=1+1"]]);
    await sheet.set("A2", 150);
    expect(await sheet.read("Coho!A4:B5")).toEqual([
      [0.75, expect.closeTo(58.5, 10)],
      [600, 150],
    ]);
    expect(await sheet.read("Broods")).toHaveLength(3);

    const [coho, lists] = (await readDocument("saved.xlsx", await save(page))).document.sheets;
    expect(coho.cells[0][0].style).toMatchObject({
      bold: true,
      font: "Georgia",
      size: 14,
      colour: "#FF0000",
      fill: "#80B2E4",
    });
    expect(coho.cells[4].slice(0, 2)).toMatchObject([
      { formula: "=SORT(A2:B2,1,-1,TRUE)", value: 600 },
      { value: 150 },
    ]);
    expect(coho.cells[5][2]).toMatchObject({ formula: "=LET(x,A2,x*2)", value: 300 });
    expect([coho.columns[0].pixels, coho.rows[0].pixels, coho.checks[0].choices, lists.hidden]).toEqual([
      140,
      40,
      ["Rogue", "Scott"],
      true,
    ]);
  });

  test("an edit made as the page reloads is kept, and a second tab does not write over it", async () => {
    const first = await open();
    const second = await open("", { beside: first.page });
    await first.reload(`${BOOK}.getActiveSheet().getRange("B18").setValue(479)`);
    expect(await first.sheet.read("B18")).toEqual([[479]]);

    await second.sheet.set("B18", 5);
    await notice(second.page, "Another tab has changed");
    await first.reload();
    expect(await first.sheet.read("B18")).toEqual([[479]]);
    await press(second.page, "Keep this tab's instead");
    await kept(second.page);
    await first.reload();
    expect(await first.sheet.read("B18")).toEqual([[5]]);
  });

  test("storage that is damaged, newer, full or refused is said so, and the playground starts", async () => {
    const { page, sheet, reload } = await open();
    const store = (record) =>
      page.evaluate(
        (value) =>
          new Promise((resolve) => {
            indexedDB.open("salmon-sheets").onsuccess = ({ target }) => {
              const transaction = target.result.transaction("workbook", "readwrite");
              transaction.objectStore("workbook").put(value, "current");
              transaction.oncomplete = () => resolve(true);
            };
          }),
        record,
      );
    await store({ version: 2 });
    await reload();
    await notice(page, "from a newer playground");
    await store({ version: 1, book: '{"sheetOr' });
    await reload();
    await notice(page, "is damaged");
    await press(page, "Keep this tab's instead");
    await kept(page);

    await page.evaluate(
      `IDBObjectStore.prototype.put = () => { throw new DOMException("", "QuotaExceededError"); }; 0`,
    );
    await sheet.set("B18", 479);
    await notice(page, "storage is full");
    await page.addInitScript(`IDBFactory.prototype.open = () => { throw new DOMException("", "SecurityError"); }`);
    expect(await reload()).toEqual(["beforeunload"]);
    await notice(page, "does not let the playground keep");
    expect(await sheet.read("B18")).toEqual([[120]]);
  });

  test("the page's policy stops inline scripts, and the licences are shipped", async () => {
    const { page, faults } = await open();
    await page.evaluate(
      `document.head.append(Object.assign(document.createElement("script"), { text: "window.ran = true" }))`,
    );
    await expect.poll(() => faults, SOON).toEqual([expect.stringMatching(/^script-src/)]);
    faults.length = 0;
    expect(await page.evaluate("window.ran")).toBeUndefined();
    const licences = await page.evaluate(async () => (await fetch("THIRD-PARTY-LICENSES.txt")).text());
    for (const name of ["@univerjs/core", "@e965/xlsx", "wasm-xlsxwriter", "preact"])
      expect(licences.includes(`${name} `), name).toBe(true);
  });
});
