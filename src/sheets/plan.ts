// A new sheet, fully decided. Each host has one writer that paints a plan, and decides nothing.
import type { Area, Position, Validation, Value } from "../inputs/index.ts";
import type { Chart } from "../report/index.ts";

export interface Style {
  readonly bold?: boolean;
  readonly italic?: boolean;
  /** Points. */
  readonly size?: number;
  /** Colours are #RRGGBB. */
  readonly colour?: string;
  readonly fill?: string;
  /** The colour of a thin line under each row of the area. */
  readonly rule?: string;
  readonly align?: "left" | "center" | "right";
  /** Steps of indent, as in Excel. It keeps text clear of the numbers in the column before. */
  readonly indent?: number;
  readonly verticalAlign?: "top" | "center" | "bottom";
  readonly wrap?: boolean;
  readonly format?: string;
}

export interface PlacedSeries {
  readonly name: Position;
  /** The x values, or a column chart's categories. */
  readonly x: Area;
  readonly y: Area;
}

export interface PlacedChart {
  readonly chart: Chart;
  /** The empty cells kept for it. */
  readonly area: Area;
  /** Pixels. */
  readonly width: number;
  readonly height: number;
  /** Where its data are on the same sheet, in the order of `chart.series`. */
  readonly series: readonly PlacedSeries[];
}

/** A check on input cells. It warns and does not forbid, since NA and the like are allowed too. */
export interface CellRule {
  readonly area: Area;
  readonly validation: Validation;
  /** Shown when a cell is selected. At most 32 and 255 characters, as Excel requires. */
  readonly title: string;
  readonly prompt: string;
  /** Shown when the check fails. */
  readonly message: string;
}

export interface SheetPlan {
  readonly name: string;
  /** Rows of any length. Numbers are finite. Text is written as text, whatever it looks like. */
  readonly values: readonly (readonly (Value | null)[])[];
  /** In English, with commas, and a leading "=". */
  readonly formulas: readonly (Position & { readonly formula: string })[];
  /** Applied in order, each over what came before. */
  readonly styles: readonly { readonly area: Area; readonly style: Style }[];
  readonly merges: readonly Area[];
  /** In characters of the default font. */
  readonly columnWidths: readonly number[];
  /** In points, for the rows that are not of the default height. */
  readonly rowHeights: readonly { readonly row: number; readonly height: number }[];
  readonly rules: readonly CellRule[];
  readonly charts: readonly PlacedChart[];
  /** What to print, one page wide in landscape. Gridlines are hidden. */
  readonly printArea: Area;
}

export const pixelsOfWidth = (characters: number): number => Math.round(characters * 7 + 5);
export const ROW_PIXELS = 20;
