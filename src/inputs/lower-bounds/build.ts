// Checked rows to stocks and groups, for the formulas and the analysis alike.
import { ModelError } from "../../core/errors.ts";
import {
  type Agreement,
  choicesOf,
  commonOptimalRate,
  MOST_CHOICES,
  OLDEST_AGE,
  optimum,
  ratesByAge,
  type Ricker,
  type Stock,
  type StockGroup,
} from "../../core/lower-bounds/index.ts";
import { sum } from "../../core/statistics.ts";
import { counted, whole } from "../../core/wording.ts";
import { derivedFrom, type Problems, type Values } from "../index.ts";
import type { groupFields, stockFields } from "./fields.ts";

export type StockRow = Values<typeof stockFields>;
export type GroupRow = Values<typeof groupFields>;

export interface RatesRow {
  readonly name: string;
  readonly assumed: boolean;
  readonly values: readonly number[];
}

export interface ReturnRates {
  readonly name: string;
  readonly assumed: boolean;
  readonly byAge: readonly number[];
}

/** Rates printed to three decimals can be this far from summing to 1. */
const ROUNDING = 0.005;
const FIRST_SPAWNING_AGE = 3;
/** A run starts at the goal. At this many times the peak of the curve, that first generation leaves next to no fish. */
const MOST_GOAL_OVER_PEAK = 20;
export const MOST_STOCKS = 60;

export function returnRatesOf(ages: readonly number[], rows: readonly RatesRow[], problems: Problems): ReturnRates[] {
  ages.forEach((age, column) => {
    if (age < 1 || age > OLDEST_AGE) problems.add(`age is ${age}, but must be 1 to ${OLDEST_AGE}.`, ages, column);
  });
  return rows.map((row) => {
    const total = sum(row.values);
    if (Math.abs(total - 1) > ROUNDING + 1e-12) {
      problems.add(
        `the return rates of ${row.name} on this row sum to ${Number(total.toFixed(4))}, but must sum to 1. Give the share of the brood's whole return that comes at each age.`,
        row.values,
        0,
      );
    }
    return derivedFrom(row, { name: row.name, assumed: row.assumed, byAge: ratesByAge(ages, row.values) });
  });
}

/** Checks what one row can get wrong by itself. */
export function checkStockRow(row: StockRow, problems: Problems): void {
  if ((row.logProductivity === undefined) === (row.productivity === undefined)) {
    const has = row.productivity === undefined ? "neither ln alpha nor" : "both ln alpha and";
    problems.add(`${row.name} has ${has} productivity. Give one of them.`, row, "logProductivity");
  }
  if (row.goal !== undefined && row.goal * row.beta > MOST_GOAL_OVER_PEAK) {
    problems.add(
      `the goal of ${row.name} is ${whole(row.goal)}, but its beta gives the most recruits from ${whole(1 / row.beta)} spawners. Give the goal in fish, and beta per fish, not per thousand.`,
      row,
      "beta",
    );
  }
  if (row.survivalCoefficient !== 0 && row.survivalSigma === 0) {
    problems.add("a survival coefficient needs a survival sigma above 0. Give both or neither.", row, "survivalSigma");
  }
  if (row.survivalCoefficient === 0 && row.survivalSigma !== 0) {
    problems.add("a survival sigma needs a survival coefficient. Give both or neither.", row, "survivalCoefficient");
  }
}

const rickerOf = (row: StockRow): Ricker => ({
  logProductivity: row.logProductivity ?? Math.log(row.productivity!),
  beta: row.beta,
});

function stockOf(row: StockRow, sets: readonly ReturnRates[], groupRate: () => number): Stock {
  const ricker = rickerOf(row);
  const firstSpawningAge = row.firstSpawningAge ?? FIRST_SPAWNING_AGE;
  if (sets.every(({ byAge }) => sum(byAge.slice(firstSpawningAge)) === 0)) {
    throw new ModelError(
      `no ${row.name} fish return at age ${firstSpawningAge} or older, so none would spawn. Lower the first spawning age, or mend the return rates.`,
      row,
      "firstSpawningAge",
    );
  }
  return derivedFrom(row, {
    ...ricker,
    name: row.name,
    sigma: row.sigma,
    removeBiasCorrection: row.removeBiasCorrection,
    survivalCoefficient: row.survivalCoefficient,
    survivalSigma: row.survivalSigma,
    autocorrelation: row.autocorrelation,
    errorForm: row.errorForm,
    harvestRate: row.harvestRate ?? groupRate(),
    harvestSigma: row.harvestSigma,
    escapementCv: row.escapementCv,
    goal: row.goal ?? optimum(ricker).spawners,
    firstSpawningAge,
    returnRates: sets.map(({ byAge }) => byAge),
    returnRatesAssumed: sets.some(({ assumed }) => assumed),
  });
}

export interface Member {
  readonly row: StockRow;
  readonly returnRates: readonly ReturnRates[];
}

export function groupOf(name: string, row: GroupRow, members: readonly Member[]): StockGroup {
  const { criterion = "k of n", stocksInGroup = members.length, processCorrelation = 0 } = row;
  const { stocksNeeded = criterion === "aggregate" ? 1 : Math.min(2, stocksInGroup) } = row;
  const refuse = (key: keyof GroupRow, message: string): never => {
    throw new ModelError(message, row, key);
  };
  if (stocksInGroup !== members.length && (members.length > 1 || criterion === "aggregate")) {
    refuse(
      "stocksInGroup",
      `stocks in group is ${stocksInGroup}, but ${name} lists ${members.length}. Leave it blank: only a lone stock in a "k of n" group can stand for others.`,
    );
  }
  if (criterion === "aggregate" && stocksNeeded !== 1) {
    refuse(
      "stocksNeeded",
      `${name} is an aggregate, which has one bound for all its stocks. Leave stocks needed blank.`,
    );
  }
  if (stocksNeeded > stocksInGroup) {
    refuse(
      "stocksNeeded",
      `stocks needed is ${stocksNeeded}, but ${name} has ${counted(stocksInGroup, "stock")}. Lower it.`,
    );
  }
  let commonRate: number | undefined;
  const groupRate = (): number => (commonRate ??= commonOptimalRate(members.map((member) => rickerOf(member.row))));
  const stocks = members.map((member) => stockOf(member.row, member.returnRates, groupRate));
  return derivedFrom(row, { name, stocks, criterion, stocksNeeded, stocksInGroup, processCorrelation });
}

/** Refuses an agreement that does not fit the groups. `subject` holds the cells to point to. */
export function checkAgreement({ stockGroups, trigger }: Agreement, listedGroups: number, subject?: object): void {
  if (listedGroups > stockGroups) {
    const message = `stock groups is ${stockGroups}, but ${listedGroups} are listed. Raise it to count them all.`;
    throw new ModelError(message, subject, "stockGroups");
  }
  if (trigger > stockGroups) {
    const message = `trigger is ${trigger}, which ${counted(stockGroups, "stock group")} can never reach. Lower it.`;
    throw new ModelError(message, subject, "trigger");
  }
}

export function checkChoices(listedGroups: number, overfishedGroups: number, subject?: object, key?: string): void {
  if (choicesOf(listedGroups, overfishedGroups) <= MOST_CHOICES) return;
  throw new ModelError(
    `there are too many ways to choose ${overfishedGroups} overfished groups among ${listedGroups} to try them all. List fewer groups, or lower the trigger or the overfished groups.`,
    subject,
    key,
  );
}
