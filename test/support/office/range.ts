import { areaAddress, columnLetters } from "../../../src/inputs/address.ts";
import { entered, typeOf, valueOf } from "./cells.ts";
import { between, boolean, colour, fail, FONT, number, oneOf, require, settable, text } from "./checks.ts";

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;
const MISMATCH = "The number of rows or columns in the input array doesn't match the size or dimensions of the range.";

export const contains = (area, row, column) =>
  row >= area.row && row < area.row + area.rows && column >= area.column && column < area.column + area.columns;

const overlap = (a, b) =>
  a.row < b.row + b.rows &&
  b.row < a.row + a.rows &&
  a.column < b.column + b.columns &&
  b.column < a.column + a.columns;

function isRule({ list, decimal, wholeNumber, ...others }) {
  if (Object.keys(others).length > 0 || [list, decimal, wholeNumber].filter(Boolean).length !== 1) return false;
  if (list) return text(255)(list.source) && list.source !== "" && boolean(list.inCellDropDown);
  const { operator, formula1, formula2 } = decimal ?? wholeNumber;
  if (operator === "Between") return number(formula1) && between(formula1, Infinity)(formula2);
  return operator === "GreaterThanOrEqualTo" && number(formula1);
}

const isNotice = ({ title, message }) => text(32)(title) && text(255)(message);

export class Range {
  constructor(sheet, area) {
    const { row, column, rows, columns } = area;
    require([row, column, rows, columns].every(Number.isInteger), "A range has whole rows and columns.");
    require(Math.min(row, column) >= 0 && Math.min(rows, columns) >= 1, "A range has at least one cell.");
    require(row + rows <= SHEET_ROWS && column + columns <= SHEET_COLUMNS, "The range is off the sheet.");
    Object.assign(this, {
      area,
      Worksheet: sheet,
      RowIndex: row,
      ColumnIndex: column,
      RowCount: rows,
      ColumnCount: columns,
    });
  }

