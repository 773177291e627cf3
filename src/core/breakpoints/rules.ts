// From escapement breakpoints and ceilings to a rule on forecast run size.
import { schedule, type ScheduleRule } from "../control-rules/index.ts";
import { ModelError } from "../errors.ts";
import { exactPercent, whole } from "../wording.ts";

export interface Ceilings {
  readonly criticalRate: number;
  readonly lowRate: number;
  readonly normalRate: number;
}

export interface Objectives extends Ceilings {
  /** Escapement at the critical/low breakpoint. */
  readonly criticalBreakpoint: number;
  /** Escapement at the low/normal breakpoint. */
  readonly normalBreakpoint: number;
}

export interface RunSizeSteps extends Ceilings {
  /** The run size from which the low ceiling applies. */
  readonly lowRun: number;
  readonly normalRun: number;
}

/** The run that leaves this escapement at this rate (attachment 4, Hood Canal memorandum). */
export const runSize = (escapement: number, rate: number): number => escapement / (1 - rate);

export const wholeRun = (escapement: number, rate: number): number => Math.round(runSize(escapement, rate));

/** A tier opens at the run size where its own ceiling still leaves the breakpoint's escapement. */
export function runSizeSteps({ criticalBreakpoint, normalBreakpoint, ...ceilings }: Objectives): RunSizeSteps {
  return {
    ...ceilings,
    lowRun: wholeRun(criticalBreakpoint, ceilings.lowRate),
    normalRun: wholeRun(normalBreakpoint, ceilings.normalRate),
  };
}

/** Refuses whichever of these are given and out of order. */
export function requireOrder(given: Partial<Objectives>): void {
  const pairs = [
    ["criticalBreakpoint", "critical breakpoint", "normalBreakpoint", "low/normal breakpoint", whole],
    ["criticalRate", "critical ceiling", "lowRate", "low ceiling", exactPercent],
    ["lowRate", "low ceiling", "normalRate", "normal ceiling", exactPercent],
    ["criticalRate", "critical ceiling", "normalRate", "normal ceiling", exactPercent],
  ] as const;
  for (const [lowerKey, lowerName, upperKey, upperName, show] of pairs) {
    const [lower, upper] = [given[lowerKey], given[upperKey]];
    if (lower === undefined || upper === undefined || lower <= upper) continue;
    throw new ModelError(
      `the ${lowerName} (${show(lower)}) is above the ${upperName} (${show(upper)}). Lower the first, or raise the second.`,
      given,
      upperKey,
    );
  }
}

export function steppedRule(name: string, objectives: Objectives): ScheduleRule {
  requireOrder(objectives);
  const { criticalRate, lowRate, normalRate, lowRun, normalRun } = runSizeSteps(objectives);
  return schedule(name, [
    { from: 0, rate: criticalRate },
    { from: lowRun, rate: lowRate },
    // As in the built-in Puget Sound rules, a run of exactly this size is still low.
    { from: normalRun, rate: normalRate, ...(normalRun > lowRun && { exclusive: true }) },
  ]);
}

/**
 * The same ceilings without the knife edges that the SSC objected to. Each ramp begins where the lower ceiling first
 * leaves the breakpoint's escapement and ends at the step, so no forecast on it plans for less than that escapement.
 */
export function rampedRule(name: string, objectives: Objectives): ScheduleRule {
  requireOrder(objectives);
  const { criticalBreakpoint, normalBreakpoint } = objectives;
  const { criticalRate, lowRate, normalRate, lowRun, normalRun } = runSizeSteps(objectives);
  return schedule(name, [
    { from: 0, rate: criticalRate },
    { from: wholeRun(criticalBreakpoint, criticalRate), rate: criticalRate, endRate: lowRate },
    { from: lowRun, rate: lowRate },
    { from: wholeRun(normalBreakpoint, lowRate), rate: lowRate, endRate: normalRate },
    { from: normalRun, rate: normalRate },
  ]);
}
