import { NoAnswerError } from "../errors.ts";
import { constantRule } from "../control-rules/forms.ts";
import { addInto, proportionError } from "../statistics.ts";
import type { Compute, Simulation } from "../task.ts";
import { decimal, exactPercent } from "../wording.ts";
import { checkScenario, runScenario, simulatedYears } from "./engine.ts";
import { BATCH } from "./layout.ts";
import type { Population } from "./population.ts";
import { type Conventions, sameRuleForAll, type Scenario } from "./scenario.ts";

const YEARS_PER_CHUNK = 1_000_000;

/** Counts the iterations that fail, by strategy and then population, and nothing else. */
export const riskSimulation: Simulation<Scenario, Float64Array> = {
  name: "viability risk",
  iterations: ({ conventions }) => conventions.iterations,
  chunkSize: (scenario) => BATCH * Math.ceil(YEARS_PER_CHUNK / BATCH / simulatedYears(scenario)),
  *steps(chunk) {
    const failures = new Float64Array(chunk.spec.strategies.length * chunk.spec.populations.length);
    return yield* runScenario(chunk, () => ({
      afterRun(strategy, cycles, count) {
        cycles.forEach((cycle, population) => {
          for (let i = 0; i < count; i++) if (cycle.hasFailed(i)) failures[strategy * cycles.length + population]!++;
        });
      },
      result: () => failures,
    }));
  },
  merge(total, next) {
    addInto(total, next);
    return total;
  },
};

/** The chance of falling below the threshold within the scenario's years, by population and then strategy. */
export async function risks(scenario: Scenario, compute: Compute): Promise<number[][]> {
  checkScenario(scenario);
  const { populations, strategies, conventions } = scenario;
  const failures = await compute.simulate(riskSimulation, scenario);
  return populations.map((_, population) =>
    strategies.map((_, strategy) => failures[strategy * populations.length + population]! / conventions.iterations),
  );
}

export interface HighestRate {
  /** To a tenth of a percentage point, rounded down. */
  readonly rate: number;
  readonly risk: number;
  /** Monte Carlo standard error of the rate: that of the risk, over the slope of risk on rate. */
  readonly error?: number;
}

/** Rates are tried in thousandths. Each pass tries ten, on the same draws, and the next pass looks between two of them. */
const STEPS = [100, 10, 1];

/** The highest constant rate up to which risk stays at or under the limit. */
export async function highestRate(
  population: Population,
  limit: number,
  years: number,
  conventions: Conventions,
  compute: Compute,
): Promise<HighestRate> {
  const riskAt = new Map<number, number>();
  let best = 0;
  for (const step of STEPS) {
    const rates = Array.from({ length: 11 }, (_, i) => best + i * step).filter((rate) => rate <= 1000);
    const untried = rates.filter((rate) => !riskAt.has(rate));
    if (untried.length === 0) break;
    const strategies = untried.map((rate) => sameRuleForAll(constantRule(rate / 1000), [population]));
    const [found] = await risks(
      { populations: [population], strategies, conventions, years },
      compute.share(1 / STEPS.length),
    );
    untried.forEach((rate, i) => riskAt.set(rate, found![i]!));
    const over = rates.findIndex((rate) => riskAt.get(rate)! > limit);
    if (over === 0) {
      compute.done();
      throw new NoAnswerError(
        `No rate keeps the ${years}-year risk for ${population.name} under ${exactPercent(limit)}: it is ${decimal(riskAt.get(0)!, 3)} with no fishing.`,
      );
    }
    best = rates.at(over < 0 ? -1 : over - 1)!;
  }
  compute.done();
  const near = [...riskAt.keys()].filter((rate) => Math.abs(rate - best) <= 30);
  const [low, high] = [Math.min(...near), Math.max(...near)];
  const slope = ((riskAt.get(high)! - riskAt.get(low)!) * 1000) / (high - low);
  return {
    rate: best / 1000,
    risk: riskAt.get(best)!,
    error: slope > 0 ? proportionError(limit, conventions.iterations) / slope : undefined,
  };
}
