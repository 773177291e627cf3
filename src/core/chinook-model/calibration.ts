// Finds the EV scalars that make the model's runs match the observed ones (CTC 2014, eqs. 3.1 to 3.4).
import { clamp, mean, sum } from "../statistics.ts";
import { stage, type Steps } from "../task.ts";
import { Fishing } from "./fishing.ts";
import { runForward, type YearResult } from "./forward.ts";
import { AGES, type ChinookModel, cohortAt, type EvScalars, firstBrood, YOUNGEST } from "./model.ts";
import { givenScalars, type YearPlan } from "./plans.ts";

export interface ObservedRun {
  readonly year: number;
  /** By age. With none, `total` is used. */
  readonly byAge: readonly (number | undefined)[];
  /** Of the minimum age and older. */
  readonly total?: number;
}

/** The runs of one stock, or of several that are counted together. */
export interface RunSeries {
  readonly name: string;
  readonly stocks: readonly number[];
  readonly measure: "terminalRun" | "escapement";
  readonly minimumAge: number;
  /** A brood that was seen at fewer ages is not calibrated. */
  readonly minimumAges: number;
  readonly runs: readonly ObservedRun[];
}

export interface CalibrationSettings {
  readonly tolerance: number;
  readonly mostIterations: number;
  /** Uncalibrated broods after the first calibrated one take the mean of the last so many that were. */
  readonly evAverageYears: number;
}

export type EvSource = "calibrated" | "given" | "recent average" | "no data";

export interface Calibration {
  readonly scalars: EvScalars;
  /** By stock and brood. */
  readonly sources: readonly (readonly EvSource[])[];
  readonly years: readonly YearResult[];
  readonly iterations: number;
  readonly converged: boolean;
  /** The brood whose EV scalar another iteration would change most (eq. 3.4). Undefined if none is calibrated. */
  readonly worst?: { readonly series: string; readonly brood: number; readonly change: number };
}

/** Equations 3.1 and 3.2: a brood's observed run over its predicted run, each summed over its ages. */
export const broodRatio = (observed: readonly number[], predicted: readonly number[]): number =>
  sum(observed) / sum(predicted);

export interface AgeFit {
  readonly year: number;
  readonly age: number;
  readonly observed: number;
  readonly predicted: number;
}

/** Every observation beside its prediction. A total is shared among the ages as the model has them. */
export function fitOf({ stocks, measure, minimumAge, runs }: RunSeries, years: readonly YearResult[]): AgeFit[] {
  const ages = AGES.filter((age) => age >= minimumAge);
  return runs.flatMap(({ year, byAge, total }) => {
    const result = years[year - years[0]!.year];
    if (!result) return [];
    const predicted = ages.map((age) => sum(stocks.map((stock) => result[measure][cohortAt(stock, age)]!)));
    const [all, aged] = [sum(predicted), ages.some((age) => byAge[age - YOUNGEST] !== undefined)];
    return ages.flatMap((age, i) => {
      const share = all > 0 ? predicted[i]! / all : 1 / ages.length;
      const observed = aged || total === undefined ? byAge[age - YOUNGEST] : total * share;
      return observed === undefined ? [] : { year, age, observed, predicted: predicted[i]! };
    });
  });
}

/** By brood year. A brood of which no fish was seen has no ratio: a scalar of 0 would end the stock. */
function ratiosOf(series: RunSeries, years: readonly YearResult[]): Map<number, number> {
  const broods = new Map<number, { observed: number[]; predicted: number[] }>();
  for (const { year, age, observed, predicted } of fitOf(series, years)) {
    const brood = broods.get(year - age) ?? { observed: [], predicted: [] };
    brood.observed.push(observed);
    brood.predicted.push(predicted);
    broods.set(year - age, brood);
  }
  const seen = [...broods].filter(([, { observed }]) => observed.length >= series.minimumAges && sum(observed) > 0);
  return new Map(seen.map(([brood, { observed, predicted }]) => [brood, broodRatio(observed, predicted)]));
}

