import {
  CATCH_HEADINGS,
  COHORT_HEADINGS,
  DEATH_HEADINGS,
  FISHERY_HEADINGS,
  INDEX_STOCK_HEADINGS,
} from "../../inputs/fishery-indices/tables.ts";

/** Year, abundance, and effort against the base period in each of FISHERIES. */
const YEARS = [
  [1979, 1.0, [1.05, 0.9, 1.0, 0.95]],
  [1980, 0.9, [0.9, 1.15, 1.1, 1.0]],
  [1981, 1.1, [1.1, 1.05, 0.95, 1.1]],
  [1982, 1.2, [0.95, 0.9, 0.95, 0.95]],
  [1991, 1.4, [1.2, 0.6, 0.7, 0.8]],
  [1992, 1.3, [1.0, 0.45, 0.65, 0.7]],
  [1993, 1.2, [0.8, 0.55, 0.6, 0.75]],
  [1994, 1.0, [0.7, 0.5, 0.5, 0.6]],
  [1995, 0.8, [0.6, 0.5, 0.4, 0.65]],
  [1996, 0.7, [0.6, 0.4, 0.35, 0.6]],
  [2009, 1.1, [0.75, 0.5, 0.45, 0.55]],
  [2010, 1.3, [1.0, 0.35, 0.5, 0.7]],
  [2011, 1.5, [0.9, 0.4, 0.6, 0.5]],
  [2012, 1.2, [1.1, 0.45, 0.58, 0.56]],
] as const;

/** Name, and incidental deaths per fish landed. */
const FISHERIES = [
  ["Winter troll", 0.1],
  ["Summer troll", 0.2],
  ["Strait sport", 0.12],
  ["Coastal net", 0.04],
] as const;

/** Stock, age, tagged cohort, adult equivalent, and base harvest rate in each of FISHERIES. */
const COHORTS = [
  ["North fall", 4, 1500, 0.96, [0.04, 0.2, 0.14, 0.01]],
  ["South fall", 4, 2200, 0.97, [0.02, 0.11, 0.03, 0.16]],
] as const;

const cohorts = COHORTS.flatMap(([stock, age, size, adultEquivalent, rates], s) =>
  YEARS.map(([year, abundance, effort], y) => {
    // The stocks wander a little from the common trend, as real ones do.
    const wobble = (f: number): number => 1 + (((y * 3 + s * 2 + f) % 5) - 2) * 0.03;
    const cohort = Math.round(size * abundance * wobble(4));
    const deaths = FISHERIES.map(([fishery, incidental], f) => {
      const landed = Math.round(cohort * rates[f]! * effort[f]! * wobble(f));
      const adults = [1, 1 + incidental].map((scale) => Math.round(landed * adultEquivalent * scale));
      return [stock, year - age, age, fishery, landed, ...adults];
    });
    return { row: [stock, year - age, age, cohort], deaths };
  }),
);

const catches = (stratum: string, f: number, baseCatch: number) =>
  YEARS.map(([year, abundance, effort]) => {
    const fish = Math.round((baseCatch * abundance * effort[f]!) / 100) * 100;
    return ["Northern troll", stratum, year, fish, year < 1985 ? 0 : fish / 20];
  });

export const example = {
  source: "Made-up age-4 cohorts of two stocks, in the base period, in 1991-1996 and in 2009-2012.",
  illustrative: true,
  cells: {
    deaths: [DEATH_HEADINGS, ...cohorts.flatMap(({ deaths }) => deaths)],
    cohorts: [COHORT_HEADINGS, ...cohorts.map(({ row }) => row)],
    fisheries: [
      FISHERY_HEADINGS,
      ["Winter troll", "Northern troll", "Winter"],
      ["Summer troll", "Northern troll", "Summer"],
      ["Strait sport", null, null, "Canada"],
      ["Coastal net", null, null, "US"],
    ],
    catches: [CATCH_HEADINGS, ...catches("Winter", 0, 45_000), ...catches("Summer", 1, 230_000)],
    indexStocks: [INDEX_STOCK_HEADINGS],
    goals: [
      ["stock", "escapement goal", "origin"],
      ["North fall", 6500, "Canada"],
    ],
    escapement: [
      ["stock", "year", "escapement"],
      ["North fall", 2009, 5200],
      ["North fall", 2010, 6100],
      ["North fall", 2011, 7400],
      ["North fall", 2012, 5900],
    ],
  },
};
