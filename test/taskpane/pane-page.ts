// Opens the pane by itself at 320 px, over a workbook in memory.
import { build } from "esbuild";
import { fileURLToPath } from "node:url";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { launchBrowser } from "../support/browser.ts";
import { paneOn } from "../support/pane.ts";

const beside = (file) => fileURLToPath(new URL(file, import.meta.url));

/** A name, the page's options, and the pane's background. */
export const THEMES = [
  ["light", { theme: "light", colorScheme: "light" }, "rgb(255, 255, 255)"],
  ["dark", { theme: "dark", colorScheme: "light", hostTheme: "dark" }, "rgb(41, 41, 41)"],
  ["forced-colours", { theme: "forced-colours", colorScheme: "dark", forcedColors: "active" }, "rgb(0, 0, 0)"],
];

async function bundle(realAnalyses) {
  const toys = (plugin) =>
    plugin.onResolve({ filter: /analyses\/catalogue\.ts$/ }, () => ({ path: beside("toy-catalogue.ts") }));
  const { outputFiles } = await build({
    entryPoints: [beside("toy-page.ts")],
    bundle: true,
    write: false,
    outdir: "unused",
    jsx: "automatic",
    jsxImportSource: "preact",
    plugins: realAnalyses ? [] : [{ name: "toys", setup: toys }],
  });
  return Object.fromEntries(outputFiles.map(({ path, text }) => [path.split(".").at(-1), text]));
}

/** Gives `open`. Every page is closed after its test, which fails if the page threw. */
export function usePanePage({ realAnalyses = false } = {}) {
  let browser, files;
  const [pages, faults] = [[], []];
  beforeAll(async () => void ([browser, files] = await Promise.all([launchBrowser(), bundle(realAnalyses)])));
  afterEach(async () => {
    for (const page of pages.splice(0)) await page.close();
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(() => browser?.close());

  return async function open({ hostTheme, theme = "light", ...options } = {}) {
    const page = await browser.newPage({ viewport: { width: 320, height: 720 }, ...options });
    pages.push(page);
    page.on("pageerror", (error) => faults.push(error.message));
    await page.setContent("<!doctype html><html lang=en><title>Pane</title>");
    await page.evaluate((given) => (window.hostTheme = given), hostTheme);
    await page.addStyleTag({ content: files.css });
    await page.addScriptTag({ content: files.js });
    const pane = paneOn(page);
    return {
      page,
      pane,
      sees: (text) => pane.root.getByText(text).first().waitFor(),

      /** The screen passes axe and fits. */
      async audit(screen) {
        await page.mouse.move(0, 0);
        const folder = process.env.SCREENSHOTS;
        if (folder) await page.screenshot({ path: `${folder}/${theme}-${screen}.png` });
        expect([...(await pane.violations()), ...(await pane.overflowing())], screen).toEqual([]);
      },
    };
  };
}
