import { decimal, percent } from "../core/wording.ts";

/** Number formats for tables and axes, in Excel's notation. */
export const FORMATS = {
  general: "General",
  year: "0",
  whole: "#,##0",
  oneDecimal: "#,##0.0",
  twoDecimals: "#,##0.00",
  threeDecimals: "0.000",
  fourDecimals: "0.0000",
  wholePercent: "0%",
  percent: "0.0%",
  finePercent: "0.00%",
  scientific: "0.000E+00",
} as const;

/** A number as a sheet would show it in one of FORMATS. */
export function formatNumber(value: number, format: string = FORMATS.general): string {
  if (!Number.isFinite(value)) return "n/a";
  if (format === FORMATS.general) return String(Number(value.toPrecision(8)));
  const decimals = /\.(0+)/.exec(format)?.[1]?.length ?? 0;
  if (format.includes("E")) return value.toExponential(decimals).toUpperCase();
  if (format.endsWith("%")) return percent(value, decimals);
  return format.includes(",") ? decimal(value, decimals) : decimal(value, decimals).replaceAll(",", "");
}
