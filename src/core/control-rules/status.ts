import { geometricMean } from "../statistics.ts";

export const STATUS_YEARS = 3;

export interface StockStatus {
  readonly geometricMean: number;
  readonly overfished: boolean;
}

/** Overfished when the geometric mean of the last three years' spawners is below MSST (Salmon FMP, Amendment 16). */
export function stockStatus(spawners: readonly number[], msst: number): StockStatus {
  // Rounded, so that three years exactly at MSST are not put below it by the logarithm's last digit.
  const mean = Number(geometricMean(spawners.slice(-STATUS_YEARS)).toPrecision(13));
  return { geometricMean: mean, overfished: mean < msst };
}

/** Rates that are sums of typed percentages differ from a limit they equal by about 1e-17. */
const ROUNDING = 1e-12;

/** The number of years in which the rate was above the limit (PFMC 2021, Figure 39). */
export const yearsOverLimit = (rates: readonly number[], limit: number): number =>
  rates.filter((rate) => rate > limit + ROUNDING).length;

/** `freshwaterMortality` is a share of the river run, so it acts on what the ocean leaves (PFMC 2021, appendix I). */
export const totalRate = (oceanRate: number, freshwaterMortality: number): number =>
  oceanRate + freshwaterMortality * (1 - oceanRate);

/** The ocean rate that brings the total to the cap. Negative when freshwater fisheries alone pass it. */
export const oceanRateLeft = (cap: number, freshwaterMortality: number): number =>
  (cap - freshwaterMortality) / (1 - freshwaterMortality);
