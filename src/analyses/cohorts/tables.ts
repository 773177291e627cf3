import { groupBy } from "../../core/collections.ts";
import {
  averageSurvival,
  type Brood,
  type BroodAge,
  broodSurvival,
  exploitation,
  impactRate,
  type IncidentalDeaths,
  type Removal,
  spawnerReduction,
  type StockCohorts,
  survivalAt,
  taggedRecoveries,
  totalIncidental,
  type YearDistribution,
} from "../../core/cohorts/index.ts";
import { sum } from "../../core/statistics.ts";
import { MONTH_NAMES } from "../../inputs/index.ts";
import { type Column, FORMATS, type Table, table, type TableCell } from "../../report/index.ts";
import { FEWEST_RECOVERIES } from "./warnings.ts";

const columns = (format: string, ...headings: string[]): Column[] => headings.map((heading) => ({ heading, format }));
const BROOD: Column[] = [{ heading: "Stock" }, ...columns(FORMATS.year, "Brood year")];

/** Rows for every brood, after its stock and year. */
const byBrood = (
  stocks: readonly StockCohorts[],
  rowsOf: (brood: Brood, stock: StockCohorts) => TableCell[][],
): TableCell[][] =>
  stocks.flatMap((stock) =>
    stock.broods.flatMap((brood) => rowsOf(brood, stock).map((row) => [stock.plan.name, brood.broodYear, ...row])),
  );

export const exploitationTable = (stocks: readonly StockCohorts[], youngestSpawnerAge: number | undefined): Table =>
  table({
    title: "Brood-year exploitation rates",
    note: `Complete broods, in adult equivalents. Spawner reduction is the share of potential spawners of ${youngestSpawnerAge ? `age ${youngestSpawnerAge} and older` : "all ages"} that fishing removed.`,
    columns: [
      ...BROOD,
      ...columns(
        FORMATS.percent,
        "Ocean landed",
        "Ocean incidental",
        "Terminal landed",
        "Terminal incidental",
        "Ocean",
      ),
      { heading: "Total", format: FORMATS.percent, heat: true },
      ...columns(FORMATS.percent, "Spawner reduction, ocean", "Spawner reduction, all"),
    ],
    rows: byBrood(stocks, (brood, { plan }) => {
      if (!brood.complete) return [];
      const { oceanLanded, oceanIncidental, terminalLanded, terminalIncidental, ocean, total } = exploitation(brood);
      const reduction = spawnerReduction(brood, plan, youngestSpawnerAge);
      return [
        [
          oceanLanded,
          oceanIncidental,
          terminalLanded,
          terminalIncidental,
          ocean,
          total,
          reduction.ocean,
          reduction.total,
        ],
      ];
    }),
  });

export const survivalTable = (stocks: readonly StockCohorts[]): Table =>
  table({
    title: "Survival",
    note: "From release to the youngest age. The index is 1 at the mean of the complete broods. An incomplete brood rests on average maturation rates and will change.",
    columns: [
      ...BROOD,
      ...columns(FORMATS.whole, "Released", "Cohort"),
      ...columns(FORMATS.finePercent, "Survival"),
      ...columns(FORMATS.twoDecimals, "Survival index"),
      { heading: "Brood is" },
    ],
    rows: byBrood(stocks, (brood, stock) => {
      const survival = broodSurvival(brood);
      if (survival === undefined) return [];
      const status: TableCell = brood.complete ? "complete" : { value: "incomplete", tone: "caution" };
      return [[brood.released, brood.ages[0]!.cohort, survival, survival / (averageSurvival(stock) ?? NaN), status]];
    }),
  });

export interface Distribution {
  readonly stock: string;
  readonly years: readonly YearDistribution[];
}

export const distributionTable = (
  distributions: readonly Distribution[],
  groups: readonly string[],
  of: string,
): Table =>
  table({
    title: "Mortality distribution by year",
    note: `Shares of each year's ${of} and escapement, in adult equivalents.`,
    columns: [
      { heading: "Stock" },
      ...columns(FORMATS.year, "Year", "Broods"),
      ...columns(FORMATS.whole, "Recoveries"),
      ...groups.map((heading) => ({ heading, format: FORMATS.percent, heat: true })),
    ],
    rows: distributions.flatMap(({ stock, years }) =>
      years.map(({ year, broods, recoveries, shares }) => [
        stock,
        year,
        broods,
        recoveries,
        ...groups.map((group) => shares.get(group) ?? 0),
      ]),
    ),
  });

