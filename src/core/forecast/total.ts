// Adds the ages' forecasts, and their prediction intervals.
import { correlation, sum } from "../statistics.ts";
import type { Trial } from "./hindcast.ts";
import { MODELS } from "./models.ts";

export interface Interval {
  readonly forecast: number;
  readonly lower: number;
  readonly upper: number;
}

export type Correlations = readonly (readonly number[])[];

const FEWEST_PAIRS = 5;

/** Leave-one-out errors by return year, on logs for a model fitted on logs. */
function errorsByYear({ model, hindcasts }: Trial): Map<number, number> {
  const errors = hindcasts["leave-one-out"].map(({ year, observed, median }) => {
    return [year, MODELS[model].scale === "log" ? Math.log(observed / median) : observed - median] as const;
  });
  return new Map(errors.filter(([, error]) => Number.isFinite(error)));
}

/**
 * How far two ages' forecasts have erred together in the same return year. Both guards widen the total's interval:
 * a negative estimate counts as 0, and one that too few years leave unknown as 1.
 */
export function errorCorrelations(trials: readonly Trial[]): Correlations {
  const errors = trials.map(errorsByYear);
  return errors.map((first) =>
    errors.map((second) => {
      const years = [...first.keys()].filter((year) => second.has(year));
      if (first === second || years.length < FEWEST_PAIRS) return 1;
      const estimate = correlation(
        years.map((year) => first.get(year)!),
        years.map((year) => second.get(year)!),
      );
      return Number.isFinite(estimate) ? Math.max(0, estimate) : 1;
    }),
  );
}

/**
 * Distances from forecast to limit add as correlated standard deviations do, each side apart, which keeps the skew of
 * models on logs. A negative forecast counts as no fish. Lower limits come uncut: cutting them at zero first would
 * shorten the distances, and promise more fish than the ages do.
 */
export function totalOf(ages: readonly Interval[], correlations: Correlations): Interval {
  const fish = (value: number): number => Math.max(0, value);
  const forecast = sum(ages.map((age) => fish(age.forecast)));
  const reach = (distance: (age: Interval) => number): number => {
    const distances = ages.map(distance);
    return Math.sqrt(sum(distances.flatMap((a, i) => distances.map((b, j) => a * b * correlations[i]![j]!))));
  };
  const below = reach((age) => (age.forecast > 0 ? fish(age.forecast - age.lower) : 0));
  const above = reach((age) => fish(age.upper - fish(age.forecast)));
  return {
    forecast,
    lower: Math.max(forecast - below, sum(ages.map((age) => fish(age.lower)))),
    upper: forecast + above,
  };
}
