import { sum } from "../core/statistics.ts";
import { type Area, type Cell, isErrorCell, type Value } from "../inputs/index.ts";
import { type Chart, formatNumber } from "../report/index.ts";
import {
  type CellRule,
  type PlacedChart,
  type PlacedSeries,
  pixelsOfWidth,
  ROW_PIXELS,
  type SheetPlan,
  type Style,
} from "./plan.ts";

/** Widths are in characters. */
const PAGE_WIDTH = 140;
const TEXT_WIDTH = 135;
const FIRST_COLUMN = 24;
const COLUMN = 11;
const WIDEST_COLUMN = 44;
/** A width counts digits, and prose is narrower. */
const LETTERS_PER_DIGIT = 1.1;
const CHART_ROWS = 18;
/** The most that a cell holds, and the tallest row, in Excel. */
const LONGEST_TEXT = 32_767;
const TALLEST_ROW = 409;

interface Wrapped {
  readonly row: number;
  readonly column: number;
  readonly text: string;
  readonly style: Style;
  /** Merged from its column to the edge of the page. */
  readonly toEdge: boolean;
}

function linesNeeded(text: string, width: number): number {
  let lines = 1;
  let used = 0;
  for (const word of text.split(" ")) {
    if (used > 0 && used + word.length > width) [lines, used] = [lines + 1, 0];
    used += word.length + 1;
  }
  return Math.max(lines, Math.ceil(text.length / width));
}

function toValue(cell: Cell | undefined): Value | null {
  if (isErrorCell(cell)) return cell.error;
  if (typeof cell === "number") return Number.isFinite(cell) ? cell : "n/a";
  return typeof cell === "string" ? cell.slice(0, LONGEST_TEXT) || null : (cell ?? null);
}

/** Builds a sheet from the top down. Widths, heights and merges are settled at the end, when all the content is known. */
export class SheetBuilder {
  private readonly values: (Value | null)[][] = [];
  private readonly formulas: SheetPlan["formulas"][number][] = [];
  private readonly styles: SheetPlan["styles"][number][] = [];
  private readonly rules: CellRule[] = [];
  private readonly widths: number[] = [FIRST_COLUMN];
  private readonly wrapped: Wrapped[] = [];
  private readonly charts: { chart: Chart; row: number; right: boolean; series: PlacedSeries[] }[] = [];
  private printedRows?: number;
  private printedColumns = 0;

  /** The row that the next thing goes on. */
  get nextRow(): number {
    return this.values.length;
  }

  gap(rows = 1): void {
    for (let i = 0; i < rows; i++) this.values.push([]);
  }

  /** Text that wraps across the page. */
  paragraph(text: string, style: Style): void {
    this.gap();
    this.remark(this.nextRow - 1, 0, text, style);
  }

  /** Text that wraps from this cell to the edge of the page. */
  remark(row: number, column: number, text: string, style: Style): void {
    const cells = this.values[row]!;
    while (cells.length < column) cells.push(null);
    cells[column] = toValue(text);
    this.wrapped.push({ row, column, text, style: { ...style, wrap: true, verticalAlign: "center" }, toEdge: true });
  }

  /** A row of headings, which wrap between words. */
  header(headings: readonly (Cell | undefined)[], style: Style): void {
    const row = this.nextRow;
    this.values.push(headings.map(toValue));
    this.style({ row, column: 0, rows: 1, columns: headings.length }, style);
    this.values[row]!.forEach((heading, column) => {
      const text = String(heading ?? "");
      this.widen(column, Math.max(text.length / 3, ...text.split(" ").map((word) => word.length * 1.1)));
      this.wrapped.push({ row, column, text, style, toEdge: false });
    });
  }

  /** A row of values. Columns widen to show them in these formats, and long text wraps. */
  row(cells: readonly (Cell | undefined)[], formats: readonly (string | undefined)[] = []): void {
    const row = this.nextRow;
    this.values.push(cells.map(toValue));
    this.values[row]!.forEach((value, column) => {
      const text = typeof value === "number" ? formatNumber(value, formats[column]) : String(value ?? "");
      this.widen(column, text.length);
      if (text.length + 2 <= WIDEST_COLUMN) return;
      this.wrapped.push({ row, column, text, style: {}, toEdge: false });
      this.style({ row, column, rows: 1, columns: 1 }, { wrap: true });
    });
  }

