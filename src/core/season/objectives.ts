import { isOverdrawn, type SeasonOutcome } from "./outcome.ts";

export interface SeasonLimits {
  /** What each control rule allows at this year's abundance. */
  readonly sacramentoRuleRate: number;
  readonly klamathRuleRate: number;
  readonly sacramentoGoal: number;
  /** Natural-area adults. */
  readonly klamathGoal: number;
  readonly spawnerReductionLimit: number;
  readonly age4Limit: number;
}

/** Every objective is a threshold on one of these, so the solver has three constraints. */
export const CURRENCIES = ["Sacramento spawners", "Klamath natural spawners", "age-4 Klamath fish"] as const;

export type Currency = (typeof CURRENCIES)[number];

export interface ObjectiveResult {
  readonly name: string;
  /** A rate must not be above its limit; a number of spawners must not be below. */
  readonly kind: "rate" | "spawners";
  readonly limit: number;
  readonly forecast: number;
  /** In the objective's own units. Negative when it is missed. */
  readonly margin: number;
  readonly currency: Currency;
  readonly spareFish: number;
  readonly met: boolean;
}

/** A season that lands exactly on a limit must not fail by rounding error. */
const ROUNDING_FISH = 1e-6;

export function judgeSeason({ sacramento, klamath }: SeasonOutcome, limits: SeasonLimits): ObjectiveResult[] {
  const judge = (name: string, currency: Currency, forecast: number, limit: number, of?: number): ObjectiveResult => {
    const kind = of === undefined ? "spawners" : "rate";
    const margin = kind === "rate" ? limit - forecast : forecast - limit;
    const spareFish = margin * (of ?? 1);
    return { name, kind, limit, forecast, margin, currency, spareFish, met: spareFish >= -ROUNDING_FISH };
  };
  const [escapement, spawners, age4] = CURRENCIES;
  const { spawnerReductionRate: reduction, unfishedNaturalSpawners: unfished } = klamath;
  const age4Abundance = klamath.ages.find(({ ocean }) => ocean.age === 4)?.ocean.abundance[0] ?? 0;
  return [
    judge(
      "Sacramento control rule",
      escapement,
      sacramento.exploitationRate,
      limits.sacramentoRuleRate,
      sacramento.index,
    ),
    judge("Sacramento escapement goal", escapement, sacramento.escapement, limits.sacramentoGoal),
    judge("Klamath control rule", spawners, reduction, limits.klamathRuleRate, unfished),
    judge("Klamath escapement goal", spawners, klamath.naturalSpawners, limits.klamathGoal),
    judge("Klamath spawner reduction limit", spawners, reduction, limits.spawnerReductionLimit, unfished),
    judge("Klamath age-4 harvest limit", age4, klamath.age4HarvestRate, limits.age4Limit, age4Abundance),
  ];
}

export const meetsAll = (outcome: SeasonOutcome, objectives: readonly ObjectiveResult[]): boolean =>
  objectives.every(({ met }) => met) && !isOverdrawn(outcome);

/** Fish to spare under the strictest objective of each currency. */
export const spareFish = (objectives: readonly ObjectiveResult[]): number[] =>
  CURRENCIES.map((currency) =>
    objectives.reduce(
      (least, each) => (each.currency === currency ? Math.min(least, each.spareFish) : least),
      Infinity,
    ),
  );
