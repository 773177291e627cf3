import {
  type BaseComparison,
  compareWithBase,
  deathsIn,
  type FishedCohort,
  type Measure,
  type Period,
} from "./data.ts";

/** The sum of a year's exploitation rates over its base-period mean (CTC 2014, eq. 2.8 to 2.10). */
export const ratioOfMeans = (
  cohorts: readonly FishedCohort[],
  fisheries: readonly string[],
  measure: Measure,
  base: Period,
): BaseComparison =>
  compareWithBase(
    cohorts,
    (cohort) => deathsIn(cohort, fisheries, measure) / cohort.cohort,
    () => 1,
    base,
  );
