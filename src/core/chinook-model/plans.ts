// Each year's settings: the base period's, with the user's changes laid over them.
import {
  AGES,
  broodsOf,
  type ChinookModel,
  cohortAt,
  type Handling,
  type Landings,
  yearsOf,
  YOUNGEST,
} from "./model.ts";

export interface FisheryPlan extends Handling, Landings {
  /** By cohort. */
  readonly policyScalars: Float64Array;
}

export interface YearPlan {
  readonly year: number;
  readonly fisheries: readonly FisheryPlan[];
  /** By cohort. */
  readonly maturation: Float64Array;
  /** By stock. */
  readonly interDamLoss: readonly number[];
  readonly optimumSpawners: readonly number[];
}

const during = <T extends { firstYear: number; lastYear: number }>(changes: readonly T[], year: number): T[] =>
  changes.filter(({ firstYear, lastYear }) => year >= firstYear && year <= lastYear);

const agesOf = ({ age }: { readonly age?: number }): readonly number[] => (age === undefined ? AGES : [age]);

function fisheryPlans(model: ChinookModel, year: number, scalars?: readonly Float64Array[]): FisheryPlan[] {
  const plans = model.fisheries.map(({ baseRates, nonVulnerable, sublegalMortality, legalMortality, dropOff }, f) => ({
    policyScalars: scalars?.[f]!.slice() ?? new Float64Array(baseRates.length).fill(1),
    nonVulnerable: [...nonVulnerable],
    sublegalMortality,
    legalMortality,
    dropOff,
  }));
  const everyStock = [...model.stocks.keys()];
  for (const change of during(model.fisheryChanges, year)) {
    const plan = plans[change.fishery]!;
    plan.sublegalMortality = change.sublegalMortality ?? plan.sublegalMortality;
    plan.legalMortality = change.legalMortality ?? plan.legalMortality;
    plan.dropOff = change.dropOff ?? plan.dropOff;
    for (const age of agesOf(change)) {
      if (change.nonVulnerable !== undefined) plan.nonVulnerable[age - YOUNGEST] = change.nonVulnerable;
      if (change.policyScalar === undefined) continue;
      for (const stock of change.stock === undefined ? everyStock : [change.stock])
        plan.policyScalars[cohortAt(stock, age)] = change.policyScalar;
    }
  }
  const landings = model.landings.filter((row) => row.year === year);
  return plans.map((plan, f) => {
    const given = landings.find(({ fishery }) => fishery === f);
    return {
      ...plan,
      catch: given?.catch,
      ceiling: given?.ceiling,
      nonRetentionSeason: given?.nonRetentionSeason,
      legalEncounters: given?.legalEncounters,
      sublegalEncounters: given?.sublegalEncounters,
    };
  });
}

/** For a year not yet fished. They stand in for the base period's, wherever no change gives a value. */
export interface RecentAverages {
  /** By fishery and cohort. */
  readonly policyScalars: readonly Float64Array[];
  /** By cohort. */
  readonly maturation: Float64Array;
}

export function planOf(model: ChinookModel, year: number, recent?: RecentAverages): YearPlan {
  const maturation = recent?.maturation.slice() ?? Float64Array.from(model.stocks.flatMap((stock) => stock.maturation));
  const interDamLoss = model.stocks.map((stock) => stock.interDamLoss);
  const optimumSpawners = model.stocks.map((stock) => stock.optimumSpawners);
  for (const change of during(model.stockChanges, year)) {
    const { stock } = change;
    interDamLoss[stock] = change.interDamLoss ?? interDamLoss[stock]!;
    optimumSpawners[stock] = change.optimumSpawners ?? optimumSpawners[stock]!;
    if (change.maturation !== undefined)
      for (const age of agesOf(change)) maturation[cohortAt(stock, age)] = change.maturation;
  }
  return {
    year,
    fisheries: fisheryPlans(model, year, recent?.policyScalars),
    maturation,
    interDamLoss,
    optimumSpawners,
  };
}

export const plansOf = (model: ChinookModel): YearPlan[] => yearsOf(model).map((year) => planOf(model, year));

/** The EV scalars that the user fixed, by stock and brood. */
export function givenScalars(model: ChinookModel): (number | undefined)[][] {
  return model.stocks.map((_, stock) => {
    const changes = model.stockChanges.filter((change) => change.stock === stock && change.evScalar !== undefined);
    return broodsOf(model).map((brood) => during(changes, brood).at(-1)?.evScalar);
  });
}
