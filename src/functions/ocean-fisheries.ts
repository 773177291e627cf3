// What the Sacramento and Klamath formulas share.
import { ModelError } from "../core/errors.ts";
import { areaByMonth, monthLabel, SEASON_MONTHS } from "../core/ocean-fisheries/index.ts";
import { counted } from "../core/wording.ts";
import { choice } from "../inputs/index.ts";
import { calendarShape, parametersShape } from "../inputs/ocean-fisheries/index.ts";
import { type Answer, range } from "./define.ts";

export const calendarArgument = range(
  "calendar",
  "Days open or quotas, under a header row: sector, area, optionally alternative and control, then a column for each month.",
  calendarShape,
);

export const parametersArgument = range(
  "parameters",
  "A row for each sector, area and month that is open, under a header row.",
  parametersShape,
);

export const OBSERVED_HELP =
  "Fisheries that have taken place, such as last fall's. Their harvest replaces the forecast.";

export const measureField = choice("measure", ["impacts", "harvest"], {
  help: "All deaths from fishing, or only the fish landed.",
}).default("impacts");

export const fisheryGrid = (values: readonly number[]): Answer => [
  ["sector", "area", ...SEASON_MONTHS.map(monthLabel)],
  ...areaByMonth(values).map((row) => [row.sector, row.area, ...row.values]),
];

type Series = readonly [name: string, values: readonly (number | undefined)[]];

/** The years for which two ranges both have a value. */
export function pairsOf([firstName, first]: Series, [secondName, second]: Series): [number, number][] {
  if (first.length !== second.length) {
    const counts = `${firstName} has ${counted(first.length, "value")} and ${secondName} has ${second.length}`;
    throw new ModelError(`${counts}. Give the same years in both, with NA where one is not known.`);
  }
  return first.flatMap((value, i) => (value === undefined || second[i] === undefined ? [] : [[value, second[i]]]));
}
