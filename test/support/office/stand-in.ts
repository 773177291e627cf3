// Stands in for Excel's native side, `window.external`, under the unmodified office.js. It runs in Node and in a page.
import { runBatch } from "./batch.ts";
import { Calculation } from "./calculation.ts";
import { shown } from "./cells.ts";
import { describeChart } from "./chart.ts";
import { fail } from "./checks.ts";
import { Workbook } from "./workbook.ts";

/** Excel 2021. office.js refuses any newer API. */
const REQUIREMENT_SETS = {
  excelapi: "1.14",
  sharedruntime: "1.1",
  customfunctions: "1.9",
  customfunctionsruntime: "1.3",
  delayforcelledit: "1.1",
};
const RUN_BATCH = 93;
const MESSAGES = 33;
const NOT_SUPPORTED = 5001;
const DELAY_FOR_CELL_EDIT = 64;
const CATEGORY = { customFunction: 1, event: 65_536 };
const EVENT = { changed: 10, activated: 11, deleted: 15, paneVisibility: 65_539 };

const safeArray = (...items) => ({ toArray: () => items, dimensions: () => 1 });

function hostContext(background) {
  const answers = {
    AppType: 1,
    SolutionRef: "salmon-sheets",
    AppVersionMajor: 16,
    AppVersionMinor: 0,
    HostFullVersion: "16.0.14332.20011",
    AppUILocale: "en-US",
    AppDataLocale: "en-US",
    DocUrl: "Book1.xlsx",
    AppCapabilities: 0,
    ActivationMode: 0,
    ControlIntegrationLevel: 0,
    SolutionToken: "",
    SupportedMatrix: JSON.stringify(REQUIREMENT_SETS),
    Settings: { Read() {} },
    ...(background !== undefined && { OfficeThemeInfo: JSON.stringify({ bodyBackgroundColor: background }) }),
  };
  return Object.fromEntries(Object.entries(answers).map(([name, answer]) => [`Get${name}`, () => answer]));
}

/** `metadata` is functions.json. `background` is the theme's colour, as a number. */
export class StandIn {
  #onMessage;
  #editing;
  #failures = new Map();
  /** The code and message of every request that was refused. */
  refused = [];

  constructor({ metadata, background }) {
    const send = (category, type, target, message) =>
      setTimeout(() =>
        this.#onMessage(MESSAGES, safeArray(safeArray(category, type, target, JSON.stringify(message), "", false))),
      );
    this.calculation = new Calculation(metadata, (type, message) => send(CATEGORY.customFunction, type, "", message));
    this.workbook = new Workbook({
      onEvent: (event, worksheetId) => send(CATEGORY.event, EVENT[event], "Workbook", { worksheetId }),
      onFormula: (...where) => this.calculation.calculate(...where),
    });
    this.showPane = (shown) =>
      send(CATEGORY.event, EVENT.paneVisibility, "", { visibility: shown ? "Visible" : "Hidden" });
    const context = hostContext(background);
    this.external = {
      GetHostInfo: () => "Excel$Win32$16.01$en-US$$$disableLogging$3", // 3: a shared runtime, with custom functions
      GetLoggingAllowed: () => false,
      GetContext: () => context,
      Execute: (method, [request], reply) =>
        setTimeout(async () =>
          reply(
            method === RUN_BATCH
              ? safeArray(0, safeArray(200, safeArray(), await this.#answer(request)))
              : safeArray(NOT_SUPPORTED),
          ),
        ),
      RegisterEvent: (event, _target, handler, reply) => {
        if (event === MESSAGES) this.#onMessage = handler;
        setTimeout(() => reply(safeArray(0)));
      },
      UnregisterEvent: (_event, _target, reply) => setTimeout(() => reply(safeArray(0))),
    };
  }

  async #answer([, , , , body, , flags]) {
    if (flags & DELAY_FOR_CELL_EDIT) await this.#editing;
    const beforeAction = (name) => {
      if (this.#editing) fail("InvalidOperationInCellEditMode", "Excel is in cell-editing mode.");
      const failure = this.#failures.get(name);
      if (failure && failure.spared-- <= 0) fail(failure.code, `${name} was made to fail.`);
    };
    const response = runBatch(body, { workbook: this.workbook, service: this.calculation.service, beforeAction });
    if (response.startsWith('{"Error"')) this.refused.push(JSON.parse(response).Error);
    return response;
  }

  /** Makes every use of a member, such as "Merge", fail from now on, or after it has been used `spared` more times. */
  failAt(member, code = "GeneralException", spared = 0) {
    this.#failures.set(member, { code, spared });
  }

  stopFailing() {
    this.#failures.clear();
  }

  /** Starts editing a cell, and returns the way to finish. */
  editCell() {
    let finish;
    this.#editing = new Promise((resolve) => (finish = resolve));
    return () => finish((this.#editing = undefined));
  }

  /** The cells that a formula shows. */
  call(name, ...args) {
    return this.calculation.start(name, args).cells;
  }

  sheet(name) {
    return this.workbook.Worksheets.GetItem(name);
  }

  sheetNames() {
    return this.workbook.Worksheets.items.map(({ Name }) => Name);
  }

  /** Puts cells on a sheet exactly as they are given, adding the sheet if need be. */
  fill(name, rows, { row = 0, column = 0 } = {}) {
    const sheet = this.workbook.Worksheets.GetItemOrNullObject(name) ?? this.workbook.Worksheets.Add(name);
    rows.forEach((cells, r) => cells.forEach((cell, c) => sheet.put(row + r, column + c, cell)));
    this.workbook.emit("changed", sheet);
  }

  /** A sheet's cells from A1, as they show. */
  cells(name) {
    return Array.from(this.sheet(name).rows, (cells = []) => Array.from(cells, shown));
  }

  charts(name) {
    return this.sheet(name).Charts.items.map(describeChart);
  }

  select(...references) {
    const ranges = references.map((reference) => this.workbook.range(reference));
    ranges[0].Worksheet.Activate();
    this.workbook.selected = ranges;
  }

  addTable(Name, reference, { totals = false } = {}) {
    this.workbook.Tables.items.push({
      Id: this.workbook.newId(),
      Name,
      ShowTotals: totals,
      Columns: { items: this.workbook.range(reference).Values[0].map((heading) => ({ Name: heading })) },
      GetRange: () => this.workbook.range(reference),
    });
  }

  /** Without a reference, the name is a constant or a broken range. */
  addName(Name, reference, sheet) {
    const { Names } = sheet ? this.sheet(sheet) : this.workbook;
    Names.items.push({
      Name,
      Formula: `=${reference ?? "#REF!"}`,
      GetRangeOrNullObject: () => (reference ? this.workbook.range(reference) : null),
    });
  }
}
