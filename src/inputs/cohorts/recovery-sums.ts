// Shortens an RMIS download to the rows that an input sheet needs.
import { entry } from "../../core/collections.ts";
import { restoredTagCode } from "../../core/cohorts/index.ts";
import type { Cell, Grid, Values } from "../index.ts";
import { rmisRecoveryFields } from "./recoveries.ts";

/** Numbers the pairs it is given. Keys made of such numbers are several times quicker than keys of joined text. */
class Pairs<First, Second> {
  private readonly numbers = new Map<First, Map<Second, number>>();
  readonly all: [First, Second][] = [];

  numberOf(first: First, second: Second): number {
    const known = this.numbers.get(first)?.get(second);
    if (known !== undefined) return known;
    entry(this.numbers, first, () => new Map()).set(second, this.all.length);
    return this.all.push([first, second]) - 1;
  }
}

type SummedRow = [
  code: Cell,
  runYear: number,
  date: Cell,
  fishery: number,
  location: Cell,
  estimated: number | null,
  tags: number,
];

const newList = (): number[] => [];

/** Recoveries that differ only in the day are summed into one row. Those with no expansion stay apart. */
export class RecoverySums {
  private readonly times = new Pairs<number, number | undefined>();
  private readonly places = new Pairs<number, string | undefined>();
  /** Four numbers for each recovery: time, place, estimate and tags. Summing a tag code at a time keeps the maps small. */
  private readonly byTag = new Map<string | null, number[]>();

  add(row: Values<typeof rmisRecoveryFields>): void {
    const code = row.tagCode === undefined || (row.status ?? 1) !== 1 ? null : row.tagCode;
    const time = this.times.numberOf(row.runYear, row.date);
    const place = this.places.numberOf(row.fisheryCode, row.location);
    entry(this.byTag, code, newList).push(time, place, row.estimated ?? 0, row.tags);
  }

  cells(): Grid {
    const { tagCode, runYear, date, fisheryCode, location, estimated, tags } = rmisRecoveryFields;
    const grid: Cell[][] = [[tagCode, runYear, date, fisheryCode, location, estimated, tags].map(({ label }) => label)];
    for (const [given, numbers] of this.byTag) {
      const code = given && restoredTagCode(given);
      const rows = new Map<number, SummedRow>();
      for (let at = 0; at < numbers.length; at += 4) {
        const fish = numbers[at + 2]!;
        const key = (numbers[at]! * this.places.all.length + numbers[at + 1]!) * 2 + (fish > 0 ? 1 : 0);
        let row = rows.get(key);
        if (!row) {
          rows.set(key, (row = this.emptyRow(code, numbers[at]!, numbers[at + 1]!)));
          grid.push(row);
        }
        if (fish > 0) row[5] = (row[5] ?? 0) + fish;
        row[6] += numbers[at + 3]!;
      }
    }
    return grid;
  }

  private emptyRow(code: Cell, time: number, place: number): SummedRow {
    const [runYear, date] = this.times.all[time]!;
    const [fishery, location = null] = this.places.all[place]!;
    // RMIS writes a date with no month as its year alone.
    const when = date === undefined ? null : date % 100 === 0 ? date / 100 : date;
    return [code, runYear, when, fishery, location, null, 0];
  }
}
