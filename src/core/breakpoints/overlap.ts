// Method 2 for the critical/low breakpoint (Skagit Table 10).
import { normalCdf, normalQuantile } from "../distributions.ts";
import { NoAnswerError } from "../errors.ts";
import { findRoot } from "../solve.ts";
import { exactPercent, percent } from "../wording.ts";
import type { Normal } from "./stock.ts";

const above = (x: number, { mean, sd }: Normal): number => (sd === 0 ? Number(x < mean) : normalCdf((mean - x) / sd));
const below = (x: number, { mean, sd }: Normal): number => (sd === 0 ? Number(x > mean) : normalCdf((x - mean) / sd));

export interface Overlap {
  /** The escapement at which the two curves cross. */
  readonly crossing: number;
  readonly escapementBelow: number;
  readonly instabilityAbove: number;
  readonly overlap: number;
}

/** The crossing with the point of instability's curve higher on its left: where the two tails add to least. */
function crossingOf(instability: Normal, escapement: Normal): number {
  const apart = escapement.mean - instability.mean;
  const [own, other] = [instability.sd, escapement.sd];
  if (own === 0) return instability.mean;
  if (other === 0) return escapement.mean;
  // Equal log densities are a quadratic. This form of its root holds when the two spreads are equal too.
  const logRatio = Math.log(other / own);
  const root = Math.sqrt(apart ** 2 + 2 * (other ** 2 - own ** 2) * logRatio);
  const divisor = own * apart + other * root;
  return instability.mean + (own * (apart ** 2 + 2 * other ** 2 * logRatio)) / divisor;
}

/** How far the escapement that may follow from a forecast overlaps the point of instability (steps 7 to 11). */
export function overlapAt(forecast: number, instability: Normal, error: Normal): Overlap {
  const escapement = { mean: forecast * error.mean, sd: forecast * error.sd };
  if (escapement.mean <= instability.mean) {
    throw new NoAnswerError(
      "the forecast, after its mean error, is not above the mean point of instability, so Method 2 does not apply. Try a higher forecast.",
    );
  }
  const crossing = crossingOf(instability, escapement);
  const escapementBelow = below(crossing, escapement);
  const instabilityAbove = above(crossing, instability);
  return { crossing, escapementBelow, instabilityAbove, overlap: escapementBelow + instabilityAbove };
}

/** Errors this wide leave more than the risk below zero escapement, however high the forecast. */
export const errorIsTooWide = (error: Normal, risk: number): boolean =>
  error.mean + normalQuantile(risk) * error.sd <= 0;

/** The lowest forecast escapement whose overlap is within the risk (steps 12 and 13). The risk is under a half. */
export function criticalForecast(instability: Normal, error: Normal, risk: number): number {
  if (errorIsTooWide(error, risk)) {
    throw new NoAnswerError(
      `the error is so wide that the overlap is never under ${percent(below(0, error))}, and the risk is ${exactPercent(risk)}. Accept more risk, or check the errors.`,
    );
  }
  const least = instability.mean / error.mean;
  if (instability.sd === 0) return instability.mean / (error.mean + normalQuantile(risk) * error.sd);
  const excess = (forecast: number): number => overlapAt(forecast, instability, error).overlap - risk;
  let high = 2 * least;
  while (excess(high) > 0) high *= 2;
  return findRoot(excess, least * (1 + 1e-9), high);
}
