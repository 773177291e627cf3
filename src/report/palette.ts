import type { Series } from "./report.ts";

/** Ten colours that stay apart on white, the first six also for colour-blind readers (after Okabe and Ito 2008). */
export const PALETTE = [
  "#0072B2",
  "#D55E00",
  "#009E73",
  "#CC79A7",
  "#E69F00",
  "#56B4E9",
  "#5B3A8C",
  "#7F7F7F",
  "#8C6D31",
  "#1B3A4B",
] as const;

export const seriesColour = (series: Series, index: number): string =>
  PALETTE[(series.colour ?? index) % PALETTE.length]!;
