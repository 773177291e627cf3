// What an .xlsx sheet has besides values and formulas.
import type { Unzipped } from "fflate";
import { parseReference } from "../../inputs/address.ts";
import { cellAt, type CellStyle, type DocumentSheet } from "./document.ts";
import { readDrawings } from "./read-charts.ts";
import { related, textOf } from "./workbook-archive.ts";
import { readChecks } from "./xlsx-validations.ts";
import { elementsNamed, firstNamed, hasElement, isOn } from "./xml.ts";

const PIXELS_PER_POINT = 4 / 3;
/** A file's widths include the padding, in digits of seven pixels. */
const PIXELS_PER_DIGIT = 7;
/** A width is often given to every column up to the last, XFD. */
const SPARE_COLUMNS = 100;

/** Elements of a sheet, and parts that it refers to, which are not carried over. */
const LOST_ELEMENTS = {
  conditionalFormatting: "conditional formats",
  hyperlink: "hyperlinks",
  autoFilter: "filter buttons (rows that a filter hid stay hidden)",
  sheetProtection: "protection",
  sparkline: "sparklines",
  oleObject: "embedded objects",
  control: "buttons and other controls",
  scenario: "scenarios",
};
const LOST_PARTS = { "pivot tables (their figures stay)": /pivotTable/, "notes and comments": /comments?\d*\.xml$/i };

export interface LayoutSources {
  readonly parts: Unzipped;
  readonly styles: readonly CellStyle[];
  readonly longList: (column: number) => string[];
}

/** The sheet with its layout, and the kinds of thing that were left out. */
export function withLayout(
  plain: DocumentSheet,
  path: string,
  { parts, styles, longList }: LayoutSources,
): { sheet: DocumentSheet; lost: string[] } {
  const xml = textOf(parts, path);
  const isPlain = styles.map((style) => Object.keys(style).length === 0);
  for (const { r = "", s = "0" } of elementsNamed(xml, "c")) {
    const at = isPlain[Number(s)] === false && parseReference(r)?.area;
    if (at) cellAt(plain, at.row, at.column).style = styles[Number(s)];
  }
  for (const { r, ht, customHeight, hidden } of elementsNamed(xml, "row")) {
    const pixels = Math.round(Number(ht) * PIXELS_PER_POINT) || undefined;
    if (isOn(hidden) || isOn(customHeight) || (pixels ?? 0) > 20)
      plain.rows[Number(r) - 1] = { pixels, hidden: isOn(hidden) };
  }
  const widest = plain.cells.reduce((most, { length }) => Math.max(most, length), 0) + SPARE_COLUMNS;
  for (const { min, max, width, hidden } of elementsNamed(xml, "col")) {
    const extent = { pixels: Math.round(Number(width) * PIXELS_PER_DIGIT) || undefined, hidden: isOn(hidden) };
    for (let column = Math.max(0, Number(min) - 1); column < Math.min(Number(max), widest); column++)
      plain.columns[column] = extent;
  }
  const { state = "", xSplit = 0, ySplit = 0 } = firstNamed(xml, "pane");
  const { charts, others } = readDrawings(parts, path, plain);
  const links = [...related(parts, path).values()];
  return {
    sheet: {
      ...plain,
      gridlines: isOn(firstNamed(xml, "sheetView").showGridLines ?? "1"),
      ...(state.startsWith("frozen") && { frozen: { rows: Number(ySplit), columns: Number(xSplit) } }),
      checks: readChecks(xml, longList),
      charts,
    },
    lost: [
      ...others,
      ...Object.entries(LOST_ELEMENTS).flatMap(([name, what]) => (hasElement(xml, name) ? what : [])),
      ...Object.entries(LOST_PARTS).flatMap(([what, part]) => (links.some((link) => part.test(link)) ? what : [])),
      ...(/\st="dataTable"/.test(xml) ? ["what-if data tables (their figures stay)"] : []),
      ...(/\soutlineLevel="[1-9]/.test(xml) ? ["row and column groups"] : []),
    ],
  };
}
