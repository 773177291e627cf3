// Effort per day open by fishery type (NOAA 2014, section 3.3.1).
import {
  daysInMonth,
  drawsCohoAnglers,
  type Fishery,
  fisheryIndex,
  type FisheryType,
  type ManagementArea,
  transferGroup,
  transferType,
} from "../ocean-fisheries/index.ts";
import { sum } from "../statistics.ts";
import { fitRatio, type Point, type VariancePower } from "./estimators.ts";

/** One fishery in one past year, or the part of it that was of one type. */
export interface EffortRecord extends Fishery {
  /** The management year: September to December count with the year that follows. */
  readonly year: number;
  readonly days?: number;
  readonly effort?: number;
  /** Worked out from the neighbours that were open, and from coho retention, unless given. */
  readonly type?: FisheryType;
  readonly cohoRetention?: boolean;
}

export interface EffortSettings {
  readonly effortFrom: number;
  readonly variancePower: VariancePower;
  /** False pools all years as type 0. */
  readonly fisheryTypes: boolean;
  /** Whether types 1 and 2 get the report's one assumed point beside their data. */
  readonly assumedTransfer: boolean;
}

/** The years when FB, SF and MO were open together, which give the assumed spread of effort among them. */
const SPREAD_YEARS = { from: 1986, to: 1991 };

export class EffortHistory {
  /** `records` are by fishery. */
  constructor(
    private readonly records: readonly (readonly EffortRecord[])[],
    private readonly settings: EffortSettings,
  ) {}

  perDay(fishery: Fishery, type: FisheryType): number | undefined {
    const assumed = this.assumedPerDay(fishery, type);
    const days = daysInMonth(fishery.month);
    const points = [...this.points(fishery, type), ...(assumed ? [{ x: days, y: days * assumed }] : [])];
    return fitRatio(points, this.settings.variancePower)?.ratio;
  }

  points(fishery: Fishery, type: FisheryType): Point[] {
    return this.of(fishery).flatMap((record) => {
      const { year, days, effort } = record;
      const used = year >= this.settings.effortFrom && days && effort !== undefined && this.typeOf(record) === type;
      return used ? { x: days, y: effort } : [];
    });
  }

  private of(fishery: Fishery, area: ManagementArea = fishery.area): readonly EffortRecord[] {
    return this.records[fisheryIndex({ sector: fishery.sector, month: fishery.month, area })]!;
  }

  private openAreas(record: EffortRecord): ManagementArea[] {
    return transferGroup(record).filter((area) =>
      this.of(record, area).some(({ year, days, effort }) => year === record.year && (days || effort)),
    );
  }

  private typeOf(record: EffortRecord): FisheryType | undefined {
    if (!this.settings.fisheryTypes) return 0;
    if (record.type !== undefined) return record.type;
    if (drawsCohoAnglers(record)) return record.cohoRetention ? 1 : 0;
    return transferType(transferGroup(record), this.openAreas(record));
  }

  /** The type 0 fleet of the whole group, moved to the one open area (type 2) or spread over all three (type 1). */
  private assumedPerDay(fishery: Fishery, type: FisheryType): number | undefined {
    const group = transferGroup(fishery);
    if (!this.settings.fisheryTypes || !this.settings.assumedTransfer || type === 0 || group.length === 1) return;
    const fleets = group.filter((area) => area !== "FB").map((area) => this.perDay({ ...fishery, area }, 0));
    if (!fleets.every((fleet) => fleet !== undefined)) return;
    if (type === 2) return sum(fleets);

    const effortIn = (area: ManagementArea): number =>
      sum(
        this.of(fishery, area)
          .filter(({ year }) => year >= SPREAD_YEARS.from && year <= SPREAD_YEARS.to)
          .filter((record) => this.openAreas(record).length === 3)
          .map(({ effort }) => effort ?? 0),
      );
    const total = sum(group.map(effortIn));
    return total > 0 ? (sum(fleets) * effortIn(fishery.area)) / total : undefined;
  }
}
