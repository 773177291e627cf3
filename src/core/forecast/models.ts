// The forecast models of PFMC 2021 (Table 10 and appendix F), and the data they are fitted to.

export type ByYear = ReadonlyMap<number, number>;

export const PREDICTORS = ["siblings", "outmigrants", "spawners"] as const;
export type Predictor = (typeof PREDICTORS)[number];

/** One age of a run, or a run that has no ages. A year that is missing has no entry. */
export interface Series {
  readonly age?: number;
  /** By return year. */
  readonly abundance: ByYear;
  /** Each is filed under the return year that it predicts, not the year in which it was counted. */
  readonly predictors: Readonly<Partial<Record<Predictor, ByYear>>>;
}

export interface Model {
  readonly form: "average" | "moving average" | "line" | "through origin" | "AR1";
  /** A rate is abundance over the predictor. */
  readonly scale: "fish" | "log" | "rate";
  readonly predictor?: Predictor;
}

/** Simplest first, which is how ties are settled. */
const DEFINITIONS = {
  mean: { form: "average", scale: "fish" },
  "geometric mean": { form: "average", scale: "log" },
  "moving average": { form: "moving average", scale: "fish" },
  "geometric moving average": { form: "moving average", scale: "log" },
  "sibling through origin": { form: "through origin", scale: "fish", predictor: "siblings" },
  "sibling linear": { form: "line", scale: "fish", predictor: "siblings" },
  "sibling log-log": { form: "line", scale: "log", predictor: "siblings" },
  "sibling log-log AR1": { form: "AR1", scale: "log", predictor: "siblings" },
  outmigrant: { form: "line", scale: "log", predictor: "outmigrants" },
  "parent spawner": { form: "line", scale: "log", predictor: "spawners" },
  "return rate": { form: "average", scale: "rate", predictor: "outmigrants" },
  "recent return rate": { form: "moving average", scale: "rate", predictor: "outmigrants" },
} as const;

export type ModelName = keyof typeof DEFINITIONS;
export const MODELS: Readonly<Record<ModelName, Model>> = DEFINITIONS;
export const MODEL_NAMES = Object.keys(MODELS) as ModelName[];

export interface FitSettings {
  /** The chance that the prediction interval holds the return. */
  readonly interval: number;
  readonly movingYears: number;
  /** Forecast the mean of a model on logs, not its median. */
  readonly biasCorrection: boolean;
  /** Years that a model is fitted to before its first one-step-ahead test. By default half its years, from 5 to 10. */
  readonly trainingYears?: number;
}

/** A year on the model's own scale. */
export interface Point {
  readonly year: number;
  readonly x: number;
  readonly y: number;
}

export const ageName = (age: number | undefined): string => (age === undefined ? "all ages" : `age ${age}`);

export const yearsOf = ({ abundance }: Series): number[] => [...abundance.keys()].sort((a, b) => a - b);

/** The predictor of a return year (1 for a model that has none), or why the model cannot use it. */
export function predictorFor({ predictor, scale }: Model, series: Series, year: number): number | string {
  if (!predictor) return 1;
  const value = series.predictors[predictor]?.get(year);
  if (value === undefined) return `no count of ${predictor}`;
  return value === 0 && scale !== "fish" ? `zero ${predictor}` : value;
}

export interface Dropped {
  readonly year: number;
  readonly reason: string;
}

/** Sorts every year from the first return to the one before `forecastYear` into used and dropped. */
export function pointsOf(model: Model, series: Series, forecastYear: number): { points: Point[]; dropped: Dropped[] } {
  const points: Point[] = [];
  const dropped: Dropped[] = [];
  for (let year = yearsOf(series)[0] ?? forecastYear; year < forecastYear; year++) {
    const y = series.abundance.get(year);
    const x = predictorFor(model, series, year);
    if (y === undefined) dropped.push({ year, reason: "no abundance" });
    else if (typeof x === "string") dropped.push({ year, reason: x });
    else if (model.scale !== "log") points.push({ year, x, y: model.scale === "rate" ? y / x : y });
    else if (y === 0) dropped.push({ year, reason: "zero abundance has no log" });
    else points.push({ year, x: Math.log(x), y: Math.log(y) });
  }
  return { points, dropped };
}
