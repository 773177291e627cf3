// Live sheets, freezing and repair in the playground, which works out native formulas and moves references as Excel does.
import { expect, test } from "vitest";
import { STARTERS, starterSheet } from "../../src/sheets/starters/index.ts";
import { usePlayground } from "../hosts/playground/driver.ts";
import { describeInBrowser } from "../support/browser.ts";

describeInBrowser("the Workbook tab in the playground", () => {
  const openPlayground = usePlayground();

  async function open() {
    const { page, pane, sheet } = await openPlayground();
    await pane.tab("Workbook");
    const press = async (name, answer) => {
      await pane.button(name).click();
      await pane.root.getByRole("alert").filter({ hasText: answer }).waitFor();
    };
    const onSheet = (name, code) =>
      page.evaluate(`playground.univer.getActiveWorkbook().getSheetByName("${name}").${code}`);
    await sheet.readSheet(await sheet.active());
    return { page, pane, sheet, press, onSheet };
  }

  test("every formula of every live sheet has an answer, which freezing and restoring both keep", async () => {
    const { page, sheet, press } = await open();
    const before = [];
    for (const starter of STARTERS) {
      await press(`Insert ${starter.title}`, `Added the sheet "${starter.title}"`);
      const cells = await sheet.readSheet(starter.title);
      if (process.env.SCREENSHOTS)
        await page.screenshot({ path: `${process.env.SCREENSHOTS}/live-${starter.title}.png` });
      for (const { row, column, formula } of starterSheet(starter).formulas)
        expect(cells[row][column], formula).toBeOneOf([expect.any(Number), expect.any(String)]);
      before.push(cells);
    }
    for (const [button, answer] of [
      ["Prepare for sharing", "Froze"],
      ["Restore formulas", /Restored \d+ formulas\.$/],
    ]) {
      await press(button, answer);
      for (const [i, { title }] of STARTERS.entries()) expect(await sheet.readSheet(title)).toEqual(before[i]);
    }
  });

  test("frozen formulas follow renamed sheets and inserted rows, and stay frozen where their cells have gone", async () => {
    const { pane, sheet, press, onSheet } = await open();
    await sheet.addBlank("Data");
    await sheet.set("A1", [[0.05], [0.1]]);
    await sheet.addBlank("Plan");
    await sheet.set("A1", [["=_xldudf_HCR_TOTALRATE(Data!A1:A2,$B$1)", 0.1, "=100*SRR(1,4)", "=SRR(E1,4)", 2]]);
    await press("Repair formulas", "Mended 1 formula.");
    await sheet.readSheet("Plan");
    await press("Prepare for sharing", "Froze");
    expect(await onSheet("Plan", "getRange('A1:D1').getFormulas()")).toEqual([["", "", "", ""]]);

    await onSheet("Data", "insertRowsBefore(0, 3) && 0");
    await onSheet("Data", "setName('Ocean rates') && 0");
    await onSheet("Plan", "insertRowsBefore(1, 1) && 0");
    await onSheet("Plan", "insertRowsBefore(0, 1) && 0");
    await onSheet("Plan", "deleteColumns(4, 1) && 0");
    await onSheet("Plan", "setName('This year') && 0");
    await press("Restore formulas", "Left 1 other frozen");
    await pane.root
      .getByRole("listitem")
      .filter({ hasText: /This year!D2.*Cells that it read were deleted/ })
      .waitFor();
    expect(await onSheet("This year", "getRange('A2:D2').getFormulas()")).toEqual([
      ["=HCR.TOTALRATE('Ocean rates'!A4:A5,$B$2)", "", "=100*SRR(1,4)", ""],
    ]);
    expect(await sheet.read("'This year'!A2:D4")).toEqual([
      [expect.closeTo(0.145, 12), 0.1, 75, 0.5],
      [expect.closeTo(0.19, 12)],
    ]);
  });
});
