// When Klamath fall Chinook enter the river, from the estuary catch (PFMC 2009, attachment 3).
import { studentCdf } from "../distributions.ts";
import { sum } from "../statistics.ts";

export interface TagSampling {
  readonly catchSampled: number;
  readonly headsProcessed: number;
  readonly tagsDecoded: number;
  /** Of the release. */
  readonly tagged: number;
}

/** The catch that one decoded tag stands for (eq. 1 and section 2.2). */
export const tagExpansion = ({ catchSampled, headsProcessed, tagsDecoded, tagged }: TagSampling): number =>
  1 / (catchSampled * headsProcessed * tagsDecoded * tagged);

export interface DatedCatch {
  /** Any count of days. A week's catch is dated at its middle. */
  readonly day: number;
  readonly fish: number;
}

export interface CumulativeCatch extends DatedCatch {
  /** Of the run's catch, up to and including this day. */
  readonly share: number;
}

/** One entry a day, in order. The catch must not be all zero. */
export function cumulativeCatch(catches: readonly DatedCatch[]): CumulativeCatch[] {
  const byDay = new Map<number, number>();
  for (const { day, fish } of catches) byDay.set(day, (byDay.get(day) ?? 0) + fish);
  const days = [...byDay].sort(([a], [b]) => a - b);
  const total = sum(days.map(([, fish]) => fish));
  let soFar = 0;
  return days.map(([day, fish]) => ({ day, fish, share: (soFar += fish) / total }));
}

/** The first day by which half was caught or, with `interpolate`, where the line between dates crosses a half. */
export function medianDay(curve: readonly CumulativeCatch[], interpolate: boolean): number {
  const at = curve.findIndex(({ share }) => share >= 0.5 - 1e-12);
  const [before, after] = [curve[at - 1], curve[at]!];
  if (!interpolate || !before) return after.day;
  return before.day + ((0.5 - before.share) / (after.share - before.share)) * (after.day - before.day);
}

/** The share of the catch taken after the model's return date (section 2.3). */
export const lateness = (catches: readonly DatedCatch[], returnDay: number): number =>
  sum(catches.map(({ day, fish }) => (day > returnDay ? fish : 0))) / sum(catches.map(({ fish }) => fish));

/** The two-sided p-value of a Pearson correlation between `n` pairs. */
export function correlationP(r: number, n: number): number {
  if (Math.abs(r) >= 1) return 0;
  return 2 * studentCdf(-Math.abs(r) * Math.sqrt((n - 2) / (1 - r * r)), n - 2);
}
