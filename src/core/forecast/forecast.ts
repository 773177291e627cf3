// Tries every model on every age, chooses one for each, and adds them up.
import { NoAnswerError } from "../errors.ts";
import { stage, type Steps, type Task } from "../task.ts";
import { type Measure, type Test, type Trial, tryModel } from "./hindcast.ts";
import { ageName, type FitSettings, MODEL_NAMES, type ModelName, MODELS, type Series } from "./models.ts";
import { type Ranking, rankTrials, type Standing } from "./rank.ts";
import { type Correlations, errorCorrelations, type Interval, totalOf } from "./total.ts";

export interface ForecastSettings extends FitSettings {
  readonly rankBy: Test;
  readonly measure: Measure;
  /** In place of the correlations estimated from past errors. */
  readonly ageCorrelation?: number;
}

export interface ForecastSpec {
  readonly year: number;
  /** An age without a `model` gets the best-ranked one. */
  readonly ages: readonly { readonly series: Series; readonly model?: ModelName }[];
  readonly settings: ForecastSettings;
  /** Skip the other models where one is named. */
  readonly namedOnly?: boolean;
}

export interface Comparison {
  readonly series: Series;
  readonly trials: readonly Trial[];
  readonly rankings: Readonly<Record<Test, Ranking>>;
  /** Leave-one-out when there are too few years for the test that was asked for. */
  readonly rankedBy: Test;
  /** The model that was asked for. */
  readonly named?: ModelName;
}

export interface AgeForecast extends Comparison, Interval {
  readonly chosen: Trial;
}

export interface Forecast {
  readonly year: number;
  readonly ages: readonly AgeForecast[];
  readonly total: Interval;
  readonly correlations: Correlations;
}

/** The models for which the series has a predictor. */
export const modelsFor = ({ predictors }: Series): ModelName[] =>
  MODEL_NAMES.filter((name) => {
    const { predictor } = MODELS[name];
    return !predictor || (predictors[predictor]?.size ?? 0) > 0;
  });

function* compareAges({ year, ages, settings, namedOnly }: ForecastSpec): Steps<Comparison[]> {
  const comparisons: Comparison[] = [];
  for (const [index, { series, model: named }] of ages.entries()) {
    const names = named && namedOnly ? [named] : modelsFor(series);
    const progress = (done: number): number => (index + done / names.length) / ages.length;
    const trials: Trial[] = [];
    for (const [i, name] of names.entries()) {
      trials.push(yield* stage(tryModel(name, series, year, settings), progress(i), progress(i + 1)));
    }
    const rankings = {
      "one-step-ahead": rankTrials(trials, "one-step-ahead", settings.measure),
      "leave-one-out": rankTrials(trials, "leave-one-out", settings.measure),
    };
    const rankedBy = rankings[settings.rankBy].years.length > 0 ? settings.rankBy : "leave-one-out";
    comparisons.push({ series, trials, rankings, rankedBy, named });
  }
  return comparisons;
}

export const modelComparison: Task<ForecastSpec, Comparison[]> = { name: "forecast comparison", steps: compareAges };

export const standingOf = (comparison: Comparison, trial: Trial, test = comparison.rankedBy): Standing | undefined =>
  comparison.rankings[test].standings[comparison.trials.indexOf(trial)];

/** Best first, and the unranked last. */
export function inRankOrder(comparison: Comparison): Trial[] {
  const rankOf = (trial: Trial): number => standingOf(comparison, trial)?.rank ?? MODEL_NAMES.length + 1;
  return [...comparison.trials].sort((a, b) => rankOf(a) - rankOf(b));
}

/** The named model, or else the best-ranked one whose forecast exists and is not negative. */
export function chosenTrial(comparison: Comparison): Trial {
  const { named, trials, series } = comparison;
  if (named) return trials.find(({ model }) => model === named)!;
  const best = inRankOrder(comparison).find(({ prediction }) => prediction && prediction.forecast >= 0);
  if (best) return best;
  const [what, fix] =
    series.age === undefined
      ? ["the run", ""]
      : [ageName(series.age), " Give 0 where no fish of that age came, or leave the age out."];
  throw new NoAnswerError(`no model can forecast ${what}. Even the mean fails: ${trials[0]!.obstacle}.${fix}`);
}

/** Lower limits are cut at zero. A negative forecast is kept, to be flagged, and adds nothing to the total. */
export function forecastFrom(comparisons: readonly Comparison[], { year, settings }: ForecastSpec): Forecast {
  const ages = comparisons.map((comparison) => {
    const chosen = chosenTrial(comparison);
    if (!chosen.prediction) {
      const { age } = comparison.series;
      const what = age === undefined ? "" : ` ${ageName(age)}`;
      throw new NoAnswerError(`"${chosen.model}" cannot forecast${what}: ${chosen.obstacle}. Choose another model.`);
    }
    const { forecast, lower, upper } = chosen.prediction;
    return { ...comparison, chosen, forecast, lower: Math.max(0, lower!), upper: Math.max(0, upper!) };
  });
  const uncut = ages.map((age) => ({ ...age, lower: age.chosen.prediction!.lower! }));
  const { ageCorrelation } = settings;
  const correlations =
    ageCorrelation === undefined
      ? errorCorrelations(ages.map(({ chosen }) => chosen))
      : ages.map((first) => ages.map((second) => (first === second ? 1 : ageCorrelation)));
  return { year, ages, total: totalOf(uncut, correlations), correlations };
}
