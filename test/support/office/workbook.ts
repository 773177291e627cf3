// The part of Excel's object model that the add-in uses. Members that office.js may call have capitals, as on its wire.
import { parseReference } from "../../../src/inputs/address.ts";
import { newChart } from "./chart.ts";
import { boolean, collection, fail, oneOf, require, settable } from "./checks.ts";
import { contains, Range, SHEET_COLUMNS, SHEET_ROWS } from "./range.ts";

class Worksheet {
  rows = [];
  formats = [];
  merges = [];
  Visibility = "Visible";
  Names = collection([]);
  Protection = { Protected: false };
  /** The areas of formulas that were entered with Ctrl+Shift+Enter. */
  arrays = [];

  constructor(workbook, name) {
    Object.assign(this, { workbook, Name: name, Id: workbook.newId() });
    settable(this, { Gridlines: boolean });
    const charts = [];
    this.Charts = collection(charts, {
      Add: (...args) => charts[charts.push(newChart(workbook.newId(), ...args)) - 1],
    });
    this.PageLayout = settable(
      { SetPrintArea: (range) => void (this.printArea = range.area) },
      { Orientation: oneOf("Landscape", "Portrait"), Zoom: (zoom) => Object.values(zoom).every(Number.isInteger) },
    );
  }

  cell(row, column) {
    return this.rows[row]?.[column] ?? null;
  }

  /** What a formula spilled goes with it. */
  put(row, column, cell) {
    for (const [r, c] of this.cell(row, column)?.spilled ?? []) this.rows[r][c] = null;
    (this.rows[row] ??= [])[column] = cell;
    if (cell?.formula) this.workbook.onFormula(this, row, column, cell);
  }

  /** Shows the result of the formula in this cell. */
  spill(row, column, values) {
    const cell = this.cell(row, column);
    const places = values.flatMap((line, r) => line.map((_, c) => [row + r, column + c])).slice(1);
    if (places.some(([r, c]) => this.cell(r, c) !== null)) return void (cell.result = { error: "#SPILL!" });
    for (const [r, c] of places) this.put(r, c, values[r - row][c - column]);
    Object.assign(cell, { result: values[0][0], spilled: places, rows: values.length, columns: values[0].length });
  }

  formatAt(row, column) {
    const reaches = ({ area, name }) =>
      contains(area, name === "ColumnWidth" ? area.row : row, name === "RowHeight" ? area.column : column);
    return Object.fromEntries(this.formats.filter(reaches).map(({ name, value }) => [name, value]));
  }

  GetRange(address) {
    if (!address) return this.GetRangeByIndexes(0, 0, SHEET_ROWS, SHEET_COLUMNS);
    return new Range(this, parseReference(address)?.area ?? fail("InvalidArgument", `${address} is not an address.`));
  }

  GetRangeByIndexes(row, column, rows, columns) {
    return new Range(this, { row, column, rows, columns });
  }

  Activate() {
    if (this.Visibility !== "Visible") fail("InvalidOperation", "A hidden sheet cannot be activated.");
    Object.assign(this.workbook, { active: this, selected: [this.GetRange("A1")] });
    this.workbook.emit("activated", this);
  }

  Delete() {
    this.workbook.refuseIfProtected();
    if (this.Visibility === "VeryHidden") fail("InvalidOperation", "A very hidden sheet cannot be deleted.");
    this.workbook.emit("deleted", this);
    const sheets = this.workbook.Worksheets.items;
    sheets.splice(sheets.indexOf(this), 1);
    if (this.workbook.active === this) sheets.at(-1).Activate();
  }
}

export class Workbook {
  #lastId = 0;
  #watched = new Set();
  references = new Map();
  Protection = { Protected: false };
  Application = { CalculationState: "Done" };
  Tables = collection([]);
  Names = collection([]);
  Worksheets = collection([], {
    Add: (name) => this.#add(name),
    GetActiveWorksheet: () => this.active,
    _RegisterActivatedEvent: () => void this.#watched.add("activated"),
    _RegisterDeletedEvent: () => void this.#watched.add("deleted"),
    _RegisterDataChangedEvent: () => void this.#watched.add("changed"),
  });

  constructor({ onEvent, onFormula }) {
    Object.assign(this, { onEvent, onFormula });
    this.#add("Sheet1").Activate();
  }

  #add(name) {
    this.refuseIfProtected();
    require(/^[^:\\/?*[\]]{1,31}$/.test(name) && !/^'|'$|^history$/i.test(name), `A sheet cannot be called ${name}.`);
    if (this.Worksheets.GetItemOrNullObject(name))
      fail("ItemAlreadyExists", "A resource with the same name already exists.");
    const sheet = new Worksheet(this, name);
    this.Worksheets.items.push(sheet);
    return sheet;
  }

  refuseIfProtected() {
    if (this.Protection.Protected) fail("AccessDenied", "You cannot perform the requested operation.");
  }

  newId() {
    return `{${++this.#lastId}}`;
  }

  keep(range) {
    const id = this.newId();
    this.references.set(id, range);
    return id;
  }

  emit(event, sheet) {
    if (this.#watched.has(event)) this.onEvent(event, sheet.Id);
  }

  /** `Data!A1:B2`, or an address on the active sheet. */
  range(reference) {
    const { sheet, area } = parseReference(reference);
    return new Range(sheet ? this.Worksheets.GetItem(sheet) : this.active, area);
  }

  GetSelectedRange() {
    return this.selected.length === 1
      ? this.selected[0]
      : fail("InvalidSelection", "The current selection is invalid for this operation.");
  }

  _RemoveReference(id) {
    this.references.delete(id);
  }
}
