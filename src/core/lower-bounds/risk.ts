// From the chances that stock groups require a response to the risk of a management error (CTC 2002, chapters 4-6).
import { findRoot } from "../solve.ts";
import { mean } from "../statistics.ts";

/** How many stock groups there are, and how many must require a response for additional management action. */
export interface Agreement {
  readonly stockGroups: number;
  readonly trigger: number;
}

export const AGREEMENT_1999: Agreement = { stockGroups: 12, trigger: 2 };

/** Updates the chances of exactly 0, 1, ... responses for one more group. The last holds that many or more. */
function addGroup(counts: number[], chance: number): number[] {
  const last = counts.length - 1;
  counts[last]! += counts[last - 1]! * chance;
  for (let count = last - 1; count >= 0; count--) {
    counts[count] = counts[count]! * (1 - chance) + (count > 0 ? counts[count - 1]! * chance : 0);
  }
  return counts;
}

function responseCounts(chances: readonly number[], trigger: number): number[] {
  const counts = [1];
  for (let count = 1; count <= trigger; count++) counts.push(0);
  for (const chance of chances) addGroup(counts, chance);
  return counts;
}

/** The chance that at least `trigger` of these independent events happen: eq. 4.2, for any trigger. */
export const chanceOfAtLeast = (chances: readonly number[], trigger: number): number =>
  Math.min(1, responseCounts(chances, trigger)[trigger]!);

/** The chance that each of `count` groups must have for `trigger` or more to respond with this risk (eq. 6.1). */
export function evenChance(risk: number, count: number, trigger: number): number {
  const chances = Array<number>(count);
  return findRoot((chance) => chanceOfAtLeast(chances.fill(chance), trigger) - risk, 0, 1);
}

export const RISK_TYPES = ["Type I", "Type II"] as const;
export type RiskType = (typeof RISK_TYPES)[number];

/** Action is unneeded, and so a Type I error, when fewer groups than the trigger are overfished. */
export const riskType = (overfishedGroups: number, { trigger }: Agreement): RiskType =>
  overfishedGroups < trigger ? "Type I" : "Type II";

/** The chances that the simulated groups require a response, as estimated and when overfished. */
export interface GroupChances {
  readonly normal: readonly number[];
  readonly overfished: readonly number[];
}

/** Groups with no simulation take the mean chance of those with one (section 5.1). */
function withStandIns(chances: readonly number[], { stockGroups }: Agreement): number[] {
  const [all, standIn] = [[...chances], mean(chances)];
  while (all.length < stockGroups) all.push(standIn);
  return all;
}

/** The risk of error when these groups, by index, are the overfished ones. */
export function riskWhen(chances: GroupChances, which: readonly number[], agreement: Agreement): number {
  const actual = withStandIns(chances.normal, agreement);
  for (const group of which) actual[group] = chances.overfished[group] ?? mean(chances.overfished);
  const action = chanceOfAtLeast(actual, agreement.trigger);
  return riskType(which.length, agreement) === "Type I" ? action : 1 - action;
}

/** `riskRange` tries every choice of overfished groups, so callers keep their number below this. */
export const MOST_CHOICES = 5000;

export function choicesOf(simulatedGroups: number, overfishedGroups: number): number {
  let choices = 1;
  for (let i = 0; i < Math.min(overfishedGroups, simulatedGroups); i++) choices *= (simulatedGroups - i) / (i + 1);
  return Math.round(choices);
}

export interface RiskRange {
  readonly lowest: number;
  readonly highest: number;
  /** The overfished groups, by index, that give the highest risk. */
  readonly worst: readonly number[];
}

/**
 * The risk over every choice of which groups are overfished. As in section 6.3 they are chosen among the simulated
 * groups, and stand-ins are overfished only when those run out.
 */
export function riskRange(chances: GroupChances, overfishedGroups: number, agreement: Agreement): RiskRange {
  const [normal, overfished] = [withStandIns(chances.normal, agreement), withStandIns(chances.overfished, agreement)];
  const candidates = Math.max(chances.normal.length, overfishedGroups);
  const typeOne = riskType(overfishedGroups, agreement) === "Type I";
  const range = { lowest: Infinity, highest: -Infinity, worst: [] as readonly number[] };
  const choose = (group: number, chosen: readonly number[], counts: number[]): void => {
    const wanted = overfishedGroups - chosen.length;
    if (group === candidates) {
      const action = Math.min(1, counts[agreement.trigger]!);
      const risk = typeOne ? action : 1 - action;
      range.lowest = Math.min(range.lowest, risk);
      if (risk > range.highest) Object.assign(range, { highest: risk, worst: chosen });
      return;
    }
    if (wanted > 0) choose(group + 1, [...chosen, group], addGroup([...counts], overfished[group]!));
    if (wanted < candidates - group) choose(group + 1, chosen, addGroup(counts, normal[group]!));
  };
  choose(0, [], responseCounts(normal.slice(candidates), agreement.trigger));
  return range;
}
