import { chanceOfAtLeast, evenChance } from "./risk.ts";
import { BLOCK, type StockRun } from "./simulation.ts";
import { boundedUnits, type StockGroup } from "./stock.ts";

/** Math.max without its branch, which random data would mispredict half the time. */
export const higherOf = (a: number, b: number): number => (a + b + Math.abs(a - b)) / 2;

/**
 * The higher of the two previous years' estimated escapements, for each year of a block and each bounded unit. A unit
 * meets the two-year criterion exactly when its bound is above this, which is why one run answers for every bound.
 */
export class TwoYearHighs {
  readonly byUnit: readonly Float64Array[];
  private readonly total = new Float64Array(BLOCK + 2);

  constructor(private readonly group: StockGroup) {
    this.byUnit = boundedUnits(group).map(() => new Float64Array(BLOCK));
  }

  read(runs: readonly StockRun[], count: number): void {
    const aggregate = this.group.criterion === "aggregate";
    if (aggregate) {
      this.total.fill(0);
      for (const { earlierEstimates } of runs) {
        for (let year = 0; year < count + 2; year++) this.total[year]! += earlierEstimates[year]!;
      }
    }
    this.byUnit.forEach((highs, unit) => {
      const estimates = aggregate ? this.total : runs[unit]!.earlierEstimates;
      for (let year = 0; year < count; year++) highs[year] = higherOf(estimates[year]!, estimates[year + 1]!);
    });
  }
}

const standsForOthers = (group: StockGroup): boolean => group.stocksInGroup > group.stocks.length;

/** How many of the simulated units must meet the criterion for a year to be flagged. */
export const unitsNeeded = (group: StockGroup): number => (boundedUnits(group).length === 1 ? 1 : group.stocksNeeded);

/** The chance that a group requires a response, from the share of years flagged (CTC 2002, eq. 4.4 and 5.1). */
export const responseChance = (group: StockGroup, flagged: number): number =>
  standsForOthers(group)
    ? chanceOfAtLeast(Array<number>(group.stocksInGroup).fill(flagged), group.stocksNeeded)
    : flagged;

/** The inverse of `responseChance`. */
export const flaggedShare = (group: StockGroup, chance: number): number =>
  standsForOthers(group) ? evenChance(chance, group.stocksInGroup, group.stocksNeeded) : chance;
