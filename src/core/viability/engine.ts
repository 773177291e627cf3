import { ModelError } from "../errors.ts";
import type { Chunk, Steps } from "../task.ts";
import { whole } from "../wording.ts";
import { BATCH, PopulationDraws, SharedDraws } from "./draws.ts";
import { LifeCycle } from "./life-cycle.ts";
import { checkStrategy, Management } from "./management.ts";
import { generationOf } from "./population.ts";
import { constantRateOf, type Scenario } from "./scenario.ts";

/** Some ten minutes on one core, and about 200 times the whole of Table 18 at 10,000 iterations. */
const MOST_SIMULATED_YEARS = 20_000_000_000;
/** Histograms count in 32 bits. */
const MOST_YEARS_EACH = 4_000_000_000;
const MOST_COMBINATIONS = 5000;

export const simulatedYears = ({ populations, strategies, years }: Scenario): number =>
  populations.length * strategies.length * years;

export function checkScenario(scenario: Scenario): void {
  const { populations, strategies, conventions, years } = scenario;
  strategies.forEach(checkStrategy);
  const total = simulatedYears(scenario) * conventions.iterations;
  if (total > MOST_SIMULATED_YEARS || years * conventions.iterations > MOST_YEARS_EACH) {
    const limits = `${whole(MOST_SIMULATED_YEARS)} in all, and ${whole(MOST_YEARS_EACH)} for each population and rule`;
    throw new ModelError(
      `this would simulate ${whole(total)} years, and the limit is ${limits}. Use fewer iterations, years, rules or populations.`,
      conventions,
      "iterations",
    );
  }
  if (populations.length * strategies.length > MOST_COMBINATIONS) {
    throw new ModelError(
      `${populations.length} populations by ${strategies.length} rules is more than the ${whole(MOST_COMBINATIONS)} that one run takes. Split it.`,
    );
  }
  const slow = populations.find((population) => generationOf(population) > years);
  if (slow)
    throw new ModelError(
      `${years} years is less than one generation of ${slow.name} (${generationOf(slow)} years), so no risk can be measured. Use more years.`,
      conventions,
      "years",
    );
}

/** What a simulation keeps of the years as they pass. `strategy` is its index, and `count` the iterations in the batch. */
export interface Observer {
  afterYear?(strategy: number, year: number, cycles: readonly LifeCycle[], count: number): void;
  afterRun(strategy: number, cycles: readonly LifeCycle[], count: number): void;
}

/** Runs a chunk of iterations. Returns, by strategy and population, the years spent in each tier of the rule. */
export function* runScenario(
  { spec, first, count }: Chunk<Scenario>,
  observer: Observer,
): Steps<(readonly Float64Array[])[]> {
  const { populations, strategies, conventions, years } = spec;
  const forecasts = strategies.some((strategy) => constantRateOf(strategy) === undefined);
  const shared = new SharedDraws(spec);
  const cycles = populations.map(
    (population) =>
      new LifeCycle(population, new PopulationDraws(population, conventions, years, forecasts), conventions),
  );
  const managements = strategies.map((strategy) => new Management(strategy, cycles, conventions));

  for (let done = 0; done < count; done += BATCH) {
    const size = Math.min(BATCH, count - done);
    shared.draw(first + done, size);
    for (const { draws } of cycles) {
      draws.draw(first + done, size, shared);
      yield done / count;
    }
    for (const [strategy, management] of managements.entries()) {
      for (const cycle of cycles) cycle.start(size);
      for (let year = 0; year < years; year++) {
        for (const cycle of cycles) cycle.returnToRiver(year);
        management.setTargets(year, size);
        for (const cycle of cycles) cycle.fishAndSpawn(year, shared.implementation);
        observer.afterYear?.(strategy, year, cycles, size);
        if (year % 25 === 24) yield (done + (size * strategy) / managements.length) / count;
      }
      observer.afterRun(strategy, cycles, size);
    }
  }
  return managements.map(({ tierYears }) => tierYears);
}
