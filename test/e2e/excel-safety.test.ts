// The built add-in when things go wrong: nothing is lost, users' text stays text, and nothing leaves the machine.
import { afterAll, beforeAll, expect, test } from "vitest";
import { describeInBrowser, launchBrowser, serveBuild } from "../support/browser.ts";
import { openAddin } from "../support/office/in-browser.ts";
import { OFFICE_CDN, officeFile } from "../support/office/office-js.ts";
import { paneOn } from "../support/pane.ts";
import { find } from "../support/sheets.ts";

const [INPUTS, RESULTS] = ["Viability inputs", "Viability results"];

describeInBrowser("the add-in", () => {
  let browser, server;
  beforeAll(async () => void ([browser, server] = await Promise.all([launchBrowser(), serveBuild()])));
  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  async function readyToRun(options) {
    const addin = await openAddin(browser, server.url, { query: "?workers=1", ...options });
    const pane = paneOn(addin.page);
    await pane.open("Viability");
    await pane.insertInputSheet();
    const values = await addin.excel.cells(INPUTS);
    const replace = (text, value, across = 0) => {
      const { row, column } = find({ name: INPUTS, values }, text);
      return addin.excel.fill(INPUTS, [[value]], { row, column: column + across });
    };
    await replace("iterations", 100, 1);
    return { ...addin, pane, replace };
  }

  test("a run breaks no rule of the page's policy and asks only two hosts, while the policy stops other code", async () => {
    const origins = new Set();
    const before = (page) => page.context().on("request", (request) => origins.add(new URL(request.url()).origin));
    const { page, pane, faults } = await readyToRun({ before });
    expect(await pane.run()).toBe(RESULTS);
    expect(page.workers()).toHaveLength(1);
    // In a timer, since the browser exempts what a test evaluates directly.
    const compiles = await page.evaluate(`new Promise((resolve) => setTimeout(() =>
      resolve(WebAssembly.compile(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0)).then(() => true))))`);
    expect([compiles, faults, [...origins]]).toEqual([true, [], [server.url, new URL(OFFICE_CDN).origin]]);

    await page.evaluate(() => {
      document.head.append(Object.assign(document.createElement("script"), { text: "window.ran = true" }));
      fetch("functions.json").catch(() => undefined);
    });
    await expect
      .poll(() => faults.toSorted())
      .toEqual([`connect-src blocked ${server.url}/addin/functions.json`, "script-src-elem blocked inline"]);
    expect(await page.evaluate("window.ran")).toBeUndefined();
  });

  test.each([
    ["Web$16.00", "excel-web-16.00.js"],
    ["Mac$16.00", "excel-mac-16.00.js"],
  ])("office.js loads its script for %s within the policy", async (platform, script) => {
    const page = await browser.newPage();
    const asked = [];
    await page.route(
      (url) => url.origin !== server.url,
      (route) => {
        const address = route.request().url();
        asked.push(address);
        return address.startsWith(OFFICE_CDN) ? route.fulfill({ path: officeFile(address) }) : route.abort();
      },
    );
    await page.addInitScript(`window.breaches = [];
      addEventListener("securitypolicyviolation", (event) => breaches.push(event.effectiveDirective + event.blockedURI));`);
    await page.goto(`${server.url}/addin/taskpane.html?_host_Info=Excel$${platform}$en-US`);
    await page.waitForFunction(() => "Excel" in window);
    await page.waitForLoadState("networkidle");
    expect(asked).toContain(OFFICE_CDN + script);
    expect([asked.filter((address) => !address.startsWith(OFFICE_CDN)), await page.evaluate("breaches")]).toEqual([
      [],
      [],
    ]);
    await page.close();
  });

  test("names that look like formulas, markup or paths stay text in cells, charts and the pane", async () => {
    const { excel, pane, replace, faults } = await readyToRun();
    const names = { Rogue: "=1+1", Scott: "<b>x</b>", Shasta: "a/b" };
    for (const [name, odd] of Object.entries(names)) await replace(name, odd);
    await pane.run();
    const cells = (await excel.cells(RESULTS)).flat();
    const series = (await excel.charts(RESULTS))[0].series.map(({ name }) => name.replace("\u200B", ""));
    const text = await pane.result.textContent();
    for (const name of Object.values(names)) for (const place of [cells, series, text]) expect(place).toContain(name);
    expect([cells.filter((cell) => cell?.error), await pane.root.locator("b").count(), faults]).toEqual([[], 0, []]);
  });

  test("a run waits for a cell that is being edited, ignores a second Run, and leaves a sheet of its name alone", async () => {
    const { page, excel, pane } = await readyToRun();
    await excel.fill(RESULTS, [["mine"]]);
    await page.evaluate("void (window.finishEditing = excel.editCell())");
    await pane.button("Run").evaluate((button) => [button.click(), button.click()]);
    await pane.progress.waitFor();
    expect(await excel.sheetNames()).toEqual(["Sheet1", INPUTS, RESULTS]);
    await page.evaluate("finishEditing()");
    expect(await pane.resultSheet()).toBe(`${RESULTS} 2`);
    expect(await excel.sheetNames()).toEqual(["Sheet1", INPUTS, RESULTS, `${RESULTS} 2`]);
    expect([await excel.cells(RESULTS), await page.evaluate("excel.refused")]).toEqual([[["mine"]], []]);
  });

  test("a protected workbook keeps the result until it can be written, and a protected input sheet is no obstacle", async () => {
    const { page, pane } = await readyToRun();
    await page.evaluate(`excel.workbook.Protection.Protected = excel.sheet("${INPUTS}").Protection.Protected = true`);
    await pane.start();
    await pane.root.getByText("turn off Protect Workbook").waitFor();
    await page.evaluate("excel.workbook.Protection.Protected = false");
    await pane.button("Write the sheet again").click();
    expect(await pane.resultSheet()).toBe(RESULTS);
  });

  test("workers that keep crashing leave the workbook as it was, and the next run has new ones", async () => {
    const crashing = `onmessage = () => { throw new Error("out of memory") }; postMessage({ kind: "ready" })`;
    const before = (page) =>
      page
        .context()
        .route("**/worker.*.js", (route) => route.fulfill({ body: crashing, contentType: "text/javascript" }));
    const { page, excel, pane } = await readyToRun({ before });
    await pane.start();
    await pane.root.getByRole("alert").filter({ hasText: "out of memory" }).waitFor();
    expect(await excel.sheetNames()).toEqual(["Sheet1", INPUTS]);
    await page.context().unroute("**/worker.*.js");
    expect(await pane.run()).toBe(RESULTS);
  });
});
