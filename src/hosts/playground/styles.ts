// Cell formats to Univer's and back.
import {
  BooleanNumber,
  BorderStyleTypes,
  ColorKit,
  HorizontalAlign,
  type IColorStyle,
  type IStyleData,
  type Nullable,
  VerticalAlign,
  WrapStrategy,
} from "@univerjs/core";
import type { Style } from "../../sheets/plan.ts";
import { type CellStyle, type Line, SIDES } from "../files/document.ts";

const INDENT_PIXELS = 9;
const PADDING_PIXELS = 2;
/** Sheets are measured for Excel's Calibri. Arial, which every browser has, is as wide at this share of the size. */
const FONT_SCALE = 10 / 11;
const USUAL_SIZE = 11;
export const DEFAULT_STYLE: IStyleData = { fs: USUAL_SIZE * FONT_SCALE };

const ALIGN = { left: HorizontalAlign.LEFT, center: HorizontalAlign.CENTER, right: HorizontalAlign.RIGHT };
const VERTICAL_ALIGN = { top: VerticalAlign.TOP, center: VerticalAlign.MIDDLE, bottom: VerticalAlign.BOTTOM };
const LINES: Record<Line["kind"], BorderStyleTypes> = {
  thin: BorderStyleTypes.THIN,
  medium: BorderStyleTypes.MEDIUM,
  thick: BorderStyleTypes.THICK,
  dashed: BorderStyleTypes.DASHED,
  dotted: BorderStyleTypes.DOTTED,
  double: BorderStyleTypes.DOUBLE,
  hair: BorderStyleTypes.HAIR,
};
const EDGES = { top: "t", bottom: "b", left: "l", right: "r" } as const;

export const flag = (on: boolean | undefined): BooleanNumber => (on ? BooleanNumber.TRUE : BooleanNumber.FALSE);

export function styleData(style: Style & CellStyle): IStyleData {
  const {
    bold,
    italic,
    underline,
    struck,
    font,
    size,
    colour,
    fill,
    rule,
    align,
    indent,
    verticalAlign,
    wrap,
    rotation,
    format,
  } = style;
  const borders: CellStyle["borders"] = rule ? { bottom: { kind: "thin", colour: rule } } : style.borders;
  const edges = SIDES.flatMap((side) => {
    const line = borders?.[side];
    return line ? [[EDGES[side], { s: LINES[line.kind], cl: { rgb: line.colour } }] as const] : [];
  });
  return {
    ...(bold !== undefined && { bl: flag(bold) }),
    ...(italic !== undefined && { it: flag(italic) }),
    ...(underline && { ul: { s: flag(true) } }),
    ...(struck && { st: { s: flag(true) } }),
    ...(font && { ff: font }),
    ...(size && { fs: font ? size : Math.round(size * FONT_SCALE) }),
    ...(colour && { cl: { rgb: colour } }),
    ...(fill && { bg: { rgb: fill } }),
    ...(borders && { bd: Object.fromEntries(edges) }),
    ...(align && { ht: ALIGN[align] }),
    ...(indent !== undefined && { pd: { [align === "right" ? "r" : "l"]: PADDING_PIXELS + indent * INDENT_PIXELS } }),
    ...(verticalAlign && { vt: VERTICAL_ALIGN[verticalAlign] }),
    ...(wrap !== undefined && { tb: wrap ? WrapStrategy.WRAP : WrapStrategy.OVERFLOW }),
    ...(rotation && { tr: { a: -rotation } }),
    ...(format && { n: { pattern: format } }),
  };
}

const keyOf = <Key extends string>(table: Record<Key, unknown>, value: unknown): Key | undefined =>
  (Object.keys(table) as Key[]).find((key) => table[key] === value);

function hexOf(colour: Nullable<IColorStyle>): string | undefined {
  const kit = colour?.rgb ? new ColorKit(colour.rgb) : undefined;
  return kit?.isValid && kit.getAlpha() > 0 ? kit.toHexString().slice(0, 7).toUpperCase() : undefined;
}

/** Two sizes of Calibri may share one of Arial, and the even one is the likelier. */
function calibriSize(size: number): number {
  const even = 2 * Math.round(size / FONT_SCALE / 2);
  return Math.round(even * FONT_SCALE) === size ? even : Math.round(size / FONT_SCALE);
}

export function cellStyle({ bl, it, ul, st, ff, fs, cl, bg, bd, ht, vt, pd, tb, tr, n }: IStyleData): CellStyle {
  const align = keyOf(ALIGN, ht);
  const lines = SIDES.flatMap((side): [string, Line][] => {
    const edge = bd?.[EDGES[side]];
    return edge?.s ? [[side, { kind: keyOf(LINES, edge.s) ?? "dashed", colour: hexOf(edge.cl) ?? "#000000" }]] : [];
  });
  const padding = (align === "right" ? pd?.r : pd?.l) ?? PADDING_PIXELS;
  const size = fs ?? DEFAULT_STYLE.fs!;
  return {
    bold: Boolean(bl),
    italic: Boolean(it),
    underline: Boolean(ul?.s),
    struck: Boolean(st?.s),
    ...(ff ? { font: ff, size } : { size: calibriSize(size) }),
    colour: hexOf(cl),
    fill: hexOf(bg),
    borders: Object.fromEntries(lines),
    align,
    indent: Math.max(0, Math.round((padding - PADDING_PIXELS) / INDENT_PIXELS)),
    verticalAlign: keyOf(VERTICAL_ALIGN, vt),
    wrap: tb === WrapStrategy.WRAP,
    rotation: -(tr?.a ?? 0),
    format: n?.pattern,
  };
}
