// From days open to effort, with the fishery types of NOAA 2014, section 3.3.1.
import type { Regulations } from "./calendar.ts";
import { FISHERIES, type Fishery, type ManagementArea, zeroByFishery } from "./fisheries.ts";
import type { FisheryParameters, Ocean } from "./ocean.ts";

export type FisheryType = 0 | 1 | 2;

const OREGON: readonly ManagementArea[] = ["NO", "CO"];
const CALIFORNIA: readonly ManagementArea[] = ["FB", "SF", "MO"];

/** The areas among which the commercial fleet moves, this one included. Anglers stay where they are. */
export function transferGroup({ sector, area }: Omit<Fishery, "month">): readonly ManagementArea[] {
  if (sector === "recreational" || area === "KO" || area === "KC") return [area];
  return OREGON.includes(area) ? OREGON : CALIFORNIA;
}

/** Where coho retention raises effort. */
export const drawsCohoAnglers = ({ sector, area, month }: Fishery): boolean =>
  sector === "recreational" && OREGON.includes(area) && month >= 6 && month <= 8;

/** The type of a fishery while these areas of its group are open. The report gives none for FB with one other. */
export function transferType(
  group: readonly ManagementArea[],
  open: readonly ManagementArea[],
): FisheryType | undefined {
  if (group.length === 1) return 0;
  if (open.length === 1) return 2;
  if (open.length === 3) return 1;
  return open.includes("FB") ? undefined : 0;
}

export function effortPerDay(parameters: FisheryParameters | undefined, type: FisheryType): number {
  const own = type === 1 ? parameters?.effortPerDayType1 : type === 2 ? parameters?.effortPerDayType2 : undefined;
  return own ?? parameters?.effortPerDay ?? 0;
}

/** Whether opening or closing a neighbour changes this fishery's effort. */
export const transfersEffort = (parameters: FisheryParameters | undefined): boolean =>
  parameters !== undefined &&
  (parameters.effortPerDayType1 ?? parameters.effortPerDayType2) !== undefined &&
  transferGroup(parameters).length > 1;

/**
 * A calendar has no dates, so neighbours are taken to be open together for as many days as they can be. FB open with
 * just one of the others counts as type 1.
 */
function effortWithTransfer(parameters: FisheryParameters, index: number, days: readonly number[]): number {
  const group = transferGroup(parameters);
  const first = index - group.indexOf(parameters.area);
  let longestNeighbour = 0;
  for (let i = first; i < first + group.length; i++)
    if (i !== index) longestNeighbour = Math.max(longestNeighbour, days[i]!);
  const alone = Math.max(0, days[index]! - longestNeighbour);
  const withFortBragg = group === CALIFORNIA ? Math.min(days[index]! - alone, days[first]!) : 0;
  const usual = days[index]! - alone - withFortBragg;
  return (
    usual * effortPerDay(parameters, 0) +
    withFortBragg * effortPerDay(parameters, 1) +
    alone * effortPerDay(parameters, 2)
  );
}

/** The fishing that has to be forecast, by fishery. */
export interface Fishing {
  readonly effort: readonly number[];
  readonly quota: readonly number[];
  readonly nonRetentionEffort: readonly number[];
  /** Legal-sized Chinook released under a quota, or seen to be released. */
  readonly released: readonly number[];
}

export function fishingOf({ parameters, observed }: Ocean, regulations: Regulations): Fishing {
  const { days, "days with coho": cohoDays, "non-retention days": nonRetentionDays } = regulations;
  const fishing = {
    effort: zeroByFishery(),
    quota: zeroByFishery(),
    nonRetentionEffort: zeroByFishery(),
    released: zeroByFishery(),
  };
  for (let i = 0; i < FISHERIES.length; i++) {
    const own = parameters[i];
    const usualEffort = effortPerDay(own, 0);
    if (!observed[i]) {
      const effort = transfersEffort(own) ? effortWithTransfer(own!, i, days) : days[i]! * usualEffort;
      fishing.effort[i] = effort + cohoDays[i]! * effortPerDay(own, 1);
      fishing.quota[i] = regulations.quota[i]!;
    }
    const released = observed[i]?.released;
    fishing.released[i] = released ?? regulations["non-retention quota"][i]!;
    if (released === undefined) fishing.nonRetentionEffort[i] = nonRetentionDays[i]! * usualEffort;
  }
  return fishing;
}
