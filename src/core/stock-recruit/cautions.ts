// Says in words what a fit does not support as a number.
import { counted, decimal, listed } from "../wording.ts";
import type { LeftOut } from "./broods.ts";
import { NOT_IDENTIFIABLE, type Quantity, type Statement, type UncertainCurve } from "./estimates.ts";
import type { LeastSquaresFit } from "./least-squares.ts";

export const NO_UPPER_LIMIT = "no upper limit";

export const QUANTITY_LABELS: Readonly<Record<Quantity, string>> = {
  productivity: "productivity",
  capacity: "capacity",
  beta: "beta",
  bend: "spawners at the bend",
  spawnersAtMsy: "S_MSY",
  rateAtMsy: "U_MSY",
  recoverySpawners: "S_gen",
  msy: "MSY",
  equilibrium: "equilibrium",
};

/** 0.3895 as 0.39: for a figure that the data support only roughly. */
export const roughly = (value: number): number => Number(value.toPrecision(2));

/** An estimate as a cell shows it. Productivity below replacement is given only roughly. */
export const shownValue = (quantity: Quantity, { value, words }: Statement): number | string =>
  words ?? (quantity === "productivity" && value <= 1 ? roughly(value) : value);

/** The ends of its interval. A parameter that cannot be identified may still be bounded on one side. */
export function shownLimits(
  quantity: Quantity,
  { lower, upper, words }: Statement,
): [number | string, number | string] {
  if (words && !["productivity", "capacity", "beta"].includes(quantity)) return [words, words];
  return [Number.isFinite(lower) ? lower : NOT_IDENTIFIABLE, upper < 1e15 ? upper : NO_UPPER_LIMIT];
}

/** What the data leave open about a least-squares curve, as sentences. Empty when nothing is amiss. */
export function curveCautions({ curve, statements: { productivity, capacity } }: UncertainCurve): string[] {
  const cautions: string[] = [];
  if (productivity.words) {
    const why =
      curve.form === "Beverton-Holt"
        ? "the fit failed, since without limits its best productivity would be negative or infinite"
        : "the best fit is level through every year";
    cautions.push(
      `Productivity is not identifiable: ${why}. Recruits do not fall off at the lowest spawners seen, so capacity is only their average.`,
    );
  } else if (productivity.value <= 1) {
    const meaning =
      productivity.upper > 1
        ? "the best fit has no MSY, though the data do not rule out a population that replaces itself"
        : "at low abundance the population cannot sustain itself even unfished, and the curve has no MSY";
    cautions.push(
      `Productivity is below replacement (about ${roughly(productivity.value)} recruits per spawner): ${meaning}.`,
    );
  } else if (productivity.rough) {
    cautions.push(
      "Productivity is poorly determined: the data set no useful upper limit on it, so S_MSY and U_MSY are rough.",
    );
  }
  const scale = curve.form === "Ricker" ? "Beta" : "Capacity";
  if (capacity.words) {
    cautions.push(
      `${scale} is not identifiable: recruits per spawner do not fall as spawners rise, so the data show no density dependence.`,
    );
  } else if (capacity.rough) {
    cautions.push(`${scale} is poorly determined: the data cannot rule out that there is no density dependence.`);
  }
  return cautions;
}

/** Reasons to distrust a least-squares fit's intervals. */
export function sampleCautions({ pairs, autocorrelation, rho }: LeastSquaresFit): string[] {
  const cautions: string[] = [];
  if (pairs.length < 10) cautions.push(`The fit rests on only ${counted(pairs.length, "brood")}.`);
  const spawners = pairs.map((pair) => pair.spawners);
  if (Math.max(...spawners) < 2 * Math.min(...spawners))
    cautions.push("Spawners vary less than twofold, which says little about the shape of the curve.");
  if (!rho && autocorrelation > 2 / Math.sqrt(pairs.length)) {
    cautions.push(
      `Good and bad years come in runs (autocorrelation ${decimal(autocorrelation, 2)}), so the intervals are too narrow. The Ricker can allow for that with "autocorrelated errors".`,
    );
  }
  return cautions;
}

/** "2017 and 2018 (no recruits); 2004 (spawners are 0)" */
export const leftOutText = (leftOut: readonly LeftOut[]): string =>
  [...new Set(leftOut.map(({ reason }) => reason))]
    .map((reason) => `${listed(leftOut.flatMap((brood) => (brood.reason === reason ? brood.year : [])))} (${reason})`)
    .join("; ");

export const ZERO_CAUTION =
  "A count of 0 has no logarithm and is left out. If a brood truly failed, leaving it out makes the stock look more productive than it is.";
