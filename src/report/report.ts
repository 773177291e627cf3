// What an analysis returns. It says what to show, and nothing of cells, colours or hosts.
import type { Grid, Value } from "../inputs/cells.ts";

export type Tone = "good" | "bad" | "caution" | "strong";

/** A cell that differs from its column. A tone adds to words ("fails") and never stands in for them. */
export interface StyledValue {
  readonly value: Value | null;
  readonly format?: string;
  readonly tone?: Tone;
}

/** Null and undefined are empty cells. A number that is not finite is written "n/a". */
export type TableCell = Value | null | undefined | StyledValue;

export interface Column {
  readonly heading: string;
  /** One of FORMATS. */
  readonly format?: string;
  /** Shade by size, on one scale with the table's other `heat` columns. */
  readonly heat?: boolean;
}

export interface Table {
  readonly kind: "table";
  readonly title: string;
  /** How to read it. */
  readonly note?: string;
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly TableCell[])[];
}

export interface Axis {
  readonly title: string;
  readonly format?: string;
  readonly min?: number;
  readonly max?: number;
}

export interface Series {
  readonly name: string;
  /** Null, or a number that is not finite, leaves a gap. */
  readonly y: readonly (number | null)[];
  /** A place in the palette, so that a curve and its band can share a colour. By default, the series' own place. */
  readonly colour?: number;
}

export interface XySeries extends Series {
  readonly x: readonly number[];
  /** "marked" is a line with markers; "dots" are small points, for clouds. "line" by default. */
  readonly style?: "line" | "dashed" | "marked" | "points" | "dots";
}

interface ChartBase {
  readonly kind: "chart";
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
}

export interface XyChart extends ChartBase {
  readonly type: "xy";
  readonly series: readonly XySeries[];
}

export interface ColumnChart extends ChartBase {
  readonly type: "columns" | "stacked";
  readonly categories: readonly string[];
  readonly series: readonly Series[];
}

export type Chart = XyChart | ColumnChart;

/** A key result. Sensitivity sweeps and comparisons of runs follow these, matched by `measure` and `of`. */
export interface Figure {
  /** "20-year risk" */
  readonly measure: string;
  /** "Rogue, 13%" */
  readonly of?: string;
  readonly value: number;
  readonly format: string;
  /** Its Monte Carlo standard error, if it was simulated. */
  readonly error?: number;
}

/** Results that another analysis takes as input. One click makes its input sheet. */
export interface Handoff {
  /** What the button says: "Use this fit in viability". */
  readonly label: string;
  readonly analysis: string;
  /** By the other analysis's section keys. Sections not given are left for the user to fill. */
  readonly cells: Readonly<Record<string, Grid>>;
}

export interface Report {
  /** The answer, in a sentence or two. */
  readonly findings: readonly string[];
  readonly warnings: readonly string[];
  /** Most important first. */
  readonly figures: readonly Figure[];
  /** In reading order. Neighbouring charts stand two abreast, and the pane previews the first. */
  readonly sections: readonly (Table | Chart)[];
  readonly handoffs?: readonly Handoff[];
}

export const table = (spec: Omit<Table, "kind">): Table => ({ kind: "table", ...spec });

export const xyChart = (spec: Omit<XyChart, "kind" | "type">): XyChart => ({ kind: "chart", type: "xy", ...spec });

export const columnChart = (spec: Omit<ColumnChart, "kind" | "type">, stacked = false): ColumnChart => ({
  kind: "chart",
  type: stacked ? "stacked" : "columns",
  ...spec,
});

export const figureName = ({ measure, of }: Figure): string => (of ? `${measure}: ${of}` : measure);