export const maturationTable = (stocks: readonly StockCohorts[]): Table =>
  table({
    title: "Rates by age",
    note: "The natural mortality assumed, and the mean maturation of complete broods, from which incomplete ones are rebuilt.",
    columns: [
      { heading: "Stock" },
      ...columns(FORMATS.year, "Age"),
      ...columns(FORMATS.percent, "Natural mortality", "Mean maturation"),
    ],
    rows: stocks.flatMap(({ plan, averageMaturation }) =>
      averageMaturation.map((rate, index) => [
        plan.name,
        plan.youngestAge + index,
        1 - survivalAt(plan.survival, index),
        rate,
      ]),
    ),
  });

function cohortRow(atAge: BroodAge, { complete, ages }: Brood): TableCell[] {
  const { age, cohort, oceanDeaths, terminalDeaths, escapement, maturation, adultEquivalent } = atAge;
  const recoveries = taggedRecoveries(atAge);
  const notes = [
    !complete && atAge === ages.at(-1) && "mean maturation",
    recoveries < FEWEST_RECOVERIES && "few recoveries",
  ].filter(Boolean);
  const rates = cohort > 0 ? [impactRate(atAge), maturation, adultEquivalent] : [null, null, null];
  return [
    age,
    recoveries,
    cohort,
    sum(oceanDeaths),
    terminalDeaths,
    escapement,
    ...rates,
    notes.length > 0 ? { value: notes.join(", "), tone: "caution" } : null,
  ];
}

export const cohortTable = (stocks: readonly StockCohorts[]): Table =>
  table({
    title: "Cohorts",
    note: "The cohort is the fish alive on reaching an age, before its natural mortality. Deaths are landed and incidental. The impact rate is ocean deaths over the fish alive when fishing opened.",
    columns: [
      ...BROOD,
      ...columns(FORMATS.year, "Age"),
      ...columns(FORMATS.oneDecimal, "Recoveries", "Cohort", "Ocean deaths", "Terminal deaths", "Escapement"),
      ...columns(FORMATS.percent, "Ocean impact rate", "Maturation"),
      ...columns(FORMATS.threeDecimals, "Adult equivalent"),
      { heading: "Note" },
    ],
    rows: byBrood(stocks, (brood) => brood.ages.map((atAge) => cohortRow(atAge, brood))),
  });

export const monthlyTable = (stocks: readonly StockCohorts[], maturationMonth: number): Table =>
  table({
    title: "Ocean abundance by month",
    note: "Fish alive on the first of each month. Mature fish leave at the end of the last.",
    columns: [
      ...BROOD,
      ...columns(FORMATS.year, "Age"),
      ...columns(
        FORMATS.oneDecimal,
        ...MONTH_NAMES.map((_, step) => MONTH_NAMES[(maturationMonth + step) % 12]!.slice(0, 3)),
      ),
    ],
    rows: byBrood(stocks, ({ ages }) => ages.map(({ age, abundance }) => [age, ...abundance])),
  });

const KINDS: readonly (keyof IncidentalDeaths)[] = ["shakers", "sublegalNonRetention", "legalNonRetention", "dropOff"];

export const incidentalTable = (stocks: readonly StockCohorts[]): Table =>
  table({
    title: "Deaths by fishery and kind",
    note: "All broods and ages together, as counted and not in adult equivalents.",
    columns: [
      { heading: "Stock" },
      { heading: "Fishery" },
      ...columns(
        FORMATS.oneDecimal,
        "Landed",
        "Shakers",
        "Sublegal non-retention",
        "Legal non-retention",
        "Drop-off",
        "Incidental as given",
        "Total",
      ),
    ],
    rows: stocks.flatMap(({ plan, broods }) => {
      const removals = broods.flatMap(({ ages }) => ages.flatMap((atAge) => atAge.removals));
      return [...groupBy(removals, ({ recovery }) => recovery.fishery)].flatMap(([{ name, type }, taken]) => {
        const total = (part: (removal: Removal) => number): number => sum(taken.map(part));
        const deaths = [
          total(({ recovery }) => recovery.fish),
          ...KINDS.map((kind) => total(({ kinds }) => kinds[kind])),
          total(({ incidental, kinds }) => incidental - totalIncidental(kinds)),
        ];
        return type === "escapement" ? [] : [[plan.name, name, ...deaths, sum(deaths)]];
      });
    }),
  });
