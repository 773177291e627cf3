// The pane by itself at 320 px, over a workbook in memory and a toy analysis that uses every part of a report.
import { expect, test } from "vitest";
import { describeInBrowser } from "../support/browser.ts";
import { THEMES, usePanePage } from "../taskpane/pane-page.ts";

describeInBrowser("the pane", () => {
  let page, pane, audit;
  const open = usePanePage();
  const show = async (options) => ({ page, pane, audit } = await open(options));
  async function showToy(options) {
    await show(options);
    await pane.open("Toy");
    await pane.insertInputSheet();
  }
  const edit = (...args) => page.evaluate((given) => workbook.edit("Toy inputs", ...given), args);
  const sheets = () => page.evaluate("workbook.sheetNames()");
  const sees = (text) => pane.root.getByText(text).first().waitFor();

  test("groups analyses by question, and notices an input sheet", async () => {
    await showToy();
    await pane.button("All analyses").click();
    expect(await pane.root.getByRole("heading", { level: 2 }).allInnerTexts()).toEqual([
      "Which harvest rule or threshold should we adopt?",
      "Does this season meet its objectives?",
    ]);
    await sees("Toy inputs is an input sheet.");
    await pane.button("Continue with this sheet").click();
    expect(await pane.run()).toBe("Toy results");
  });

  test("previews the finding, warnings and every chart, with users' text as text", async () => {
    await showToy();
    await pane.run();
    await sees("The catch is 600 fish, led by <b>x</b>.");
    await sees("These fish do not exist.");
    const chart = pane.result.getByRole("img");
    await chart.waitFor();
    // Three styles have lines, each broken at the gap, and three have markers, at the four points that are there.
    const moves = (kind) =>
      chart.locator(kind).evaluateAll((paths) => paths.map((path) => path.getAttribute("d").split("M").length - 1));
    expect([await moves("path.line"), await moves("path.markers")]).toEqual([
      [2, 2, 2],
      [4, 4, 4],
    ]);
    await pane.result.getByRole("combobox", { name: "Chart" }).selectOption("Stacked");
    expect(await chart.locator("rect").allTextContents()).toContain("Catch, <b>x</b>: 100");
    expect(await pane.root.locator("b").count()).toBe(0);
  });

  test("keeps reading the input sheet after a run, and says when the result is out of date", async () => {
    await showToy();
    await pane.run();
    await edit("harvest rate", 0.2);
    await sees("The inputs have changed since this run.");
    expect(await pane.run()).toBe("Toy results 2");
    await sees("The catch is 1200 fish");

    await page.evaluate("workbook.activate('Toy results')");
    await page.waitForTimeout(500);
    await pane.button("Use the active sheet").click();
    await pane.run();
    await sees("The catch is 600 fish");
  });

  test("selects the cell of a problem that only the model can find, until it is mended", async () => {
    await showToy();
    const cell = await edit("=1+1", 0);
    await pane.start();
    expect(await pane.problems()).toEqual([
      `Toy inputs!B${cell.row + 1} there are no fish to catch. Remove this stock.`,
    ]);
    await pane.clickProblem("no fish");
    expect(await page.evaluate("workbook.lastSelect")).toEqual(cell);
    expect(await sheets()).toEqual(["Sheet1", "Toy inputs"]);
    await edit("=1+1", 5);
    await sees("Ready.");
  });

  test("a run survives other screens, allows no second, and can be cancelled from anywhere", async () => {
    await showToy();
    await edit("endless", true);
    await pane.start();
    await expect.poll(() => pane.progress.getAttribute("aria-valuenow"), { timeout: 20_000 }).toBe("40");
    await pane.open("Next");
    expect(await pane.button("Run").isDisabled()).toBe(true);
    await pane.tab("Formulas");
    await pane.button("Cancel").click();
    await pane.button("Show").click();
    await sees("Cancelled. The workbook is as it was.");
    expect(await sheets()).toEqual(["Sheet1", "Toy inputs"]);
  });

  test("Cancel is obeyed while the inputs are still being read", async () => {
    await showToy();
    await sees("Ready.");
    await page.evaluate("void (workbook.readSheet = () => new Promise(() => {}))");
    await pane.start();
    await pane.button("Cancel").click();
    await sees("Cancelled. The workbook is as it was.");
  });

  test("writes a finished run again when its sheet could not be written", async () => {
    await showToy();
    await page.evaluate("workbook.failure = 'The workbook is protected'");
    await pane.start();
    await sees("The result sheet could not be written. The workbook is protected.");
    await page.evaluate("workbook.failure = undefined");
    await pane.button("Write the sheet again").click();
    expect(await pane.resultSheet()).toBe("Toy results");
  });

  test("hands a result over to another analysis", async () => {
    await showToy();
    await pane.run();
    await pane.button("Use these stocks next").click();
    await pane.button("Next inputs").waitFor();
    expect(await pane.run()).toBe("Next results");
    await sees("The catch is 40 fish, led by Handed.");
  });

  test("sweeps one or two inputs", async () => {
    await showToy();
    await pane.vary("harvest rate", "10%", 30, 3);
    expect((await pane.problems())[0]).toMatch(/^Sensitivity the sweep cannot go to 30.*Did you mean 30%\?/);
    await pane.vary("harvest rate", "10%", "30%", 3);
    await pane.run();
    await sees("With harvest rate from 10% to 30%, catch runs from 600 to 1,800.");
    await pane.vary("run", 100, 200, 2, "Second input");
    await pane.run();
    await sees("catch runs from 30 to 180.");
  });

  test("works by keyboard alone", async () => {
    await show();
    const focused = () => page.evaluate("document.activeElement.ariaLabel ?? document.activeElement.innerText");
    async function press(name) {
      await pane.button(name).waitFor();
      for (let tabs = 0; tabs < 25 && (await focused()) !== name; tabs++) await page.keyboard.press("Tab");
      expect(await focused()).toBe(name);
      await page.keyboard.press("Enter");
    }
    await press("Toy");
    await expect.poll(focused, { timeout: 20_000 }).toBe("Toy");
    await press("Insert input sheet");
    await sees("Ready.");
    await edit("endless", true);
    await press("Run");
    await press("Cancel");
    await expect.poll(focused, { timeout: 20_000 }).toBe("Run");

    await pane.root.getByRole("tab", { name: "Analyses" }).press("ArrowRight");
    await page.keyboard.press("Tab");
    await page.keyboard.type("MEMER");
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await press("Insert example");
    await sees('The example is on the sheet "MEMER example".');
  });

  test.each(THEMES)("every screen passes axe and fits 320 px in the %s theme", async (_, options, background) => {
    await show(options);
    expect(await pane.root.evaluate((main) => getComputedStyle(main).backgroundColor)).toBe(background);
    await pane.open("Toy");
    await pane.useRanges({});
    await audit("ranges");
    await pane.root.getByRole("radio", { name: "An input sheet" }).check();
    await pane.insertInputSheet();
    await pane.run();
    await pane.result.getByRole("img").scrollIntoViewIfNeeded();
    await audit("result");
    await edit("endless", true);
    await pane.vary("harvest rate", 0.1, 0.3, 3);
    await pane.start();
    await audit("running");
    await pane.cancel();
    await edit("harvest rate", 13);
    await pane.start();
    await pane.problems();
    await audit("problems");
    await page.evaluate("workbook.activate('Toy inputs')");
    await pane.button("All analyses").click();
    await sees("is an input sheet");
    await audit("list");
    await pane.showFormula("MEMER");
    await audit("formula");
  });
});
