// The chance that a season, once adopted, misses an escapement goal because the abundance forecast was wrong.
import { normalCdf } from "../distributions.ts";
import { regulationsOf } from "../ocean-fisheries/index.ts";
import { findRoot } from "../solve.ts";
import { projectSeason, type SeasonAlternative, type SeasonModel, type SeasonOutcome } from "./outcome.ts";

export interface ForecastError {
  /** The standard deviation of ln(actual / forecast). */
  readonly logDeviation: number;
  readonly forecastIs: "median" | "mean";
}

export interface GoalRisk {
  readonly chance: number;
  /** The abundance that just meets the goal, as a multiple of the forecast. Infinite if none does. */
  readonly breakEven: number;
}

/** No forecast is out by more than this factor. */
const WIDEST_MISS = 1e6;

/**
 * Days open take the same share of whatever is there. Quotas, observed catches and the Klamath's river allocations,
 * which are set before the run, take the same number of fish. Spawners then rise with abundance, so the chance is
 * exactly that of an abundance below the one that breaks even.
 */
export function goalRisk(
  model: SeasonModel,
  { calendar, rivers }: SeasonAlternative,
  stock: keyof SeasonOutcome,
  goal: number,
  { logDeviation, forecastIs }: ForecastError,
): GoalRisk {
  const regulations = regulationsOf(calendar);
  const { tribalHarvest, sportHarvest } = projectSeason(model, regulations, rivers).klamath;
  const adopted = { ...rivers, klamath: { ...rivers.klamath, tribalQuota: tribalHarvest, sportQuota: sportHarvest } };
  const surplus = (logMultiple: number): number => {
    const multiple = Math.exp(logMultiple);
    const actual = {
      ocean: model.ocean,
      sacramentoIndex: model.sacramentoIndex * multiple,
      klamathStock: model.klamathStock.map((cohort) => ({ ...cohort, abundance: cohort.abundance * multiple })),
    };
    const { sacramento, klamath } = projectSeason(actual, regulations, adopted);
    return (stock === "sacramento" ? sacramento.escapement : klamath.naturalSpawners) - goal;
  };
  const widest = Math.log(WIDEST_MISS);
  if (goal === 0 || surplus(-widest) >= 0) return { chance: 0, breakEven: 0 };
  if (surplus(widest) < 0) return { chance: 1, breakEven: Infinity };
  const logBreakEven = findRoot(surplus, -widest, widest);
  const logMedian = forecastIs === "mean" ? -(logDeviation ** 2) / 2 : 0;
  return { chance: normalCdf((logBreakEven - logMedian) / logDeviation), breakEven: Math.exp(logBreakEven) };
}
