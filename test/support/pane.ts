// Drives the pane by roles and names, as a user of a screen reader would find them. It is the same on every host.
import axe from "axe-core";

export function paneOn(page) {
  const root = page.getByRole("main", { name: "Salmon Sheets" });
  const button = (name) => root.getByRole("button", { name, exact: true });
  const result = root.getByRole("region", { name: "Result" });
  const problems = root.getByRole("region", { name: "Problems" }).getByRole("listitem");
  const progress = root.getByRole("progressbar");
  const tab = (name) => root.getByRole("tab", { name }).click();

  const pane = {
    root,
    button,
    tab,
    result,
    progress,

    /** Opens an analysis by its title, from wherever the pane is. */
    async open(title) {
      await tab("Analyses");
      if (await button("All analyses").isVisible()) await button("All analyses").click();
      await button(title).click();
      await root.getByRole("heading", { name: title, exact: true }).waitFor();
    },

    async insertInputSheet() {
      await button("Insert input sheet").click();
      await root.getByText("Run reads").waitFor();
      await root.locator("button:not([aria-disabled=true])", { hasText: "Insert input sheet" }).waitFor();
    },

    /** References by the title of their section. */
    async useRanges(ranges) {
      await root.getByRole("radio", { name: "My own ranges" }).check();
      for (const [title, reference] of Object.entries(ranges))
        await root.getByRole("textbox", { name: title }).fill(reference);
    },

    async vary(input, from, to, steps, which = "First input") {
      const group = root.getByRole("group", { name: which });
      if (!(await group.isVisible())) await root.getByText("Sensitivity", { exact: true }).click();
      await group.getByRole("combobox").first().selectOption(input);
      for (const [name, value] of Object.entries({ From: from, To: to, Steps: steps }))
        await group.getByRole("textbox", { name }).fill(String(value));
    },

    /** Presses a button that asks for files, and picks these: paths, or `{ name, text }`. */
    async pickFiles(name, files) {
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(name).press("Enter")]);
      await chooser.setFiles(
        files.map((file) => (file.name ? { name: file.name, mimeType: "", buffer: Buffer.from(file.text) } : file)),
      );
    },

    /** Moves to a control with the Tab key alone. */
    async tabTo(control) {
      await control.waitFor();
      for (let tabs = 0; tabs < 60; tabs++) {
        if (await control.evaluate((element) => element === document.activeElement)) return;
        await page.keyboard.press("Tab");
      }
      throw new Error(`Tab does not reach ${control}`);
    },

    /** Presses Run and does not wait. */
    start: () => button("Run").click(),

    /** Runs to the end, and gives the name of the result sheet. */
    async run() {
      await pane.start();
      return pane.resultSheet();
    },

    async resultSheet() {
      await progress.waitFor({ state: "hidden", timeout: 150_000 });
      return result.getByText("Written to").getByRole("button").innerText();
    },

    /** Waits until the run is under way, then cancels it. */
    async cancel() {
      await root.getByRole("status").filter({ hasText: "running" }).waitFor();
      await button("Cancel").click();
      await root.getByText("Cancelled. The workbook is as it was.").waitFor();
    },

    /** Waits for problems, and gives each on a line: `Viability inputs!C7 productivity is ...`. */
    async problems() {
      await problems.first().waitFor();
      return problems.allTextContents();
    },

    clickProblem: (text) => problems.filter({ hasText: text }).getByRole("button").click(),

    /** Finds a formula in the browser and opens its entry. */
    async showFormula(name) {
      await tab("Formulas");
      await root.getByRole("searchbox", { name: "Search formulas" }).fill(name);
      const entry = root.getByRole("group", { name, exact: true });
      if ((await entry.getAttribute("open")) === null) await entry.getByText(name, { exact: true }).first().click();
      return entry;
    },

    async insertExample(name) {
      const entry = await pane.showFormula(name);
      await entry.getByRole("button", { name: "Insert example" }).click();
      await entry.getByText("The example is on the sheet").waitFor();
    },

    /** What axe-core finds wrong with the pane as it stands, a line each. */
    async violations() {
      if (!(await page.evaluate("'axe' in window"))) await page.evaluate(axe.source);
      const { violations } = await page.evaluate("axe.run('.salmon-pane')");
      return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
    },

    /** The parts of the pane that would scroll sideways. */
    overflowing: () =>
      root.evaluate((main) =>
        [main, ...main.querySelectorAll(".scroll, .footer")]
          .filter((part) => part.scrollWidth > part.clientWidth)
          .map((part) => part.className),
      ),
  };
  return pane;
}
