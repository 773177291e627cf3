// Printing: landscape Letter, one page wide, and no chart cut in two.
import type { Worksheet } from "wasm-xlsxwriter";
import { sum } from "../../core/statistics.ts";
import { pixelsOfWidth, ROW_PIXELS, type SheetPlan } from "../../sheets/plan.ts";

const LETTER = 1;
/** Inches. */
const PAGE = { width: 11, height: 8.5, margin: 0.5, foot: 0.6, footer: 0.3 };
const PIXELS_PER_INCH = 96;
const PIXELS_PER_POINT = PIXELS_PER_INCH / 72;
/** Programs and printers measure columns differently, so a page is counted as a little shorter than it is. */
const SAFETY = 0.96;
const MOST_BREAKS = 1023;

export function setUpPage(sheet: Worksheet): void {
  const { margin, foot, footer } = PAGE;
  sheet.setLandscape().setPaperSize(LETTER).setPrintFitToPages(1, 0);
  sheet.setMargins(margin, margin, margin, foot, footer, footer).setFooter("&L&A&RPage &P of &N");
}

export type PageLayout = Pick<SheetPlan, "charts" | "columnWidths" | "printArea" | "rowHeights">;

/** The first row of each page after the first, down to the last chart. */
export function pageBreaks({ charts, columnWidths, printArea, rowHeights }: PageLayout): number[] {
  const width = sum(columnWidths.slice(0, printArea.columns).map(pixelsOfWidth));
  const shrink = Math.max(1, width / ((PAGE.width - 2 * PAGE.margin) * PIXELS_PER_INCH));
  const pageHeight = (PAGE.height - PAGE.margin - PAGE.foot) * PIXELS_PER_INCH * shrink * SAFETY;
  const heights = new Map(rowHeights.map(({ row, height }) => [row, height * PIXELS_PER_POINT]));
  const chartHeights = new Map(charts.map(({ area, height }) => [area.row, height]));
  const lastChartRow = Math.max(-1, ...chartHeights.keys());
  const breaks: number[] = [];
  for (let row = 0, used = 0; row <= lastChartRow; row++) {
    const height = heights.get(row) ?? ROW_PIXELS;
    if (used > 0 && used + (chartHeights.get(row) ?? height) > pageHeight) {
      breaks.push(row);
      used = 0;
    }
    used += height;
  }
  return breaks.slice(0, MOST_BREAKS);
}

/** A worksheet's XML with its page breaks, which the library cannot write. The schema puts them after the footer. */
export function withPageBreaks(xml: string, plan: PageLayout): string {
  const breaks = pageBreaks(plan).map((row) => `<brk id="${row}" max="16383" man="1"/>`);
  if (breaks.length === 0) return xml;
  const counts = `count="${breaks.length}" manualBreakCount="${breaks.length}"`;
  return xml.replace("</headerFooter>", `$&<rowBreaks ${counts}>${breaks.join("")}</rowBreaks>`);
}
