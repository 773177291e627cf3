// A fit and its weaknesses in words, the same for formulas and for the analysis.
import { listed } from "../wording.ts";
import type { Trial } from "./hindcast.ts";
import { type FitSettings, MODELS, type Series } from "./models.ts";

/** Ascending years as "1999-2003, 2007". */
export function yearSpans(years: readonly number[]): string {
  const starts = years.filter((year, i) => years[i - 1] !== year - 1);
  const ends = years.filter((year, i) => years[i + 1] !== year + 1);
  return starts.map((start, i) => (start === ends[i] ? start : `${start}-${ends[i]}`)).join(", ");
}

/** "1999 (no count of siblings); 2004-2005 (no abundance)", or "none". */
export function droppedText({ dropped }: Trial): string {
  const reasons = [...new Set(dropped.map(({ reason }) => reason))];
  const yearsFor = (why: string): number[] => dropped.flatMap(({ year, reason }) => (reason === why ? year : []));
  return reasons.map((reason) => `${yearSpans(yearsFor(reason))} (${reason})`).join("; ") || "none";
}

const figure = (value: number): string => String(Number(value.toPrecision(5)));

export function equationOf({ model, parameters }: Trial, { movingYears }: FitSettings): string {
  const { form, scale, predictor = "" } = MODELS[model];
  const { intercept, slope, autocorrelation } = parameters;
  const scaled = (name: string): string => (scale === "log" ? `ln(${name})` : name);
  const perFish = scale === "rate" ? ` x ${predictor}` : "";
  if (form === "moving average") {
    return `${scaled("abundance")} = mean ${scale === "rate" ? "return rate" : scaled("abundance")} of the last ${movingYears} years${perFish}`;
  }
  const terms = [
    intercept !== undefined && `${figure(intercept)}${perFish}`,
    slope !== undefined && `${figure(slope)} x ${scaled(predictor)}`,
    autocorrelation !== undefined && `${figure(autocorrelation)} x last year's residual`,
  ].filter(Boolean);
  return terms.length === 0 ? "not fitted" : `${scaled("abundance")} = ${terms.join(" + ").replaceAll("+ -", "- ")}`;
}

const FEW_YEARS = 10;

/** Reasons to distrust a model's forecast, each the rest of a sentence. */
export function cautionsOf(
  { model, prediction, predictor, parameters, years, dropped }: Trial,
  series: Series,
): string[] {
  if (!prediction) return [];
  const kind = MODELS[model].predictor;
  const past = kind ? years.map((year) => series.predictors[kind]!.get(year)!) : [];
  const isOutside = predictor !== undefined && (predictor < Math.min(...past) || predictor > Math.max(...past));
  const zeros = dropped.flatMap(({ year }) => (series.abundance.get(year) === 0 ? year : []));
  return [
    prediction.forecast < 0 && "the forecast is negative, which no run can be",
    isOutside && `the count of ${kind} is outside the range that the model was fitted to`,
    (parameters.slope ?? 0) < 0 && `the slope is negative: more ${kind} forecast fewer fish`,
    Math.abs(parameters.autocorrelation ?? 0) > 0.95 && "the autocorrelation is at the edge of what can be estimated",
    MODELS[model].scale === "log" &&
      zeros.length > 0 &&
      `leaving out the zero returns of ${listed(zeros, "and", 6)} raises the forecast`,
    years.length < FEW_YEARS && `it rests on only ${years.length} years`,
  ].filter((caution) => caution !== false);
}
