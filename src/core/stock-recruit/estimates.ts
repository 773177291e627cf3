// What a fit says about each quantity, and where that is a word and not a number.
import { quantiles } from "../statistics.ts";
import type { Steps } from "../task.ts";
import {
  capacityOf,
  type Curve,
  type MsyMethod,
  recruitsFrom,
  referencePoints,
  type ReferencePoints,
} from "./curves.ts";
import type { Estimate, LeastSquaresFit } from "./least-squares.ts";

export const NOT_IDENTIFIABLE = "not identifiable";
export const BELOW_REPLACEMENT = "none: below replacement";

export type Quantity = keyof ReferencePoints | "productivity" | "capacity" | "beta" | "bend";

export interface Statement extends Estimate {
  /** Monte Carlo standard error, for a posterior median. */
  readonly error?: number;
  /** It rests on a parameter that the data leave wide open. */
  readonly rough?: boolean;
  /** Set when `value` must not be shown. */
  readonly words?: typeof NOT_IDENTIFIABLE | typeof BELOW_REPLACEMENT;
}

export type Statements = Readonly<Record<Quantity, Statement>>;

/** A curve with its uncertainty, from either method. */
export interface UncertainCurve {
  readonly curve: Curve;
  readonly statements: Statements;
  recruits(spawners: number): Estimate;
}

const REFERENCE_POINTS = ["spawnersAtMsy", "rateAtMsy", "msy", "recoverySpawners", "equilibrium"] as const;
const QUANTITIES: readonly Quantity[] = ["productivity", "capacity", "beta", "bend", ...REFERENCE_POINTS];

function quantitiesOf(curve: Curve, method: MsyMethod): Record<Quantity, number> {
  const { spawnersAtMsy, rateAtMsy, msy, recoverySpawners, equilibrium } = referencePoints(curve, method);
  const { productivity } = curve;
  const beta = curve.form === "Ricker" ? curve.beta : NaN;
  const bend = curve.form === "Ricker" ? NaN : curve.capacity / productivity;
  return {
    productivity,
    capacity: capacityOf(curve),
    beta,
    bend,
    spawnersAtMsy,
    rateAtMsy,
    msy,
    recoverySpawners,
    equilibrium,
  };
}

/** Its interval spans less than a factor of 1,000. */
const isBounded = ({ lower, upper }: Estimate): boolean => upper < 1000 * lower;

function statementsOf(
  estimate: (quantity: Quantity) => Estimate,
  identified: (estimate: Estimate) => boolean,
): Statements {
  const [productivity, capacity] = [estimate("productivity"), estimate("capacity")];
  function restsOn(quantity: Quantity): Estimate[] {
    if (quantity === "productivity") return [productivity];
    return ["capacity", "beta", "equilibrium"].includes(quantity) ? [capacity] : [productivity, capacity];
  }
  function wordsFor(quantity: Quantity): Statement["words"] {
    if (productivity.value <= 1 && REFERENCE_POINTS.some((point) => point === quantity)) return BELOW_REPLACEMENT;
    return restsOn(quantity).every(identified) ? undefined : NOT_IDENTIFIABLE;
  }
  const entries = QUANTITIES.map((quantity) => {
    // U_MSY follows from productivity alone, once there is any density dependence.
    const rough = !(quantity === "rateAtMsy" ? [productivity] : restsOn(quantity)).every(isBounded);
    return [quantity, { ...estimate(quantity), rough, words: wordsFor(quantity) }];
  });
  return Object.fromEntries(entries) as Statements;
}

const spanning = (value: number, others: readonly number[]): Estimate => ({
  value,
  lower: Math.min(value, ...others),
  upper: Math.max(value, ...others),
});

/** Profile intervals. A parameter is not identifiable when the best fit has no finite value for it. */
export function leastSquaresEstimates({ curve, region }: LeastSquaresFit, method: MsyMethod = "exact"): UncertainCurve {
  const best = quantitiesOf(curve, method);
  const edge = region.map((other) => quantitiesOf(other, method));
  return {
    curve,
    statements: statementsOf(
      (quantity) =>
        spanning(
          best[quantity],
          edge.map((values) => values[quantity]),
        ),
      ({ value }) => Number.isFinite(value),
    ),
    recruits: (spawners) =>
      spanning(
        recruitsFrom(curve, spawners),
        region.map((other) => recruitsFrom(other, spawners)),
      ),
  };
}

export function credibleInterval(draws: Float64Array, interval: number): Estimate {
  const [value, lower, upper] = quantiles(draws, [0.5, (1 - interval) / 2, (1 + interval) / 2]) as [
    number,
    number,
    number,
  ];
  return { value, lower, upper };
}

/** The same with the Monte Carlo error of the median: one standard error of its rank, read off the draws. */
export function posteriorEstimate(
  draws: Float64Array,
  interval: number,
  effectiveSize: number,
): Estimate & { error: number } {
  const reach = Math.min(0.5, 0.5 / Math.sqrt(effectiveSize));
  const shares = [0.5, (1 - interval) / 2, (1 + interval) / 2, 0.5 - reach, 0.5 + reach];
  const [value, lower, upper, below, above] = quantiles(draws, shares) as [number, number, number, number, number];
  return { value, lower, upper, error: (above - below) / 2 };
}

/** Medians and credible intervals. A parameter is not identifiable when its interval spans a factor of 1,000. */
export function* posteriorStatements(
  draws: readonly Curve[],
  interval: number,
  effectiveSize: number,
): Steps<Statements> {
  const values = draws.map((curve) => quantitiesOf(curve, "exact"));
  const estimates = new Map<Quantity, Estimate>();
  for (const quantity of QUANTITIES) {
    yield estimates.size / QUANTITIES.length;
    estimates.set(
      quantity,
      posteriorEstimate(new Float64Array(values.map((draw) => draw[quantity])), interval, effectiveSize),
    );
  }
  return statementsOf((quantity) => estimates.get(quantity)!, isBounded);
}
