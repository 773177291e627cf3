import {
  accountsOf,
  backwardSeason,
  forwardSeason,
  type SeasonResult,
  type StockAccount,
  stockName,
} from "../../core/coho-fisheries/index.ts";
import { type ByMark, fishingDeaths, type Impacts, rateOf } from "../../core/mark-selective/index.ts";
import type { Compute } from "../../core/task.ts";
import { type JoinedSeason, joinSeason } from "./season.ts";
import type { Inputs } from "./sections.ts";

export interface StockOutcome extends StockAccount {
  readonly given: Inputs["stocks"][number];
  /** "Bay wild (unmarked)" */
  readonly label: string;
  readonly deaths: number;
  readonly rate: number;
  readonly overCeiling: boolean;
  readonly underGoal: boolean;
}

export interface Outcome extends JoinedSeason {
  readonly inputs: Inputs;
  readonly backward: boolean;
  readonly result: SeasonResult;
  readonly stocks: readonly StockOutcome[];
  readonly fisheries: readonly ByMark<Impacts>[];
}

/** So that a stock exactly at its limit does not fail by rounding. */
const ROUNDING = 1e-9;

export async function outcomeOf(inputs: Inputs, compute: Compute): Promise<Outcome> {
  const joined = joinSeason(inputs);
  const backward = inputs.options.direction === "backward";
  const result = await compute.run(backward ? backwardSeason : forwardSeason, joined.season);
  const accounts = accountsOf(joined.season, result);
  const stocks = accounts.stocks.map((account, i) => {
    const given = inputs.stocks[i]!;
    const rate = rateOf(account);
    return {
      ...account,
      given,
      label: stockName(given),
      deaths: fishingDeaths(account),
      rate,
      overCeiling: rate > (given.ceiling ?? 1) + ROUNDING,
      underGoal: account.escapement < (given.goal ?? 0) * (1 - ROUNDING),
    };
  });
  return { ...joined, inputs, backward, result, stocks, fisheries: accounts.fisheries };
}

/** The part of a stock's exploitation rate that these impacts make up. */
export const partOfRate = ({ deaths, escapement }: StockOutcome, impacts: Impacts | undefined): number =>
  impacts && deaths > 0 ? fishingDeaths(impacts) / (deaths + escapement) : 0;

export const hasObjective = ({ given }: StockOutcome): boolean => (given.ceiling ?? given.goal) !== undefined;
