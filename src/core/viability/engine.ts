import { ModelError } from "../errors.ts";
import type { Chunk, Steps } from "../task.ts";
import { whole } from "../wording.ts";
import { PopulationDraws, SharedDraws } from "./draws.ts";
import { BATCH, RING, STATE_LENGTH } from "./layout.ts";
import { LifeCycle } from "./life-cycle.ts";
import { checkStrategy, Management } from "./management.ts";
import { generationOf } from "./population.ts";
import { constantRateOf, type Scenario } from "./scenario.ts";
import { Workspace } from "./workspace.ts";

/** About 200 times the whole of Table 18 at 10,000 iterations. */
const MOST_SIMULATED_YEARS = 20_000_000_000;
/** Histograms count in 32 bits. */
const MOST_YEARS_EACH = 4_000_000_000;
const MOST_COMBINATIONS = 5000;
const MOST_MEGABYTES = 1000;

/** A few milliseconds' work at the slowest. */
const POPULATION_YEARS_PER_STEP = 200;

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
  const megabytes = bytesFor(scenario) / 1e6;
  if (megabytes > MOST_MEGABYTES) {
    throw new ModelError(
      `${whole(populations.length)} populations over ${whole(years)} years would take ${whole(megabytes)} MB of memory, and the limit is ${whole(MOST_MEGABYTES)}. Use fewer years or populations.`,
      conventions,
      "years",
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
export interface Observer<Result> {
  afterYear?(strategy: number, year: number, cycles: readonly LifeCycle[], count: number): void;
  /** `tierYears` is, by population, the years that the batch spent in each tier of the rule. */
  afterRun(strategy: number, cycles: readonly LifeCycle[], count: number, tierYears: readonly Float64Array[]): void;
  /** It must keep none of the workspace's arrays. */
  result(): Result;
}

/** An observer may take this from the workspace for each population under each strategy, and once more. */
const OBSERVER_BYTES = 22_000;

/**
 * Two series of draws that all share, and for each population three more, a life cycle and an observer's share. The
 * years added to each series cover the broods before the first year, and single rows.
 */
function bytesFor({ populations, strategies, years }: Scenario): number {
  const series = 8 * BATCH * (years + RING + 2);
  return 2 * series + populations.length * (3 * series + 8 * STATE_LENGTH + (strategies.length + 1) * OBSERVER_BYTES);
}

function runYears(
  from: number,
  until: number,
  cycles: readonly LifeCycle[],
  management: Management,
  observer: Observer<unknown>,
  strategy: number,
  count: number,
): void {
  for (let year = from; year < until; year++) {
    for (const cycle of cycles) cycle.returnToRiver(year);
    management.setTargets(year, count);
    for (const cycle of cycles) cycle.fishAndSpawn(year);
    observer.afterYear?.(strategy, year, cycles, count);
  }
}

/** Runs a chunk of iterations past an observer, and returns its result. */
export function* runScenario<Result>(
  { spec, first, count }: Chunk<Scenario>,
  observe: (workspace: Workspace) => Observer<Result>,
): Steps<Result> {
  const { populations, strategies, conventions, years } = spec;
  const forecasts = strategies.some((strategy) => constantRateOf(strategy) === undefined);
  const workspace = new Workspace(bytesFor(spec));
  const observer = observe(workspace);
  const shared = new SharedDraws(spec, workspace);
  const cycles = populations.map((population) => {
    const draws = new PopulationDraws(population, conventions, years, forecasts, workspace);
    return new LifeCycle(population, draws, shared, conventions, workspace);
  });
  const managements = strategies.map((strategy) => new Management(strategy, cycles, conventions));
  const yearsPerStep = Math.ceil(POPULATION_YEARS_PER_STEP / populations.length);

  for (let done = 0; done < count; done += BATCH) {
    const size = Math.min(BATCH, count - done);
    shared.draw(first + done, size);
    for (const { draws } of cycles) {
      draws.draw(first + done, size, shared);
      yield done / count;
    }
    for (const [strategy, management] of managements.entries()) {
      const { tierYears } = management;
      for (const cycle of cycles) cycle.start(size);
      for (const inTiers of tierYears) inTiers.fill(0);
      for (let year = 0; year < years; year += yearsPerStep) {
        const until = Math.min(years, year + yearsPerStep);
        runYears(year, until, cycles, management, observer, strategy, size);
        yield (done + (size * strategy) / managements.length) / count;
      }
      observer.afterRun(strategy, cycles, size, tierYears);
    }
  }
  const result = observer.result();
  workspace.release();
  return result;
}
