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

/** The same, by fishery. */
export function groupFisheries(index: number): number[] {
  const group = transferGroup(FISHERIES[index]!);
  const first = index - group.indexOf(FISHERIES[index]!.area);
  return group.map((_, i) => first + i);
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
 * Effort per day while just this neighbour is open too. The report has no type for FB with one other, but holds that
 * closing an area loses no boats. So the two share the whole fleet, that of type 2, as they share it in type 1.
 */
function effortBeside(own: FisheryParameters, neighbour: FisheryParameters | undefined): number {
  if (own.area !== "FB" && neighbour?.area !== "FB") return effortPerDay(own, 0);
  const [here, there] = [effortPerDay(own, 1), effortPerDay(neighbour, 1)];
  return here > 0 ? Math.max(here, ((own.effortPerDayType2 ?? 0) * here) / (here + there)) : 0;
}

/**
 * The effort of a fishery's retention days, from days by fishery. A calendar has no dates, so neighbours are taken to
 * be open together for as many days as they can be.
 */
export function effortOfDays({ parameters }: Ocean, index: number): (days: readonly number[]) => number {
  const own = parameters[index];
  if (!own || !transfersEffort(own)) return (days) => days[index]! * effortPerDay(own, 0);
  const neighbours = groupFisheries(index).filter((other) => other !== index);
  const [first, second] = neighbours as [number, number?];
  const [besideFirst, besideSecond = 0] = neighbours.map((other) => effortBeside(own, parameters[other]));
  const [allThree, alone] = [effortPerDay(own, 1), effortPerDay(own, 2)];
  return (days) => {
    const open = days[index]!;
    const withFirst = Math.min(open, days[first]!);
    const withSecond = second === undefined ? 0 : Math.min(open, days[second]!);
    const withBoth = Math.min(withFirst, withSecond);
    return (
      withBoth * allThree +
      (withFirst - withBoth) * besideFirst! +
      (withSecond - withBoth) * besideSecond +
      (open - Math.max(withFirst, withSecond)) * alone
    );
  };
}

/** The fishing that has to be forecast, by fishery. */
export interface Fishing {
  readonly effort: readonly number[];
  readonly quota: readonly number[];
  readonly nonRetentionEffort: readonly number[];
  /** Legal-sized Chinook released under a quota, or seen to be released. */
  readonly released: readonly number[];
}

export function fishingOf(ocean: Ocean, regulations: Regulations): Fishing {
  const { parameters, observed } = ocean;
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
      const effort = days[i] && transfersEffort(own) ? effortOfDays(ocean, i)(days) : days[i]! * usualEffort;
      fishing.effort[i] = effort + cohoDays[i]! * effortPerDay(own, 1);
      fishing.quota[i] = regulations.quota[i]!;
    }
    const released = observed[i]?.released;
    fishing.released[i] = released ?? regulations["non-retention quota"][i]!;
    if (released === undefined) fishing.nonRetentionEffort[i] = nonRetentionDays[i]! * usualEffort;
  }
  return fishing;
}
