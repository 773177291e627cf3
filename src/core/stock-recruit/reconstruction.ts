import { sum } from "../statistics.ts";
import type { Brood } from "./broods.ts";

/** What was seen in one calendar year. Undefined is not known, which is not the same as none. */
export interface ReturnYear {
  readonly year: number;
  readonly spawners?: number;
  readonly pHOS?: number;
  /** Natural-origin fish taken into the hatchery. */
  readonly broodstock?: number;
  readonly exploitationRate?: number;
  readonly covariate?: number;
}

/** Shares of the natural-origin run at each age. */
export interface AgeComposition {
  readonly ages: readonly number[];
  /** A row without a year stands for every year that has no row of its own. */
  readonly rows: readonly { readonly year?: number; readonly shares: readonly number[] }[];
}

export const singleAge = (age: number): AgeComposition => ({ ages: [age], rows: [{ shares: [1] }] });

/** A year's natural-origin run before any fishing (PFMC 2021, chapter 7). */
export const naturalRun = (escapement: number, exploitationRate: number, pHOS = 0, broodstock = 0): number =>
  (escapement * (1 - pHOS) + broodstock) / (1 - exploitationRate);

/** Smolts that would have given this many adults at the river mouth (PFMC 2009, Stillaguamish and Snohomish Table 2). */
export const backCalculatedSmolts = (terminalAdults: number, harvestRate: number, marineSurvival: number): number =>
  terminalAdults / (1 - harvestRate) / marineSurvival;

/**
 * Credits each year's run to the broods that produced it. A brood that lacks any of its ages has no recruits, and says
 * why. pHOS or broodstock that is given for no year is none; a blank among given years is unknown.
 */
export function reconstructBroods(returns: readonly ReturnYear[], composition: AgeComposition): Brood[] {
  const byYear = new Map(returns.map((row) => [row.year, row]));
  const sharesByYear = new Map(composition.rows.map(({ year, shares }) => [year, shares]));
  const hasStrays = returns.some(({ pHOS }) => pHOS !== undefined);
  const hasBroodstock = returns.some(({ broodstock }) => broodstock !== undefined);

  /** The fish of one age in one year, or what is missing. */
  function returning(year: number, ageIndex: number): number | string {
    const shares = sharesByYear.get(year) ?? sharesByYear.get(undefined);
    const neverSeen = composition.rows.every((row) => row.shares[ageIndex] === 0);
    if (neverSeen || shares?.[ageIndex] === 0) return 0;
    const row = byYear.get(year);
    if (row?.spawners === undefined) return `no escapement for ${year}`;
    if (row.exploitationRate === undefined) return `no exploitation rate for ${year}`;
    if (hasStrays && row.pHOS === undefined) return `no pHOS for ${year}`;
    if (hasBroodstock && row.broodstock === undefined) return `no broodstock for ${year}`;
    if (!shares) return `no ages for ${year}`;
    return (naturalRun(row.spawners, row.exploitationRate, row.pHOS, row.broodstock) * shares[ageIndex]!) / sum(shares);
  }

  return [...returns]
    .sort((a, b) => a.year - b.year)
    .map(({ year, spawners, pHOS, covariate }) => {
      const byAge = composition.ages.map((age, i) => returning(year + age, i));
      const incomplete = byAge.find((fish) => typeof fish === "string");
      const recruits = incomplete === undefined ? sum(byAge.map(Number)) : undefined;
      return { year, spawners, pHOS, covariate, recruits, incomplete };
    });
}
