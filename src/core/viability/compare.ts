import { meanError, sum } from "../statistics.ts";
import type { Compute } from "../task.ts";
import { checkScenario } from "./engine.ts";
import { BATCH } from "./layout.ts";
import { MEASURES } from "./outcomes.ts";
import { comparisonSimulation } from "./recorder.ts";
import { binsFor, type Comparison, effectiveRate, fanYears, type Totals, totalsIn } from "./tally.ts";

export interface Estimate {
  readonly value: number;
  /** Monte Carlo standard error. Medians and ratios have none in a run of under 400 iterations. */
  readonly error?: number;
}

/**
 * `run` and `harvest` are yearly means. For all populations together they are sums, and risk is the chance that at
 * least one fails. Changes are from the first strategy, with the error of the paired difference.
 */
export type Outcome = Readonly<Record<(typeof MEASURES)[number] | "effectiveRate", Estimate>>;

export const FAN_PROBABILITIES = [0.05, 0.25, 0.5, 0.75, 0.95] as const;

export interface PopulationOutcome extends Outcome {
  /** Of natural-origin spawners, over all years and iterations. */
  readonly medianSpawners: Estimate;
  /** For each of FAN_PROBABILITIES, natural-origin spawners in each of `fanYears`. */
  readonly fan: readonly (readonly number[])[];
  /** The share of years in each tier of the rule. Under a rule on the sum, only the first population has them. */
  readonly tiers: readonly Estimate[];
}

export interface ComparisonResult {
  /** By population, then strategy. */
  readonly outcomes: readonly (readonly PopulationOutcome[])[];
  /** By strategy. */
  readonly together: readonly Outcome[];
  readonly fanYears: readonly number[];
}

/** Runs every strategy on every population, on the same draws. */
export async function compareStrategies(comparison: Comparison, compute: Compute): Promise<ComparisonResult> {
  checkScenario(comparison);
  checkScenario({ ...comparison, years: comparison.shortYears });
  const tally = totalsIn(await compute.simulate(comparisonSimulation, comparison), comparison);
  const { iterations } = comparison.conventions;
  const batches = Math.floor(iterations / BATCH);
  const years = fanYears(comparison.years);

  const batched = ({ batchSums, batchSquares }: Totals, index: number, value: number): Estimate => ({
    value,
    error: batches < 2 ? undefined : meanError(batchSums[index]!, batchSquares[index]!, batches),
  });
  const outcome = (totals: Totals): Outcome => {
    const { sums, squares } = totals;
    const means = MEASURES.map((measure, i) => [
      measure,
      { value: sums[i]! / iterations, error: meanError(sums[i]!, squares[i]!, iterations) },
    ]);
    return { ...Object.fromEntries(means), effectiveRate: batched(totals, 1, effectiveRate(sums)) } as Outcome;
  };

  const outcomes: PopulationOutcome[][] = [];
  for (const [index, population] of comparison.populations.entries()) {
    const { fine, coarse } = binsFor(population, comparison);
    outcomes.push(
      tally.map((byPopulation) => {
        const totals = byPopulation[index]!;
        const counted = sum(totals.tierYears);
        return {
          ...outcome(totals),
          medianSpawners: batched(totals, 0, fine.quantile(totals.spawners, iterations * comparison.years, 0.5)),
          fan: FAN_PROBABILITIES.map((probability) =>
            years.map((_, i) => coarse.quantile(totals.fan, iterations, probability, i * coarse.size)),
          ),
          tiers:
            counted === 0
              ? []
              : Array.from(totals.tierYears, (inTier, tier) => batched(totals, 2 + tier, inTier / counted)),
        };
      }),
    );
    await compute.pause();
  }
  return { outcomes, together: tally.map((byPopulation) => outcome(byPopulation.at(-1)!)), fanYears: years };
}
