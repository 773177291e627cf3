import { FormulaRunner } from "../../runner/formula-runner.ts";
import { mountPane } from "../../taskpane/mount.tsx";
import { browserPool } from "../browser/pool.ts";
import { showCellMessages } from "./cell-message.ts";
import { showCharts } from "./charts.tsx";
import { shareFocus } from "./focus.ts";
import { univerFormulaCells } from "./formula-cells.ts";
import { registerFormulas } from "./formulas.ts";
import { EDITS, onCommand, startSpreadsheet } from "./spreadsheet.ts";
import { welcomeSheet } from "./welcome.ts";
import { UniverWorkbook } from "./workbook.ts";
import "./page.css";

const element = (id: string): HTMLElement => document.getElementById(id)!;

const askBeforeLeaving = (event: Event): void => event.preventDefault();

async function start(): Promise<void> {
  const pool = browserPool();
  const spreadsheet = await startSpreadsheet(element("spreadsheet"), welcomeSheet());
  const calls = registerFormulas(spreadsheet, new FormulaRunner(pool));
  const workbook = new UniverWorkbook(spreadsheet, calls);
  showCellMessages(element("cell-message"), spreadsheet, calls);
  showCharts(spreadsheet);
  mountPane(element("pane"), {
    workbook,
    formulaCells: univerFormulaCells(spreadsheet, workbook, calls),
    pool,
    onWorkbookChange: (listener) => workbook.onChange(listener),
  });
  shareFocus(element("pane"), spreadsheet);
  onCommand(spreadsheet, EDITS, () => window.addEventListener("beforeunload", askBeforeLeaving));
  // For the browser's console and for tests.
  Object.assign(window, { playground: { workbook, univer: spreadsheet.api } });
}

start().catch((error: unknown) => {
  element("pane").textContent = `The playground could not start. ${String(error)}`;
  throw error;
});
