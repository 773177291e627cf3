// The two stages of a calibration (CTC 2014, section 3.1.2).
import { mean } from "../statistics.ts";
import { stage, type Task } from "../task.ts";
import { calibrate, type Calibration, type CalibrationSettings, type RunSeries } from "./calibration.ts";
import type { YearResult } from "./forward.ts";
import { type ChinookModel, yearsOf } from "./model.ts";
import { planOf, type YearPlan } from "./plans.ts";

export interface CalibrationInput extends CalibrationSettings {
  readonly model: ChinookModel;
  /** Estimates, then forecasts for any years after the last observed one. */
  readonly observed: readonly RunSeries[];
  readonly lastObservedYear: number;
  /** Later years take the mean maturation rates of this many observed ones (CTC 2014, section 3.1.4). */
  readonly maturationAverageYears: number;
}

export type StageSummary = Pick<Calibration, "iterations" | "converged" | "worst">;

export interface Calibrated extends Pick<Calibration, "scalars" | "sources" | "years"> {
  /** One, or two when the model runs past the last observed year. */
  readonly stages: readonly StageSummary[];
  readonly plans: readonly YearPlan[];
}

/**
 * Equation 3.5, by fishery and cohort: the mean of ceiling scalar x policy scalar over the last years. The printed
 * equation divides by one less than the number of years, which would not be the average that its text calls for.
 */
export function averageScalars(
  model: ChinookModel,
  plans: readonly YearPlan[],
  years: readonly YearResult[],
): Float64Array[] {
  return model.fisheries.map(({ averageYears, baseRates }, f) => {
    const count = Math.min(averageYears, years.length);
    const average = new Float64Array(baseRates.length);
    for (let year = years.length - count; year < years.length; year++) {
      const { ceilingScalar } = years[year]!.fisheries[f]!;
      plans[year]!.fisheries[f]!.policyScalars.forEach(
        (scalar, cohort) => (average[cohort]! += (ceilingScalar * scalar) / count),
      );
    }
    return average;
  });
}

const averageMaturation = (plans: readonly YearPlan[]): Float64Array =>
  plans[0]!.maturation.map((_, cohort) => mean(plans.map(({ maturation }) => maturation[cohort]!)));

const summaryOf = ({ iterations, converged, worst }: Calibration): StageSummary => ({ iterations, converged, worst });

export const chinookCalibration: Task<CalibrationInput, Calibrated> = {
  name: "chinook calibration",
  *steps(input) {
    const { model, observed, lastObservedYear } = input;
    const later = yearsOf(model).filter((year) => year > lastObservedYear);
    const plans: YearPlan[] = [];
    for (let year = model.firstYear; year <= lastObservedYear; year++) {
      plans.push(planOf(model, year));
      yield 0;
    }
    const stages = [yield* stage(calibrate(model, plans, observed, input), 0, later.length > 0 ? 0.7 : 1)];
    if (later.length > 0) {
      const averages = {
        policyScalars: averageScalars(model, plans, stages[0]!.years),
        maturation: averageMaturation(plans.slice(-input.maturationAverageYears)),
      };
      plans.push(...later.map((year) => planOf(model, year, averages)));
      stages.push(yield* stage(calibrate(model, plans, observed, input, stages[0]!.scalars), 0.7, 1));
    }
    const { scalars, sources, years } = stages.at(-1)!;
    return { scalars, sources, years, plans, stages: stages.map(summaryOf) };
  },
};
