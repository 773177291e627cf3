import type { ParameterName } from "../../core/ocean-fisheries/index.ts";

type Row = Partial<Record<ParameterName, number>>;

interface StockParameters {
  readonly forDays: readonly ParameterName[];
  readonly forQuotas: readonly ParameterName[];
  /** A row that was filled in for the stock has one of these, even where none of its fish are caught. */
  readonly signs: readonly ParameterName[];
}

const STOCKS: readonly StockParameters[] = [
  { forDays: ["sacramentoRate"], forQuotas: ["sacramentoProportion"], signs: ["effortPerDay", "legal3"] },
  {
    forDays: ["contactRate3", "contactRate4", "contactRate5"],
    forQuotas: ["klamathProportion3", "klamathProportion4", "klamathProportion5"],
    signs: ["legal3", "legal4", "legal5"],
  },
];

const isZero = (row: Row, names: readonly ParameterName[]): boolean => names.every((name) => !row[name]);

/**
 * A formula may be sent blank cells as 0, which would make an open fishery free. So a stock's zeros stand only where
 * they agree for days and quotas, in a row that was filled in, of a table that has the stock somewhere.
 */
export function restoreBlanks(rows: readonly Row[]): void {
  for (const { forDays, forQuotas, signs } of STOCKS) {
    const both = [...forDays, ...forQuotas];
    const inTable = rows.some((row) => !isZero(row, both));
    for (const row of rows) {
      if (inTable && isZero(row, both) && !isZero(row, signs)) continue;
      for (const names of [forDays, forQuotas]) if (isZero(row, names)) for (const name of names) row[name] = undefined;
    }
  }
}
