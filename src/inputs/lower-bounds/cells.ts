// Stocks and groups as editable cells.
import type { Stock, StockGroup } from "../../core/lower-bounds/index.ts";
import type { Cell } from "../index.ts";
import { assumedRates, groupFields, stockFields } from "./fields.ts";

const STOCK_KEYS = Object.keys(stockFields).filter((key) => key !== "productivity") as Exclude<
  keyof typeof stockFields,
  "productivity"
>[];

export const STOCK_HEADINGS = STOCK_KEYS.map((key) => stockFields[key].label);

export const stockCells = (stock: Stock): Cell[] => STOCK_KEYS.map((key) => stock[key]);

export const GROUP_HEADINGS = Object.values(groupFields).map(({ label }) => label);

export const groupCells = (group: StockGroup): Cell[] => [
  group.criterion,
  group.stocksNeeded,
  group.stocksInGroup > group.stocks.length ? group.stocksInGroup : null,
  group.processCorrelation,
];

/** The built-in stocks all return at these ages. */
const AGES = [2, 3, 4, 5, 6];

export const RATE_HEADINGS = [assumedRates.label, ...AGES.map((age) => `age ${age}`)];

/** A row for each set of a built-in stock's return rates. */
export const rateCells = (stock: Stock): Cell[][] =>
  stock.returnRates.map((shares) => [stock.returnRatesAssumed, ...AGES.map((age) => shares[age]!)]);
