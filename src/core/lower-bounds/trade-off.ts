// The whole of Figure E.1 of CTC 2002: sets of bounds, and both kinds of risk for each.
import type { Compute } from "../task.ts";
import { type Chance, managementRisk, responseChances, type Risk } from "./chances.ts";
import { type Agreement, evenChance } from "./risk.ts";
import type { Estimate, RunSettings } from "./simulation.ts";
import {
  boundCurve,
  type BoundCurve,
  boundsAt,
  chanceForRisk,
  requireEnoughYears,
  requireSurvival,
  type Spread,
  type Target,
} from "./solve.ts";
import type { StockGroup } from "./stock.ts";

/** A state of nature: so many groups have lost so much of their productivity. */
export interface Overfishing {
  readonly groups: number;
  readonly drop: number;
}

/** The Type I risks for which the report found bounds (section 6.2). */
export const REPORT_RISKS = [0.01, 0.05, 0.075, 0.1, 0.125, 0.15, 0.2];

export interface TradeOffInput {
  readonly groups: readonly StockGroup[];
  readonly agreement: Agreement;
  readonly spread: Spread;
  readonly settings: RunSettings;
  /** Type I risks, with no group overfished, to find bounds for. */
  readonly risks: readonly number[];
  readonly situations: readonly Overfishing[];
  /** One more risk to find bounds for, of either type. */
  readonly target?: Target & { readonly drop: number };
  /** Bounds to assess as they are, by group and bounded unit. */
  readonly proposed?: readonly (readonly number[])[];
}

export interface BoundSet {
  /** By group and bounded unit. Proposed bounds have no error. */
  readonly bounds: readonly (readonly Estimate[])[];
  /** By group, then in the order of `drops`. */
  readonly chances: readonly (readonly Chance[])[];
  /** In the order of the situations. */
  readonly risks: readonly Risk[];
}

export interface TradeOff {
  /** No drop, then those of the situations, rising. */
  readonly drops: readonly number[];
  /** One for each of the risks. */
  readonly menu: readonly BoundSet[];
  readonly solved?: BoundSet & { readonly chance: number };
  readonly proposed?: BoundSet;
  /** By group, drop and stock: the share of years with less than one spawner. */
  readonly collapsed: readonly (readonly (readonly number[])[])[];
}

/** Bounds with their errors: half of how far they move when the chance moves by its own error either way. */
export function boundEstimates(group: StockGroup, curve: BoundCurve, chance: number, error: number): Estimate[] {
  const low = boundsAt(group, curve, Math.max(0, chance - error));
  const high = boundsAt(group, curve, Math.min(1, chance + error));
  return boundsAt(group, curve, chance).map((value, unit) => ({ value, error: (high[unit]! - low[unit]!) / 2 }));
}

export async function tradeOff(input: TradeOffInput, compute: Compute): Promise<TradeOff> {
  const { groups, agreement, spread, settings, risks, situations, target, proposed } = input;
  const drop = target && target.overfishedGroups > 0 ? target.drop : undefined;
  const [solving, assessing] = [compute.share(0.35), compute.share(0.65)];
  const curves = await Promise.all(groups.map((group) => solving.run(boundCurve, { group, spread, drop, settings })));
  const wanted = risks.map((risk) => evenChance(risk, agreement.stockGroups, agreement.trigger));
  if (target) wanted.push(chanceForRisk(groups, curves, target, agreement));
  for (const chance of wanted) {
    requireEnoughYears(chance, settings);
    groups.forEach((group, i) => requireSurvival(group, curves[i]!, chance));
  }

  const drops = [...new Set([0, ...situations.map((situation) => situation.drop)])].sort((a, b) => a - b);
  const assessed = await Promise.all(
    groups.map((group, i) => {
      const solved = wanted.map((chance) => boundsAt(group, curves[i]!, chance));
      const boundSets = proposed ? [...solved, proposed[i]!] : solved;
      return assessing.run(responseChances, { group, boundSets, drops, settings });
    }),
  );
  const boundSet = (set: number): BoundSet => {
    const chances = assessed.map((group) => group.chances[set]!);
    const at = (drop: number): Chance[] => chances.map((byDrop) => byDrop[drops.indexOf(drop)]!);
    return {
      chances,
      bounds: groups.map((group, i) =>
        set < wanted.length
          ? boundEstimates(group, curves[i]!, wanted[set]!, chances[i]![0]!.error)
          : proposed![i]!.map((value) => ({ value, error: 0 })),
      ),
      risks: situations.map((situation) => managementRisk(at(0), at(situation.drop), situation.groups, agreement)),
    };
  };
  return {
    drops,
    menu: risks.map((_, set) => boundSet(set)),
    solved: target && { ...boundSet(risks.length), chance: wanted[risks.length]! },
    proposed: proposed && boundSet(wanted.length),
    collapsed: assessed.map(({ collapsed }) => collapsed),
  };
}
