// Joins the sections into what the model runs, and refuses by cell whatever does not fit.
import { ModelError } from "../../core/errors.ts";
import {
  type Overfishing,
  riskType,
  type StockGroup,
  type Target,
  type TradeOffInput,
} from "../../core/lower-bounds/index.ts";
import { derivedFrom, type Problems, sameLabel, shown, suggestion } from "../../inputs/index.ts";
import { checkAgreement, checkChoices, groupOf } from "../../inputs/lower-bounds/build.ts";
import type { Inputs } from "./sections.ts";

export interface Plan extends TradeOffInput {
  readonly target: Target & { readonly drop: number };
}

type StockRow = Inputs["stocks"][number];

interface Listing {
  readonly row: Inputs["groups"][number];
  readonly members: readonly StockRow[];
}

function stockFinder(stocks: Inputs["stocks"], problems: Problems) {
  const names = stocks.map(({ name }) => name);
  return (name: string, subject: object, key: string): StockRow[] => {
    const found = stocks.find((stock) => sameLabel(stock.name, name));
    if (!found) problems.add(`${shown(name)} is not listed under Stocks. ${suggestion(name, names)}`, subject, key);
    return found ? [found] : [];
  };
}

function checkStocks({ stocks, returnRates }: Inputs, problems: Problems): void {
  const find = stockFinder(stocks, problems);
  for (const rates of returnRates) find(rates.name, rates, "name");
  for (const stock of stocks) {
    if (find(stock.name, stock, "name")[0] !== stock) {
      problems.add(`${shown(stock.name)} is too like the name on an earlier row. Rename it.`, stock, "name");
    } else if (!returnRates.some(({ name }) => sameLabel(name, stock.name))) {
      problems.add(`${stock.name} has no return rates. Add a row for it under Return rates.`, stock, "name");
    }
  }
}

const alone = (stock: StockRow): Listing => ({
  members: [stock],
  row: derivedFrom(stock, {
    name: stock.name,
    stocks: stock.name,
    criterion: undefined,
    stocksNeeded: undefined,
    stocksInGroup: undefined,
    processCorrelation: undefined,
    lowerBound: undefined,
  }),
});

function listingsOf({ stocks, groups }: Inputs, problems: Problems): Listing[] {
  if (groups.length === 0) return stocks.map(alone);
  const find = stockFinder(stocks, problems);
  const groupOfStock = new Map<StockRow, string>();
  const listings = groups.map((row) => {
    // A stock's own name may hold a comma.
    const whole = stocks.some(({ name }) => sameLabel(name, row.stocks));
    const names = whole ? [row.stocks] : row.stocks.split(/[,;]/).filter((name) => name.trim() !== "");
    if (names.length === 0) problems.add(`${row.name} has no stocks. List them, with commas between.`, row, "stocks");
    const members = names.flatMap((name) => find(name.trim(), row, "stocks"));
    for (const stock of members) {
      const earlier = groupOfStock.get(stock);
      if (earlier) problems.add(`${stock.name} is already in ${earlier}. List each stock once.`, row, "stocks");
      groupOfStock.set(stock, row.name);
    }
    return { row, members };
  });
  problems.throwIfAny();
  for (const stock of stocks.filter((row) => !groupOfStock.has(row))) {
    problems.add(`${stock.name} is in no group. Add it under Stock groups, or remove its rows.`, stock, "name");
  }
  return listings;
}

/** The proposed bounds by group: every one that is needed, or none. */
function proposedBounds(listings: readonly Listing[], problems: Problems): number[][] | undefined {
  const holders = listings.map(({ row, members }) => {
    const aggregate = row.criterion === "aggregate";
    const advice = aggregate
      ? `${row.name} is an aggregate, so its one lower bound goes under Stock groups. Clear this cell.`
      : `${row.name} is not an aggregate, so its lower bounds go under Stocks. Clear this cell.`;
    for (const other of aggregate ? members : [row]) {
      if (other.lowerBound !== undefined) problems.add(advice, other, "lowerBound");
    }
    return aggregate ? [row] : members;
  });
  const blank = holders.flat().filter(({ lowerBound }) => lowerBound === undefined);
  if (blank.length === holders.flat().length) return undefined;
  for (const row of blank) {
    problems.add(`${row.name} has no lower bound, though others do. Give them all, or none.`, row, "lowerBound");
  }
  return holders.map((rows) => rows.map(({ lowerBound }) => lowerBound!));
}

function targetOf(settings: Inputs["settings"]): Plan["target"] {
  const { risk, drop, trigger, stockGroups } = settings;
  const { overfishedGroups = settings.riskType === "Type I" ? 0 : trigger } = settings;
  if (overfishedGroups > stockGroups || riskType(overfishedGroups, settings) !== settings.riskType) {
    const [least, most] = settings.riskType === "Type I" ? [0, trigger - 1] : [trigger, stockGroups];
    throw new ModelError(
      `overfished groups is ${overfishedGroups}, but a ${settings.riskType} error needs ${least} to ${most}. Change it or the risk type.`,
      settings,
      "overfishedGroups",
    );
  }
  return derivedFrom(settings, { risk, overfishedGroups, drop });
}

/** No group overfished, then at each drop: one group short of the trigger, the trigger, one past it, and the target's. */
function situationsOf({ settings, drops }: Inputs, target: Plan["target"]): Overfishing[] {
  const { trigger, stockGroups } = settings;
  const rising = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b);
  const counts = rising([trigger - 1, trigger, trigger + 1, target.overfishedGroups]);
  return [
    { groups: 0, drop: 0 },
    ...counts
      .filter((groups) => groups > 0 && groups <= stockGroups)
      .flatMap((groups) => rising([...drops, target.drop]).map((drop) => ({ groups, drop }))),
  ];
}

export function planOf(inputs: Inputs, problems: Problems): Plan {
  const { settings, returnRates, risks } = inputs;
  checkStocks(inputs, problems);
  const listings = listingsOf(inputs, problems);
  problems.throwIfAny();
  const groups = listings.flatMap(({ row, members }): StockGroup | [] => {
    const withRates = members.map((stock) => ({
      row: stock,
      returnRates: returnRates.filter(({ name }) => sameLabel(name, stock.name)),
    }));
    return problems.attempt(() => groupOf(row.name, row, withRates)) ?? [];
  });
  const proposed = proposedBounds(listings, problems);
  problems.attempt(() => checkAgreement(settings, listings.length, settings));
  problems.throwIfAny();

  const target = targetOf(settings);
  const situations = situationsOf(inputs, target);
  for (const situation of situations) checkChoices(groups.length, situation.groups, settings, "trigger");
  return { groups, agreement: settings, spread: settings.spread, settings, risks, situations, target, proposed };
}
