import type { Tone } from "../report/index.ts";
import type { Style } from "./plan.ts";

const INK = "#1B3A4B";
const GREY = "#5F6B73";

export const STYLES = {
  title: { bold: true, size: 18, colour: INK },
  finding: { size: 12, bold: true, colour: INK, fill: "#E8F1F5" },
  warning: { colour: "#6B4300", fill: "#FFF4CE" },
  heading: { bold: true, size: 13, colour: INK },
  text: {},
  note: { colour: GREY },
  header: { bold: true, colour: "#FFFFFF", fill: INK, wrap: true, verticalAlign: "bottom" },
  row: { rule: "#E1E5E8" },
  input: { fill: "#FFFBE6", colour: "#0B3D91", rule: "#D9D2B0" },
  formula: { bold: true, fill: "#E8F1F5" },
} as const satisfies Record<string, Style>;

export const TONES: Readonly<Record<Tone, Style>> = {
  good: { colour: "#0B5A0B", fill: "#DFF6DD" },
  bad: { colour: "#9F1D20", fill: "#FDE7E9", bold: true },
  caution: { colour: "#6B4300", fill: "#FFF4CE" },
  strong: { bold: true },
};

const HEAT = ["#FFF8F4", "#FEEDE5", "#FDE0D2", "#FBD1BD", "#F9C0A6", "#F6AD8C"];

/** The shade for a share, from 0 to 1, of the largest value. Black text reads on all of them. */
export const heatFill = (share: number): string | undefined => HEAT[Math.ceil(share * HEAT.length) - 1];

export const alignment = (numeric: boolean, column: number): Style =>
  numeric ? { align: "right" } : { align: "left", ...(column > 0 && { indent: 1 }) };