/** Fills in the broods that were neither calibrated nor given. */
function fillGaps(scalars: number[], sources: EvSource[], averageYears: number): void {
  const calibrated = scalars.filter((_, brood) => sources[brood] === "calibrated");
  if (calibrated.length === 0) return;
  const recent = mean(calibrated.slice(-averageYears));
  for (let brood = sources.indexOf("calibrated") + 1; brood < scalars.length; brood++) {
    if (sources[brood] === "given" || sources[brood] === "calibrated") continue;
    [scalars[brood], sources[brood]] = [recent, "recent average"];
  }
}

const LARGEST_STEP = Math.log(4);

/**
 * Equation 3.3 multiplies a scalar by its brood's ratio. Where fixed catches take much of a brood that overshoots for
 * ever, so a scalar whose ratio swings from side to side takes a shorter step. The solution is the same.
 */
class Stride {
  private length = 1;
  private last = 0;

  factor(ratio: number): number {
    const step = clamp(Math.log(ratio), -LARGEST_STEP, LARGEST_STEP);
    const swung = step * this.last < 0 && Math.abs(step) > 0.5 * Math.abs(this.last);
    this.length = swung ? Math.max(0.05, this.length * 0.6) : Math.min(1, this.length * 1.2);
    this.last = step;
    return Math.exp(step * this.length);
  }
}

/** A run that fishing holds at 0 must not drive its scalar to infinity. */
const SCALAR_LIMIT = 1e9;

/** Over the years that `plans` cover. The result's years are those run with the result's scalars. */
export function* calibrate(
  model: ChinookModel,
  plans: readonly YearPlan[],
  observed: readonly RunSeries[],
  { tolerance, mostIterations, evAverageYears }: CalibrationSettings,
  start?: EvScalars,
): Steps<Calibration> {
  const given = givenScalars(model);
  const scalars = given.map((broods, stock) => broods.map((scalar, brood) => scalar ?? start?.[stock]![brood] ?? 1));
  const strides = given.map((broods) => broods.map(() => new Stride()));
  const fishing = new Fishing(model);
  const progress = (iterations: number): number => iterations / (iterations + 20);

  for (let iterations = 1; ; iterations++) {
    const years = yield* stage(
      runForward(model, plans, scalars, fishing),
      progress(iterations - 1),
      progress(iterations),
    );
    const sources = given.map((broods) =>
      broods.map((scalar): EvSource => (scalar === undefined ? "no data" : "given")),
    );
    const next = scalars.map((broods) => [...broods]);
    let worst: Calibration["worst"];
    for (const series of observed) {
      for (const [brood, ratio] of ratiosOf(series, years)) {
        const at = brood - firstBrood(model);
        for (const stock of series.stocks.filter((each) => given[each]![at] === undefined)) {
          sources[stock]![at] = "calibrated";
          next[stock]![at] = clamp(
            scalars[stock]![at]! * strides[stock]![at]!.factor(ratio),
            1 / SCALAR_LIMIT,
            SCALAR_LIMIT,
          );
          const change = Math.abs(ratio - 1);
          if (!worst || change > worst.change) worst = { series: series.name, brood, change };
        }
      }
    }
    // The later broods must already hold the average of the scalars that are returned.
    const filled = scalars.map((broods) => [...broods]);
    filled.forEach((broods, stock) => fillGaps(broods, sources[stock]!, evAverageYears));
    const consistent = filled.every((broods, stock) => broods.every((scalar, at) => scalar === scalars[stock]![at]));
    const converged = !worst || worst.change < tolerance;
    const finished = (consistent && (converged || iterations === mostIterations)) || iterations > mostIterations;
    if (finished) return { scalars, sources, years, iterations, converged, worst };
    next.forEach((broods, stock) => {
      fillGaps(broods, sources[stock]!, evAverageYears);
      scalars[stock] = iterations >= mostIterations ? filled[stock]! : broods;
    });
  }
}
