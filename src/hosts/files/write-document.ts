// A whole workbook as the bytes of an .xlsx file.
import * as library from "wasm-xlsxwriter";
import { quotedSheet } from "../../inputs/address.ts";
import { type Cell, isErrorCell } from "../../inputs/index.ts";
import { placeChart } from "./chart-places.ts";
import { type CellStyle, type DocumentSheet, eachCell, type WorkbookDocument } from "./document.ts";
import { withMarkedVariables } from "./variables.ts";
import { corners, type Finishing, packWorkbook, writeCell } from "./write-xlsx.ts";
import { nativeChart } from "./xlsx-charts.ts";
import { BOOLEAN_FORMAT, formatOf } from "./xlsx-formats.ts";
import { setUpPage } from "./xlsx-pages.ts";

const PLAIN: CellStyle = {};
const USUAL_WIDTH = 64;
/** The errors that a file can hold as such. */
const FILE_ERRORS = /^#(NULL!|DIV\/0!|VALUE!|REF!|NAME\?|NUM!|N\/A)$/;
/** A call whose ranges are whole arguments, which every version of Excel reads in the same way. */
const ON_WHOLE_RANGES =
  /\b(?:SUM|PRODUCT|AVERAGE|MEDIAN|MIN|MAX|COUNTA?|GEOMEAN|STDEV(?:\.[SP])?|VAR(?:\.[SP])?|SUMPRODUCT|SLOPE|INTERCEPT|CORREL|ROWS)\((?:\s*(?:\w+!)?[\w$.]+(?::[\w$]+)?\s*[,)])+?(?<=\))/gi;

/** Excel takes one cell of each range in a formula that is not marked as an array formula. */
function mayUseArrays(formula: string): boolean {
  const code = formula
    .replace(/"[^"]*"/g, "0")
    .replace(/'[^']*'/g, "sheet")
    .replace(ON_WHOLE_RANGES, "0");
  const names = code.replace(/[\w.]+[(!]|\$?\b[A-Z]{1,3}\$?\d+\b|\b(TRUE|FALSE)\b/gi, "");
  return /[:{#]|\b(OFFSET|INDIRECT)\(/i.test(code) || /\p{L}/u.test(names);
}

export const asInFile = (cell: Cell): Cell =>
  isErrorCell(cell) && !FILE_ERRORS.test(cell.error) ? { error: "#VALUE!" } : cell;

/** The library saves every result as a number or as text, so each is given its type here, and `typeResults` moves it. */
function typedResult(value: Cell): string {
  if (isErrorCell(value)) return `e:${value.error}`;
  return typeof value === "boolean"
    ? `b:${Number(value)}`
    : typeof value === "number"
      ? `n:${value}`
      : `str:${value ?? ""}`;
}

/** An error that is a value goes in as this formula, which is then taken out. */
const NO_FORMULA = "ERROR_VALUE";

const typeResults = (xml: string): string =>
  xml.replace(/ t="str"([^>]*><f[^>]*>[^<]*<\/f><v>)(\w+):/g, ' t="$2"$1').replaceAll(`<f>${NO_FORMULA}</f>`, "");

function paint(native: library.Worksheet, sheet: DocumentSheet, { charts, printArea }: Finishing): void {
  const formats = new Map<CellStyle, library.Format>();
  const formatFor = (style = PLAIN): library.Format =>
    formats.get(style) ?? formats.set(style, formatOf(style)).get(style)!;
  native.setName(sheet.name).setScreenGridlines(sheet.gridlines).setHidden(sheet.hidden);
  if (sheet.frozen) native.setFreezePanes(sheet.frozen.rows, sheet.frozen.columns);
  // A size of 0 hides, and leaves the size that was set before.
  sheet.columns.forEach(({ pixels, hidden }, column) => {
    if (pixels) native.setColumnWidthPixels(column, Math.round(pixels));
    if (hidden) native.setColumnWidth(column, 0);
  });
  sheet.rows.forEach(({ pixels, hidden }, row) => {
    if (pixels) native.setRowHeightPixels(row, Math.round(pixels));
    if (hidden) native.setRowHeight(row, 0);
  });
  for (const area of sheet.merges)
    if (area.rows * area.columns > 1)
      native.mergeRange(...corners(area), "", formatFor(sheet.cells[area.row]?.[area.column]?.style));

  eachCell(sheet, ({ value, formula, fills, style }, row, column) => {
    const format = typeof value === "boolean" ? formatOf({ ...style, format: BOOLEAN_FORMAT }) : formatFor(style);
    if (formula === undefined && !isErrorCell(value)) return writeCell(native, row, column, value, format);
    const saved = new library.Formula(withMarkedVariables(formula ?? NO_FORMULA)).setResult(
      typedResult(asInFile(value)),
    );
    if (formula && (fills || mayUseArrays(formula)))
      native
        .writeDynamicArrayFormulaWithFormat(...corners({ row, column, rows: 1, columns: 1, ...fills }), saved, format)
        .free();
    else native.writeFormulaWithFormat(row, column, saved, format).free();
  });
  for (const placed of charts) native.insertChart(placed.area.row, placed.area.column, nativeChart(sheet.name, placed));
  if (!sheet.printEnd) return;
  setUpPage(native);
  native.setPrintArea(...corners(printArea));
}

function finishing(sheet: DocumentSheet): Finishing {
  const { row = -1, column = -1 } = sheet.printEnd ?? {};
  return {
    checks: sheet.checks,
    charts: sheet.charts.map((chart) => placeChart(sheet, chart)),
    printArea: { row: 0, column: 0, rows: row + 1, columns: column + 1 },
    columnWidths: Array.from({ length: column + 1 }, (_, i) => ((sheet.columns[i]?.pixels ?? USUAL_WIDTH) - 5) / 7),
    rowHeights: sheet.rows.flatMap(({ pixels }, i) => (pixels ? { row: i, height: pixels * 0.75 } : [])),
  };
}

/** A chart whose numbers are no longer on its sheet has them added to `sheets`. */
export function writeDocument({ sheets, names, active }: WorkbookDocument): Promise<Uint8Array> {
  const finishings = sheets.map(finishing);
  return packWorkbook(
    finishings,
    (workbook) => {
      sheets.forEach((sheet, i) => {
        const native = workbook.addWorksheet();
        paint(native, sheet, finishings[i]!);
        if (sheet.name === active) native.setActive(true);
      });
      for (const { name, reference, scope } of names)
        workbook.defineName(scope ? `${quotedSheet(scope)}!${name}` : name, `=${withMarkedVariables(reference)}`);
    },
    (amend) => {
      sheets.forEach((_, i) => amend(`xl/worksheets/sheet${i + 1}.xml`, typeResults));
      // The results are true ones. With this mark, readers would take each 0 for a formula that was never worked out.
      amend("xl/workbook.xml", (xml) => xml.replace(' fullCalcOnLoad="1"', ""));
    },
  );
}
