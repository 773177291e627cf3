// The report's four searches, each as a curve of results against the value tried.
import { ModelError } from "../errors.ts";
import type { Compute } from "../task.ts";
import { whole } from "../wording.ts";
import type { Conditions, Pattern, RunSettings } from "./future.ts";
import { type Objectives, runSizeSteps, wholeRun } from "./rules.ts";
import type { ManagementErrors, Stock } from "./stock.ts";
import { type Candidates, type Trial, trialResults, trials } from "./trials.ts";

export const FORECAST_CEILINGS = ["low ceiling", "normal ceiling"] as const;

export interface GridSettings {
  /**
   * The ceiling at which Method 1 turns a forecast run into an escapement. The finished rule uses the low one
   * (Table 1), as here if left out. Skagit Tables 5 to 9 behave as if it were the normal one.
   */
  readonly methodOneCeiling?: (typeof FORECAST_CEILINGS)[number];
  readonly escapementStep?: number;
  readonly criticalStep?: number;
  readonly rateStep: number;
}

export interface Model {
  readonly stock: Stock;
  readonly errors: ManagementErrors;
  readonly settings: RunSettings & GridSettings;
}

export interface Point extends Trial {
  /** The escapement or rate tried. */
  readonly tried: number;
}

export type Curve = readonly Point[];

const MOST_CANDIDATES = 250;
const LEAST_GOALS = 16;

/** The most adults that the curve gives at low survival. */
const lowCapacity = (stock: Stock): number => stock.smoltCapacity * stock.lowSurvival;

/** 1, 2 or 5 times a power of ten, near a tenth of the low-survival capacity: the report's 5,000 for the Skagit. */
export function escapementStepOf({ stock, settings }: Model): number {
  const tenth = Math.max(1, lowCapacity(stock) / 10);
  const power = 10 ** Math.floor(Math.log10(tenth));
  return settings.escapementStep ?? power * ([5, 2].find((digit) => digit * power <= tenth) ?? 1);
}

export const criticalStepOf = (model: Model): number => model.settings.criticalStep ?? escapementStepOf(model) / 5;

/** `from`, then every multiple of the step above it up to `to`. */
function grid(from: number, to: number, step: number, settings: GridSettings, key: keyof GridSettings): number[] {
  const first = Math.floor(from / step + 1e-9) + 1;
  const count = Math.max(0, Math.floor(to / step + 1e-9) - first + 1);
  if (count > MOST_CANDIDATES) {
    const label = key.replace("Step", " step");
    throw new ModelError(
      `the ${label} gives ${whole(count)} values to try, and the most is ${MOST_CANDIDATES}. Give a larger ${label}.`,
      settings,
      key,
    );
  }
  return [from, ...Array.from({ length: count }, (_, i) => Number(((first + i) * step).toPrecision(12)))];
}

export function goalsToTry(model: Model): number[] {
  const step = escapementStepOf(model);
  const usual = escapementStepOf({ ...model, settings: { ...model.settings, escapementStep: undefined } });
  const top = Math.max(LEAST_GOALS * usual, lowCapacity(model.stock), 2 * model.stock.instability, 2 * step);
  return grid(0, top, step, model.settings, "escapementStep");
}

const ratesToTry = ({ stock, settings }: Model, from: number): number[] =>
  grid(from, stock.maximumRate, settings.rateStep, settings, "rateStep");

async function curveOf(
  conditions: Conditions,
  tried: readonly number[],
  candidates: Candidates,
  compute: Compute,
): Promise<Curve> {
  const sums = await compute.simulate(trials, { conditions, candidates });
  return trialResults(sums, conditions.settings.iterations).map((trial, i) => ({ tried: tried[i]!, ...trial }));
}

const stepped = (objectives: readonly Objectives[]): Candidates => ({
  kind: "stepped rates",
  rules: objectives.map(runSizeSteps),
});

/** The report aims at the minimum rate below "a selected threshold". The point of instability reproduces Table 3. */
const floorOf = (stock: Stock, lowRate: number) => ({
  criticalBreakpoint: stock.instability,
  criticalRate: stock.minimumRate,
  lowRate,
});

/** Fixed escapement goals at low survival (Skagit Table 2). */
export function goalCurve(model: Model, pattern: Pattern, compute: Compute): Promise<Curve> {
  const goals = goalsToTry(model);
  const conditions = { ...model, level: "low", pattern, uncertain: "nothing" } as const;
  return curveOf(conditions, goals, { kind: "escapement goals", goals }, compute);
}

/** Target rates at low survival (Table 3). */
export function lowRateCurve(model: Model, pattern: Pattern, compute: Compute): Promise<Curve> {
  const { stock } = model;
  const rates = ratesToTry(model, 0);
  const rules = rates.map((rate) => ({
    ...floorOf(stock, rate),
    normalBreakpoint: stock.instability,
    normalRate: rate,
  }));
  return curveOf({ ...model, level: "low", pattern, uncertain: "nothing" }, rates, stepped(rules), compute);
}

/** Normal rates at normal survival, with the low ceiling below the low/normal breakpoint (Table 4). */
export function normalRateCurve(
  model: Model,
  pattern: Pattern,
  { normalBreakpoint, lowRate }: Pick<Objectives, "normalBreakpoint" | "lowRate">,
  compute: Compute,
): Promise<Curve> {
  const rates = ratesToTry(model, lowRate);
  const floor = floorOf(model.stock, lowRate);
  const criticalBreakpoint = Math.min(floor.criticalBreakpoint, normalBreakpoint);
  const rules = rates.map((normalRate) => ({ ...floor, criticalBreakpoint, normalBreakpoint, normalRate }));
  return curveOf({ ...model, level: "normal", pattern, uncertain: "curve" }, rates, stepped(rules), compute);
}

/** Method 1: critical breakpoints, with the minimum rate below them (Tables 5 to 9). */
export function criticalCurve(
  model: Model,
  pattern: Pattern,
  { normalBreakpoint, lowRate, normalRate }: Pick<Objectives, "normalBreakpoint" | "lowRate" | "normalRate">,
  compute: Compute,
): Promise<Curve> {
  const tried = grid(0, normalBreakpoint, criticalStepOf(model), model.settings, "criticalStep");
  const floor = floorOf(model.stock, lowRate);
  const forecastRate = model.settings.methodOneCeiling === "normal ceiling" ? normalRate : lowRate;
  const rules = tried.map((criticalBreakpoint) => ({
    ...runSizeSteps({ ...floor, normalBreakpoint, normalRate }),
    lowRun: wholeRun(criticalBreakpoint, forecastRate),
  }));
  const conditions = { ...model, level: "normal", pattern, uncertain: "curve and instability" } as const;
  return curveOf(conditions, tried, { kind: "stepped rates", rules }, compute);
}
