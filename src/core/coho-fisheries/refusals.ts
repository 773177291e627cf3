// Seasons that cannot happen, explained by stock, fishery and time step.
import { ModelError } from "../errors.ts";
import { sum } from "../statistics.ts";
import { listed, percent, whole } from "../wording.ts";
import { type Fishery, type Season, stockName } from "./season.ts";

const targetKey = (fishery: Fishery) => (fishery.quota === undefined ? "nonRetentionDeaths" : "quota");

function cannotCatch(season: Season, fishery: Fishery, reason: string): ModelError {
  const key = targetKey(fishery);
  const count = whole(fishery[key] ?? 0);
  const target = key === "quota" ? `the quota of ${count}` : `the ${count} non-retention deaths`;
  const where = `for ${fishery.name} in time step ${season.steps[fishery.step]!.name}`;
  return new ModelError(
    `${target} ${where} cannot be ${key === "quota" ? "caught" : "reached"}: ${reason}`,
    fishery,
    key,
  );
}

export function noFishToCatch(season: Season, fishery: Fishery, backward: boolean): ModelError {
  const names = Array.from(fishery.stocks, (stock) => stockName(season.stocks[stock]!));
  return cannotCatch(
    season,
    fishery,
    names.length === 0
      ? "no stock has a base-period rate there. Add its rates, or close it."
      : `it meets only ${listed(names, "and", 4)}, and can take none. Check their ${backward ? "escapements" : "cohorts"}, rates and marks.`,
  );
}

/** Blames the quota that presses hardest on the stock or, where effort is fixed, the fishery that does. */
export function overfished(
  season: Season,
  stock: number,
  efforts: readonly { readonly fishery: Fishery; readonly effort: number }[],
): ModelError {
  const parts = efforts
    .map(({ fishery, effort }) => {
      const baseRate = fishery.rates[Array.from(fishery.stocks).indexOf(stock)] ?? 0;
      return { fishery, rate: baseRate * effort * (1 + fishery.dropOffMortality) };
    })
    .filter(({ rate }) => rate > 0)
    .sort((a, b) => b.rate - a.rate);
  const name = stockName(season.stocks[stock]!);
  const blamed = parts.find(({ fishery }) => fishery[targetKey(fishery)] !== undefined);
  if (blamed) {
    const others = parts.filter((part) => part !== blamed).map(({ fishery }) => fishery.name);
    const alongside = others.length > 0 ? `together with ${listed(others, "and", 4)}, ` : "";
    return cannotCatch(
      season,
      blamed.fishery,
      `${alongside}it would have to hook every fish of ${name}, or more. Lower it, or check that stock's numbers and rates.`,
    );
  }
  const { fishery } = parts[0]!;
  const shares = parts.map((part) => `${part.fishery.name} ${percent(part.rate)}`);
  return new ModelError(
    `the rates on ${name} in time step ${season.steps[fishery.step]!.name} sum to ${percent(sum(parts.map(({ rate }) => rate)))} with drop-off, ` +
      `but must stay below 100%: ${listed(shares, "and", 4)}. Lower an effort scaler, a stock scaler or a base-period rate.`,
    fishery,
    "effortScaler",
  );
}
