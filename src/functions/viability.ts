import { ModelError, NoAnswerError } from "../core/errors.ts";
import type { Compute } from "../core/task.ts";
import {
  BUILT_IN_POPULATIONS,
  compareStrategies,
  highestRate,
  type Population,
  risks,
  type Strategy,
} from "../core/viability/index.ts";
import { type Cell, findBuiltIn, present, text, transposed, unknownBuiltIn, type Values } from "../inputs/index.ts";
import {
  basisField,
  conventionFields,
  medianSurvivalField,
  populationCells,
  populationGrid,
  riskLimitField,
  strategyEntries,
  type StrategyEntry,
  toStrategies,
  yearsField,
} from "../inputs/viability/index.ts";
import { broadcast } from "./broadcast.ts";
import { type Answer, defineFunction, each, type FunctionFamily, one, options, range } from "./define.ts";

const optionFields = { ...conventionFields, basis: basisField.default("each"), medianSurvival: medianSurvivalField };

const population = range(
  "population",
  'A built-in\'s name, such as "Rogue", a range of names, or your own as labels and values.',
  populationGrid(true),
);
const rule = range(
  "rule",
  "A constant rate, a range of rates, a built-in rule's name, or a rule's table.",
  strategyEntries(true),
);
const years = yearsField("years", "How many years ahead to look.");

type Populations = readonly (readonly (Population | undefined)[])[];
type Entries = readonly (readonly (StrategyEntry | undefined)[])[];
type Options = Values<typeof optionFields>;

/** Bare rates and names keep their layout. A table's rules come one a row. */
function strategyGrid(
  entries: Entries,
  populations: readonly Population[],
  given: Options,
): (Strategy | undefined)[][] {
  if (present(entries).some(({ rows }) => rows.length > 0))
    return toStrategies(present(entries), populations, given).map((strategy) => [strategy]);
  return entries.map((row) => row.map((entry) => entry && toStrategies([entry], populations, given)[0]));
}

/** Every rule on every population in one run, so that they share their draws. */
async function riskOf(
  populationRows: Populations,
  entries: Entries,
  horizon: number,
  given: Options,
  compute: Compute,
): Promise<Answer> {
  const populations = [...new Set(present(populationRows))];
  const strategyRows = strategyGrid(entries, populations, given);
  const pairs = broadcast(["population", "rule"], [populationRows, strategyRows]);
  const strategies = present(strategyRows);
  const found = await risks({ populations, strategies, conventions: given, years: horizon }, compute);
  return pairs.map((row) =>
    row.map(([who, strategy]) => who && strategy && found[populations.indexOf(who)]![strategies.indexOf(strategy)]),
  );
}

const RETURNS_RISK =
  "A probability, or one for each population or rule given. Its Monte Carlo error is at most 0.005 at 10,000 iterations.";

const riskWithin = (horizon: number, gives: number) =>
  defineFunction({
    name: `RISK${horizon}`,
    description: `Chance that a population's spawners, averaged over a generation, fall below its critical threshold within ${horizon} years.`,
    returns: RETURNS_RISK,
    parameters: [population, rule, options(optionFields)],
    example: {
      args: ["Rogue", 0.13],
      gives,
      within: 0.02,
      source: `PFMC 2021, Table 18, which gives ${gives.toFixed(3)}.`,
    },
    run: ([populations, rules, given], compute) => riskOf(populations, rules, horizon, given, compute),
  });

const RISK = defineFunction({
  name: "PVA.RISK",
  description:
    "Chance that a population's spawners, averaged over a generation, fall below its critical threshold within any number of years.",
  returns: RETURNS_RISK,
  parameters: [population, rule, each(years), options(optionFields)],
  example: {
    args: ["Scott", 0.13, 100],
    gives: 0.577,
    within: 0.02,
    source: "PFMC 2021, Table 18, which gives 0.577.",
  },
  run: ([populations, rules, horizon, given], compute) => riskOf(populations, rules, horizon, given, compute),
});

