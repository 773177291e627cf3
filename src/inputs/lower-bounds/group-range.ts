// A formula's `stock` argument: a built-in stock or group, or one range that holds a whole group.
import { groupOfOne, GROUPS, STOCKS, type StockGroup } from "../../core/lower-bounds/index.ts";
import { listed } from "../../core/wording.ts";
import {
  type BuiltIn,
  builtInOr,
  type Fields,
  type Grid,
  type Problems,
  sameLabel,
  type Shape,
  wideTable,
} from "../index.ts";
import { checkStockRow, groupOf, MOST_STOCKS, returnRatesOf } from "./build.ts";
import { GROUP_HEADINGS, groupCells, RATE_HEADINGS, rateCells, STOCK_HEADINGS, stockCells } from "./cells.ts";
import { ageColumns, assumedRates, groupFields, stockFields } from "./fields.ts";

const ALIASES: Readonly<Record<string, readonly string[]>> = {
  "Columbia Summers": ["Mid-Columbia Summers", "Columbia River Summers"],
  "Oregon North Coastal": ["Oregon North Coastals", "Oregon Coastals", "Oregon"],
  "Columbia Falls": ["Columbia River Falls"],
};

const lone = STOCKS.filter((stock) => !GROUPS.some(({ name }) => name === stock.name)).map((one) => groupOfOne(one));

export const BUILT_INS: readonly (StockGroup & BuiltIn)[] = [...lone, ...GROUPS].map((group) => ({
  ...group,
  aliases: ALIASES[group.name],
}));

/** Refuses a later row that contradicts the first in any of these columns. */
function requireSame(rows: readonly Record<string, unknown>[], fields: Fields, why: string, problems: Problems): void {
  for (const row of rows.slice(1)) {
    for (const [key, { label }] of Object.entries(fields)) {
      if (key !== "name" && row[key] !== rows[0]![key]) problems.add(`${label} differs ${why}`, row, key);
    }
  }
}

const ownGroup = wideTable({ ...stockFields, ...groupFields, assumed: assumedRates }, ageColumns, { strict: true }).map(
  ({ headings, rows }, source) => {
    const { problems } = source;
    const returnRates = returnRatesOf(headings, rows, problems);
    const firsts = rows.filter((row) => row === rows.find(({ name }) => sameLabel(name, row.name)));
    if (firsts.length > MOST_STOCKS) source.refuse(`${source.name} has more than ${MOST_STOCKS} stocks. Use fewer.`);
    requireSame(rows, groupFields, "between rows. The range is one group, so repeat it on every row.", problems);
    const members = firsts.map((row) => {
      const ofStock = ({ name }: { name: string }): boolean => sameLabel(name, row.name);
      checkStockRow(row, problems);
      const why = `between the rows of ${row.name}. Only its return rates may change from row to row.`;
      requireSame(rows.filter(ofStock), stockFields, why, problems);
      return { row, returnRates: returnRates.filter(ofStock) };
    });
    problems.throwIfAny();
    return groupOf(listed(firsts.map(({ name }) => name)), rows[0]!, members);
  },
);

export const stockOrGroup: Shape<StockGroup> = builtInOr("stock or stock group", BUILT_INS, ownGroup);

/** A built-in as `stockOrGroup` takes it back: a row for each stock and set of return rates. */
export function groupRange(group: StockGroup, source: string): Grid {
  const grouped = group.stocksInGroup > 1;
  return [
    [...STOCK_HEADINGS, ...RATE_HEADINGS, ...(grouped ? GROUP_HEADINGS : []), "source"],
    ...group.stocks.flatMap((stock) =>
      rateCells(stock).map((rates) => [...stockCells(stock), ...rates, ...(grouped ? groupCells(group) : []), source]),
    ),
  ];
}
