// Overages and underages of AABM fisheries, and their two causes (CTC 2014, section 3.2.2.3).
import { sum } from "../statistics.ts";

export interface Season {
  readonly fishery: string;
  readonly year: number;
  readonly preseasonLimit: number;
  readonly postseasonLimit: number;
  readonly observedCatch: number;
}

export interface Overage extends Omit<Season, "year"> {
  /** Undefined for a fishery's years taken together. */
  readonly year?: number;
  /** Catch less the preseason limit. */
  readonly managementError: number;
  /** The preseason limit less the postseason limit. */
  readonly forecastError: number;
  /** Catch less the postseason limit: the sum of the two errors. Negative for an underage. */
  readonly overage: number;
  /** As a share of the postseason limit. Undefined when that is 0. */
  readonly share?: number;
}

function overageOf(season: Omit<Season, "year"> & { readonly year?: number }): Overage {
  const { preseasonLimit, postseasonLimit, observedCatch } = season;
  const overage = observedCatch - postseasonLimit;
  return {
    ...season,
    managementError: observedCatch - preseasonLimit,
    forecastError: preseasonLimit - postseasonLimit,
    overage,
    share: postseasonLimit > 0 ? overage / postseasonLimit : undefined,
  };
}

/** Each fishery's years in order, then their total. */
export function overages(seasons: readonly Season[]): Overage[] {
  return [...new Set(seasons.map(({ fishery }) => fishery))].flatMap((fishery) => {
    const own = seasons.filter((season) => season.fishery === fishery).sort((a, b) => a.year - b.year);
    const total = (key: "preseasonLimit" | "postseasonLimit" | "observedCatch"): number =>
      sum(own.map((season) => season[key]));
    return [
      ...own.map(overageOf),
      overageOf({
        fishery,
        preseasonLimit: total("preseasonLimit"),
        postseasonLimit: total("postseasonLimit"),
        observedCatch: total("observedCatch"),
      }),
    ];
  });
}
