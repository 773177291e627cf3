import * as model from "../../core/forecast/index.ts";
import { capitalised } from "../../core/wording.ts";
import type { Settings } from "../../inputs/forecast/index.ts";
import { FORMATS } from "../../report/index.ts";

export interface Outcome extends model.Forecast {
  readonly settings: Settings & { readonly model: model.ModelName | "best" };
  readonly stock?: string;
  readonly notes: readonly string[];
}

/** Whole fish, unless the returns have decimals and are small enough to be in thousands. */
export function fishFormat({ ages, total }: Outcome): string {
  const hasDecimals = ages.some(({ series }) =>
    [...series.abundance.values()].some((value) => !Number.isInteger(value)),
  );
  return !hasDecimals || total.forecast >= 1000
    ? FORMATS.whole
    : total.forecast >= 10
      ? FORMATS.oneDecimal
      : FORMATS.threeDecimals;
}

export const ageLabel = ({ series }: model.Comparison): string => capitalised(model.ageName(series.age));

/** A title that names the age, if the run has ages. */
export const titled = (title: string, { series }: model.Comparison): string =>
  series.age === undefined ? title : `${title}: ${model.ageName(series.age)}`;

/** What the chosen model forecasts from, in the table's own words. */
export function predictorName({ series, chosen }: model.AgeForecast, { ages }: Outcome): string {
  const { predictor = "" } = model.MODELS[chosen.model];
  if (predictor !== "siblings") return predictor;
  return series === ages[0]!.series ? "jacks" : model.ageName(series.age! - 1);
}

export interface PastYear {
  readonly year: number;
  readonly observed?: number;
  /** One step ahead, by the chosen models. */
  readonly forecast?: number;
}

/** Every year up to the forecast. A total is given only where every age has a value. */
export function pastTotals({ ages, year: forecastYear }: Outcome): PastYear[] {
  const first = Math.max(...ages.map(({ series }) => model.yearsOf(series)[0]!));
  const totalOf = (value: (age: model.AgeForecast) => number | undefined): number | undefined => {
    const total = ages.reduce((sum, age) => sum + Math.max(0, value(age) ?? NaN), 0);
    return Number.isNaN(total) ? undefined : total;
  };
  return Array.from({ length: forecastYear - first }, (_, i) => first + i).map((year) => ({
    year,
    observed: totalOf(({ series }) => series.abundance.get(year)),
    forecast: totalOf(({ chosen }) => chosen.hindcasts["one-step-ahead"].find((each) => each.year === year)?.forecast),
  }));
}
