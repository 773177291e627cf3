import { survivalAt, CTC_SURVIVAL } from "../../core/cohorts/index.ts";
import { SHAKER_WEIGHTS, YOUNGEST } from "../../core/chinook-model/index.ts";
import { choice, rate, settings, wholeNumber, year } from "../index.ts";
import { majority } from "../treaty-limits/index.ts";
import { byAge } from "./fields.ts";

const years = (label: string, help: string, fallback: number) =>
  wholeNumber(label, { help, min: 1, max: 100 }).default(fallback);

export const modelOptions = settings({
  firstYear: year("first year", { help: "The year of the base cohorts: 1979 for the CTC's." }),
  lastObservedYear: year("last observed year", {
    help: "The last year that has been fished. Blank means the last year.",
  }).optional(),
  lastYear: year("last year", { help: "The last year to model." }),
  baseYears: years("base years", "The length of the base period, in which abundance indices average 1.", 4),
  tolerance: rate("tolerance", {
    help: "The calibration stops when no EV scalar would change by this much. The CTC uses 5%.",
    min: 1e-10,
    max: 0.5,
  }).default(0.05),
  mostIterations: wholeNumber("most iterations", {
    help: "Each stage gives up after this many.",
    aliases: ["maximum iterations", "max iterations"],
    min: 1,
    max: 5000,
  }).default(500),
  evAverageYears: years(
    "EV average years",
    "Broods not yet seen take the mean EV scalar of this many. The CTC used 1 in 2013, and 5 before.",
    1,
  ),
  averageYears: years("scalar average years", "Years not yet fished take each fishery's mean scalars of this many.", 3),
  maturationAverageYears: years(
    "maturation average years",
    "Years not yet fished take the mean maturation rates of this many. The CTC used 5 in 2013, and all years before.",
    5,
  ),
  shakerWeights: choice("shaker weights", SHAKER_WEIGHTS, {
    help: "Whether a stock's undersized fish count toward a fishery's shakers by its share of the catch, or equally for all stocks caught.",
  }).default("by catch"),
  sizeLimits: choice("index size limits", ["base period", "each year"], {
    help: "Whose proportions non-vulnerable the abundance indices use.",
  }).default("base period"),
  majority,
  ...byAge((age) =>
    rate(`survival age ${age}`, { help: `Survival at age ${age}, before fishing.`, above: 0 }).default(
      survivalAt(CTC_SURVIVAL, age - YOUNGEST),
    ),
  ),
});