  #at(changes) {
    return new Range(this.Worksheet, { ...this.area, ...changes });
  }

  #read(convert) {
    const { row, column, rows, columns } = this.area;
    // Excel gives null, and no error, for whole columns and for more than five million cells.
    if (rows === SHEET_ROWS || rows * columns > 5e6) return null;
    return Array.from({ length: rows }, (_, r) =>
      Array.from({ length: columns }, (_, c) => convert(this.Worksheet.cell(row + r, column + c))),
    );
  }

  #write(rows) {
    require(Array.isArray(rows) &&
      rows.every((cells) => Array.isArray(cells) && cells.length === rows[0].length), MISMATCH);
    this._ValidateArraySize(rows.length, rows[0]?.length);
    const sheet = this.Worksheet;
    if (sheet.Protection.Protected) fail("AccessDenied", "The cell is on a protected sheet.");
    const touched = sheet.arrays.filter((array) => overlap(array, this.area));
    const isCovered = ({ row, column, rows, columns }) =>
      contains(this.area, row, column) && contains(this.area, row + rows - 1, column + columns - 1);
    if (!touched.every(isCovered)) fail("InvalidOperation", "You can't change part of an array.");
    sheet.arrays = sheet.arrays.filter((array) => !touched.includes(array));
    // Null, which is also what NaN becomes on the way, leaves the old value in place.
    rows.forEach((cells, r) =>
      cells.forEach(
        (value, c) => value === null || this.Worksheet.put(this.RowIndex + r, this.ColumnIndex + c, entered(value)),
      ),
    );
    this.Worksheet.workbook.emit("changed", this.Worksheet);
  }

  /** Formatting is kept as a list of changes, which the sheet's `formatAt` replays. */
  #formats(prefix, checks) {
    return settable({}, checks, (name, value) =>
      this.Worksheet.formats.push({ area: this.area, name: prefix + name, value }),
    );
  }

  get Address() {
    const { Name } = this.Worksheet;
    const { column, rows, columns } = this.area;
    const cells =
      rows === SHEET_ROWS ? `${columnLetters(column)}:${columnLetters(column + columns - 1)}` : areaAddress(this.area);
    return `${/^[A-Za-z]\w*$/.test(Name) ? Name : `'${Name.replaceAll("'", "''")}'`}!${cells}`;
  }

  get Values() {
    return this.#read(valueOf);
  }

  set Values(rows) {
    this.#write(rows);
  }

  get ValueTypes() {
    return this.#read(typeOf);
  }

  get Formulas() {
    return this.#read((cell) => cell?.formula ?? valueOf(cell));
  }

  get SavedAsArray() {
    return this.Worksheet.arrays.some((array) => overlap(array, this.area));
  }

  GetSpillingToRangeOrNullObject() {
    require(this.RowCount * this.ColumnCount === 1, "Only one cell has a spill.");
    const { rows = 1, columns = 1 } = this.Worksheet.cell(this.RowIndex, this.ColumnIndex) ?? {};
    return rows * columns > 1 ? this.#at({ rows, columns }) : null;
  }

  GetColumn(index) {
    require(index < this.ColumnCount, "The column is outside the range.");
    return this.#at({ column: this.ColumnIndex + index, columns: 1 });
  }

  set Formulas(rows) {
    this.#write(rows);
  }

  set NumberFormat(rows) {
    require(rows.length === 1 && rows[0].length === 1, "The stand-in takes one number format for a range.");
    this.#formats("", { NumberFormat: text(255) }).NumberFormat = rows[0][0];
  }

  get Format() {
    const format = this.#formats("", {
      ColumnWidth: between(0, 1342),
      RowHeight: between(0, 409.5),
      WrapText: boolean,
      IndentLevel: between(0, 250),
      HorizontalAlignment: oneOf("Left", "Center", "Right"),
      VerticalAlignment: oneOf("Top", "Center", "Bottom"),
    });
    const GetItem = (side) => {
      require(side === "EdgeBottom" || (side === "InsideHorizontal" && this.RowCount > 1), `No border ${side}.`);
      return this.#formats(side, { Style: oneOf("Continuous"), Color: colour });
    };
    return Object.assign(format, {
      Font: this.#formats("Font", FONT),
      Fill: this.#formats("Fill", { Color: colour }),
      Borders: { GetItem },
    });
  }

  get DataValidation() {
    const isAlert = (alert) => isNotice(alert) && oneOf("Stop", "Warning", "Information")(alert.style);
    return this.#formats("", { Rule: isRule, Prompt: isNotice, ErrorAlert: isAlert });
  }

  /** As in Excel, only the first cell's value survives. */
  Merge(across) {
    require(!across, "The stand-in merges a range into one cell.");
    const sheet = this.Worksheet;
    require(!sheet.merges.some((area) => overlap(area, this.area)), "Merged areas overlap.");
    sheet.merges.push(this.area);
    const { row, column, rows, columns } = this.area;
    for (let i = 1; i < rows * columns; i++) sheet.put(row + Math.floor(i / columns), column + (i % columns), null);
  }

  Select() {
    if (this.Worksheet.workbook.active !== this.Worksheet) fail("InvalidOperation", "The sheet is not active.");
    this.Worksheet.workbook.selected = [this];
  }

  GetUsedRangeOrNullObject(valuesOnly) {
    require(valuesOnly, "The stand-in's used range ignores formatting.");
    let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
    this.Worksheet.rows.forEach((cells, row) =>
      cells.forEach((cell, column) => {
        if (cell === null || !contains(this.area, row, column)) return;
        [top, left, bottom, right] = [Math.min(top, row), Math.min(left, column), row, Math.max(right, column)];
      }),
    );
    return bottom < 0 ? null : this.#at({ row: top, column: left, rows: bottom - top + 1, columns: right - left + 1 });
  }

  GetResizedRange(rows, columns) {
    return this.#at({ rows: this.RowCount + rows, columns: this.ColumnCount + columns });
  }

  // office.js splits writes of more than 1,500 cells with the next three.
  _ValidateArraySize(rows, columns) {
    require(rows === this.RowCount && columns === this.ColumnCount, MISMATCH);
  }

  GetRow(index) {
    return this.#at({ row: this.RowIndex + index, rows: 1 });
  }

  GetBoundingRect(below) {
    return this.#at({ rows: below.RowIndex + below.RowCount - this.RowIndex });
  }

  _KeepReference() {
    this._ReferenceId ??= this.Worksheet.workbook.keep(this);
  }
}
