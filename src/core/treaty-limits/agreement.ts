// The allowable catch of an aggregate abundance-based management (AABM) fishery at each abundance index.
import { NoAnswerError } from "../errors.ts";

/** A straight line, which holds until the next one starts. */
export interface CatchLine {
  readonly from: number;
  /** The index `from` itself still belongs to the line before. */
  readonly startsAbove: boolean;
  readonly intercept: number;
  readonly slope: number;
}

export interface CatchSchedule {
  /** Undefined in a table that names no fishery, and so serves any. */
  readonly fishery?: string;
  /** In order of index. */
  readonly lines: readonly CatchLine[];
  readonly highestIndex?: number;
}

export interface Agreement {
  readonly name: string;
  readonly schedules: readonly CatchSchedule[];
  /** The first and last fishing year that it governs, where known. */
  readonly years?: readonly [number, number];
  /** Its limits are published to the nearest so many fish. */
  readonly roundedTo?: number;
  readonly caveat?: string;
}

const from = (index: number, intercept: number, slope: number): CatchLine => ({
  from: index,
  startsAbove: false,
  intercept,
  slope,
});
const above = (index: number, intercept: number, slope: number): CatchLine => ({
  from: index,
  startsAbove: true,
  intercept,
  slope,
});

/** Lines that fit the pairs of index and catch in CTC 2014, Tables 3.4 and 3.5. */
export const AGREEMENT_2009: Agreement = {
  name: "the 2009 Agreement",
  years: [2009, 2018],
  roundedTo: 100,
  caveat:
    "The 2009 limits are lines that fit the CTC's published indices and catches. Their breakpoints, and the lowest SEAK and WCVI lines, have not been checked against the treaty's own table.",
  schedules: [
    {
      fishery: "SEAK",
      lines: [
        from(0, 17_000, 110_500),
        from(1.005, -114_750, 242_250),
        above(1.2, 17_000, 151_721),
        above(1.5, 17_000, 164_364),
      ],
    },
    { fishery: "NBC", lines: [from(0, 0, 130_000), above(1.2, -20_000, 146_667), above(1.5, 0, 145_892)] },
    { fishery: "WCVI", lines: [from(0, 0, 128_347), from(0.5, 0, 149_739), above(1, 0, 171_130)] },
  ],
};

/** Limits jump at the breakpoints, so an index of 0.4 x 3 must fall on the same side as 1.2. */
const SAME_INDEX = 1e-9;

export function allowableCatch({ fishery, lines, highestIndex = Infinity }: CatchSchedule, index: number): number {
  const line = lines.filter(({ from, startsAbove }) => index >= from + (startsAbove ? SAME_INDEX : -SAME_INDEX)).at(-1);
  if (!line || index > highestIndex + SAME_INDEX) {
    const edge = line
      ? `ends at ${highestIndex}`
      : `starts ${lines[0]!.startsAbove ? "above" : "at"} ${lines[0]!.from}`;
    throw new NoAnswerError(
      `The agreement's table${fishery ? ` for ${fishery}` : ""} ${edge}, so it gives no catch at an abundance index of ${index}. Extend the table.`,
    );
  }
  return Math.max(0, line.intercept + line.slope * index);
}

/** The CTC publishes an index to two decimals, and reads the limit from that. */
export const publishedIndex = (index: number): number => Math.round(index * 100 + SAME_INDEX) / 100;

/** The limit as the agreement would print it. */
export function publishedLimit({ roundedTo = 1 }: Agreement, schedule: CatchSchedule, index: number): number {
  return Math.round(allowableCatch(schedule, index) / roundedTo + SAME_INDEX) * roundedTo;
}

export const governs = ({ years }: Agreement, year: number): boolean =>
  !years || (year >= years[0] && year <= years[1]);

/** The lines that join a table's points, which are in order of index. */
export function linesThrough(points: readonly { readonly index: number; readonly limit: number }[]): CatchLine[] {
  return points.map(({ index, limit }, i) => {
    const next = points[i + 1];
    const slope = next ? (next.limit - limit) / (next.index - index) : 0;
    return from(index, limit - slope * index, slope);
  });
}
