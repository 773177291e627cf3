// The Workbook tab of the built add-in, at 320 px, as `npm run site` deploys it with a namespace.
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { writeSite } from "../../scripts/site.js";
import { describeInBrowser, launchBrowser, serveBuild } from "../support/browser.ts";
import { openAddin } from "../support/office/in-browser.ts";
import { paneOn } from "../support/pane.ts";

const THEMES = { light: { colorScheme: "light" }, dark: { colorScheme: "dark" }, forced: { forcedColors: "active" } };

describeInBrowser("the Workbook tab", () => {
  let browser, server, folder;
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "salmon-site-"));
    cpSync("dist/web/addin", join(folder, "built/addin"), { recursive: true });
    cpSync("manifest.xml", join(folder, "built/manifest.xml"));
    writeSite(join(folder, "built"), join(folder, "site"), "https://example.org/", "FISH");
    [browser, server] = await Promise.all([launchBrowser(), serveBuild(join(folder, "site"))]);
  });
  afterAll(async () => {
    await Promise.all([browser?.close(), server?.close()]);
    rmSync(folder, { recursive: true });
  });

  async function open() {
    const addin = await openAddin(browser, server.url);
    await addin.page.evaluate("excel.calculation.prefix = 'FISH.'");
    const pane = paneOn(addin.page);
    const press = async (name, answer) => {
      await addin.page.evaluate("excel.calculation.settled()");
      await pane.button(name).click();
      await pane.root.getByRole("alert").filter({ hasText: answer }).waitFor();
    };
    const formulas = (name) =>
      addin.page.evaluate(
        (sheet) =>
          globalThis.excel
            .sheet(sheet)
            .rows.flat()
            .flatMap((cell) => cell?.formula ?? []),
        name,
      );
    return { ...addin, pane, press, formulas };
  }

  test("every formula that the pane shows or writes has the namespace", async () => {
    const { excel, pane, press, formulas, faults } = await open();
    await pane.tab("Formulas");
    await pane.root.getByRole("searchbox").fill("=FISH.MEMER");
    await pane.root.getByText("FISH.MEMER", { exact: true }).click();
    await pane.root.getByText("=FISH.MEMER(marked_harvest_rate").waitFor();
    await press("Insert example", "The example is on the sheet");
    expect(await formulas("MEMER example")).toEqual(["=FISH.MEMER(B5)"]);
    expect((await excel.cells("MEMER example")).flat()).toContain("=FISH.MEMER(B5)");

    await pane.tab("Workbook");
    await press("Insert Spawner reduction", "Added the sheet");
    await excel.fill("Sheet1", [[{ formula: "=_xldudf_SRR(1, 4)" }]]);
    await press("Repair formulas", "Mended 1 formula.");
    await press("Prepare for sharing", "Froze 3 formulas.");
    expect([await formulas("Sheet1"), await excel.cells("Sheet1")]).toEqual([[], [[0.75]]]);
    await press("Restore formulas", "Restored 3 formulas.");
    expect(await formulas("Sheet1")).toEqual(["=FISH.SRR(1, 4)"]);
    expect((await formulas("Spawner reduction"))[0]).toMatch(/^=FISH\.SRR\(/);
    expect(faults).toEqual([]);
  });

  test("each state is accessible and fits, in every theme, and a named cell can be selected", async () => {
    const { page, excel, pane, press } = await open();
    async function check(state) {
      for (const [theme, media] of Object.entries(THEMES)) {
        await page.emulateMedia({ colorScheme: "light", forcedColors: "none", ...media });
        // The page hears of the change in its next frame.
        await page.evaluate(
          () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
        );
        if (process.env.SCREENSHOTS)
          await page.screenshot({ path: `${process.env.SCREENSHOTS}/workbook-${state}-${theme}.png` });
        expect([await pane.violations(), await pane.overflowing()], `${state}, ${theme}`).toEqual([[], []]);
      }
    }
    await excel.fill(
      "<b>Rates",
      Array.from({ length: 7 }, (_, i) => [{ formula: `=_xldudf_HCR_TOTALRATE(0.${i}, 0.1)` }]),
    );
    await pane.tab("Workbook");
    await check("start");
    await press("Prepare for sharing", "Nothing was frozen.");
    await check("refused");
    await pane.button("Show more (2 left)").click();
    await pane.button("<b>Rates!A7").click();
    await expect.poll(() => page.evaluate("excel.workbook.selected[0].Address")).toBe("'<b>Rates'!A7");
    await press("Repair formulas", "Mended 7 formulas.");
    await press("Prepare for sharing", "Froze 7 formulas.");
    await excel.fill("<b>Rates", [[0.5]]);
    await press("Restore formulas", "Left 1 other frozen");
    await check("left");
  });
});
