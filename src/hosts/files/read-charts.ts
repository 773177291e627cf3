// Result charts, out of the native charts that they were saved as.
import type { Unzipped } from "fflate";
import { parseReference } from "../../inputs/address.ts";
import type { Cell } from "../../inputs/index.ts";
import type { Axis, Chart, XySeries } from "../../report/index.ts";
import { PALETTE } from "../../report/palette.ts";
import { pixelsOfWidth, ROW_PIXELS } from "../../sheets/plan.ts";
import type { DocumentChart, DocumentSheet, Extent } from "./document.ts";
import { related, textOf } from "./workbook-archive.ts";
import { contentAt, elementsWithContent, firstNamed, hasElement, isOn, unescapeXml } from "./xml.ts";

const EMU_PER_PIXEL = 9525;
const LARGEST_DOT = 3;
const MOST_POINTS = 100_000;
/** A chart that was given one of these would say something else without it. */
const NOT_DRAWN = ["trendline", "errBars", "logBase", "dPt"];

const titleIn = (xml: string): string =>
  elementsWithContent(contentAt(xml, "title"), "t")
    .map(({ content }) => unescapeXml(content))
    .join("");

function axisOf(xml: string): Axis {
  const { formatCode, sourceLinked } = firstNamed(xml, "numFmt");
  const [min, max] = ["min", "max"].map((end) => firstNamed(xml, end).val);
  return {
    title: titleIn(xml),
    ...(formatCode && formatCode !== "General" && !isOn(sourceLinked) && { format: formatCode }),
    ...(min && { min: Number(min) }),
    ...(max && { max: Number(max) }),
  };
}

function styleOf(series: string): XySeries["style"] {
  const [marker, line] = [contentAt(series, "marker"), contentAt(series, "spPr", "ln")];
  if (firstNamed(marker, "symbol").val === "none") return /prstDash val="(?!solid)/.test(line) ? "dashed" : "line";
  if (!hasElement(line, "noFill")) return "marked";
  return Number(firstNamed(marker, "size").val) <= LARGEST_DOT ? "dots" : "points";
}

/** Ours are scatter or column charts, in our colours, of columns on their own sheet. Any other gives undefined. */
function chartOf(xml: string, sheet: DocumentSheet): Chart | undefined {
  const plot = contentAt(xml, "plotArea");
  const [kind, ...others] = plot.match(/(?<=<(?:\w+:)?)\w+Chart(?=>)/g) ?? [];
  const isXy = kind === "scatterChart";
  const grouping = firstNamed(plot, "grouping").val;
  const isColumns = kind === "barChart" && firstNamed(plot, "barDir").val === "col" && grouping !== "percentStacked";
  if (others.length > 0 || !(isXy || isColumns) || NOT_DRAWN.some((name) => hasElement(plot, name))) return undefined;

  const cellsOf = (part: string): Cell[] | undefined => {
    const { sheet: name, area } = parseReference(unescapeXml(contentAt(part, "f"))) ?? {};
    if (name !== sheet.name || area?.columns !== 1 || area.rows > MOST_POINTS) return undefined;
    return Array.from({ length: area.rows }, (_, i) => sheet.cells[area.row + i]?.[area.column]?.value ?? null);
  };
  const series = [];
  for (const { content } of elementsWithContent(plot, "ser")) {
    const [name, x, y] = (isXy ? ["tx", "xVal", "yVal"] : ["tx", "cat", "val"]).map((part) =>
      cellsOf(contentAt(content, part)),
    );
    const colour = PALETTE.findIndex((hex) => content.toUpperCase().includes(`SRGBCLR VAL="${hex.slice(1)}"`));
    if (!name || !x || !y || colour < 0) return undefined;
    const numbers = y.map((cell) => (typeof cell === "number" ? cell : null));
    series.push({ name: textOfCell(name[0]), colour, x, y: numbers, style: styleOf(content) });
  }
  if (!series[0]) return undefined;
  const [x, y] = ["catAx", "valAx"]
    .flatMap((name) => elementsWithContent(plot, name))
    .map(({ content }) => axisOf(content));
  if (!x || !y) return undefined;
  const common = { kind: "chart", title: titleIn(xml.replace(plot, "")), x, y } as const;
  if (isXy) {
    const placed = series.map((one) => ({ ...one, x: one.x.map((cell) => (typeof cell === "number" ? cell : NaN)) }));
    return { ...common, type: "xy", series: placed };
  }
  return {
    ...common,
    type: grouping === "stacked" ? "stacked" : "columns",
    categories: series[0].x.map(textOfCell),
    series: series.map(({ name, colour, y: values }) => ({ name, colour, y: values })),
  };
}

const textOfCell = (cell: Cell | undefined): string => (typeof cell === "object" ? "" : String(cell ?? ""));

/** Where an anchor starts along rows or columns, and how many pixels it covers. */
function span(anchor: string, name: "row" | "col", extents: readonly Extent[], usual: number): [number, number] {
  const [from = 0, to = 0, before = 0, after = 0] = [name, `${name}Off`].flatMap((part) =>
    ["from", "to"].map((end) => Number(contentAt(anchor, end, part)) || 0),
  );
  let pixels = (after - before) / EMU_PER_PIXEL;
  for (let i = from; i < Math.min(to, from + MOST_POINTS); i++) pixels += extents[i]?.pixels ?? usual;
  return [from, Math.round(pixels)];
}

/** A sheet's result charts, and what else is drawn on it. */
export function readDrawings(
  parts: Unzipped,
  path: string,
  sheet: DocumentSheet,
): { charts: DocumentChart[]; others: string[] } {
  const charts: DocumentChart[] = [];
  const others: string[] = [];
  for (const drawing of related(parts, path).values()) {
    if (!/drawings\/[^/]*\.xml$/.test(drawing)) continue;
    const links = related(parts, drawing);
    for (const { content } of elementsWithContent(textOf(parts, drawing), "(?:twoCell|oneCell|absolute)Anchor")) {
      const { id } = firstNamed(content, "chart");
      const chart = id && hasElement(content, "to") && chartOf(textOf(parts, links.get(id) ?? ""), sheet);
      if (chart) {
        const [row, height] = span(content, "row", sheet.rows, ROW_PIXELS);
        const [column, width] = span(content, "col", sheet.columns, pixelsOfWidth(8.43));
        if (charts.some((other) => other.row === row && other.column === column)) others.push("charts");
        else charts.push({ chart, row, column, width, height });
      } else others.push(id ? "charts" : hasElement(content, "pic") ? "pictures" : "shapes and text boxes");
    }
  }
  return { charts, others };
}
