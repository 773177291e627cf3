// Correcting how tables are read, files in place of ranges, and repeating and comparing runs.
import { utils, write } from "@e965/xlsx";
import { expect, test } from "vitest";
import { describeInBrowser } from "../support/browser.ts";
import { THEMES, usePanePage } from "../taskpane/pane-page.ts";

const UNTIDY = [
  ["Returns to the upper river"],
  ["stock", "Esc", "gauge height"],
  ["Scott", 100, 3],
  ["Shasta", 200, 4],
  ["Mean", 400, 5],
  ["Source: made up"],
];

function workbookFile(name, sheets) {
  const book = utils.book_new();
  for (const [title, rows] of Object.entries(sheets)) utils.book_append_sheet(book, utils.aoa_to_sheet(rows), title);
  return { name, text: write(book, { type: "buffer", bookType: "xlsx" }) };
}

describeInBrowser("the pane's review, files and earlier runs", () => {
  const open = usePanePage();

  async function openOn(cells, options) {
    const shown = await open(options);
    const { page, pane } = shown;
    await page.evaluate((given) => workbook.sheets.set("Data", given), cells);
    await pane.open("Toy");
    await pane.useRanges({ Stocks: "Data!A:Z" });
    return {
      ...shown,
      reads: (heading) => pane.root.getByRole("combobox", { name: `Read ${heading} as` }),
      edit: (...args) => page.evaluate((given) => workbook.edit(...given), args),
      async press(control, key = "Enter") {
        await pane.tabTo(typeof control === "string" ? pane.button(control) : control);
        await page.keyboard.press(key);
      },
    };
  }

  test("is quiet when everything matched", async () => {
    const { pane, sees, reads } = await openOn([
      ["stock", "run"],
      ["Scott", 1],
    ]);
    await sees("all matched");
    expect(await reads("run").count()).toBe(0);
    await pane.root.getByText("Columns and rows").click();
    await reads("run").waitFor();
  });

  test.each(THEMES)("corrects, repeats and compares by keyboard, in the %s theme", async (_, options) => {
    const { page, pane, sees, reads, edit, press, audit } = await openOn(UNTIDY, options);
    await sees('Choose the heading that holds "run".');
    await press("Esc");
    await expect.poll(() => page.evaluate("workbook.lastSelect")).toEqual({ sheet: "Data", row: 1, column: 1 });
    await reads("gauge height").scrollIntoViewIfNeeded();
    await audit("missing-column");
    await press(reads("Esc"), "r");
    await press("Keep row 5");
    await press(pane.root.getByRole("textbox", { name: "Skip row" }), "9");
    await page.keyboard.press("Enter");
    await sees("from row 3 to row 6");
    for (const key of ["Backspace", "4", "Enter"]) await page.keyboard.press(key);
    await sees("Row 4, skipped by you");
    await audit("corrected");

    await press("Run");
    await sees("The catch is 250 fish");
    const written = (await page.evaluate("workbook.readSheet('Toy results')")).cells.flat().join("\n");
    for (const record of [
      '"Esc" (Data!B2) was read as run.',
      'row 4 of Data ("Shasta", 200, 4) was skipped.',
      "was kept.",
    ])
      expect(written).toContain(record);
    expect((await page.evaluate("workbook.readSheet('Data')")).cells).toEqual(UNTIDY);

    await press("Repeat this run");
    await sees('The numbers are identical to "Toy results"');
    await audit("repeated");

    await edit("Data", "Shasta", 300);
    expect(await pane.problems()).toEqual([expect.stringContaining('the correction to skip "Shasta", 200, 4')]);
    await pane.button("Drop that correction").scrollIntoViewIfNeeded();
    await audit("lapsed");
    await press("Drop that correction");
    await sees("Ready.");
    await press("Run");
    await sees("The catch is 400 fish");
    await pane.root.getByRole("heading", { name: "Toy results 3" }).waitFor();

    await press("Compare two runs");
    await sees(/From "Toy results 2" to "Toy results 3".*run \(Shasta\) from blank to 300/);
    await sees("from 250 to 400");
    await press("Add comparison sheet");
    await sees('The comparison is on the sheet "Toy compared".');
    await audit("compared");
  });

  test("a repeat says when the numbers differ, or when the sheet cannot be run", async () => {
    const { pane, sees, edit } = await openOn([
      ["stock", "run"],
      ["Scott", 100],
    ]);
    await pane.run();
    await pane.button("Compare two runs").click();
    await sees("This workbook needs two Toy result sheets.");
    await pane.button("Back").click();
    await edit("Toy results", "endless", "maybe");
    await pane.button("All analyses").click();
    await pane.button("Repeat this run").click();
    await sees(/"Toy results" cannot be repeated. Toy results!B\d+: endless is "maybe"/);
    await edit("Toy results", "endless", false);
    await edit("Toy results", "harvest rate", 0.2);
    await pane.button("Repeat this run").click();
    await sees(/not identical to "Toy results".*catch was 50 and is now 20/);
  });

  test("a .csv or a workbook's sheet takes the place of a range, until it is removed", async () => {
    const { pane, sees, reads, audit } = await openOn([
      ["stock", "run"],
      ["Scott", 100],
    ]);
    const pick = (file) => pane.pickFiles("Use a file for Stocks", [file]);
    await pick({ name: "report.csv", text: "%PDF-1.7" });
    await sees("The file was not used. report.csv is a PDF document");
    await pick({ name: "cut.csv", text: 'stock,run\nScott,1\n"Shas' });
    await sees(/The file was not used. cut.csv.*line 3/);

    await pick({ name: "runs.csv", text: "stock;Esc\nShasta;30,5\nSalmon;lots\n" });
    await reads("Esc").selectOption("run");
    await sees('run is "lots"');
    expect(await pane.problems()).toEqual([expect.stringMatching(/^runs.csv!B3/)]);
    expect(await pane.root.getByRole("region", { name: "Problems" }).getByRole("button").count()).toBe(0);
    await pane.root.getByRole("textbox", { name: "Skip row" }).fill("3");
    await pane.button("Skip").click();
    await pane.run();
    await sees("The catch is 15.25 fish");
    await sees("Stocks came from the file runs.csv.");

    await pick(
      workbookFile("book.xlsx", {
        Old: [
          ["stock", "run"],
          ["A", 2],
        ],
        New: [
          ["stock", "run"],
          ["B", 8],
        ],
      }),
    );
    await pane.root.getByRole("combobox", { name: "Sheet or range that holds Stocks" }).selectOption("New");
    await audit("file");
    await pane.button("Drop those corrections").click();
    await pane.run();
    await sees("The catch is 4 fish");
    await pane.button("Remove file for Stocks").click();
    await pane.run();
    await sees("The catch is 50 fish");
  });

  test("large inputs are not read after every edit, but Run reads them afresh", async () => {
    const rows = Array.from({ length: 60_000 }, (_, i) => [`S${i}`, 0.5]);
    const { page, pane, sees, edit } = await openOn([["stock", "run"], ...rows]);
    await sees("Ready.");
    await edit("Data", "S7", "lots");
    await pane.button("Check again").click();
    await sees('run is "lots"');
    await edit("Data", "S8", "few");
    await pane.button("Check again").waitFor();
    await page.waitForTimeout(800);
    expect(await pane.problems()).toHaveLength(1);
    await pane.start();
    await sees('run is "few"');
  });
});
