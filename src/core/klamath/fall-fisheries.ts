// Fall "credit card" fisheries, which are set before the abundance they draw on is forecast (PFMC 2009, attachment 2).
import {
  AREAS,
  fishingOf,
  isFall,
  type ManagementArea,
  type Ocean,
  type Opening,
  regulationsOf,
  requireParameters,
  type Sector,
  SECTORS,
} from "../ocean-fisheries/index.ts";
import { quantiles, sum } from "../statistics.ts";
import { cohortNeeds, type OceanCohort, projectCohort, refuseOverdrawn } from "./cohort.ts";
import { fallHarvestRate } from "./harvest-model.ts";

/** The age-4 ocean harvest rate of a calendar's September to December (eq. 3 to 6). */
export function forecastFallRate(
  cohort: Omit<OceanCohort, "age">,
  ocean: Ocean,
  calendar: readonly Opening[],
  dropOff: number,
): number {
  const fall = calendar.filter(({ month }) => isFall(month));
  requireParameters(ocean, fall, cohortNeeds([4]));
  const year = projectCohort({ ...cohort, age: 4 }, ocean, fishingOf(ocean, regulationsOf(fall)), dropOff);
  refuseOverdrawn(year, ocean, fall);
  return fallHarvestRate(year);
}

export const FALL_PERCENTILES = [0, 0.1, 0.25, 0.5, 0.75, 0.9, 1] as const;
export const FALL_SECTORS = [...SECTORS, "all"] as const;
export const FALL_AREAS = [...AREAS, "all"] as const;

/** Past fall age-4 harvest rates, at each of FALL_PERCENTILES. */
export interface FallRates {
  readonly sector: Sector | "all";
  readonly area: ManagementArea | "all";
  readonly rates: readonly number[];
}

/** PFMC 2009, attachment 2, Table 1, in percent: 1986-2008 without 1993. Rows follow FALL_AREAS. */
const TABLE_1 = {
  commercial: [
    [0, 0, 0.03, 0.38, 0.73, 1.87, 3.1],
    [0, 0, 0, 0.4, 1.93, 2.84, 7.62],
    [0, 0, 0, 0, 0.07, 0.21, 2.73],
    [0, 0, 0, 0, 0.53, 0.79, 7.38],
    [0, 0, 0, 0, 0.13, 0.78, 1.75],
    [0, 0, 0, 0, 0.05, 0.13, 0.32],
    [0, 0, 0, 0, 0, 0, 0],
    [0, 0.04, 0.48, 2.48, 3.78, 6.86, 8.39],
  ],
  recreational: [
    [0, 0, 0, 0, 0.03, 0.1, 0.25],
    [0, 0, 0, 0, 0.02, 0.09, 1.19],
    [0, 0, 0, 0.04, 0.52, 0.65, 1.15],
    [0, 0, 0, 0, 0.28, 0.52, 0.94],
    [0, 0, 0, 0, 0, 0, 0],
    [0, 0, 0, 0, 0, 0, 0.01],
    [0, 0, 0, 0, 0, 0, 0],
    [0, 0, 0.02, 0.37, 0.71, 1.22, 1.9],
  ],
  all: [
    [0, 0, 0.03, 0.43, 0.73, 1.89, 3.2],
    [0, 0, 0, 0.57, 1.94, 2.84, 7.62],
    [0, 0, 0, 0.07, 0.54, 0.94, 3.37],
    [0, 0, 0, 0.26, 0.71, 1.13, 8.32],
    [0, 0, 0, 0, 0.13, 0.78, 1.75],
    [0, 0, 0, 0, 0.06, 0.14, 0.32],
    [0, 0, 0, 0, 0, 0, 0],
    [0.01, 0.3, 1.2, 3.47, 5.08, 7.84, 10.26],
  ],
};

export const PUBLISHED_FALL_RATES: readonly FallRates[] = FALL_SECTORS.flatMap((sector) =>
  FALL_AREAS.map((area, row) => ({
    sector,
    area,
    rates: TABLE_1[sector][row]!.map((percent) => Math.round(percent * 100) / 10_000),
  })),
);

export interface FallRecord {
  readonly year: number;
  readonly sector?: Sector;
  readonly area?: ManagementArea;
  readonly rate: number;
}

/** Table 1 from yearly rates. A fishery with no record in a year took nothing in it. */
export function fallPercentiles(history: readonly FallRecord[]): FallRates[] {
  const years = [...new Set(history.map(({ year }) => year))];
  return FALL_SECTORS.flatMap((sector) =>
    FALL_AREAS.flatMap((area) => {
      const records = history.filter(
        (record) => (sector === "all" || record.sector === sector) && (area === "all" || record.area === area),
      );
      if (records.length === 0) return [];
      const yearly = years.map((year) => sum(records.flatMap((record) => (record.year === year ? record.rate : []))));
      return { sector, area, rates: quantiles(yearly, FALL_PERCENTILES) };
    }),
  );
}

/** The share of past falls whose rate was above this one, on straight lines between the percentiles. */
export function shareOfFallsAbove(rate: number, { rates }: FallRates): number {
  const next = rates.findIndex((percentile) => percentile > rate);
  if (next <= 0) return next === 0 ? 1 : 0;
  const along = (rate - rates[next - 1]!) / (rates[next]! - rates[next - 1]!);
  return 1 - (FALL_PERCENTILES[next - 1]! + along * (FALL_PERCENTILES[next]! - FALL_PERCENTILES[next - 1]!));
}
