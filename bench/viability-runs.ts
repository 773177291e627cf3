// The runs that the viability benchmarks time.
import { abundanceBased, constantRule } from "../src/core/control-rules/index.ts";
import { type Compute, thisThread } from "../src/core/task.ts";
import {
  BUILT_IN_POPULATIONS,
  compareStrategies,
  type ComparisonResult,
  type Conventions,
  type Population,
  REPORT_CONVENTIONS,
  risks,
  sameRuleForAll,
  type Strategy,
} from "../src/core/viability/index.ts";

export { compute as onWorkers } from "../src/hosts/cli/compute.ts";

export const TABLE_18_RATES = [0, 0.07, 0.13, 0.14, 0.15, 0.16, 0.17, 0.18, 0.19, 0.2];
export const HORIZONS = { years: 100, shortYears: 20 };
export const ROGUE = BUILT_IN_POPULATIONS[0]!;

const compare = (
  populations: readonly Population[],
  strategies: readonly Strategy[],
  changes: Partial<Conventions>,
  compute: Compute,
): Promise<ComparisonResult> =>
  compareStrategies(
    { populations, strategies, conventions: { ...REPORT_CONVENTIONS, ...changes }, ...HORIZONS },
    compute,
  );

export function tenRates(
  populations: readonly Population[],
  iterations: number,
  compute = thisThread,
): Promise<ComparisonResult> {
  const strategies = TABLE_18_RATES.map((rate) => sameRuleForAll(constantRule(rate), populations));
  return compare(populations, strategies, { iterations }, compute);
}

export function jointRun(compute = thisThread): Promise<ComparisonResult> {
  const six = BUILT_IN_POPULATIONS.slice(0, 6);
  const strategies = Array.from({ length: 10 }, (_, i) => {
    const rule = abundanceBased(`Rule ${i}`, [3000, 6000, 9000, 13_000, 30_000], {
      moderateRate: 0.1 + 0.01 * i,
      maximumRate: 0.25,
      closure: 0,
    });
    return sameRuleForAll(rule, six, i % 2 === 0 ? "sum" : "weakest");
  });
  return compare(six, strategies, { correlation: 0.5, forecastError: 0.5 }, compute);
}

/** What so many different RISK20 cells ask of the model: each its own run, with its own draws to make. */
export async function riskCells(cells: number): Promise<void> {
  for (let cell = 0; cell < cells; cell++) {
    const strategies = [sameRuleForAll(constantRule(cell / 1000), [ROGUE])];
    await risks({ populations: [ROGUE], strategies, conventions: REPORT_CONVENTIONS, years: 20 }, thisThread);
  }
}
