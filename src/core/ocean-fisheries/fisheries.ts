// The ocean fisheries south of Cape Falcon, which the Sacramento and Klamath models share (NOAA 2014, section 3).

/** North to south. */
export const AREAS = ["NO", "CO", "KO", "KC", "FB", "SF", "MO"] as const;
export const SECTORS = ["commercial", "recreational"] as const;
/** The biological year runs from September to August. */
export const SEASON_MONTHS = [9, 10, 11, 12, 1, 2, 3, 4, 5, 6, 7, 8] as const;

export type ManagementArea = (typeof AREAS)[number];
export type Sector = (typeof SECTORS)[number];

/** One area, month and sector. */
export interface Fishery {
  readonly sector: Sector;
  readonly area: ManagementArea;
  /** 1 is January. */
  readonly month: number;
}

const MONTH_LABELS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const MONTH_LENGTHS = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export const monthLabel = (month: number): string => MONTH_LABELS[month - 1]!;

/** February has 29, since a calendar does not say which year it is for. */
export const daysInMonth = (month: number): number => MONTH_LENGTHS[month - 1]!;

export const isFall = (month: number): boolean => month >= 9;

/** Every fishery, month by month from September. Arrays "by fishery" are in this order. */
export const FISHERIES: readonly Fishery[] = SEASON_MONTHS.flatMap((month) =>
  SECTORS.flatMap((sector) => AREAS.map((area) => ({ sector, area, month }))),
);

export const FISHERIES_A_MONTH = SECTORS.length * AREAS.length;

export const fisheryIndex = ({ sector, area, month }: Fishery): number =>
  ((month + 3) % 12) * FISHERIES_A_MONTH + SECTORS.indexOf(sector) * AREAS.length + AREAS.indexOf(area);

/** "SF commercial in Jul" */
export const fisheryName = ({ sector, area, month }: Fishery): string => `${area} ${sector} in ${monthLabel(month)}`;

export const zeroByFishery = (): number[] => new Array<number>(FISHERIES.length).fill(0);

export function byFishery<T extends Fishery>(rows: readonly T[]): (T | undefined)[] {
  const placed = new Array<T | undefined>(FISHERIES.length).fill(undefined);
  for (const row of rows) placed[fisheryIndex(row)] = row;
  return placed;
}

/** Values by fishery as a manager reads them: a row for each sector and area, with the months across. */
export const areaByMonth = <T>(
  values: readonly T[],
  months: readonly number[] = SEASON_MONTHS,
): { sector: Sector; area: ManagementArea; values: T[] }[] =>
  SECTORS.flatMap((sector) =>
    AREAS.map((area) => ({
      sector,
      area,
      values: months.map((month) => values[fisheryIndex({ sector, area, month })]!),
    })),
  );