const SUMMARY = defineFunction({
  name: "PVA.SUMMARY",
  description:
    "Risk, median spawners, mean harvest and the effective rate, each with its Monte Carlo error, for every population under every rule.",
  returns: "A table with a row for each population and rule.",
  parameters: [population, rule, one(years.default(100)), options(optionFields)],
  example: {
    args: ["Rogue", [[0.07], [0.13]]],
    at: [2, 6],
    gives: 937,
    within: 20,
    source: "PFMC 2021, Table 18, where Rogue's harvest at 13% is 937.",
  },
  async run([populationRows, entries, horizon, given], compute) {
    const populations = [...new Set(present(populationRows))];
    const strategies = toStrategies(present(entries), populations, given);
    const { outcomes } = await compareStrategies(
      { populations, strategies, conventions: given, years: horizon, shortYears: horizon },
      compute,
    );
    const measures = {
      risk: "risk",
      medianSpawners: "median spawners",
      harvest: "mean harvest",
      effectiveRate: "effective rate",
    } as const;
    const keys = Object.keys(measures) as (keyof typeof measures)[];
    return [
      ["population", "rule", ...keys.flatMap((key) => [measures[key], `${measures[key]} error`])],
      ...populations.flatMap(({ name }, i) =>
        outcomes[i]!.map((outcome, j) => [
          name,
          strategies[j]!.name,
          ...keys.flatMap((key) => [outcome[key].value, outcome[key].error]),
        ]),
      ),
    ];
  },
});

const MAXRATE = defineFunction({
  name: "PVA.MAXRATE",
  description: "The highest constant exploitation rate that keeps a population's risk at or under a limit.",
  returns: "A rate, rounded down to a tenth of a percentage point; #N/A if the risk is over the limit with no fishing.",
  parameters: [population, each(riskLimitField), each(years.default(20)), options(conventionFields)],
  example: {
    args: ["Rogue", 0.21, 20],
    gives: 0.13,
    within: 0.02,
    source: "PFMC 2021, Table 18, where Rogue's 20-year risk is 0.210 at 13%.",
  },
  run([populationRows, limit, horizon, conventions], compute) {
    const rateFor = async (who: Population | undefined): Promise<Cell> => {
      try {
        return who ? (await highestRate(who, limit, horizon, conventions, compute)).rate : null;
      } catch (error) {
        if (error instanceof NoAnswerError && populationRows.flat().length > 1) return { error: "#N/A" };
        throw error;
      }
    };
    return Promise.all(populationRows.map((row) => Promise.all(row.map(rateFor))));
  },
});

const POPULATION = defineFunction({
  name: "PVA.POPULATION",
  description: "A built-in population, to copy and edit. The risk formulas accept it back as a range.",
  returns: "Labels and values; without a name, a table of all the built-ins.",
  parameters: [one(text("name", { help: 'A built-in\'s name, such as "Rogue".' }).optional())],
  example: { args: ["Rogue"], at: "productivity", gives: 6.84, source: "PFMC 2021, Table 17." },
  run([name]) {
    const found = name === undefined ? undefined : findBuiltIn(BUILT_IN_POPULATIONS, name);
    if (name !== undefined && !found)
      throw new ModelError(`name: ${unknownBuiltIn("population", BUILT_IN_POPULATIONS, name)}`);
    const chosen = found ? [found] : BUILT_IN_POPULATIONS;
    const rows = populationCells(chosen).map((cells, i) => [...cells, i === 0 ? "source" : chosen[i - 1]!.source]);
    return found ? transposed(rows) : rows;
  },
});

export const viabilityFunctions: FunctionFamily = {
  title: "Viability",
  page: "viability",
  functions: [riskWithin(20, 0.21), riskWithin(100, 0.716), RISK, SUMMARY, MAXRATE, POPULATION],
};
