// Ways to read a value off a search's curve.
import type { Curve, Point } from "./curves.ts";

export const highestCatch = (curve: Curve): Point =>
  curve.reduce((best, point) => (point.meanCatch.value > best.meanCatch.value ? point : best));

/** The curves are flat on top, so catches this near the highest are reported with it. */
export const NEARLY = 0.05;

export function nearlyHighest(curve: Curve): Curve {
  const least = (1 - NEARLY) * highestCatch(curve).meanCatch.value;
  return curve.filter(({ meanCatch }) => meanCatch.value >= least);
}

/**
 * Spawners gained for each fish of catch given up, against the point of highest catch (Stillaguamish and Snohomish
 * Tables 5 and 6). Undefined where a point gains none.
 */
export function gainPerLoss(point: Point, best: Point): number | undefined {
  const gained = point.meanEscapement.value - best.meanEscapement.value;
  const lost = best.meanCatch.value - point.meanCatch.value;
  return gained > 0 && lost > 0 ? gained / lost : undefined;
}

/** Among rates below that of the highest catch. */
export function bestTradeOff(curve: Curve): Point {
  const best = highestCatch(curve);
  const ratio = (point: Point): number => (point.tried < best.tried ? (gainPerLoss(point, best) ?? 0) : 0);
  return curve.reduce((chosen, point) => (ratio(point) > ratio(chosen) ? point : chosen), best);
}

/** Method 1: the lowest breakpoint from which the chance of instability stays within the risk. */
export function lowestWithin(curve: Curve, risk: number): Point | undefined {
  const lastOver = curve.map(({ instabilityRisk }) => instabilityRisk.value > risk).lastIndexOf(true);
  return curve[lastOver + 1];
}
