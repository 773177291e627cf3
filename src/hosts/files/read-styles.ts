// The cell formats of an .xlsx file, which SheetJS does not give (ECMA-376 part 1, 18.8).
import type { Unzipped } from "fflate";
import { type CellStyle, type Line, LINE_KINDS, SIDES } from "./document.ts";
import { textOf } from "./workbook-archive.ts";
import { type Attributes, contentAt, elementsNamed, elementsWithContent, firstNamed, isOn } from "./xml.ts";

/** In the order in which cells number them. */
const THEME_COLOURS = "lt1 dk1 lt2 dk2 accent1 accent2 accent3 accent4 accent5 accent6 hlink folHlink".split(" ");
/** The palette of Excel 97, from index 8. Indices 0 to 7 repeat its first eight. */
const INDEXED = `000000 FFFFFF FF0000 00FF00 0000FF FFFF00 FF00FF 00FFFF 800000 008000 000080 808000 800080 008080
  C0C0C0 808080 9999FF 993366 FFFFCC CCFFFF 660066 FF8080 0066CC CCCCFF 000080 FF00FF FFFF00 00FFFF 800080 800000
  008080 0000FF 00CCFF CCFFFF CCFFCC FFFF99 99CCFF FF99CC CC99FF FFCC99 3366FF 33CCCC 99CC00 FFCC00 FF9900 FF6600
  666699 969696 003366 339966 003300 333300 993300 993366 333399 333333`.split(/\s+/);
const DEFAULT_FONTS = /^(Calibri|Aptos Narrow|Aptos)$/;
const BLACK = "#000000";

const ALIGN: Record<string, CellStyle["align"]> = {
  left: "left",
  center: "center",
  centerContinuous: "center",
  right: "right",
};
const VERTICAL_ALIGN: Record<string, CellStyle["verticalAlign"]> = { top: "top", center: "center" };

type Colours = (colour: Attributes) => string | undefined;

function coloursOf(theme: string, styles: string): Colours {
  const themed = THEME_COLOURS.map((name) => /(?:lastClr|val)="([\da-f]{6})"/i.exec(contentAt(theme, name))?.[1]);
  const own = elementsNamed(contentAt(styles, "indexedColors"), "rgbColor").map(({ rgb }) => rgb);
  const indexed = own.length > 0 ? own : [...INDEXED.slice(0, 8), ...INDEXED];
  return (colour) => {
    const hex = (colour.rgb ?? themed[Number(colour.theme)] ?? indexed[Number(colour.indexed)])?.slice(-6);
    if (!hex || !/^[\da-f]{6}$/i.test(hex)) return undefined;
    const tint = Math.max(-1, Math.min(1, Number(colour.tint) || 0));
    const tinted = (pair: string): string => {
      const level = Number.parseInt(pair, 16);
      return Math.round(level + tint * (tint > 0 ? 255 - level : level))
        .toString(16)
        .padStart(2, "0");
    };
    return `#${hex.replace(/../g, tinted).toUpperCase()}`;
  };
}

function fontOf(xml: string, colours: Colours): CellStyle {
  const has = (name: string): boolean =>
    elementsNamed(xml, name).some(({ val = "1" }) => !/^(0|false|none)$/.test(val));
  const font = firstNamed(xml, "name").val;
  const size = Number(firstNamed(xml, "sz").val) || 11;
  const colour = colours(firstNamed(xml, "color"));
  const isDefault = !font || DEFAULT_FONTS.test(font);
  return {
    ...(has("b") && { bold: true }),
    ...(has("i") && { italic: true }),
    ...(has("u") && { underline: true }),
    ...(has("strike") && { struck: true }),
    ...(isDefault ? size !== 11 && { size } : { font, size }),
    ...(colour && colour !== BLACK && { colour }),
  };
}

function fillOf(xml: string, colours: Colours): CellStyle {
  const solid = firstNamed(xml, "patternFill").patternType === "solid";
  const fill = colours(firstNamed(xml, solid ? "fgColor" : "color"));
  return fill ? { fill } : {};
}

function bordersOf(xml: string, colours: Colours): CellStyle {
  const lines = SIDES.flatMap((side): [string, Line][] => {
    const [line] = elementsWithContent(xml, side);
    const style = line?.attributes.style;
    if (!line || !style || style === "none") return [];
    const kind = LINE_KINDS.find((known) => known === style) ?? "dashed";
    return [[side, { kind, colour: colours(firstNamed(line.content, "color")) ?? BLACK }]];
  });
  return lines.length > 0 ? { borders: Object.fromEntries(lines) } : {};
}

function alignmentOf({ horizontal = "", vertical = "", wrapText, indent, textRotation }: Attributes): CellStyle {
  const angle = Number(textRotation);
  return {
    ...(ALIGN[horizontal] && { align: ALIGN[horizontal] }),
    ...(VERTICAL_ALIGN[vertical] && { verticalAlign: VERTICAL_ALIGN[vertical] }),
    ...(isOn(wrapText) && { wrap: true }),
    ...(Number(indent) > 0 && { indent: Number(indent) }),
    ...(angle > 0 && angle <= 180 && { rotation: angle > 90 ? 90 - angle : angle }),
  };
}

/** By the number that a cell gives. `builtIn` are the number formats that files name and do not spell out. */
export function readStyles(parts: Unzipped, builtIn: Readonly<Record<string, string>>): CellStyle[] {
  const xml = textOf(parts, "xl/styles.xml");
  const colours = coloursOf(textOf(parts, "xl/theme/theme1.xml"), xml);
  const all = (name: string, read: typeof fontOf): CellStyle[] =>
    elementsWithContent(contentAt(xml, `${name}s`), name).map(({ content }) => read(content, colours));
  const [fonts, fills, borders] = [all("font", fontOf), all("fill", fillOf), all("border", bordersOf)];
  const own = new Map(elementsNamed(contentAt(xml, "numFmts"), "numFmt").map((one) => [one.numFmtId, one.formatCode]));
  return elementsWithContent(contentAt(xml, "cellXfs"), "xf").map(({ attributes, content }) => {
    const { fontId = 0, fillId = 0, borderId = 0, numFmtId = "0" } = attributes;
    const format = own.get(numFmtId) ?? builtIn[numFmtId];
    return {
      ...fonts[Number(fontId)],
      ...fills[Number(fillId)],
      ...borders[Number(borderId)],
      ...alignmentOf(firstNamed(content, "alignment")),
      ...(format && !/^general$|"TRUE"/i.test(format) && { format }),
    };
  });
}
