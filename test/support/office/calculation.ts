// Excel's side of custom functions: it knows them from functions.json, sends calls and shows what comes back.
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

  /** Works out `=NAME(B5, B7:C9)` in a cell, and spills it. Any other formula is left alone. */
  async calculate(sheet, row, column, cell) {
    const [, name, list] = /^=([A-Z][\w.]*)\(([A-Z\d:, ]*)\)$/.exec(cell.formula) ?? [];
    if (!name) return;
    cell.result = { error: "#BUSY!" };
    const cellsAt = (address) => {
      const { area } = sheet.GetRange(address);
      return Array.from({ length: area.rows }, (_, r) =>
        Array.from({ length: area.columns }, (_, c) => shown(sheet.cell(area.row + r, area.column + c))),
      );
    };
    const args = list === "" ? [] : list.split(",").map((address) => (address.trim() ? cellsAt(address) : null));
    const spill = await this.start(name, args).cells;
    cell.result = spill[0][0];
    spill.forEach((cells, r) => cells.forEach((value, c) => r + c > 0 && sheet.put(row + r, column + c, value)));
  }
}
