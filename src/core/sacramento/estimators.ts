import { mean, sum } from "../statistics.ts";

/** The variance of y about the line grows as x to this power: the report's b. */
export type VariancePower = 0 | 1 | 2;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface RatioFit {
  readonly ratio: number;
  readonly n: number;
  /** Undefined for a single point. */
  readonly standardError: number | undefined;
}

/**
 * Weighted least squares through the origin (NOAA 2014, eq. A-5): ordinary least squares for b = 0, the ratio of
 * means for 1 and the mean of ratios for 2. A point at x = 0 says nothing of the slope and is left out.
 */
export function fitRatio(points: readonly Point[], power: VariancePower = 1): RatioFit | undefined {
  const used = points.filter(({ x }) => x > 0);
  if (used.length === 0) return undefined;
  const information = sum(used.map(({ x }) => x ** (2 - power)));
  const ratio = sum(used.map(({ x, y }) => y * x ** (1 - power))) / information;
  const squares = sum(used.map(({ x, y }) => (y - ratio * x) ** 2 / x ** power));
  const n = used.length;
  return { ratio, n, standardError: n > 1 ? Math.sqrt(squares / (n - 1) / information) : undefined };
}

/** One past year of a fishery, by stock unit with Sacramento fall first. */
export interface StockMix {
  readonly harvests: readonly number[];
  readonly abundances: readonly number[];
}

/**
 * Sacramento fall's expected share of the catch: the mean of past shares, each as it would have been at this year's
 * abundances (NOAA 2014, eq. 13 and 14). A year with no catch has no share.
 */
export function stockProportion(years: readonly StockMix[], forecasts: readonly number[]): number | undefined {
  const shares = years.flatMap(({ harvests, abundances }) => {
    const scaled = harvests.map((harvest, unit) => (harvest * forecasts[unit]!) / abundances[unit]!);
    return sum(scaled) > 0 ? scaled[0]! / sum(scaled) : [];
  });
  return shares.length > 0 ? mean(shares) : undefined;
}
