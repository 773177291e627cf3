// Numbers and lists as they read in findings and messages. The text is English, so the formats are too.

/** 0.1349 as "13.5%". */
export const percent = (fraction: number, decimals = 1): string => `${decimal(fraction * 100, decimals)}%`;

/** A rate as a user typed it, without padding: "13%", "12.5%". */
export const exactPercent = (fraction: number): string => `${Number((fraction * 100).toPrecision(10))}%`;

/** 12345.6 as "12,346". */
export const whole = (value: number): string => decimal(value, 0);

export function decimal(value: number, decimals: number): string {
  // Halves go up, as on a sheet, although 0.7595 is held as a shade less.
  const [units = "", fraction] = (Math.abs(value) * (1 + Number.EPSILON)).toFixed(decimals).split(".");
  const digits = units.replace(/\B(?=(\d{3})+$)/g, ",") + (fraction === undefined ? "" : `.${fraction}`);
  return value < 0 && /[1-9]/.test(digits) ? `-${digits}` : digits;
}

/** "1 year", "3 years". */
export const counted = (count: number, singular: string, plural = `${singular}s`): string =>
  `${whole(count)} ${count === 1 ? singular : plural}`;

/** "A, B and C"; past `most` items, "A, B and 7 more". */
export function listed(items: readonly (string | number)[], conjunction = "and", most = 12): string {
  const shown = items.length > most ? [...items.slice(0, most), `${whole(items.length - most)} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
