// The built pages in Chromium. Run `npm run build` first.
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import type { Browser, Page } from "playwright-core";
import { type Benchmark, type Measurement, underSeconds } from "./harness.ts";

// The tests' support has no types, so it is kept from the type checker.
const SUPPORT = "../test/support/browser.ts";
const { browserPath, launchBrowser, serveBuild } = (await import(SUPPORT)) as {
  browserPath?: string;
  launchBrowser: () => Promise<Browser>;
  serveBuild: () => Promise<{ url: string; close: () => Promise<void> }>;
};

const ADDIN = fileURLToPath(new URL("../dist/web/addin/", import.meta.url));
const CELLS = 200;
const SHEET = "playground.univer.getActiveWorkbook().getActiveSheet()";

const skipped = (name: string, why: string): Measurement[] => [{ name, result: `skipped: ${why}` }];

/** The page, and the scripts and styles of our own that it names. The rest is loaded on demand. */
function startUp(): Measurement {
  const page = readFileSync(`${ADDIN}taskpane.html`, "utf8");
  const files = Array.from(page.matchAll(/(?:src|href)="([^":?]+\.(?:js|css))[?"]/g), ([, file]) => file!);
  if (!files.includes("start.js")) throw new Error("taskpane.html does not load start.js.");
  const bytes = ["taskpane.html", ...files].map((file) => gzipSync(readFileSync(ADDIN + file)).length);
  const kilobytes = bytes.reduce((total, size) => total + size) / 1000;
  return {
    name: "The add-in's start-up page, scripts and styles, without office.js",
    result: `${kilobytes.toFixed(1)} kB gzipped`,
    target: "under 300 kB",
    met: kilobytes < 300,
  };
}

/** From entering the formulas until every cell holds its number. */
async function riskCells(page: Page): Promise<Measurement> {
  const populations = ["Rogue", "Scott", "Freshwater", "Trinity"];
  const formulas = Array.from({ length: CELLS }, (_, i) => [
    `=RISK20("${populations[i % 4]}", ${0.011 + Math.floor(i / 4) / 100})`,
  ]);
  await page.evaluate(`playground.univer.getActiveWorkbook().insertSheet("Risks") && 0`);
  const { seconds, risks } = await page.evaluate<{ seconds: number; risks: number[] }>(`(async () => {
    const range = ${SHEET}.getRange("A1:A${CELLS}");
    const start = performance.now();
    range.setValues(${JSON.stringify(formulas)});
    while (!range.getRawValues().flat().every((value) => typeof value === "number") && performance.now() - start < 120000)
      await new Promise((resolve) => setTimeout(resolve, 20));
    return { seconds: (performance.now() - start) / 1000, risks: range.getRawValues().flat() };
  })()`);
  if (!risks.every((risk) => risk >= 0 && risk <= 1) || !(risks[CELLS - 4]! > risks[0]!))
    throw new Error("The RISK20 cells did not give risks that rise with the rate.");
  return underSeconds(`Chromium: a sheet of ${CELLS} different RISK20 cells`, seconds, 2);
}

const press = (page: Page, name: string): Promise<void> => page.getByRole("button", { name, exact: true }).click();

async function openViability(page: Page): Promise<void> {
  await press(page, "Viability");
  await press(page, "Insert input sheet");
  await page.getByText("Ready.").waitFor();
  await page.waitForTimeout(1000);
}

/** Waits inside the page, since Playwright's own searches would be long tasks too. */
const until = (condition: string): string =>
  `while (!(${condition})) await new Promise((resolve) => setTimeout(resolve, 5));`;
const button = (name: string): string =>
  `[...document.querySelectorAll("#pane button")].find((button) => button.textContent.trim() === "${name}")`;

/** The browser reports tasks of over 50 ms. Writing runs from the call that adds the sheet until the page has kept it. */
async function longestTasks(page: Page): Promise<Measurement[]> {
  const [computing, writing] = await page.evaluate<[number, number]>(`(async () => {
    const tasks = [];
    new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({ type: "longtask" });
    const { workbook } = playground;
    const addSheets = workbook.addSheets.bind(workbook);
    let writingBegan;
    workbook.addSheets = (plans) => ((writingBegan = performance.now()), addSheets(plans));
    ${button("Run")}.click();
    ${until("writingBegan")}
    await new Promise((resolve) => setTimeout(resolve, 3000));
    if (!(await workbook.sheetNames()).includes("Viability results")) throw new Error("No result sheet was written.");
    const longest = (writing) =>
      Math.max(0, ...tasks.filter((task) => task.startTime + task.duration > writingBegan === writing).map((task) => task.duration));
    return [longest(false), longest(true)];
  })()`);
  return Object.entries({ computing, "writing and drawing the sheet": writing }).map(([phase, longest]) => ({
    name: `Chromium: longest main-thread task of a viability run, ${phase}`,
    result: longest === 0 ? "under 50 ms" : `${Math.round(longest)} ms`,
    target: "at most 100 ms",
    met: longest <= 100,
  }));
}

/** From the click until the pane says that the run is cancelled. */
async function cancelling(page: Page): Promise<Measurement> {
  const seconds = await page.evaluate<number>(`(async () => {
    const { cells } = await playground.workbook.readSheet("Viability inputs");
    ${SHEET}.getRange(cells.findIndex(([label]) => label === "iterations"), 1).setValue(200000);
    await new Promise((resolve) => setTimeout(resolve, 1000));
    ${button("Run")}.click();
    ${until(button("Cancel"))}
    await new Promise((resolve) => setTimeout(resolve, 500));
    const start = performance.now();
    ${button("Cancel")}.click();
    ${until(`document.getElementById("pane").textContent.includes("Cancelled.")`)}
    return (performance.now() - start) / 1000;
  })()`);
  return underSeconds("Chromium: Cancel during a viability run", seconds, 0.2);
}

const benchmark: Benchmark = async () => {
  if (!existsSync(ADDIN)) return skipped("The built pages", 'run "npm run build" first');
  if (!browserPath) return [startUp(), ...skipped("Chromium", "no Chrome, Edge or Chromium is installed")];
  const [browser, server] = await Promise.all([launchBrowser(), serveBuild()]);
  /** Each case has a new page, with nothing in its cache of results, once its welcome sheet has settled. */
  const onNewPage = async <T>(
    work: (page: Page) => Promise<T>,
    prepare?: (page: Page) => Promise<void>,
  ): Promise<T> => {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    await page.goto(`${server.url}/playground/`);
    await page.waitForFunction(() => "playground" in window);
    await page.evaluate(`playground.workbook.readSheet("Welcome")`);
    await page.waitForTimeout(3000);
    await prepare?.(page);
    return work(page).finally(() => page.close());
  };
  try {
    return [
      await onNewPage(riskCells),
      ...(await onNewPage(longestTasks, openViability)),
      await onNewPage(cancelling, openViability),
      startUp(),
    ];
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
};

export default benchmark;
