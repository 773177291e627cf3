// A season's encounters, totalled by stock and by fishery.
import { addEncounters, type ByMark, byMark, type Fates, type Impacts, noImpacts } from "../mark-selective/fishery.ts";
import { sum } from "../statistics.ts";
import { type Season, type SeasonResult, shareKept } from "./season.ts";

/** In fish. */
export interface StockAccount extends Fates {
  readonly cohort: number;
  readonly naturalDeaths: number;
  /** By the fishery's name, over all its time steps. Only fisheries that met the stock are here. */
  readonly byFishery: ReadonlyMap<string, Impacts>;
  /** The part taken in selective fisheries, likewise. */
  readonly bySelectiveFishery: ReadonlyMap<string, Impacts>;
}

export interface Accounts {
  readonly stocks: readonly StockAccount[];
  /** In the order of the season's fisheries. */
  readonly fisheries: readonly ByMark<Impacts>[];
}

type Ledger = Map<string, ReturnType<typeof noImpacts>>;

function entry(ledger: Ledger, name: string): ReturnType<typeof noImpacts> {
  let impacts = ledger.get(name);
  if (!impacts) ledger.set(name, (impacts = noImpacts()));
  return impacts;
}

export function accountsOf(season: Season, result: SeasonResult): Accounts {
  const ledgers = season.stocks.map(() => ({
    total: noImpacts(),
    all: new Map() as Ledger,
    selective: new Map() as Ledger,
  }));
  const fisheries = season.fisheries.map((fishery, f) => {
    const totals = byMark(noImpacts);
    const kept = byMark((mark) => shareKept(fishery, mark));
    result.fishing[f]!.encounters.forEach((encounters, i) => {
      if (encounters === 0) return;
      const stock = fishery.stocks[i]!;
      const { mark } = season.stocks[stock]!;
      const { total, all, selective } = ledgers[stock]!;
      addEncounters(totals[mark], fishery, kept[mark], encounters);
      addEncounters(total, fishery, kept[mark], encounters);
      addEncounters(entry(all, fishery.name), fishery, kept[mark], encounters);
      if (fishery.type === "selective") addEncounters(entry(selective, fishery.name), fishery, kept[mark], encounters);
    });
    return totals;
  });
  const stocks = ledgers.map(({ total, all, selective }, stock) => ({
    ...total,
    cohort: result.cohorts[stock]!,
    escapement: result.escapements[stock]!,
    naturalDeaths: sum(
      season.steps.map(({ naturalMortality: m }, step) => (result.abundance[step]![stock]! * m) / (1 - m)),
    ),
    byFishery: all,
    bySelectiveFishery: selective,
  }));
  return { stocks, fisheries };
}
