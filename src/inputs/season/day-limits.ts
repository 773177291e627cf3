// The solver's limits, laid out like the calendar.
import { daysInMonth, fisheryIndex, fisheryName, monthLabel } from "../../core/ocean-fisheries/index.ts";
import type { DayLimit } from "../../core/season/index.ts";
import { shown } from "../cells.ts";
import { amount, choice } from "../fields.ts";
import { areaField, monthField, sectorField } from "../ocean-fisheries/index.ts";
import { locate, type Place, placeOf } from "../problems.ts";
import type { Shape } from "../shape.ts";
import { wideTable } from "../table.ts";

const KEYS = { "most days": "most", "fewest days": "fewest", weight: "weight" } as const;

const fields = {
  sector: sectorField,
  area: areaField,
  limit: choice("limit", ["most days", "fewest days", "weight"], {
    help: "What the row's numbers are. Most days unless given. Fewest days are 0 and weights are 1 where blank.",
    synonyms: {
      most: "most days",
      max: "most days",
      "maximum days": "most days",
      fewest: "fewest days",
      min: "fewest days",
      "minimum days": "fewest days",
    },
  }).default("most days"),
};

const value = amount("days or weight", {
  help: "Whole days, or how much a day or a fish here counts against one elsewhere.",
  max: 1e6,
});

export const dayLimitsShape: Shape<DayLimit[]> = wideTable(
  fields,
  { heading: monthField, value: value.optional() },
  { minRows: 0, unique: ["sector", "area", "limit"], strict: true },
).map(({ headings: months, rows }, { problems }) => {
  const cells = new Map<number, { limit: DayLimit; places: Record<string, Place | undefined> }>();
  for (const { sector, area, limit: kind, values } of rows) {
    for (const [i, given] of values.entries()) {
      if (given === undefined) continue;
      const fishery = { sector, area, month: months[i]! };
      if (kind !== "weight" && (!Number.isInteger(given) || given > daysInMonth(fishery.month))) {
        const allowed = `a whole number up to the ${daysInMonth(fishery.month)} in ${monthLabel(fishery.month)}`;
        problems.add(`${kind} is ${shown(given)}, but must be ${allowed}.`, values, i);
      }
      const { limit, places } = cells.get(fisheryIndex(fishery)) ?? {
        limit: { ...fishery, fewest: 0, most: 0, weight: 1 },
        places: {},
      };
      cells.set(fisheryIndex(fishery), {
        limit: { ...limit, [KEYS[kind]]: given },
        places: { ...places, [KEYS[kind]]: placeOf(values, i) },
      });
    }
  }
  return [...cells.values()].flatMap(({ limit, places }) => {
    if (limit.fewest > limit.most) {
      const most = places.most ? `more than its most days (${limit.most})` : 'but no "most days"';
      problems.addAt(
        `${fisheryName(limit)} has ${limit.fewest} fewest days, ${most}. Give a most that is at least as many.`,
        places.fewest,
      );
    }
    return places.most ? locate(limit, () => places.most) : [];
  });
});
