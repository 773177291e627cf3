import { expect, test } from "vitest";
import { cellAddress } from "../../src/inputs/address.ts";
import { SheetBuilder } from "../../src/sheets/builder.ts";
import { usePlayground } from "../hosts/playground/driver.ts";
import { describeInBrowser } from "../support/browser.ts";
import { find } from "../support/sheets.ts";

const SOON = { timeout: 30_000 };
const INPUTS = "Viability inputs";

/** How far a result sheet is from PFMC 2021, Table 18, where the Rogue's 20-year risk at 13% is 0.210. */
function missOfTable18(values) {
  const rows = values.slice(values.findIndex(([title]) => title === "20-year risk"));
  const [headings, rogue] = ["Population", "Rogue"].map((name) => rows.find(([first]) => first === name));
  return Math.abs(rogue[headings.indexOf("13%")] - 0.21);
}

describeInBrowser("runs in the playground", () => {
  const open = usePlayground();

  async function openViability(query) {
    const playground = await open(query);
    await playground.pane.open("Viability");
    await playground.pane.insertInputSheet();
    const values = await playground.sheet.readSheet(INPUTS);
    /** The address of the cell to the right of a label. */
    const beside = (label) => cellAddress({ ...find({ values }, label), column: 1 });
    return { ...playground, beside };
  }

  test("insert the viability sheet, cancel a long run, run, and read the result sheet", async () => {
    const { page, pane, sheet, beside } = await openViability();
    await sheet.set(beside("iterations"), 200_000);
    await pane.start();
    await pane.cancel();
    expect(await sheet.names()).toEqual(["Welcome", INPUTS]);

    // The cell is still being edited when Run is pressed.
    await sheet.type(beside("iterations"), "2000");
    expect(await pane.run()).toBe("Viability results");
    const values = await sheet.readSheet("Viability results");
    expect(values.find(([label]) => label === "iterations")[1]).toBe(2000);
    expect(await pane.result.innerText()).toContain(values[1][0]);
    expect(missOfTable18(values)).toBeLessThan(0.04);
    await pane.result.getByRole("img").waitFor();
    await page.getByRole("region", { name: "Spreadsheet" }).getByRole("figure").first().waitFor();
    expect([...(await pane.violations()), ...(await pane.overflowing())]).toEqual([]);
  });

  test("one worker, two and none give identical numbers", async () => {
    const results = [];
    for (const workers of [1, 2, 0]) {
      const { page, pane, sheet, beside } = await openViability(`?workers=${workers}`);
      await sheet.set(beside("iterations"), 3500); // several chunks, so that two workers share them
      const values = await sheet.readSheet(await pane.run());
      results.push(values.flat().filter((cell) => typeof cell === "number"));
      expect(page.workers()).toHaveLength(workers);
      await page.close();
    }
    expect(results[0].length).toBeGreaterThan(500);
    expect(results[1]).toEqual(results[0]);
    expect(results[2]).toEqual(results[0]);
  });

  test("a problem names its cell, a click selects it, and F6 goes there to mend it", async () => {
    const { page, pane, sheet, beside } = await openViability();
    const address = beside("iterations");
    await sheet.set(address, "many");
    expect(await pane.problems()).toEqual([`${INPUTS}!${address} iterations is "many", but must be a number.`]);
    await sheet.addBlank("Elsewhere");
    await pane.clickProblem("many");
    await expect.poll(sheet.selection, SOON).toBe(`'${INPUTS}'!${address}`);
    const { row } = find({ values: await sheet.readSheet(INPUTS) }, "many");
    const view = () => page.evaluate("playground.univer.getActiveWorkbook().getActiveSheet().getVisibleRange()");
    await expect.poll(view, SOON).toSatisfy(({ startRow, endRow }) => startRow <= row && row < endRow);

    await page.keyboard.press("F6");
    await page.keyboard.type("500\n", { delay: 20 });
    await pane.root.getByText("Ready.").waitFor();
    await page.keyboard.press("F6");
    expect(await pane.root.locator(":focus").count()).toBe(1);
  });

  test("runs on the user's own ranges: typed, selected or named", async () => {
    const { page, pane, sheet } = await open();
    await sheet.addBlank("Bob's data");
    await sheet.set("B3", [
      ["population", "", "rate", "", "", ""],
      ["Rogue", "", "=0.1+0.03", "", "iterations", 4000],
    ]);
    await page.evaluate(
      `playground.univer.getActiveWorkbook().insertDefinedName("Options", "'Bob''s data'!$F$4:$G$4") && 0`,
    );
    await pane.open("Viability");
    await pane.useRanges({ Populations: "B:B", Settings: "Optoins" });
    await sheet.select("D3:D9");
    await pane.button("Use selection for Rules").click();
    expect((await pane.problems())[0]).toMatch(/^Settings "Optoins" is not a range/);
    await pane.useRanges({ Settings: "options" });
    const first = await sheet.readSheet(await pane.run());
    expect(missOfTable18(first)).toBeLessThan(0.04);
    // The result sheet is active now, and B:B must still mean the user's column.
    expect((await sheet.readSheet(await pane.run()))[1]).toEqual(first[1]);
  });

  test("sheets keep text as text, and are added all together or not at all", async () => {
    const { page, sheet } = await open();
    const texts = ["=1+1", "007", "1-2", "TRUE", "#N/A", "<b>x</b>", "'quoted", "13%"];
    const builder = new SheetBuilder();
    builder.row([...texts, 0.5, true, false]);
    const plan = builder.finish("Text");
    const add = (...plans) => page.evaluate((all) => playground.workbook.addSheets(all), plans);
    await expect(add(plan, { ...plan, name: "Welcome" })).rejects.toThrow(/Welcome/);
    expect([await sheet.names(), await sheet.active()]).toEqual([["Welcome"], "Welcome"]);
    await add(plan);
    expect(await sheet.readSheet("Text")).toEqual([[...texts, 0.5, true, false]]);
  });
});
