// References such as Broods[Spawners] as plain cells, for a spreadsheet that has no tables.
import { areaAddress, quotedSheet } from "../../inputs/address.ts";
import type { Area } from "../../inputs/index.ts";
import { outsideQuotes } from "./document.ts";
import type { ExcelTable } from "./workbook-archive.ts";

/** An apostrophe escapes a bracket or a # in a column's name. */
const ITEM = String.raw`(?:'.|[^[\]'])*`;
const REFERENCE = new RegExp(
  String.raw`([\p{L}_\\][\p{L}\d_.]*)(\[${ITEM}\]|\[(?:\[${ITEM}\]|[,: ])+\])?(?![\p{L}\d_.(![])`,
  "gu",
);

export const fixedReference = (sheet: string, area: Area): string =>
  `${quotedSheet(sheet)}!${areaAddress(area).replace(/[A-Z]+|\d+/g, "$$$&")}`;

function areaOf(
  { area, headerRows, totalsRows, columns }: ExcelTable,
  brackets: string,
  row: number,
): Area | undefined {
  const items = Array.from(brackets.matchAll(new RegExp(String.raw`\[(${ITEM})\]`, "g")), ([, item]) =>
    item!.toLowerCase(),
  );
  const [first, end] = [area.row + headerRows, area.row + area.rows - totalsRows];
  const bands: Record<string, [number, number]> = {
    "#all": [area.row, area.row + area.rows],
    "#headers": [area.row, first],
    "#data": [first, end],
    "#totals": [end, area.row + area.rows],
    "#this row": [row, row + 1],
  };
  const edges = items.filter((item) => item.startsWith("#")).flatMap((item) => bands[item] ?? NaN);
  const named = items
    .filter((item) => item && !item.startsWith("#"))
    .map((item) => columns.findIndex((name) => name.toLowerCase() === item.replace(/'(.)/g, "$1")));
  const [top, bottom] = edges.length > 0 ? [Math.min(...edges), Math.max(...edges)] : [first, end];
  const [left, right] = named.length > 0 ? [Math.min(...named), Math.max(...named)] : [0, area.columns - 1];
  if (left < 0 || !(bottom > top)) return undefined;
  return { row: top, column: area.column + left, rows: bottom - top, columns: right - left + 1 };
}

/** `row` is the formula's own. A table's bare name means its data, without the headings. */
export function withoutTables(formula: string, tables: readonly ExcelTable[], row: number): string {
  if (tables.length === 0) return formula;
  return outsideQuotes(formula, (code) =>
    code.replace(REFERENCE, (whole, name: string, brackets: string = "") => {
      const table = tables.find((one) => one.name.toLowerCase() === name.toLowerCase());
      const area = table && areaOf(table, brackets, row);
      return area ? fixedReference(table.sheet, area) : whole;
    }),
  );
}
