// Risk from lower bounds (CTC 2002, chapter 5).
import { sum } from "../statistics.ts";
import type { Task } from "../task.ts";
import { responseChance, TwoYearHighs, unitsNeeded } from "./criterion.ts";
import { type Agreement, riskRange, type RiskRange, riskWhen } from "./risk.ts";
import {
  batchError,
  BATCHES,
  batchLength,
  BLOCK,
  type Estimate,
  type RunSettings,
  simulateGroup,
  type Tally,
} from "./simulation.ts";
import type { StockGroup } from "./stock.ts";

export interface ChancesInput {
  readonly group: StockGroup;
  /** Sets of bounds to try, each with one for every bounded unit. */
  readonly boundSets: readonly (readonly number[])[];
  readonly drops: readonly number[];
  readonly settings: RunSettings;
}

/** The chance that a group requires a response. */
export interface Chance extends Estimate {
  readonly byBatch: readonly number[];
  /** How often each bounded unit meets the two-year criterion. */
  readonly byUnit: readonly number[];
}

export interface Chances {
  /** By set of bounds, then by drop in productivity. */
  readonly chances: readonly (readonly Chance[])[];
  /** By drop, then by stock: the share of years with less than one spawner. */
  readonly collapsed: readonly (readonly number[])[];
}

function countBelow(values: Float64Array, limit: number, count: number): number {
  let found = 0;
  for (let year = 0; year < count; year++) found += Number(values[year]! < limit);
  return found;
}

/** Counts the values below a limit, and adds one to the mark of each. */
function markBelow(values: Float64Array, limit: number, marks: Int32Array, count: number): number {
  let found = 0;
  for (let year = 0; year < count; year++) {
    const isBelow = Number(values[year]! < limit);
    marks[year]! += isBelow;
    found += isBelow;
  }
  return found;
}

function countAtLeast(marks: Int32Array, needed: number, count: number): number {
  let found = 0;
  for (let year = 0; year < count; year++) found += Number(marks[year]! >= needed);
  return found;
}

export const responseChances: Task<ChancesInput, Chances> = {
  name: "lower bounds: chances",
  *steps({ group, boundSets, drops, settings }) {
    const highs = new TwoYearHighs(group);
    const needed = unitsNeeded(group);
    const marks = new Int32Array(BLOCK);
    const counts = boundSets.map((bounds) =>
      drops.map(() => ({ flagged: Array<number>(BATCHES).fill(0), met: bounds.map(() => 0) })),
    );
    const collapsed = drops.map(() => group.stocks.map(() => 0));
    const tally: Tally = (scenarios, count, batch) =>
      scenarios.forEach((runs, drop) => {
        runs.forEach((run, stock) => (collapsed[drop]![stock]! += countBelow(run.escapement, 1, count)));
        highs.read(runs, count);
        boundSets.forEach((bounds, set) => {
          const { flagged, met } = counts[set]![drop]!;
          if (bounds.length === 1) {
            const years = countBelow(highs.byUnit[0]!, bounds[0]!, count);
            met[0]! += years;
            flagged[batch]! += years;
            return;
          }
          marks.fill(0);
          bounds.forEach((bound, unit) => (met[unit]! += markBelow(highs.byUnit[unit]!, bound, marks, count)));
          flagged[batch]! += countAtLeast(marks, needed, count);
        });
      });
    const scenarios = drops.map((drop) => ({ drop }));
    yield* simulateGroup(group, scenarios, settings, tally);

    const shares = (years: readonly number[]): number[] => years.map((count) => count / settings.years);
    const chances = counts.map((byDrop) =>
      byDrop.map(({ flagged, met }) => {
        const byBatch = flagged.map((years, batch) =>
          responseChance(group, years / batchLength(settings.years, batch)),
        );
        const value = responseChance(group, sum(flagged) / settings.years);
        return { value, error: batchError(byBatch), byBatch, byUnit: shares(met) };
      }),
    );
    return { chances, collapsed: collapsed.map(shares) };
  },
};

export interface Risk extends RiskRange {
  /** The Monte Carlo standard error of the highest. */
  readonly error: number;
}

/** The risk of error with this many groups overfished, from each simulated group's chances. */
export function managementRisk(
  normal: readonly Chance[],
  overfished: readonly Chance[],
  overfishedGroups: number,
  agreement: Agreement,
): Risk {
  const taking = (part: (chance: Chance) => number) => ({ normal: normal.map(part), overfished: overfished.map(part) });
  const inBatch = (batch: number) => taking(({ byBatch }) => byBatch[batch]!);
  const overall = taking(({ value }) => value);
  const range = riskRange(overall, overfishedGroups, agreement);
  const byBatch = Array.from({ length: BATCHES }, (_, batch) => riskWhen(inBatch(batch), range.worst, agreement));
  return { ...range, error: batchError(byBatch) };
}
