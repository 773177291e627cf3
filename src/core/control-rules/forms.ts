// Rules of a published form, built from a stock's own figures.
import { ModelError } from "../errors.ts";
import { quantiles } from "../statistics.ts";
import { exactPercent, whole } from "../wording.ts";
import type { ConstantRule, ScheduleRule, Tier } from "./rule.ts";

export const constantRule = (rate: number, name = exactPercent(rate)): ConstantRule => ({
  kind: "constant",
  name,
  rate,
});

/** Drops tiers of no width, which arise when two breakpoints of a form coincide. */
export const schedule = (name: string, tiers: readonly Tier[]): ScheduleRule => ({
  kind: "schedule",
  name,
  tiers: tiers.filter((tier, i) => tier.from !== tiers[i + 1]?.from),
});

const DE_MINIMIS = { lower: 0.1, upper: 0.25 };

/** The Amendment 16 rule (50 CFR 660.413), on spawners absent fishing. */
export function amendment16(name: string, msySpawners: number, msst: number, maximumRate: number): ScheduleRule {
  if (msst > msySpawners)
    throw new ModelError(
      `MSST (${whole(msst)}) is above S_MSY (${whole(msySpawners)}). Are the two the wrong way round?`,
    );
  if (maximumRate < DE_MINIMIS.upper || maximumRate >= 1) {
    throw new ModelError(
      `F_ABC is ${exactPercent(maximumRate)}, but this form needs at least its de minimis rate of 25%, and under 100%.`,
    );
  }
  return schedule(name, [
    { from: 0, rate: 0, endRate: DE_MINIMIS.lower },
    { from: msst / 2, rate: DE_MINIMIS.lower },
    { from: msst, rate: DE_MINIMIS.lower, endRate: DE_MINIMIS.upper },
    { from: (msst + msySpawners) / 2, rate: DE_MINIMIS.upper },
    { from: msySpawners / (1 - DE_MINIMIS.upper), rate: maximumRate, escapementGoal: msySpawners },
    { from: msySpawners / (1 - maximumRate), rate: maximumRate },
  ]);
}

export interface AbundanceBasedRates {
  readonly moderateRate: number;
  readonly maximumRate: number;
  /** Fishing stops at and below this abundance. */
  readonly closure: number;
}

/** PFMC 2021, Table 9. */
export const SONCC_RATES: AbundanceBasedRates = { moderateRate: 0.15, maximumRate: 0.25, closure: 0 };

/**
 * The SONCC abundance-based form (PFMC 2021, chapter 6): up from nothing to the moderate rate at the lower quartile of
 * past abundance, level to the upper quartile, then up to the maximum at the highest abundance seen.
 */
export function abundanceBased(
  name: string,
  history: readonly number[],
  rates: AbundanceBasedRates = SONCC_RATES,
): ScheduleRule {
  const { moderateRate, maximumRate, closure } = rates;
  if (history.length < 4)
    throw new ModelError(`quartiles need at least 4 years of abundance, and there are ${history.length}.`);
  const [lower, upper, highest] = quantiles(history, [0.25, 0.75, 1]) as [number, number, number];
  if (closure > lower)
    throw new ModelError(
      `closure is above the lower quartile of abundance (${whole(lower)}). Lower it.`,
      rates,
      "closure",
    );
  if (moderateRate > maximumRate)
    throw new ModelError("moderate rate is above maximum rate. Lower it.", rates, "moderateRate");
  return schedule(name, [
    { from: 0, rate: 0 },
    { from: closure, rate: 0, endRate: moderateRate },
    { from: lower, rate: moderateRate },
    { from: upper, rate: moderateRate, endRate: maximumRate },
    { from: highest, rate: maximumRate },
  ]);
}
