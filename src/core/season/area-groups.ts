// Areas that share a fleet in a month are chosen together, since the days of one change the effort of the others.
import { effortOfDays, groupFisheries, type Ocean, transfersEffort } from "../ocean-fisheries/index.ts";
import type { Steps } from "../task.ts";

/** Days, and the effort they bring, for each fishery of a group. */
export interface Pattern {
  readonly days: readonly number[];
  readonly effort: readonly number[];
}

/** Patterns end to end: three areas have up to 32,768. */
export interface Patterns {
  readonly count: number;
  readonly days: Float64Array;
  readonly effort: Float64Array;
}

/** A fishery whose effort depends on no other is a group of one. */
export interface AreaGroup {
  readonly fisheries: readonly number[];
  /**
   * Effort is linear in days until one area's days pass another's, so any pattern is a mix of those in which each area
   * is at one of the group's limits. The first is the fewest days.
   */
  readonly corners: readonly Pattern[];
  /** Every choice of whole days. */
  readonly patterns: Patterns;
  /** Room for a figure for each pattern, which every search reuses. */
  readonly scratch: Float64Array;
}

/** In one group, the first of two areas is open at least as long as the second. */
export interface Ordering {
  readonly group: AreaGroup;
  readonly longer: number;
  readonly shorter: number;
}

function patternsOf(ocean: Ocean, fisheries: readonly number[], choices: readonly (readonly number[])[]): Patterns {
  const count = choices.reduce((total, { length }) => total * length, 1);
  const size = fisheries.length;
  const [days, effort] = [new Float64Array(count * size), new Float64Array(count * size)];
  const effortOf = fisheries.map((fishery) => effortOfDays(ocean, fishery));
  const open = ocean.parameters.map(() => 0);
  const picks = fisheries.map(() => 0);
  for (let pattern = 0; pattern < count; pattern++) {
    for (let i = 0; i < size; i++) open[fisheries[i]!] = days[pattern * size + i] = choices[i]![picks[i]!]!;
    for (let i = 0; i < size; i++) effort[pattern * size + i] = effortOf[i]!(open);
    for (let i = 0; i < size && ++picks[i]! === choices[i]!.length; i++) picks[i] = 0;
  }
  return { count, days, effort };
}

export function patternAt({ count, days, effort }: Patterns, index: number): Pattern {
  const size = days.length / count;
  const pattern = { days: [] as number[], effort: [] as number[] };
  for (let i = index * size; i < (index + 1) * size; i++) {
    pattern.days.push(days[i]!);
    pattern.effort.push(effort[i]!);
  }
  return pattern;
}

/** The groups in which there is something to choose. */
export function* areaGroups(ocean: Ocean, fewest: readonly number[], most: readonly number[]): Steps<AreaGroup[]> {
  const groups: AreaGroup[] = [];
  for (const index of fewest.keys()) {
    const neighbours = groupFisheries(index);
    const fisheries = neighbours.some((i) => transfersEffort(ocean.parameters[i])) ? neighbours : [index];
    if (fisheries[0] !== index || fisheries.every((i) => most[i]! <= fewest[i]!)) continue;
    const limits = [...new Set(fisheries.flatMap((i) => [fewest[i]!, most[i]!]))].sort((a, b) => a - b);
    const atLimits = fisheries.map((i) => limits.filter((days) => days >= fewest[i]! && days <= most[i]!));
    const wholeDays = fisheries.map((i) =>
      Array.from({ length: most[i]! - fewest[i]! + 1 }, (_, more) => fewest[i]! + more),
    );
    const corners = patternsOf(ocean, fisheries, atLimits);
    const patterns = patternsOf(ocean, fisheries, wholeDays);
    groups.push({
      fisheries,
      corners: Array.from({ length: corners.count }, (_, i) => patternAt(corners, i)),
      patterns,
      scratch: new Float64Array(patterns.count),
    });
    if (fisheries.length > 1) yield index / fewest.length;
  }
  return groups;
}

/** Two areas that each outlast the other in one of these patterns, which no calendar can then mix. */
export function clash(group: AreaGroup, mixed: readonly Pattern[]): Ordering | undefined {
  const outlasts = (a: number, b: number): boolean => mixed.some(({ days }) => days[a]! > days[b]!);
  for (let longer = 1; longer < group.fisheries.length; longer++)
    for (let shorter = 0; shorter < longer; shorter++)
      if (outlasts(longer, shorter) && outlasts(shorter, longer)) return { group, longer, shorter };
  return undefined;
}
