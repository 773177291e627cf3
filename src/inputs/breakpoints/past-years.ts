import {
  managementErrors,
  type ManagementErrors,
  type PastYear,
  SKAGIT_PAST_YEARS,
} from "../../core/breakpoints/index.ts";
import { counted } from "../../core/wording.ts";
import type { Cell } from "../cells.ts";
import { amount, rate, year } from "../fields.ts";
import type { Shape } from "../shape.ts";
import { table } from "../table.ts";

const fields = {
  year: year("year", { help: "The season.", aliases: ["return year"] }).optional(),
  forecastRun: amount("forecast run", {
    help: "The preseason forecast of run size.",
    aliases: ["forecast", "preseason run", "PSF RS"],
    format: "#,##0",
    above: 0,
  }).optional(),
  actualRun: amount("actual run", {
    help: "The postseason estimate of the same run.",
    aliases: ["run", "observed run", "postseason run", "RS Est"],
    format: "#,##0",
    above: 0,
  }).optional(),
  plannedRate: rate("planned rate", {
    help: "The exploitation rate expected before the season.",
    aliases: ["preseason rate", "preseason ER", "planned ER", "target rate"],
    above: 0,
  }).optional(),
  actualRate: rate("actual rate", {
    help: "The postseason estimate of that rate.",
    aliases: ["postseason rate", "postseason ER", "actual ER", "observed rate"],
    above: 0,
  }).optional(),
};

const PAIRS = [
  ["forecastRun", "actualRun"],
  ["plannedRate", "actualRate"],
] as const;
const FEWEST_YEARS = 3;

export const SKAGIT_ERRORS = managementErrors(SKAGIT_PAST_YEARS);

/** Left empty, it gives the Skagit's errors. */
export const pastYears: Shape<ManagementErrors> = table(fields, { minRows: 0, strict: true }).map(
  (rows, { problems }) => {
    if (rows.length === 0) return SKAGIT_ERRORS;
    for (const pair of PAIRS) {
      const both = `${fields[pair[0]].label} and ${fields[pair[1]].label}`;
      const given = rows.filter((row) => pair.some((key) => row[key] !== undefined));
      for (const row of given) {
        const blank = pair.find((key) => row[key] === undefined);
        if (blank) problems.add(`${both} go together. Give both for this year, or neither.`, row, blank);
      }
      if (given.length < FEWEST_YEARS) {
        const message = `${both} are given for ${counted(given.length, "year")}. Give at least ${FEWEST_YEARS}, to draw errors from.`;
        problems.add(message, rows, pair[0]);
      }
    }
    return managementErrors(rows);
  },
);

export function pastYearCells(years: readonly PastYear[]): Cell[][] {
  const keys = Object.keys(fields) as (keyof typeof fields)[];
  return [keys.map((key) => fields[key].label), ...years.map((past) => keys.map((key) => past[key] ?? null))];
}
