// The Sacramento Harvest Model's parameters from a fishery's history (NOAA 2014, section 3.3).
import { groupBy } from "../collections.ts";
import { ModelError } from "../errors.ts";
import { FISHERIES, fisheryIndex, type FisheryParameters, hasMooching } from "../ocean-fisheries/index.ts";
import { mean, sum } from "../statistics.ts";
import { EffortHistory, type EffortRecord, type EffortSettings } from "./effort-history.ts";
import { fitRatio, type Point, type StockMix, stockProportion } from "./estimators.ts";

export interface FisheryRecord extends EffortRecord {
  readonly sacramentoHarvest?: number;
  readonly klamathHarvest?: number;
  readonly centralValleyHarvest?: number;
  readonly otherHarvest?: number;
  readonly moochingShare?: number;
}

/** Ocean abundances of the four stock units in one year: estimates, or for the year being planned, forecasts. */
export interface Abundances {
  readonly year: number;
  readonly sacramento: number;
  readonly klamath?: number;
  readonly centralValley?: number;
  readonly other?: number;
}

export interface EstimateSettings extends EffortSettings {
  /** The year being planned. Only earlier years are data. */
  readonly forecastYear: number;
  readonly harvestFrom: number;
}

export interface EstimatedParameters extends FisheryParameters {
  /** How many records lie behind the effort per day (all types) and the harvest rate per effort. */
  readonly effortRecords: number;
  readonly harvestRecords: number;
}

const MOOCHING_YEARS = 5;
const HARVESTS = ["sacramentoHarvest", "klamathHarvest", "centralValleyHarvest", "otherHarvest"] as const;
const UNITS = ["sacramento", "klamath", "centralValley", "other"] as const;
const UNIT_NAMES = ["Sacramento", "Klamath", "other Central Valley", "other stocks"];

type AbundanceOf = (year: number, unit: number, neededBy: FisheryRecord) => number;

function abundanceFinder(abundances: readonly Abundances[]): AbundanceOf {
  const byYear = new Map(abundances.map((row) => [row.year, row]));
  return (year, unit, neededBy) => {
    const abundance = byYear.get(year)?.[UNITS[unit]!];
    if (abundance !== undefined) return abundance;
    const message = `this harvest needs the ${UNIT_NAMES[unit]} abundance for management year ${year}. Add it to the abundances.`;
    throw new ModelError(message, neededBy, HARVESTS[unit]);
  };
}

const groupedByYear = (records: readonly FisheryRecord[]): FisheryRecord[][] => [
  ...groupBy(records, ({ year }) => year).values(),
];

/** Eq. 13 and 14, over the years in which the whole catch is known by stock unit. */
function proportionOf(records: readonly FisheryRecord[], year: number, abundanceOf: AbundanceOf): number | undefined {
  const complete = records.filter((record) => HARVESTS.every((key) => record[key] !== undefined));
  const years = groupedByYear(complete).map((parts): StockMix => {
    const harvests = HARVESTS.map((key) => sum(parts.map((part) => part[key]!)));
    const abundances = harvests.map((harvest, unit) =>
      harvest > 0 ? abundanceOf(parts[0]!.year, unit, parts[0]!) : 1,
    );
    return { harvests, abundances };
  });
  const forecasts = HARVESTS.map((key, unit) => {
    const caught = complete.find((record) => record[key]);
    return caught ? abundanceOf(year, unit, caught) : 0;
  });
  return stockProportion(years, forecasts);
}

/** The mean over the five most recent years that have a figure (eq. 15). */
function recentMooching(records: readonly FisheryRecord[]): number | undefined {
  const known = records.filter(({ moochingShare, effort }) => moochingShare !== undefined && effort !== 0);
  const recent = known.sort((a, b) => b.year - a.year).slice(0, MOOCHING_YEARS);
  return recent.length > 0 ? mean(recent.map(({ moochingShare }) => moochingShare!)) : undefined;
}

/** Parameters for each fishery that has a history. What the history cannot give is left undefined. */
export function estimateParameters(
  history: readonly FisheryRecord[],
  abundances: readonly Abundances[],
  settings: EstimateSettings,
): EstimatedParameters[] {
  const records = FISHERIES.map((): FisheryRecord[] => []);
  for (const record of history) if (record.year < settings.forecastYear) records[fisheryIndex(record)]!.push(record);
  const effort = new EffortHistory(records, settings);
  const abundanceOf = abundanceFinder(abundances);

  return FISHERIES.flatMap((fishery, i) => {
    if (records[i]!.length === 0) return [];
    const harvested = records[i]!.filter(({ year }) => year >= settings.harvestFrom);
    const rates = harvested.flatMap((record): Point[] => {
      const { year, effort: x, sacramentoHarvest } = record;
      return x && sacramentoHarvest !== undefined ? [{ x, y: sacramentoHarvest / abundanceOf(year, 0, record) }] : [];
    });
    const types = [0, 1, 2] as const;
    const [type0, type1, type2] = types.map((type) => effort.perDay(fishery, type) || undefined);
    return {
      ...fishery,
      // Type 0 is defined by FB being closed, so FB's usual type is 1.
      effortPerDay: type0 ?? (fishery.area === "FB" ? (type1 ?? type2) : undefined),
      effortPerDayType1: type1,
      effortPerDayType2: type2,
      sacramentoRate: fitRatio(rates, settings.variancePower)?.ratio,
      sacramentoProportion: proportionOf(harvested, settings.forecastYear, abundanceOf),
      moochingShare: hasMooching(fishery) ? recentMooching(records[i]!) : undefined,
      effortRecords: sum(types.map((type) => effort.points(fishery, type).length)),
      harvestRecords: rates.length,
    };
  });
}
