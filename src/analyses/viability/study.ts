// A finished run, in the terms that its findings, tables and charts share.
import { NoAnswerError } from "../../core/errors.ts";
import type { Compute } from "../../core/task.ts";
import {
  compareStrategies,
  type Comparison,
  type ComparisonResult,
  constantRateOf,
  highestRate,
  type HighestRate,
  type Population,
  type Strategy,
} from "../../core/viability/index.ts";
import { findPopulation } from "../../inputs/viability/index.ts";
import { FORMATS } from "../../report/index.ts";
import { type Inputs, toComparison } from "./inputs.ts";

export interface Measure {
  readonly key: "risk" | "shortRisk" | "medianSpawners" | "harvest" | "effectiveRate";
  readonly name: string;
  readonly format: string;
  readonly errorFormat: string;
}

export interface Limits {
  readonly limit: number;
  /** By population, then horizon. Undefined where the risk is over the limit with no fishing. */
  readonly rates: readonly (readonly (HighestRate | undefined)[])[];
}

export interface Study extends Comparison, ComparisonResult {
  /** Long, then short if it differs. */
  readonly horizons: readonly number[];
  readonly measures: readonly Measure[];
  /** Indices of the constant-rate strategies, lowest rate first, and of the others. */
  readonly constant: readonly number[];
  readonly varying: readonly number[];
  /** The index of the population that findings and fan charts are about. */
  readonly focus: number;
  readonly limits?: Limits;
}

/** "under Mine", but "at a rate of 13%", since "under 13%" would read as below it. */
export const under = ({ name }: Strategy): string =>
  /^[\d.]+%$/.test(name) ? `at a rate of ${name}` : `under ${name}`;

function measuresFor(horizons: readonly number[]): Measure[] {
  return [
    ...horizons.map((years, i): Measure => ({
      key: i === 0 ? "risk" : "shortRisk",
      name: `${years}-year risk`,
      format: FORMATS.threeDecimals,
      errorFormat: FORMATS.fourDecimals,
    })),
    { key: "medianSpawners", name: "median spawners", format: FORMATS.whole, errorFormat: FORMATS.oneDecimal },
    { key: "harvest", name: "mean harvest", format: FORMATS.whole, errorFormat: FORMATS.oneDecimal },
    { key: "effectiveRate", name: "effective rate", format: FORMATS.percent, errorFormat: FORMATS.finePercent },
  ];
}

async function solveLimits(
  { populations, conventions }: Comparison,
  horizons: readonly number[],
  limit: number,
  compute: Compute,
): Promise<Limits> {
  const solve = (population: Population, years: number): Promise<HighestRate | undefined> =>
    highestRate(population, limit, years, conventions, compute.share(1 / (populations.length * horizons.length))).catch(
      (error: unknown) => {
        if (error instanceof NoAnswerError) return undefined;
        throw error;
      },
    );
  return {
    limit,
    rates: await Promise.all(
      populations.map((population) => Promise.all(horizons.map((years) => solve(population, years)))),
    ),
  };
}

/** The population whose risk the choice of rule moves most; with one rule, the one most at risk. */
function mostAffected({ outcomes }: ComparisonResult): number {
  const scores = outcomes.map((byStrategy) => {
    const risks = byStrategy.map(({ risk }) => risk.value);
    return Math.max(...risks) - (risks.length > 1 ? Math.min(...risks) : 0);
  });
  return scores.indexOf(Math.max(...scores));
}

/** The solver tries about this many rates. */
const SOLVER_RATES = 30;

export async function study(inputs: Inputs, compute: Compute): Promise<Study> {
  const comparison = toComparison(inputs);
  const { strategies, populations } = comparison;
  const { riskLimit, focus } = inputs.settings;
  const horizons = [...new Set([comparison.years, comparison.shortYears])];
  const share = riskLimit === undefined ? 1 : strategies.length / (strategies.length + SOLVER_RATES);
  const result = await compareStrategies(comparison, compute.share(share));
  const rates = strategies.map(constantRateOf);
  return {
    ...comparison,
    ...result,
    horizons,
    measures: measuresFor(horizons),
    constant: [...rates.keys()].filter((i) => rates[i] !== undefined).sort((a, b) => rates[a]! - rates[b]!),
    varying: [...rates.keys()].filter((i) => rates[i] === undefined),
    focus: focus === undefined ? mostAffected(result) : findPopulation(populations, focus, inputs.settings, "focus"),
    limits:
      riskLimit === undefined
        ? undefined
        : await solveLimits(comparison, horizons, riskLimit, compute.share(1 - share)),
  };
}
