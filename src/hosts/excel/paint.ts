// Paints a plan on an empty sheet, in requests that stay well under the 5 MB that Excel on the web accepts.
import type { Area, Value } from "../../inputs/index.ts";
import { pixelsOfWidth, type SheetPlan, type Style } from "../../sheets/plan.ts";
import { addChart } from "./charts.ts";
import { oneCell, pointsOf, rangeOf } from "./request.ts";
import { addRule } from "./validation.ts";

/** Sizes are in characters of JSON, which take up to three bytes each. */
export const REQUEST_SIZE = 1_000_000;
const BLOCK_SIZE = 250_000;
/** About what it takes to name a range and set a few of its properties. */
export const STEP_SIZE = 2_000;

const LONGEST_ENTRY = 32_767;
const HORIZONTAL = { left: "Left", center: "Center", right: "Right" } as const;
const VERTICAL = { top: "Top", center: "Center", bottom: "Bottom" } as const;

/**
 * Excel reads text as if it were typed: =1+1 is a formula, 007 a number, 1-2 a date. An apostrophe in front keeps it
 * text, and is not part of the value. Plain words need none.
 */
export function toEntry(value: Value | null | undefined): Value {
  if (typeof value !== "string") return value ?? "";
  const isPlain = /^(\p{L}\P{N}*)?$/u.test(value) && !/^(true|false)\s*$/i.test(value);
  return isPlain ? value : `'${value}`.slice(0, LONGEST_ENTRY);
}

function* writeValues(sheet: Excel.Worksheet, values: SheetPlan["values"]): Generator<number> {
  for (let top = 0, end = 0; top < values.length; top = end) {
    // Every row of a block is padded to its widest.
    let [size, columns] = [0, 0];
    for (; end < values.length && size + 3 * columns * (end - top) < BLOCK_SIZE; end++) {
      size += JSON.stringify(values[end]).length;
      columns = Math.max(columns, values[end]!.length);
    }
    if (columns === 0) continue;
    const rows = values.slice(top, end).map((row) => Array.from({ length: columns }, (_, i) => toEntry(row[i])));
    rangeOf(sheet, { row: top, column: 0, rows: rows.length, columns }).values = rows;
    yield JSON.stringify(rows).length + STEP_SIZE;
  }
}

function applyStyle(range: Excel.Range, area: Area, style: Style): void {
  const { format } = range;
  if (style.bold !== undefined) format.font.bold = style.bold;
  if (style.italic !== undefined) format.font.italic = style.italic;
  if (style.size) format.font.size = style.size;
  if (style.colour) format.font.color = style.colour;
  if (style.fill) format.fill.color = style.fill;
  if (style.align) format.horizontalAlignment = HORIZONTAL[style.align];
  if (style.indent !== undefined) format.indentLevel = style.indent;
  if (style.verticalAlign) format.verticalAlignment = VERTICAL[style.verticalAlign];
  if (style.wrap !== undefined) format.wrapText = style.wrap;
  if (style.format) range.numberFormat = [[style.format]];
  if (!style.rule) return;
  for (const side of area.rows > 1 ? (["InsideHorizontal", "EdgeBottom"] as const) : (["EdgeBottom"] as const)) {
    const border = format.borders.getItem(side);
    border.style = "Continuous";
    border.color = style.rule;
  }
}

/** Queues the cells' contents and looks, and after each step yields about how much it added to the request. */
function* paintCells(sheet: Excel.Worksheet, plan: SheetPlan): Generator<number> {
  function* steps<T>(items: readonly T[], step: (item: T, index: number) => unknown): Generator<number> {
    for (const [index, item] of items.entries()) {
      step(item, index);
      yield STEP_SIZE;
    }
  }
  sheet.showGridlines = false;
  yield* steps(plan.columnWidths, (width, column) => {
    rangeOf(sheet, oneCell({ row: 0, column })).format.columnWidth = pointsOf(pixelsOfWidth(width));
  });
  yield* writeValues(sheet, plan.values);
  yield* steps(plan.formulas, (cell) => (rangeOf(sheet, oneCell(cell)).formulas = [[cell.formula]]));
  yield* steps(plan.merges, (area) => rangeOf(sheet, area).merge(false));
  yield* steps(plan.styles, ({ area, style }) => applyStyle(rangeOf(sheet, area), area, style));
  yield* steps(plan.rowHeights, ({ row, height }) => {
    rangeOf(sheet, oneCell({ row, column: 0 })).format.rowHeight = height;
  });
  yield* steps(plan.rules, (rule) => addRule(rangeOf(sheet, rule.area), rule));
}

/** Page set-up goes through the printer driver on the desktop. Results are worth keeping even where that fails. */
async function setUpPrinting(context: Excel.RequestContext, sheet: Excel.Worksheet, area: Area): Promise<void> {
  const { pageLayout } = sheet;
  if (area.rows > 0 && area.columns > 0) pageLayout.setPrintArea(rangeOf(sheet, area));
  pageLayout.orientation = "Landscape";
  pageLayout.zoom = { horizontalFitToPages: 1, verticalFitToPages: 0 }; // 0 is as many pages as it takes.
  await context.sync().catch((error: unknown) => console.warn("The sheet was not set up for printing.", error));
}

export async function paintSheet(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  plan: SheetPlan,
): Promise<void> {
  let queued = 0;
  for (const size of paintCells(sheet, plan)) {
    queued += size;
    if (queued < REQUEST_SIZE) continue;
    // eslint-disable-next-line office-addins/no-context-sync-in-loop -- Only when a request is full.
    await context.sync();
    queued = 0;
  }
  await context.sync();
  for (const chart of plan.charts) await addChart(context, sheet, chart);
  await setUpPrinting(context, sheet, plan.printArea);
}
