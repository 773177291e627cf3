// Opens the built playground, and works its spreadsheet.
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { launchBrowser, serveBuild } from "../../support/browser.ts";
import { paneOn } from "../../support/pane.ts";

function sheetOn(page) {
  const sheet = {
    names: () => page.evaluate("playground.workbook.sheetNames()"),
    active: () => page.evaluate("playground.workbook.activeSheetName()"),
    selection: () => page.evaluate("playground.workbook.selection()"),
    /** The used cells of a range, once its formulas have their answers. */
    read: (reference) => page.evaluate(async (at) => (await playground.workbook.read(at)).cells, reference),
    readSheet: (name) => page.evaluate(async (at) => (await playground.workbook.readSheet(at)).cells, name),
    message: page.getByRole("region", { name: "Spreadsheet" }).getByRole("status"),

    /** Selects a range of the active sheet. */
    select: (address) =>
      page.evaluate(
        (at) => void playground.univer.getActiveWorkbook().getActiveSheet().getRange(at).activate(),
        address,
      ),

    /** Puts rows of values and formulas on the active sheet, from this cell. */
    async set(address, rows) {
      await page.evaluate(
        ([at, values]) => {
          const corner = playground.univer.getActiveWorkbook().getActiveSheet().getRange(at);
          corner.offset(0, 0, values.length, values[0].length).setValues(values);
        },
        [address, Array.isArray(rows) ? rows : [[rows]]],
      );
    },

    /** Types into a cell at the keyboard, without pressing Enter. */
    async type(address, text) {
      await page.locator("canvas[id^=univer-sheet-main-canvas]").click({ position: { x: 80, y: 30 } });
      await sheet.select(address);
      await page.keyboard.type(text, { delay: 10 });
    },

    async addBlank(name) {
      await page.evaluate((title) => void playground.univer.getActiveWorkbook().insertSheet(title), name);
    },
  };
  return sheet;
}

/**
 * Gives `open`. Every page is closed after its test, which fails if the page threw, broke its content
 * security policy or asked another origin for anything.
 */
export function usePlayground() {
  let browser, server;
  const contexts = [];
  const faults = [];
  beforeAll(async () => {
    [browser, server] = await Promise.all([launchBrowser(), serveBuild()]);
  });
  afterEach(async () => {
    for (const context of contexts.splice(0)) await context.close();
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  async function newContext(options) {
    const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
    contexts.push(context);
    context.setDefaultTimeout(40_000);
    await context.route(
      ({ origin, protocol }) => protocol.startsWith("http") && origin !== server.url,
      (route) => (faults.push(route.request().url()), route.abort()),
    );
    await context.exposeFunction("reportViolation", (text) => faults.push(text));
    await context.addInitScript(
      `addEventListener("securitypolicyviolation", (event) => reportViolation(event.violatedDirective + " " + event.blockedURI))`,
    );
    return context;
  }

  /** `beside` is a page whose storage the new one shares, as another tab does. */
  return async function open(query = "", { beside, ...options } = {}) {
    const page = await (beside?.context() ?? (await newContext(options))).newPage();
    page.on("pageerror", (error) => faults.push(error.message));
    const started = () => page.waitForFunction(() => "playground" in window);
    await page.goto(`${server.url}/playground/${query}`);
    await started();

    /** Reloads in the same instant as `script` runs, and gives the kinds of question that the browser asked. */
    async function reload(script = "") {
      const asked = [];
      const agree = (dialog) => (asked.push(dialog.type()), dialog.accept());
      page.on("dialog", agree);
      await Promise.all([page.waitForEvent("load"), page.evaluate(`${script}; location.reload()`)]);
      await started();
      page.off("dialog", agree);
      return asked;
    }
    return { page, pane: paneOn(page), sheet: sheetOn(page), reload, faults };
  };
}
