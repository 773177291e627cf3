// Joins the tables of years to the stocks and fisheries that they name.
import {
  type ChinookModel,
  type FisheryChange,
  OLDEST,
  type RunSeries,
  type StockChange,
} from "../../core/chinook-model/index.ts";
import { agesIn } from "../../inputs/chinook-model/index.ts";
import { type Problems, sameLabel, shown } from "../../inputs/index.ts";
import type { Known } from "./join-base.ts";
import { Names } from "./names.ts";
import type { Inputs } from "./sections.ts";

const anyGiven = (...values: (number | undefined)[]): boolean => values.some((value) => value !== undefined);

function periodOf(
  row: { readonly firstYear: number; readonly lastYear?: number },
  problems: Problems,
): { firstYear: number; lastYear: number } {
  const { firstYear, lastYear = firstYear } = row;
  if (lastYear < firstYear)
    problems.add(`to year is ${lastYear}, which is before ${firstYear}. Swap them.`, row, "lastYear");
  return { firstYear, lastYear };
}

export function joinLandings({ landings }: Inputs, known: Known, problems: Problems): ChinookModel["landings"] {
  const seen = new Set<string>();
  return landings.flatMap((row) => {
    const fishery = known.fisheries.find(row.fishery, row, "fishery");
    if (fishery === undefined) return [];
    if (seen.has(`${fishery} ${row.year}`))
      problems.add("this fishery and year are on an earlier row too. Keep one row for them.", row, "fishery");
    seen.add(`${fishery} ${row.year}`);
    if (anyGiven(row.catch) && anyGiven(row.ceiling))
      problems.add("give a catch or a ceiling, not both.", row, "ceiling");
    if (anyGiven(row.nonRetentionSeason) && anyGiven(row.legalEncounters, row.sublegalEncounters)) {
      problems.add("give a non-retention season or its encounters, not both.", row, "nonRetentionSeason");
    }
    return { ...row, fishery };
  });
}

export const joinFisheryChanges = ({ fisheryChanges }: Inputs, known: Known, problems: Problems): FisheryChange[] =>
  fisheryChanges.flatMap((row) => {
    const fishery = known.fisheries.find(row.fishery, row, "fishery");
    const stock = row.stock === undefined ? undefined : known.stocks.find(row.stock, row, "stock");
    const mortality = anyGiven(row.sublegalMortality, row.legalMortality, row.dropOff);
    if (row.stock !== undefined && (mortality || anyGiven(row.nonVulnerable))) {
      problems.add(
        "only a policy scalar can differ by stock. Put the other changes on a row with no stock.",
        row,
        "stock",
      );
    }
    if (row.age !== undefined && mortality)
      problems.add("release mortality and drop-off hold for all ages. Put them on a row with no age.", row, "age");
    if (row.age === undefined && anyGiven(row.nonVulnerable))
      problems.add("a proportion non-vulnerable needs its age.", row, "nonVulnerable");
    return fishery === undefined ? [] : { ...row, ...periodOf(row, problems), fishery, stock };
  });

export const joinStockChanges = ({ stockChanges }: Inputs, known: Known, problems: Problems): StockChange[] =>
  stockChanges.flatMap((row) => {
    const stock = known.stocks.find(row.stock, row, "stock");
    if (row.maturation !== undefined && row.age === undefined)
      problems.add("a maturation rate needs its age.", row, "maturation");
    if (row.age === OLDEST && (row.maturation ?? 1) < 0.999)
      problems.add("maturation must be 100% at age 5, the model's oldest.", row, "maturation");
    if (row.age !== undefined && anyGiven(row.interDamLoss, row.optimumSpawners, row.evScalar)) {
      problems.add("only maturation can differ by age. Put the other changes on a row with no age.", row, "age");
    }
    return stock === undefined ? [] : { ...row, ...periodOf(row, problems), stock };
  });

const CALIBRATION_COLUMNS = ["measure", "minimumAge", "minimumAges"] as const;

export function joinRuns({ stocks, runs }: Inputs, problems: Problems): RunSeries[] {
  const runNames = stocks.map(({ name, runName }) => runName ?? name);
  const leaders = runNames.map((name) => runNames.findIndex((other) => sameLabel(other, name)));
  const names = new Names(
    stocks.some(({ runName }) => runName) ? "Stocks, where a run name stands in for a stock's own" : "Stocks",
    problems,
  );
  stocks.forEach((row, stock) => {
    const leader = stocks[leaders[stock]!]!;
    if (leader === row) names.add(runNames[stock]!, stock, row, "runName");
    const differs = CALIBRATION_COLUMNS.find((key) => row[key] !== leader[key]);
    if (differs)
      problems.add(
        `this stock is counted with ${shown(leader.name)}, so it must be calibrated in the same way.`,
        row,
        differs,
      );
    if (row.minimumAges > OLDEST + 1 - row.minimumAge)
      problems.add(
        `there are not ${row.minimumAges} age classes from age ${row.minimumAge}. Lower it.`,
        row,
        "minimumAges",
      );
  });
  const owners = runs.map((row) => names.find(row.stock, row, "stock"));
  return stocks.flatMap(({ measure, minimumAge, minimumAges }, leader): RunSeries[] => {
    const own = runs.filter((_, i) => owners[i] === leader);
    if (own.length === 0) return [];
    for (const row of own) {
      if (own.find(({ year }) => year === row.year) !== row)
        problems.add("this stock and year are on an earlier row too. Keep one row for them.", row, "year");
    }
    return [
      {
        name: runNames[leader]!,
        stocks: [...leaders.keys()].filter((stock) => leaders[stock] === leader),
        measure: measure === "escapement" ? "escapement" : "terminalRun",
        minimumAge,
        minimumAges,
        runs: own.map((row) => ({ year: row.year, byAge: agesIn(row), total: row.total })),
      },
    ];
  });
}
