// The real analyses in the pane by itself, and the agency files that they import.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { describeInBrowser } from "../support/browser.ts";
import { hasShared, sharedPath } from "../support/shared.ts";
import { THEMES, usePanePage } from "../taskpane/pane-page.ts";

const RELEASES = {
  name: "releases.csv",
  text: "tag_code_or_release_id,brood_year,cwt_1st_mark_count\n050101,2001,1000\n050102,2002,2000\n",
};

const agencyFiles = (folder, pattern) =>
  readdirSync(sharedPath("data", folder)).flatMap((name) =>
    pattern.test(name) ? sharedPath("data", folder, name) : [],
  );

describeInBrowser("importing files in the pane", () => {
  const open = usePanePage({ realAnalyses: true });

  test.each(THEMES)(
    "files take the place of sections, are refused whole, and can be removed, in the %s theme",
    async (_, options) => {
      const { pane, sees, audit } = await open(options);
      await pane.open("Cohorts");
      await pane.insertInputSheet();
      await pane.pickFiles("Import files", [RELEASES]);
      await sees("Run takes Releases (2 rows) from this file, in place of the sheet's.");
      await pane.pickFiles("Import files", [{ name: "cut.csv", text: `${RELEASES.text}050103,20` }]);
      await sees(/Nothing was imported. cut.csv, line 4: .*cut short/);
      await audit("imported");
      await pane.pickFiles("Import files", [{ name: "other.csv", text: "year,catch\n2001,5\n" }]);
      await sees("other.csv is not a file that can be imported here");
      await pane.button("Remove releases.csv").press("Enter");
      await sees("Reads RMIS releases and recoveries");
      await sees("Ready.");
    },
  );

  test("a sheet inserted after an import has no worked example, and the import can be copied to one", async () => {
    const { page, pane, sees } = await open();
    const cells = async (name) => (await page.evaluate((sheet) => workbook.readSheet(sheet), name)).cells;
    await pane.open("Cohorts");
    await pane.pickFiles("Import files", [RELEASES]);
    await sees("Run takes Releases");
    await pane.start();
    expect(await pane.problems()).toEqual([expect.stringContaining("The imported files do not give Recoveries")]);
    await pane.insertInputSheet();
    await sees("Recoveries has 0 rows");
    await pane.button("Copy to a new input sheet").click();
    await pane.button("Cohorts inputs 2").waitFor();
    expect((await cells("Cohorts inputs 2")).flat()).toContain("050102");
    expect(await pane.button("Remove releases.csv").count()).toBe(0);
  });

  describe.skipIf(!hasShared)("the agencies' own files", () => {
    test("the STK file fills sections of the Chinook model, and is refused by line when cut short", async () => {
      const { pane, sees, audit } = await open();
      const [path] = agencyFiles("ctc-model", /STK$/);
      await pane.open("Chinook model");
      await pane.pickFiles("Import files", [{ name: "cut.STK", text: readFileSync(path).subarray(0, 20_000) }]);
      await sees(/Nothing was imported. cut.STK, line \d+/);
      await pane.pickFiles("Import files", [path]);
      await sees(/Run takes .*Base cohorts \(120 rows\)/);
      await audit("ctc-model");
    });

    test.each([
      ["Cohorts", "winter-run-cwt", /^CWT(Recoveries|Released)/],
      ["Fishery indices", "ctc-spfi", /\.(HRJ|STF|CAT)$|Lookup/],
    ])("run as they come in %s, and are refused by line when cut short", async (title, folder, pattern) => {
      const { pane, sees, audit } = await open();
      const paths = agencyFiles(folder, pattern);
      const large = paths.find((path) => /HRJ|Recoveries/.test(path));
      const cut = { name: large.split(/[\\/]/).at(-1), text: readFileSync(large).subarray(0, 100_000) };
      await pane.open(title);
      await pane.pickFiles("Import files", [cut]);
      await sees(new RegExp(`Nothing was imported. ${cut.name}, line \\d+`));
      await pane.pickFiles("Import files", paths);
      await sees("Ready.");
      await audit(folder);
      expect(await pane.run()).toBe(`${title} results`);
      await sees(new RegExp(`came from .*${cut.name}`));
      await audit(`${folder}-result`);
      await pane.button("Repeat this run").waitFor();
      expect(await pane.root.getByText(/Run reads|inputs have changed/).count()).toBe(0);
      await pane.button("Repeat this run").click();
      await sees("The numbers are identical");
    });
  });
});
