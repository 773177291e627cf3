// What the parts of the report share: the results by name, and the words for a situation.
import {
  boundedUnits,
  type BoundSet,
  type Estimate,
  type Overfishing,
  type Risk,
  riskType,
  type TradeOff,
} from "../../core/lower-bounds/index.ts";
import { counted, exactPercent } from "../../core/wording.ts";
import type { Plan } from "./plan.ts";

export interface Results extends TradeOff {
  readonly solved: NonNullable<TradeOff["solved"]>;
}

/** A stock, or an aggregate group, with its bound in one set. */
export interface UnitResult {
  readonly name: string;
  readonly group: string;
  readonly goal: number;
  readonly bound: Estimate;
  /** The share of years in which it meets the two-year criterion, with no drop in productivity. */
  readonly criterionMet: number;
}

export const unitsOf = ({ groups }: Plan, set: BoundSet): UnitResult[] =>
  groups.flatMap((group, i) =>
    boundedUnits(group).map(({ name, goal }, unit) => ({
      name,
      goal,
      group: group.name,
      bound: set.bounds[i]![unit]!,
      criterionMet: set.chances[i]![0]!.byUnit[unit]!,
    })),
  );

export const riskIn = ({ situations }: Plan, set: BoundSet, { groups, drop }: Overfishing): Risk =>
  set.risks[situations.findIndex((other) => other.groups === groups && (groups === 0 || other.drop === drop))]!;

export const NONE_OVERFISHED: Overfishing = { groups: 0, drop: 0 };

/** The least overfishing that calls for action, at the drop in the settings. */
export const justTriggered = ({ agreement, target }: Plan): Overfishing => ({
  groups: agreement.trigger,
  drop: target.drop,
});

/** "2 groups down 40%" */
const situationText = ({ groups, drop }: Overfishing): string =>
  groups === 0 ? "none overfished" : `${counted(groups, "group")} down ${exactPercent(drop)}`;

/** "Type II, 2 groups down 40%" */
export const curveName = ({ agreement }: Plan, situation: Overfishing): string =>
  `${riskType(situation.groups, agreement)}, ${situationText(situation)}`;

/** The solved set of bounds and, if there is one, the proposed set, under the names that tables give them. */
export const namedSets = ({ solved, proposed }: Results): (readonly [string, BoundSet])[] => [
  ["Solved", solved],
  ...(proposed ? [["Proposed", proposed] as const] : []),
];
