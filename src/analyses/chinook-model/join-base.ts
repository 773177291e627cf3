// Joins the base period's four tables into the model's stocks and fisheries.
import {
  AGE_COUNT,
  AGES,
  cohortAt,
  type Fishery,
  OCEAN_NET,
  OLDEST,
  type Stock,
  TERMINAL,
} from "../../core/chinook-model/index.ts";
import { listed } from "../../core/wording.ts";
import { agesIn } from "../../inputs/chinook-model/index.ts";
import { type Problems, shown } from "../../inputs/index.ts";
import { namesIn } from "../../inputs/treaty-limits/index.ts";
import { Names } from "./names.ts";
import type { Inputs } from "./sections.ts";

export interface Known {
  readonly stocks: Names;
  readonly fisheries: Names;
}

export function knownNames({ stocks, fisheries }: Inputs, problems: Problems): Known {
  const known = { stocks: new Names("Stocks", problems), fisheries: new Names("Fisheries", problems) };
  stocks.forEach((row, i) => known.stocks.add(row.name, i, row, "name"));
  fisheries.forEach((row, i) => {
    known.fisheries.add(row.name, i, row, "name");
    if (row.number !== undefined) known.fisheries.add(String(row.number), i, row, "number");
  });
  return known;
}

function productivityOf(row: Inputs["stocks"][number], problems: Problems): number {
  if ((row.productivity === undefined) === (row.logProductivity === undefined)) {
    problems.add("give one of productivity and ln productivity.", row, "productivity");
    return NaN;
  }
  const productivity = row.productivity ?? Math.exp(row.logProductivity!);
  if (row.type === "natural" && productivity <= 1) {
    problems.add(
      `a natural stock needs more than 1 recruit per spawner, but has ${shown(productivity)}. A logarithm goes under "ln productivity".`,
      row,
      row.productivity === undefined ? "logProductivity" : "productivity",
    );
  }
  return productivity;
}

export function joinStocks({ stocks, cohorts }: Inputs, known: Known, problems: Problems): Stock[] {
  const owners = cohorts.map((row) => known.stocks.find(row.stock, row, "stock"));
  return stocks.map((row, stock) => {
    const own = cohorts.filter((_, i) => owners[i] === stock).sort((a, b) => a.age - b.age);
    const missing = AGES.filter((age) => !own.some((cohort) => cohort.age === age));
    if (missing.length > 0) {
      problems.add(
        `Base cohorts has no row for ${shown(row.name)} at age ${listed(missing, "or")}. Add it, or check that the STK file is whole.`,
        row,
        "name",
      );
    }
    for (const cohort of own) {
      if (cohort.age === OLDEST && cohort.maturation < 0.999)
        problems.add("maturation must be 100% at age 5, the model's oldest.", cohort, "maturation");
    }
    return {
      name: row.name,
      hatchery: row.type === "hatchery",
      productivity: productivityOf(row, problems),
      optimumSpawners: row.optimumSpawners,
      interDamLoss: row.interDamLoss,
      cohorts: own.map(({ cohort }) => cohort),
      maturation: own.map(({ maturation }) => maturation),
    };
  });
}

function areasOf(row: Inputs["fisheries"][number], stocks: number, known: Known): Uint8Array {
  const areas = Uint8Array.from({ length: stocks * AGE_COUNT }, (_, cohort) =>
    AGES[cohort % AGE_COUNT]! >= (row.matureFromAge ?? Infinity) ? OCEAN_NET : 0,
  );
  if (/^(all|true|yes)$/i.test(row.terminalFor ?? "")) return areas.fill(TERMINAL);
  if (/^(none|false|no)$/i.test(row.terminalFor ?? "")) return areas;
  for (const name of namesIn(row.terminalFor)) {
    const stock = known.stocks.find(name, row, "terminalFor");
    if (stock !== undefined) for (const age of AGES) areas[cohortAt(stock, age)] = TERMINAL;
  }
  return areas;
}

export function joinFisheries(
  { stocks, fisheries, rates, options }: Inputs,
  known: Known,
  problems: Problems,
): Fishery[] {
  const joined = fisheries.map((row) => ({
    name: row.name,
    baseRates: new Float64Array(stocks.length * AGE_COUNT),
    areas: areasOf(row, stocks.length, known),
    nonVulnerable: agesIn(row),
    sublegalMortality: row.sublegalMortality,
    legalMortality: row.legalMortality ?? row.sublegalMortality,
    dropOff: row.dropOff,
    modelShare: row.modelShare,
    legalSelectivity: row.legalSelectivity,
    sublegalSelectivity: row.sublegalSelectivity,
    releasesAfterCeiling: row.releasesAfterCeiling,
    averageYears: row.averageYears ?? options.averageYears,
  }));
  const seen = new Set<string>();
  for (const row of rates) {
    const [stock, fishery] = [
      known.stocks.find(row.stock, row, "stock"),
      known.fisheries.find(row.fishery, row, "fishery"),
    ];
    if (stock === undefined || fishery === undefined) continue;
    if (seen.has(`${stock} ${fishery}`))
      problems.add("this stock and fishery are on an earlier row too. Keep one row for them.", row, "fishery");
    seen.add(`${stock} ${fishery}`);
    joined[fishery]!.baseRates.set(agesIn(row), cohortAt(stock, AGES[0]));
  }
  return joined;
}
