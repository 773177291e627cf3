// The four searches in turn. Each builds on the values chosen before it.
import { ModelError, NoAnswerError } from "../errors.ts";
import type { Compute } from "../task.ts";
import { exactPercent, percent, whole } from "../wording.ts";
import { bestTradeOff, highestCatch, lowestWithin } from "./choose.ts";
import {
  criticalCurve,
  criticalStepOf,
  type Curve,
  goalCurve,
  lowRateCurve,
  type Model,
  normalRateCurve,
} from "./curves.ts";
import type { Pattern } from "./future.ts";
import { criticalForecast, errorIsTooWide } from "./overlap.ts";
import { type Objectives, requireOrder } from "./rules.ts";
import { errorScalar, instabilitySpread, type Stock } from "./stock.ts";

export const CEILING_CRITERIA = ["highest catch", "trade-off"] as const;
export const CRITICAL_METHODS = ["method 1", "method 2", "lowest escapement"] as const;
export type CriticalMethod = (typeof CRITICAL_METHODS)[number];

/** How to choose, and any values already decided, which stand in place of the search's. */
export interface Choices extends Partial<Objectives> {
  readonly pattern: Pattern;
  readonly ceilingsBy: (typeof CEILING_CRITERIA)[number];
  readonly criticalMethod: CriticalMethod;
  readonly criticalRisk: number;
  readonly criticalRate: number;
}

export const STAGES = ["normalBreakpoint", "lowRate", "normalRate", "criticalBreakpoint"] as const;
export type Stage = (typeof STAGES)[number];

export type Curves = Readonly<Partial<Record<Pattern, Curve>>>;

export interface Search {
  readonly curves: Readonly<Record<Stage, Curves>>;
  /** The critical breakpoint by each method, where it has an answer. */
  readonly critical: Readonly<Record<CriticalMethod, number | undefined>>;
  readonly objectives: Objectives;
  /** Values that were moved to keep the tiers in order, as they were before. */
  readonly moved: Partial<Objectives>;
}

/** Method 2, rounded up to the step that Method 1 tries, as the report does. */
function secondMethod(model: Model, risk: number): number | undefined {
  const error = errorScalar(model.errors);
  if (errorIsTooWide(error, risk)) return undefined;
  const step = criticalStepOf(model);
  return Math.ceil(criticalForecast(instabilitySpread(model.stock), error, risk) / step - 1e-9) * step;
}

function noCriticalBreakpoint(choices: Choices, curve: Curve): ModelError {
  const risk = exactPercent(choices.criticalRisk);
  const least = Math.min(...curve.map(({ instabilityRisk }) => instabilityRisk.value));
  const reason = {
    "method 1": `method 1 finds no critical breakpoint: the chance of instability falls only to ${percent(least)}, and the critical risk is ${risk}. Accept more risk`,
    "method 2": `method 2 finds no critical breakpoint: the rate errors are too wide for a critical risk of ${risk}. Accept more risk`,
    "lowest escapement": "the stock has no lowest escapement. Give it one",
  }[choices.criticalMethod];
  return new NoAnswerError(
    `${reason}, choose another method, or give a critical breakpoint.`,
    choices,
    "criticalMethod",
  );
}

/** A stock that dwindles however lightly it is fished has no sustainable catch: its highest comes from fishing it out. */
function requireLastingStock(stock: Stock): void {
  const { smoltCapacity, lowSurvival, minimumRate, smoltsPerSpawner, instability } = stock;
  const settlesAt = smoltCapacity * (lowSurvival * (1 - minimumRate) - 1 / smoltsPerSpawner);
  if (settlesAt > instability) return;
  throw new NoAnswerError(
    `at a low survival of ${exactPercent(lowSurvival)} the stock cannot stay above its point of instability (${whole(instability)}), even at the minimum rate, so no catch is sustainable. Check those values, or give a low/normal breakpoint and a low ceiling.`,
    stock,
    "lowSurvival",
  );
}

/** `others` are further survival patterns to run each search under, for comparison. */
export async function searchObjectives(
  model: Model,
  choices: Choices,
  others: readonly Pattern[],
  compute: Compute,
): Promise<Search> {
  requireOrder(choices);
  if (choices.normalBreakpoint === undefined || choices.lowRate === undefined) requireLastingStock(model.stock);
  const patterns = [...new Set([...others, choices.pattern])];
  const under = async (share: number, run: (pattern: Pattern, compute: Compute) => Promise<Curve>): Promise<Curves> => {
    const stage = compute.share(share);
    return Object.fromEntries(await Promise.all(patterns.map(async (each) => [each, await run(each, stage)] as const)));
  };
  const ceilingOf = (curves: Curves): number =>
    (choices.ceilingsBy === "trade-off" ? bestTradeOff : highestCatch)(curves[choices.pattern]!).tried;
  const moved: { -readonly [Key in keyof Objectives]?: number } = {};
  const held = (key: keyof Objectives, value: number, least = 0, most = Infinity): number => {
    if (value < least || value > most) moved[key] = value;
    return Math.min(most, Math.max(least, value));
  };

  const goals = await under(0.25, (pattern, stage) => goalCurve(model, pattern, stage));
  const bestGoal = highestCatch(goals[choices.pattern]!).tried;
  const normalBreakpoint = choices.normalBreakpoint ?? held("normalBreakpoint", bestGoal, choices.criticalBreakpoint);

  const lows = await under(0.25, (pattern, stage) => lowRateCurve(model, pattern, stage));
  const lowRate = choices.lowRate ?? held("lowRate", ceilingOf(lows), 0, choices.normalRate);
  const criticalRate = held("criticalRate", choices.criticalRate, 0, lowRate);

  const known = { normalBreakpoint, lowRate };
  const normals = await under(0.2, (pattern, stage) => normalRateCurve(model, pattern, known, stage));
  const normalRate = choices.normalRate ?? ceilingOf(normals);

  const criticals = await under(0.3, (pattern, stage) =>
    criticalCurve(model, pattern, { ...known, normalRate }, stage),
  );
  const critical = {
    "method 1": lowestWithin(criticals[choices.pattern]!, choices.criticalRisk)?.tried,
    "method 2": secondMethod(model, choices.criticalRisk),
    "lowest escapement": model.stock.lowestEscapement,
  };
  const found = choices.criticalBreakpoint ?? critical[choices.criticalMethod];
  if (found === undefined) throw noCriticalBreakpoint(choices, criticals[choices.pattern]!);
  const criticalBreakpoint = held("criticalBreakpoint", found, 0, normalBreakpoint);

  return {
    curves: { normalBreakpoint: goals, lowRate: lows, normalRate: normals, criticalBreakpoint: criticals },
    critical,
    objectives: { criticalBreakpoint, normalBreakpoint, criticalRate, lowRate, normalRate },
    moved,
  };
}
