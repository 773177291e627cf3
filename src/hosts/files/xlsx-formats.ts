import { Color, Format, FormatAlign, FormatBorder, FormatUnderline } from "wasm-xlsxwriter";
import type { SheetPlan, Style } from "../../sheets/plan.ts";
import type { CellStyle, Line } from "./document.ts";

/** A new one each time, since the library consumes the colours it is given. */
export const colourOf = (hex: string): Color => Color.rgb(Number.parseInt(hex.slice(1), 16));

const ALIGN = { left: FormatAlign.Left, center: FormatAlign.Center, right: FormatAlign.Right };
const VERTICAL_ALIGN = { top: FormatAlign.Top, center: FormatAlign.VerticalCenter, bottom: FormatAlign.Bottom };

const LINES: Record<Line["kind"], FormatBorder> = {
  thin: FormatBorder.Thin,
  medium: FormatBorder.Medium,
  thick: FormatBorder.Thick,
  dashed: FormatBorder.Dashed,
  dotted: FormatBorder.Dotted,
  double: FormatBorder.Double,
  hair: FormatBorder.Hair,
};
const SIDES = { top: "Top", bottom: "Bottom", left: "Left", right: "Right" } as const;

/** For a cell that holds TRUE or FALSE, which LibreOffice would otherwise show as 1 or 0. */
export const BOOLEAN_FORMAT = '"TRUE";"TRUE";"FALSE"';

export function formatOf(style: Style & CellStyle): Format {
  let format = new Format();
  if (style.bold) format = format.setBold();
  if (style.italic) format = format.setItalic();
  if (style.underline) format = format.setUnderline(FormatUnderline.Single);
  if (style.struck) format = format.setFontStrikethrough();
  if (style.font) format = format.setFontName(style.font);
  if (style.rotation) format = format.setRotation(style.rotation);
  for (const side of Object.keys(SIDES) as (keyof typeof SIDES)[]) {
    const line = style.borders?.[side];
    if (line)
      format = format[`setBorder${SIDES[side]}`](LINES[line.kind])[`setBorder${SIDES[side]}Color`](
        colourOf(line.colour),
      );
  }
  if (style.size) format = format.setFontSize(style.size);
  if (style.colour) format = format.setFontColor(colourOf(style.colour));
  if (style.fill) format = format.setBackgroundColor(colourOf(style.fill));
  if (style.rule) format = format.setBorderBottom(FormatBorder.Thin).setBorderBottomColor(colourOf(style.rule));
  if (style.align) format = format.setAlign(ALIGN[style.align]);
  if (style.verticalAlign) format = format.setAlign(VERTICAL_ALIGN[style.verticalAlign]);
  if (style.indent) format = format.setIndent(style.indent);
  if (style.wrap) format = format.setTextWrap();
  if (style.format) format = format.setNumFormat(style.format);
  return format;
}

/** A plan lays styles over one another by area, but a file gives each cell one whole format. */
export class CellFormats {
  private readonly plain: Style = {};
  private readonly styles: (Style | undefined)[][] = [];
  private readonly formats = new Map<Style, Format>();

  constructor(layers: SheetPlan["styles"]) {
    const distinct = new Map<string, Style>();
    for (const { area, style } of layers) {
      const results = new Map<Style, Style>();
      const over = (under: Style): Style => {
        if (!results.has(under)) {
          const both = { ...under, ...style };
          const key = JSON.stringify(both);
          if (!distinct.has(key)) distinct.set(key, both);
          results.set(under, distinct.get(key)!);
        }
        return results.get(under)!;
      };
      for (let row = area.row; row < area.row + area.rows; row++) {
        const cells = (this.styles[row] ??= []);
        for (let column = area.column; column < area.column + area.columns; column++) {
          cells[column] = over(cells[column] ?? this.plain);
        }
      }
    }
  }

  get rows(): number {
    return this.styles.length;
  }

  columnsIn(row: number): number {
    return this.styles[row]?.length ?? 0;
  }

  ofBoolean(row: number, column: number): Format {
    return formatOf({ ...this.styles[row]?.[column], format: BOOLEAN_FORMAT });
  }

  at(row: number, column: number): Format {
    const style = this.styles[row]?.[column] ?? this.plain;
    if (!this.formats.has(style)) this.formats.set(style, formatOf(style));
    return this.formats.get(style)!;
  }
}
