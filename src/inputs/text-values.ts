// Numbers, months and dates as people type them. What could be read two ways is refused with the reason.

/** Why a cell cannot be read, as the rest of a sentence that begins `rate is "x", but`. */
export class Unreadable extends Error {}

const MISSING = /^(#?n\/?a\.?|n\.a\.?|nan|null|[-\u2012-\u2015\u2212]{1,3}|\.)$/i;

/** NA, n/a, -- and the like. */
export const meansMissing = (text: string): boolean => MISSING.test(text.trim());

const PLAIN_NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const GROUPED_NUMBER = /^[-+]?[1-9]\d{0,2}([, '\u2019])\d{3}(\1\d{3})*(\.\d*)?$/;
// Council tables mark footnotes "a/"; other letters may be units ("5k"), so they are not dropped.
const FOOTNOTE_MARKS = /(?:\s*(?:[*†‡§ᵃᵇᶜᵈᵉᶠ]|[a-z]\/|\[[a-z\d]{1,2}\]))+$/;

export function numberFromText(text: string): number {
  if (PLAIN_NUMBER.test(text)) return Number(text);
  const cleaned = text.replace(/\s+/g, " ").replace("\u2212", "-").trim().replace(FOOTNOTE_MARKS, "");
  const isPercent = cleaned.endsWith("%");
  let digits = isPercent ? cleaned.slice(0, -1).trimEnd() : cleaned;
  if (GROUPED_NUMBER.test(digits)) digits = digits.replace(/[, '\u2019]/g, "");
  if (PLAIN_NUMBER.test(digits)) return isPercent ? Number((Number(digits) / 100).toPrecision(15)) : Number(digits);
  if (/^[-+]?[\d.]*,\d+$/.test(digits)) {
    throw new Unreadable("must be a number, and that comma is not a thousands separator. Use a point for decimals.");
  }
  throw new Unreadable("must be a number.");
}

export const MONTH_NAMES = [
  "January",
  "February",
  "March",
  "April",
  "May",
  "June",
  "July",
  "August",
  "September",
  "October",
  "November",
  "December",
] as const;

/** 1 to 12 for a month's name or its first three or more letters. */
export function monthFromName(text: string): number | undefined {
  const name = text.trim().replace(/\.$/, "").toLowerCase();
  const index = name.length < 3 ? -1 : MONTH_NAMES.findIndex((month) => month.toLowerCase().startsWith(name));
  return index < 0 ? undefined : index + 1;
}

export interface CalendarDate {
  readonly year: number;
  /** 1 to 12. */
  readonly month: number;
  readonly day: number;
}

const DAY = 86_400_000;
const SERIAL_EPOCH = Date.UTC(1899, 11, 30);

/** The date of a spreadsheet's serial number. */
export function dateFromSerial(serial: number): CalendarDate {
  const date = new Date(SERIAL_EPOCH + Math.floor(serial) * DAY);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

export const serialOfDate = ({ year, month, day }: CalendarDate): number =>
  (Date.UTC(year, month - 1, day) - SERIAL_EPOCH) / DAY;

const WRITE_A_DATE = "Write it as year-month-day, such as 2024-09-01.";

function dateParts(text: string): number[] | undefined {
  const withoutTime = text.trim().replace(/[T ]\d{1,2}:\d\d.*$/, "");
  const compact = /^(\d{4})(\d\d)(\d\d)$/.exec(withoutTime);
  const parts = compact ? compact.slice(1) : withoutTime.replace(/(\d)(st|nd|rd|th)\b/i, "$1").split(/[-/.,\s]+/);
  if (parts.length !== 3) return undefined;
  const [a, b, c] = parts.map((part) => monthFromName(part) ?? Number(part)) as [number, number, number];
  if (/^\d{4}$/.test(parts[0]!)) return [a, b, c];
  if (!/^\d{4}$/.test(parts[2]!)) return undefined;
  if (monthFromName(parts[1]!) || a > 12) return [c, b, a];
  if (monthFromName(parts[0]!) || b > 12 || a === b) return [c, a, b];
  throw new Unreadable(`that could be day/month or month/day. ${WRITE_A_DATE}`);
}

export function dateFromText(text: string): CalendarDate {
  const [year = NaN, month = NaN, day = NaN] = dateParts(text) ?? [];
  const date = dateFromSerial(serialOfDate({ year, month, day }));
  if (date.year !== year || date.month !== month || date.day !== day) {
    throw new Unreadable(`must be a date. ${WRITE_A_DATE}`);
  }
  return date;
}
