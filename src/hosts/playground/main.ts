import { h, render } from "preact";
import { FormulaRunner } from "../../runner/formula-runner.ts";
import { mountPane } from "../../taskpane/mount.tsx";
import { openPickedFile } from "../browser/files.ts";
import { browserPool } from "../browser/pool.ts";
import { bookOfPlan } from "./book-data.ts";
import { showCellMessages } from "./cell-message.ts";
import { showCharts } from "./charts.tsx";
import { FileBar, Notices } from "./file-bar.tsx";
import { shareFocus } from "./focus.ts";
import { univerFormulaCells } from "./formula-cells.ts";
import { registerFormulas } from "./formulas.ts";
import { Keeper, type Kept } from "./keeper.ts";
import { Session } from "./session.ts";
import { Spreadsheet } from "./spreadsheet.ts";
import { welcomeSheet } from "./welcome.ts";
import { UniverWorkbook } from "./workbook.ts";
import "./page.css";

const element = (id: string): HTMLElement => document.getElementById(id)!;

/** Shows the workbook that was kept, and gives it; or else the welcome sheet. */
async function resume(spreadsheet: Spreadsheet, keeper: Keeper): Promise<Kept | undefined> {
  const kept = await keeper.recall();
  try {
    spreadsheet.replace(kept?.book ?? bookOfPlan(welcomeSheet()), kept?.activeSheet);
    return kept;
  } catch {
    keeper.foundDamaged();
    spreadsheet.replace(bookOfPlan(welcomeSheet()));
    return undefined;
  }
}

async function start(): Promise<void> {
  const [pool, keeper, pane] = [browserPool(), new Keeper(), element("pane")];
  const spreadsheet = new Spreadsheet(element("spreadsheet"));
  const kept = await resume(spreadsheet, keeper);
  await spreadsheet.drawn;
  const calls = registerFormulas(spreadsheet, new FormulaRunner(pool));
  const workbook = new UniverWorkbook(spreadsheet, calls);
  showCellMessages(element("cell-message"), spreadsheet, calls);
  showCharts(spreadsheet);

  const showPane = (): void =>
    mountPane(pane, {
      workbook,
      formulaCells: univerFormulaCells(spreadsheet, workbook, calls),
      openFile: openPickedFile,
      pool,
      onWorkbookChange: (listener) => workbook.onChange(listener),
    });
  showPane();
  // All that the pane remembers is about the workbook that has gone.
  spreadsheet.onReplaced(() => {
    render(null, pane);
    showPane();
  });
  shareFocus(pane, spreadsheet);

  const session = new Session(spreadsheet, calls, keeper, kept);
  session.onState = () => {
    render(h(FileBar, { session }), element("file-bar"));
    render(h(Notices, { session }), element("notices"));
  };
  session.onState();
  // For the browser's console and for tests.
  Object.assign(window, { playground: { workbook, univer: spreadsheet.api } });
}

start().catch((error: unknown) => {
  element("pane").textContent = `The playground could not start. ${String(error)}`;
  throw error;
});
