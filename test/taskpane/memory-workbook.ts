import { parseReference } from "../../src/inputs/address.ts";
import { InputError } from "../../src/inputs/index.ts";

/** An open workbook that is only arrays. Set `failure` to make adding sheets fail. */
export class MemoryWorkbook {
  sheets = new Map([["Sheet1", []]]);
  active = "Sheet1";
  selected = "Sheet1!A1";
  failure;
  listeners = new Set();

  sheetNames = async () => [...this.sheets.keys()];
  activeSheetName = async () => this.active;
  selection = async () => this.selected;
  readSheet = (name) => this.read(`'${name}'!A:ZZ`);

  async read(reference) {
    const { sheet = this.active, area } = parseReference(reference) ?? {};
    if (!area || !this.sheets.has(sheet)) throw new InputError([{ message: `There is no range ${reference}.` }]);
    const { row, column, rows, columns } = area;
    const cells = this.sheets.get(sheet).slice(row, row + rows);
    return { cells: cells.map((values) => values.slice(column, column + columns)), origin: { sheet, row, column } };
  }

  async addSheets(plans) {
    if (this.failure) throw new Error(this.failure);
    for (const { name, values } of plans) this.sheets.set(name, structuredClone(values));
    this.activate(plans[0].name);
  }

  async select(location) {
    this.lastSelect = location;
    this.activate(location.sheet);
  }

  activate(sheet) {
    this.active = sheet;
    for (const listener of this.listeners) listener();
  }

  /** Changes the cell `across` to the right of the one that holds `label`, and returns where it is. */
  edit(sheet, label, value, across = 1) {
    const cells = this.sheets.get(sheet);
    const row = cells.findIndex((values) => values.includes(label));
    const column = cells[row].indexOf(label) + across;
    cells[row][column] = value;
    this.activate(this.active);
    return { sheet, row, column };
  }
}
