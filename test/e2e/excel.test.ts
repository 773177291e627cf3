// The built add-in in a real browser, under the unmodified office.js, over the stand-in for Excel.
import { afterAll, beforeAll, expect, test } from "vitest";
import { describeInBrowser, launchBrowser, serveBuild } from "../support/browser.ts";
import { openAddin } from "../support/office/in-browser.ts";
import { paneOn } from "../support/pane.ts";
import { call } from "../support/product.ts";
import { find } from "../support/sheets.ts";

const [INPUTS, RESULTS] = ["Viability inputs", "Viability results"];
/** PFMC 2021, Table 18: the Rogue's 20-year risk at 13%. */
const ROGUE_RISK = 0.21;

const failure = (...causes) => [[{ error: "#VALUE!", message: expect.stringMatching(new RegExp(causes.join(".*"))) }]];

/** Changes the value beside a label on the input sheet, and gives its place. */
async function setInput(excel, label, value) {
  const { row, column } = find({ name: INPUTS, values: await excel.cells(INPUTS) }, label);
  await excel.fill(INPUTS, [[value]], { row, column: column + 1 });
  return { row, column: column + 1 };
}

describeInBrowser("the add-in", () => {
  let browser, server;
  beforeAll(async () => void ([browser, server] = await Promise.all([launchBrowser(), serveBuild()])));
  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  const open = (options) => openAddin(browser, server.url, options);

  async function withInputSheet(options) {
    const addin = await open(options);
    const pane = paneOn(addin.page);
    await pane.open("Viability");
    await pane.insertInputSheet();
    return { ...addin, pane };
  }

  test("formulas give the published values even when the pane cannot load, and the pane can be tried again", async () => {
    const { page, excel, faults } = await open({
      before: (page) => page.route("**/pane.*.js", (route) => route.abort()),
    });
    const [[[risk]], [[memer]], srr] = await Promise.all([
      excel.call("RISK20", "Rogue", 0.13),
      excel.call("MEMER", 0.6),
      excel.call("SRR", [[150], [300]], [[200], [400]]),
    ]);
    expect(Math.abs(risk - ROGUE_RISK)).toBeLessThan(0.02);
    expect(Math.abs(memer - 0.1937)).toBeLessThan(0.0005);
    expect(srr).toEqual([[0.25]]);
    expect(page.workers().length).toBeGreaterThan(0);

    await page.unroute("**/pane.*.js");
    await page.getByRole("button", { name: "Try again" }).click();
    await paneOn(page).open("Viability");
    expect(faults).toEqual([]);
  });

  test("each kind of bad input gives a message that names the cause", async () => {
    const { excel } = await open();
    expect(
      await Promise.all([
        excel.call("MEMER", "high"),
        excel.call("RISK20", "Rogue", 13),
        excel.call("RISK20", "Rouge", 0.13),
        excel.call("RISK20", "Rogue", { error: "#DIV/0!" }),
        excel.call("RISK20", "Rogue", 0.13, [["iteratons", 100]]),
      ]),
    ).toEqual([
      failure("marked_harvest_rate", '"high"'),
      failure("13", "Did you mean 13%"),
      failure("Rouge", "Rogue"),
      failure("rule", "#DIV/0!"),
      failure("iteratons", "iterations"),
    ]);
  });

  test("a cancelled formula is settled, and the next one is answered", async () => {
    const { page, excel } = await open({ query: "?workers=1" });
    const working = page.waitForEvent("worker");
    await page.evaluate(
      `void (window.long = excel.calculation.start("RISK100", ["Rogue", 0.13, [["iterations", 1e6]]]))`,
    );
    await working;
    expect(await page.evaluate("long.cancel().then(() => long.cells)")).toEqual([
      [{ error: "#N/A", message: expect.stringContaining("cancelled") }],
    ]);
    expect(await excel.call("RISK20", "Rogue", 0.13)).toEqual([[await call("RISK20", "Rogue", 0.13)]]);
  });

  test.each([
    ["there are no workers", (page) => page.addInitScript("delete window.Worker")],
    ["their script does not load", (page) => page.context().route("**/worker.*.js", (route) => route.abort())],
  ])("the numbers are the same when %s", async (_, before) => {
    const { page, excel, faults } = await open({ before });
    expect(await excel.call("RISK20", "Rogue", 0.13)).toEqual([[await call("RISK20", "Rogue", 0.13)]]);
    await expect.poll(() => page.workers()).toEqual([]);
    expect(faults).toEqual([]);
  });

  test("a run writes tables and native charts, the same on one worker as on two", async () => {
    const runs = [];
    for (const workers of [1, 2]) {
      const { page, excel, pane, faults } = await withInputSheet({ query: `?workers=${workers}` });
      await setInput(excel, "iterations", 2000);
      expect(await pane.run()).toBe(RESULTS);
      expect(page.workers()).toHaveLength(workers);
      expect([faults, await page.evaluate("excel.refused")]).toEqual([[], []]);
      const cells = (await excel.cells(RESULTS)).filter(([first]) => !/ UTC\b/.test(first));
      runs.push({ cells, charts: await excel.charts(RESULTS) });
    }
    expect(runs[1]).toEqual(runs[0]);

    const { cells, charts } = runs[0];
    const table = cells.slice(find({ values: cells }, "20-year risk").row);
    const risk = table.find(([name]) => name === "Rogue")[table.find(([name]) => name === "Population").indexOf("13%")];
    expect(Math.abs(risk - ROGUE_RISK)).toBeLessThan(0.04);
    for (const measure of ["20-year risk", "Median spawners", "Mean harvest"])
      expect(charts.find(({ title }) => title === `${measure} against exploitation rate`).series).toHaveLength(9);
    const rogue = charts
      .find(({ title }) => title.startsWith("20-year risk"))
      .series.find(({ name }) => name === "Rogue");
    expect(rogue.y[rogue.x.indexOf(0.13)]).toBe(risk);
  });

  test("a cancelled run, a bad cell and a failure in writing each leave the workbook as it was", async () => {
    const { page, excel, pane, faults } = await withInputSheet();
    await setInput(excel, "iterations", 100_000);
    await pane.start();
    await pane.cancel();

    const { row } = await setInput(excel, "iterations", "many");
    await pane.start();
    await pane.clickProblem('"many"');
    await expect.poll(() => page.evaluate("excel.workbook.selected[0].Address")).toBe(`'${INPUTS}'!B${row + 1}`);

    await setInput(excel, "iterations", 100);
    await excel.failAt("SetXAxisValues");
    await pane.start();
    await pane.root.getByText("was made to fail").waitFor();
    expect(await excel.sheetNames()).toEqual(["Sheet1", INPUTS]);
    expect(faults).toEqual([]);
  });

  test("an inserted example is live, in a pane that follows Office's dark theme", async () => {
    const { page, excel } = await open({ background: 0x262626 });
    const pane = paneOn(page);
    await pane.insertExample("MEMER");
    const result = async () => (await excel.cells("MEMER example")).find(([label]) => label === "result")[1];
    await expect.poll(result, { timeout: 20_000 }).toEqual(expect.closeTo(0.1937, 3));
    expect(await pane.root.evaluate((main) => getComputedStyle(main).colorScheme)).toBe("dark");
    expect(await pane.root.boundingBox()).toEqual({ x: 0, y: 0, ...page.viewportSize() });
  });
});
