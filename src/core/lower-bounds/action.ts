// Additional management action fed back into a stock's harvest (CTC 2002, chapter 3 and appendices 9.1 and 9.3).
import { sum } from "../statistics.ts";
import type { Task } from "../task.ts";
import { higherOf } from "./criterion.ts";
import {
  batchError,
  BATCHES,
  batchLength,
  type Estimate,
  type RunSettings,
  type Scenario,
  simulateGroup,
  type StockRun,
} from "./simulation.ts";
import { groupOfOne, type Stock } from "./stock.ts";

/** Cutting the abundance indices by 10, 20 or 30% leaves 0.89, 0.78 or 0.67 of the harvest rate (appendix 9.3). */
export const harvestKept = (indexReduction: number): number => 1 - 1.1 * indexReduction;

/** Follows escapements through recovery periods: from the first year of action until the goal is reached again. */
class Recovery {
  /** The length so far of the period under way, or 0. */
  years = 0;
  private wasBelowGoal = false;

  constructor(private readonly goal: number) {}

  /** Takes the next year, and returns the length of the period that it ends, or 0. */
  next(criterionMet: boolean, escapement: number): number {
    if (this.years > 0 || (criterionMet && this.wasBelowGoal)) this.years++;
    this.wasBelowGoal = escapement < this.goal;
    if (this.wasBelowGoal) return 0;
    const length = this.years;
    this.years = 0;
    return length;
  }
}

export interface RecoveryPeriod {
  /** The index of its first year. */
  readonly start: number;
  /** Both its first and last years count. */
  readonly years: number;
  readonly recovered: boolean;
}

export function recoveryPeriods(escapements: readonly number[], bound: number, goal: number): RecoveryPeriod[] {
  const recovery = new Recovery(goal);
  const periods = escapements.flatMap((escapement, year) => {
    const years = recovery.next(
      year >= 2 && Math.max(escapements[year - 2]!, escapements[year - 1]!) < bound,
      escapement,
    );
    return years > 0 ? { start: year + 1 - years, years, recovered: true } : [];
  });
  const { years } = recovery;
  return years > 0 ? [...periods, { start: escapements.length - years, years, recovered: false }] : periods;
}

export interface Outcome {
  readonly escapement: Estimate;
  readonly harvest: Estimate;
  /** The share of years in which the stock meets the two-year criterion. */
  readonly criterionMet: Estimate;
  /** The mean length of the recovery periods that ended. Undefined if none did. */
  readonly recoveryYears?: Estimate;
  readonly recoveries: number;
  /** The length of the period still under way when the run ended, or 0. */
  readonly unfinishedYears: number;
}

/** The ratio of two totals, with the usual linearised error from their batches. */
function ratio(tops: readonly number[], bottoms: readonly number[]): Estimate {
  const value = sum(tops) / sum(bottoms);
  return { value, error: (batchError(tops.map((top, i) => top - value * bottoms[i]!)) * BATCHES) / sum(bottoms) };
}

class OutcomeTally {
  private readonly batches = Array.from({ length: BATCHES }, () => ({
    escapement: 0,
    harvest: 0,
    met: 0,
    recoveries: 0,
    recoveryYears: 0,
  }));
  private readonly recovery: Recovery;

  constructor(
    private readonly bound: number,
    goal: number,
  ) {
    this.recovery = new Recovery(goal);
  }

  add({ escapement, harvest, earlierEstimates }: StockRun, count: number, batch: number): void {
    const totals = this.batches[batch]!;
    for (let year = 0; year < count; year++) {
      const met = higherOf(earlierEstimates[year]!, earlierEstimates[year + 1]!) < this.bound;
      const length = this.recovery.next(met, escapement[year]!);
      totals.escapement += escapement[year]!;
      totals.harvest += harvest[year]!;
      totals.met += Number(met);
      totals.recoveries += Number(length > 0);
      totals.recoveryYears += length;
    }
  }

  outcome(years: number): Outcome {
    const of = (key: keyof (typeof this.batches)[number]): number[] => this.batches.map((totals) => totals[key]);
    const lengths = this.batches.map((_, batch) => batchLength(years, batch));
    const recoveries = sum(of("recoveries"));
    return {
      escapement: ratio(of("escapement"), lengths),
      harvest: ratio(of("harvest"), lengths),
      criterionMet: ratio(of("met"), lengths),
      recoveryYears: recoveries > 0 ? ratio(of("recoveryYears"), of("recoveries")) : undefined,
      recoveries,
      unfinishedYears: this.recovery.years,
    };
  }
}

export interface ActionInput {
  readonly stock: Stock;
  readonly bounds: readonly number[];
  readonly indexReduction: number;
  readonly drop: number;
  readonly settings: RunSettings;
}

export interface ActionEffect {
  readonly withAction: Outcome;
  readonly withoutAction: Outcome;
}

/** For each bound, the stock on its own, with and without action in every year that it meets the criterion. */
export const actionEffects: Task<ActionInput, ActionEffect[]> = {
  name: "lower bounds: action",
  *steps({ stock, bounds, indexReduction, drop, settings }) {
    const acting = bounds.map((bound) => ({ drop, action: { bound, harvestKept: harvestKept(indexReduction) } }));
    const scenarios: Scenario[] = [{ drop }, ...acting];
    const tallies = bounds.map((bound) => ({
      acted: new OutcomeTally(bound, stock.goal),
      left: new OutcomeTally(bound, stock.goal),
    }));
    yield* simulateGroup(groupOfOne(stock), scenarios, settings, (runs, count, batch) =>
      tallies.forEach(({ acted, left }, i) => {
        left.add(runs[0]![0]!, count, batch);
        acted.add(runs[i + 1]![0]!, count, batch);
      }),
    );
    return tallies.map(({ acted, left }) => ({
      withAction: acted.outcome(settings.years),
      withoutAction: left.outcome(settings.years),
    }));
  },
};
