// Excel's side of custom functions: it knows them from functions.json, sends calls and shows what comes back.
import { parseReference } from "../../../src/inputs/address.ts";
import { shown } from "./cells.ts";

const MESSAGE = { invoke: 1000, cancel: 1001 };
const FLAG = { cancelable: 1, errorsAllowed: 4 };
const ERRORS = { 1: "#N/A", 5: "#DIV/0!", 6: "#NUM!", 8: "#NULL!" };

/** NaN and Infinity arrive as null, which shows as 0. */
function toCell(value) {
  if (value?.valueType === "CustomFunctionError") return { error: value.code, message: value.message };
  return typeof value === "object" && value !== null ? { error: "#VALUE!" } : (value ?? 0);
}

function toCells([, succeeded, value, code]) {
  if (!succeeded) return [[{ error: ERRORS[code] ?? "#VALUE!", message: value }]];
  const isMatrix = Array.isArray(value) && value[0]?.length > 0 && value.every((row) => row.length === value[0].length);
  return isMatrix ? value.map((row) => row.map(toCell)) : [[{ error: "#CALC!" }]];
}

export class Calculation {
  #waiting = new Map();
  #lastId = 0;
  #becomeReady;
  /** Settles when office.js is listening for calls. */
  ready = new Promise((resolve) => (this.#becomeReady = resolve));
  /** How a blank cell is sent: 0, "" or null, by platform and build. */
  blank = 0;
  /** The manifest's, with its dot. */
  prefix = "";
  #running = new Set();

  /** What office.js calls. */
  service = {
    _SetOsfControlContainerReadyForCustomFunctions: () => this.#becomeReady(),
    _GetEnabledFeatures: () => [],
    NotifyActionHandlerReady() {},
    SetInvocationArrayResults: (results) => results.forEach((result) => this.#waiting.get(result[0])(toCells(result))),
  };

  constructor(metadata, send) {
    Object.assign(this, { metadata, send });
  }

  #toWire(arg) {
    if (arg === null || arg === undefined) return null;
    const cell = (value) => (value?.error ? { type: "CustomFunctionError", code: value.error } : (value ?? this.blank));
    return (Array.isArray(arg) ? arg : [[arg]]).map((row) => row.map(cell));
  }

  /** An argument is a cell, rows of cells, or null when left out. Gives the cells that show, and a way to cancel. */
  start(name, args) {
    const fn = this.metadata.functions.find((each) => each.name === name);
    const failed = (error) => ({ cells: Promise.resolve([[{ error }]]) });
    if (!fn) return failed("#NAME?");
    const required = fn.parameters.filter(({ optional }) => !optional).length;
    if (args.length < required || args.length > fn.parameters.length)
      throw new Error(`Excel would not accept this call of ${name}.`);
    const { allowErrorForDataTypeAny: errorsAllowed } = this.metadata;
    if (!errorsAllowed && args.flat(2).some((cell) => cell?.error)) return failed("#VALUE!");

    const id = ++this.#lastId;
    const flags = (fn.options?.cancelable ? FLAG.cancelable : 0) | (errorsAllowed ? FLAG.errorsAllowed : 0);
    const values = fn.parameters.map((_, i) => this.#toWire(args[i]));
    void this.ready.then(() => this.send(MESSAGE.invoke, [id, fn.id, values, "Sheet1!A1", flags]));
    return {
      cells: new Promise((resolve) => this.#waiting.set(id, resolve)),
      cancel: () => this.ready.then(() => this.send(MESSAGE.cancel, { invocationId: id })),
    };
  }

  /** Resolves when no cell is busy. */
  async settled() {
    while (this.#running.size > 0) await Promise.all(this.#running);
  }

  /** Works out `=NAME(B5, Data!B7:C9, 0.5)` in a cell, once, and spills it. Any other formula is left alone. */
  calculate(sheet, row, column, cell) {
    const [, name, list] = /^=([A-Z][\w.]*)\(([^(){}"#]*)\)$/.exec(cell.formula) ?? [];
    if ("result" in cell || !name?.startsWith(this.prefix)) return;
    const bare = name.slice(this.prefix.length);
    const texts = list === "" ? [] : list.split(",").map((text) => text.trim());
    const isPlain = (text) => parseReference(text) || !Number.isNaN(Number(text));
    if (!this.metadata.functions.some((fn) => fn.name === bare) || !texts.every(isPlain)) return;
    cell.result = { error: "#BUSY!" };
    const args = texts.map((text) => {
      const { sheet: other, area } = parseReference(text) ?? {};
      if (!area) return text === "" ? null : Number(text);
      const source = other ? sheet.workbook.Worksheets.GetItem(other) : sheet;
      return Array.from({ length: area.rows }, (_, r) =>
        Array.from({ length: area.columns }, (_, c) => shown(source.cell(area.row + r, area.column + c))),
      );
    });
    const running = this.start(bare, args).cells.then((values) => {
      this.#running.delete(running);
      if (sheet.cell(row, column) === cell) sheet.spill(row, column, values);
    });
    this.#running.add(running);
  }
}
