// Numbers, months and dates as people type them. What could be read two ways is refused with the reason.

/** Why a cell cannot be read, as the rest of a sentence that begins `rate is "x", but`. */
export class Unreadable extends Error {}

const MISSING = /^(#?n\/?a\.?|n\.a\.?|nan|null|[-\u2012-\u2015\u2212]{1,3}|\.)$/i;

/** NA, n/a, -- and the like. */
export const meansMissing = (text: string): boolean => MISSING.test(text.trim());

const PLAIN_NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const GROUPED_NUMBER = /^[-+]?[1-9]\d{0,2}([, '\u2019])\d{3}(\1\d{3})*(\.\d*)?$/;
// Council tables mark footnotes "a/". A bare letter may be a unit ("5k"), so it is not dropped.
const FOOTNOTE_MARK = /(?:[*†‡§ᵃᵇᶜᵈᵉᶠ¹²³⁴⁵⁶⁷⁸⁹]|[a-z]\/|\[[a-z\d]\]|\([a-z]\))$/;
const POWER_OF_TEN = /(^|\D)10[¹²³⁴⁵⁶⁷⁸⁹]+$/;

export function withoutFootnoteMarks(text: string): string {
  if (POWER_OF_TEN.test(text)) return text;
  let bare = text;
  for (let marks = 0; marks < 4 && FOOTNOTE_MARK.test(bare); marks++) bare = bare.replace(FOOTNOTE_MARK, "").trimEnd();
  return bare;
}

/** No number is written longer than this. */
const LONGEST_NUMBER = 100;

export function numberFromText(text: string): number {
  if (text.length > LONGEST_NUMBER) throw new Unreadable("must be a number.");
  if (PLAIN_NUMBER.test(text)) return Number(text);
  const plain = text.replace(/[\uff05-\uff19]/g, (wide) => wide.normalize("NFKC")).replace(/[\u200b\ufeff]/g, "");
  const cleaned = withoutFootnoteMarks(plain.replace(/\s+/g, " ").replace("\u2212", "-").trim());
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
  const name = withoutFootnoteMarks(text.trim()).replace(/\.$/, "").toLowerCase();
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

/** A date such as 1/9/2024, which only other dates beside it can settle. */
export class AmbiguousDate extends Unreadable {
  constructor(readonly readings: Readonly<Record<DateOrder, string>>) {
    super(`that could be day/month or month/day. ${WRITE_A_DATE}`);
  }
}

export type DateOrder = "day first" | "month first";

/** The order of day and month, if this text is a date that can be read only one way. */
export function dateOrderOf(text: string): DateOrder | undefined {
  const [, a = "", b = ""] = /^\s*(\d\d?)[-/.](\d\d?)[-/.]\d{2,4}\b/.exec(text) ?? [];
  if (Number(a) > 12 === Number(b) > 12) return undefined;
  return Number(a) > 12 ? "day first" : "month first";
}

function dateParts(text: string): number[] | undefined {
  const withoutTime = text
    .trim()
    .replace(/[T ]\d{1,2}:\d\d.*$/, "")
    .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+/i, "");
  const compact = /^(\d{4})(\d\d)(\d\d)$/.exec(withoutTime);
  const parts = compact ? compact.slice(1) : withoutTime.replace(/(\d)(st|nd|rd|th)\b/i, "$1").split(/[-/.,\s]+/);
  if (parts.length !== 3) return undefined;
  const [a, b, last] = parts.map((part) => monthFromName(part) ?? Number(part)) as [number, number, number];
  if (/^\d{4}$/.test(parts[0]!)) return [a, b, last];
  if (!/^(\d\d){1,2}$/.test(parts[2]!)) return undefined;
  // Two-digit years as Excel reads them: 1930 to 2029.
  const year = parts[2]!.length === 4 ? last : last + (last < 30 ? 2000 : 1900);
  if (monthFromName(parts[1]!) || a > 12) return [year, b, a];
  if (monthFromName(parts[0]!) || b > 12 || a === b) return [year, a, b];
  throw new AmbiguousDate({ "day first": `${year}-${b}-${a}`, "month first": `${year}-${a}-${b}` });
}

/** 1 to 12, from a month with its year ("Sep-24", "2024-09") or a whole date. */
export function monthFromDateText(text: string): number {
  const parts = text.trim().split(/[-/.,\s]+/);
  if (parts.length !== 2) return dateFromText(text).month;
  const beside = parts.some((part) => /^\d{4}$/.test(part)) ? parts.find((part) => /^\d\d?$/.test(part)) : undefined;
  const named = parts.some((part) => /^\d+$/.test(part)) ? parts.map(monthFromName).find(Boolean) : undefined;
  const month = named ?? Number(beside);
  if (month >= 1 && month <= 12) return month;
  throw new Unreadable("must be a month, such as Sep or 9.");
}

export function dateFromText(text: string): CalendarDate {
  const [year = NaN, month = NaN, day = NaN] = dateParts(text) ?? [];
  const date = dateFromSerial(serialOfDate({ year, month, day }));
  if (date.year !== year || date.month !== month || date.day !== day) {
    throw new Unreadable(`must be a date. ${WRITE_A_DATE}`);
  }
  return date;
}
