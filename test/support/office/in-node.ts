import { readFileSync } from "node:fs";
import { createContext, Script } from "node:vm";
import { onTestFinished, vi } from "vitest";
import { FUNCTIONS } from "../../../src/functions/catalogue.ts";
import { associateFormulas } from "../../../src/hosts/excel/associate.ts";
import { calculator } from "../../../src/hosts/excel/formulas.ts";
import { functionsMetadata } from "../../../src/hosts/excel/metadata.ts";
import { FormulaRunner } from "../../../src/runner/formula-runner.ts";
import { WorkerPool } from "../../../src/runner/pool.ts";
import { OFFICE_CDN, officeFile } from "./office-js.ts";
import { StandIn } from "./stand-in.ts";

const compiled = new Map();

function load(address, page) {
  const filename = officeFile(address);
  if (!compiled.has(filename)) compiled.set(filename, new Script(readFileSync(filename, "utf8"), { filename }));
  compiled.get(filename).runInContext(page);
}

/** All the page that office.js needs: it finds its own script tag, and adds others. */
function newPage(external) {
  const ignore = () => undefined;
  const head = { appendChild: (script) => setTimeout(() => script.onload(load(script.src, page))) };
  const document = {
    readyState: "complete",
    body: {},
    addEventListener: ignore,
    createElement: () => ({ setAttribute: ignore }),
    getElementsByTagName: (tag) => (tag === "head" ? [head] : [{ src: `${OFFICE_CDN}office.js` }]),
  };
  const location = new URL("https://localhost/addin/taskpane.html");
  const timers = { setTimeout, clearTimeout, setInterval, clearInterval, performance };
  const page = createContext({
    ...timers,
    console,
    URL,
    external,
    document,
    location,
    name: "",
    history: {},
    navigator: { userAgent: "Node" },
    addEventListener: ignore,
  });
  new Script("globalThis.window = globalThis.self = globalThis.top = globalThis.parent = globalThis").runInContext(
    page,
  );
  return page;
}

/** Excel with the add-in's formulas at work in it. */
export async function startExcelWithFormulas(namespace) {
  const excel = await startExcel();
  if (namespace) excel.calculation.prefix = `${namespace}.`;
  const calculate = calculator(new FormulaRunner(new WorkerPool()));
  associateFormulas(
    FUNCTIONS.map(({ name }) => name),
    async () => calculate,
  );
  return excel;
}

/** Starts office.js over a new stand-in, and makes its objects global until the test ends. */
export async function startExcel(options = {}) {
  const excel = new StandIn({ metadata: functionsMetadata("https://localhost/"), ...options });
  const page = newPage(excel.external);
  load(`${OFFICE_CDN}office.js`, page);
  await Promise.all([page.Office.onReady(), excel.calculation.ready]);
  page.OfficeExtension.CommonUtility._doApiNotSupportedCheck = true;
  for (const name of ["Office", "OfficeExtension", "Excel", "CustomFunctions"]) vi.stubGlobal(name, page[name]);
  onTestFinished(() => void vi.unstubAllGlobals());
  return excel;
}
