import { ModelError } from "../../core/errors.ts";
import type { DatedCatch } from "../../core/klamath/index.ts";
import { amount, date, text } from "../fields.ts";
import type { Shape } from "../shape.ts";
import { table } from "../table.ts";
import { serialOfDate } from "../text-values.ts";

/** One group's catch in one year. Days are a spreadsheet's serial numbers. */
export interface RiverRun {
  readonly group: string;
  readonly year: number;
  readonly catches: DatedCatch[];
}

export const estuaryCatchShape: Shape<RiverRun[]> = table({
  date: date("date", {
    help: "The day of the catch, or the middle of its sampling week.",
    aliases: ["day", "recovery date", "midpoint"],
  }),
  fish: amount("catch", {
    help: "Fish caught, or a tag recovery's expansion.",
    aliases: ["harvest", "fish", "estimated catch", "expansion"],
  }),
  group: text("group", {
    help: "A release type or age, to be timed separately.",
    aliases: ["release type", "stock"],
  }).optional(),
}).map((rows) => {
  const runs = new Map<string, RiverRun>();
  for (const { date: day, fish, group = "all" } of rows) {
    const key = `${day.year} ${group.toLowerCase()}`;
    if (!runs.has(key)) runs.set(key, { group, year: day.year, catches: [] });
    runs.get(key)!.catches.push({ day: serialOfDate(day), fish });
  }
  const caught = [...runs.values()].filter(({ catches }) => catches.some(({ fish }) => fish > 0));
  if (caught.length === 0) throw new ModelError("every catch is 0 or blank, so there is no run to time.", rows, "fish");
  return caught.sort((a, b) => a.group.localeCompare(b.group, "en") || a.year - b.year);
});
