import { type Fishery, fisheryIndex, zeroByFishery } from "./fisheries.ts";

/** The ways to regulate a fishery. One month may have several, on different days (NOAA 2014, section 3.2). */
export const CONTROLS = ["days", "quota", "days with coho", "non-retention days", "non-retention quota"] as const;

export type Control = (typeof CONTROLS)[number];

export const countsDays = (control: Control): boolean => control.includes("days");

export const retains = (control: Control): boolean => !control.startsWith("non-retention");

/** One cell of a calendar. */
export interface Opening extends Fishery {
  readonly control: Control;
  /** Days open, or a quota in Chinook of all stocks. */
  readonly amount: number;
}

/** A calendar as amounts by fishery. */
export type Regulations = Readonly<Record<Control, readonly number[]>>;

export function regulationsOf(calendar: readonly Opening[]): Regulations {
  const amounts = Object.fromEntries(CONTROLS.map((control) => [control, zeroByFishery()]));
  for (const opening of calendar) amounts[opening.control]![fisheryIndex(opening)]! += opening.amount;
  return amounts as Record<Control, number[]>;
}

/** Days of a fishery's month that are taken by controls other than plain days. */
export const otherDays = (regulations: Regulations, fishery: number): number =>
  regulations["days with coho"][fishery]! + regulations["non-retention days"][fishery]!;
