// The model's years, one after another (CRiSP Harvest manual, chapter 4).
import { adultEquivalents } from "../cohorts/index.ts";
import type { Steps } from "../task.ts";
import { type Fished, Fishing } from "./fishing.ts";
import { AGE_COUNT, AGES, type ChinookModel, cohortAt, type EvScalars, firstBrood, OLDEST, YOUNGEST } from "./model.ts";
import type { YearPlan } from "./plans.ts";
import { recruitsOf } from "./production.ts";

export interface YearResult extends Fished {
  readonly year: number;
  /** By cohort, after natural mortality and before fishing. */
  readonly ocean: Float64Array;
  /** By cohort, after inter-dam loss. */
  readonly escapement: Float64Array;
  /** By stock: the escapement at ages 3 and up. */
  readonly spawners: readonly number[];
}

/** Runs the years that `plans` cover, from the model's first. */
export function* runForward(
  model: ChinookModel,
  plans: readonly YearPlan[],
  scalars: EvScalars,
  fishing = new Fishing(model),
): Steps<YearResult[]> {
  const { stocks, survival, firstYear } = model;
  const recruitsPerYoungest = stocks.map(({ maturation }) => survival[0]! * adultEquivalents(maturation, survival)[0]!);
  const results: YearResult[] = [];

  /** A cohort at the start of a year. Broods that were spawned before the first year start at their base size. */
  const cohortOf = (stock: number, age: number, year: number): number => {
    const brood = year - age;
    if (age > YOUNGEST && year > firstYear) {
      const { ocean, preterminalDeaths, matureRun } = results.at(-1)!;
      const younger = cohortAt(stock, age - 1);
      return Math.max(0, ocean[younger]! - preterminalDeaths[younger]! - matureRun[younger]!);
    }
    const scalar = scalars[stock]![brood - firstBrood(model)]!;
    if (brood < firstYear) return scalar * stocks[stock]!.cohorts[age - YOUNGEST]!;
    const parents = brood - firstYear;
    const recruits = recruitsOf(
      stocks[stock]!,
      plans[parents]!.optimumSpawners[stock]!,
      results[parents]!.spawners[stock]!,
    );
    return (scalar * recruits) / recruitsPerYoungest[stock]!;
  };

  for (const plan of plans) {
    const { year } = plan;
    const ocean = new Float64Array(stocks.length * AGE_COUNT);
    for (const stock of stocks.keys()) {
      for (const age of AGES) ocean[cohortAt(stock, age)] = cohortOf(stock, age, year) * survival[age - YOUNGEST]!;
    }
    const fished = fishing.fish(plan, ocean);
    const escapement = fished.matureRun.map(
      (run, cohort) =>
        (run - fished.terminalDeaths[cohort]!) * (1 - plan.interDamLoss[Math.floor(cohort / AGE_COUNT)]!),
    );
    const spawners = stocks.map((_, stock) => fromAge(escapement, stock, YOUNGEST + 1));
    results.push({ ...fished, year, ocean, escapement, spawners });
    yield results.length / plans.length;
  }
  return results;
}

/** A stock's fish of this age and older. */
export function fromAge(byCohort: Float64Array, stock: number, youngest: number): number {
  let total = 0;
  for (let age = youngest; age <= OLDEST; age++) total += byCohort[cohortAt(stock, age)]!;
  return total;
}