  /** A row that is there for a chart to read, and leaves the columns as they are. */
  rawRow(cells: readonly (Cell | undefined)[]): void {
    this.values.push(cells.map(toValue));
  }

  formula(row: number, column: number, formula: string): void {
    this.formulas.push({ row, column, formula });
  }

  style(area: Area, style: Style): void {
    if (area.rows > 0 && area.columns > 0) this.styles.push({ area, style });
  }

  rule(rule: CellRule): void {
    this.rules.push(rule);
  }

  /** Keeps room for charts, two abreast. Returns each one's list of series, to fill in once its data are written. */
  chartRows(charts: readonly Chart[]): PlacedSeries[][] {
    const top = this.nextRow;
    this.gap(Math.ceil(charts.length / 2) * (CHART_ROWS + 1));
    const placed = charts.map((chart, i) => ({
      chart,
      row: top + Math.floor(i / 2) * (CHART_ROWS + 1),
      right: i % 2 === 1,
      series: [],
    }));
    this.charts.push(...placed);
    return placed.map(({ series }) => series);
  }

  /** What follows is not printed. */
  endOfPrint(): void {
    this.printedRows = this.nextRow;
    this.printedColumns = this.widths.length;
  }

  widen(column: number, characters: number): void {
    while (this.widths.length <= column) this.widths.push(COLUMN);
    this.widths[column] = Math.max(this.widths[column]!, Math.min(WIDEST_COLUMN, Math.ceil(characters) + 2));
  }

  /** The first column after `from` that starts at least `width` characters to its right. */
  private columnAfter(from: number, width: number): number {
    let column = from;
    for (let used = 0; used < width; used += this.widths[column++]!) this.widen(column, 0);
    return column;
  }

  private placeCharts(): PlacedChart[] {
    const half = PAGE_WIDTH / 2;
    const middle = this.columnAfter(0, half);
    return this.charts.map(({ chart, row, right, series }) => {
      const column = right ? middle : 0;
      const area = { row, column, rows: CHART_ROWS, columns: this.columnAfter(column, half) - column };
      return { chart, area, series, width: pixelsOfWidth(half) + 10, height: CHART_ROWS * ROW_PIXELS };
    });
  }

  finish(name: string): SheetPlan {
    const charts = this.placeCharts();
    const edge = Math.max(this.columnAfter(0, PAGE_WIDTH), ...charts.map(({ area }) => area.column + area.columns));
    // Text stops short of the page, so that on a laptop it can be read beside the pane.
    const textEdge = this.columnAfter(0, TEXT_WIDTH) - 1;
    const merges: Area[] = [];
    const heights = new Map<number, number>();
    for (const { row, column, text, style, toEdge } of this.wrapped) {
      const area = {
        row,
        column,
        rows: 1,
        columns: toEdge ? Math.max(textEdge, this.columnAfter(column, 50)) - column : 1,
      };
      if (toEdge) {
        merges.push(area);
        this.style(area, style);
      }
      const size = style.size ?? 11;
      const width =
        (sum(this.widths.slice(column, column + area.columns)) * LETTERS_PER_DIGIT * 11) /
        size /
        (style.bold ? 1.08 : 1);
      const lines = linesNeeded(text, width);
      const height = Math.min(TALLEST_ROW, Math.ceil(lines * size * 1.33 + (style.fill && toEdge ? 8 : 2)));
      if (lines > 1 || size > 11 || (style.fill && toEdge)) heights.set(row, Math.max(height, heights.get(row) ?? 0));
    }
    const columns = this.printedRows === undefined ? this.widths.length : Math.max(edge, this.printedColumns);
    return {
      name,
      values: this.values,
      formulas: this.formulas,
      styles: this.styles,
      merges,
      columnWidths: this.widths,
      rowHeights: [...heights].map(([row, height]) => ({ row, height })),
      rules: this.rules,
      charts,
      printArea: { row: 0, column: 0, rows: this.printedRows ?? this.nextRow, columns },
    };
  }
}
