// The calendar: a row for each alternative, sector, area and kind of control, with the months across.
import { ModelError } from "../../core/errors.ts";
import {
  CONTROLS,
  countsDays,
  daysInMonth,
  drawsCohoAnglers,
  fisheryIndex,
  fisheryName,
  monthLabel,
  type Opening,
} from "../../core/ocean-fisheries/index.ts";
import { listed } from "../../core/wording.ts";
import { shown } from "../cells.ts";
import { amount, choice, text } from "../fields.ts";
import { suggestion } from "../labels.ts";
import { locate, placeOf, type Problems } from "../problems.ts";
import type { Shape } from "../shape.ts";
import { wideTable } from "../table.ts";
import { areaField, monthField, sectorField } from "./fishery.ts";

/** Rows under this name belong to every alternative. */
export const EVERY_ALTERNATIVE = "all";
const UNNAMED = "Season";
const MOST_ALTERNATIVES = 12;

/** Punctuation counts, so that "1.5" and "15" stay apart. */
export const sameAlternative = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

export interface CalendarAlternative {
  readonly name: string;
  /** Its open cells, the shared ones included. */
  readonly calendar: readonly Opening[];
}

export interface Calendar {
  readonly alternatives: readonly CalendarAlternative[];
  readonly shared: readonly Opening[];
  /** As the user ordered them. */
  readonly months: readonly number[];
}

const fields = {
  alternative: text("alternative", {
    help: 'The alternative\'s name, or "all" for a row that belongs to every alternative. A blank carries on the name above.',
    aliases: ["option", "alt", "scenario"],
  }).optional(),
  sector: sectorField,
  area: areaField,
  control: choice("control", CONTROLS, {
    help: "What the row's numbers are: days open, or a quota in Chinook of all stocks. Days unless given.",
    aliases: ["regulation", "measure", "managed by"],
    synonyms: {
      "days open": "days",
      "retention days": "days",
      "retention quota": "quota",
      "coho days": "days with coho",
      "release days": "non-retention days",
      "release quota": "non-retention quota",
    },
  }).default("days"),
};

const cell = amount("days or quota", { help: "Days open in the month, or the quota. Blank or 0 is closed." });

function checkOpening(opening: Opening, problems: Problems): void {
  const { control, amount: days, month } = opening;
  if (countsDays(control) && days > daysInMonth(month)) {
    const hint = days > 100 ? ' If it is a quota, put it on a row whose control is "quota".' : "";
    const length = `${monthLabel(month)} has ${month === 2 ? "at most " : ""}${daysInMonth(month)}`;
    problems.add(`${fisheryName(opening)} is open ${shown(days)} days, but ${length}.${hint}`, opening);
  }
  if (control === "days with coho" && !drawsCohoAnglers(opening)) {
    const where = "only in the NO and CO recreational fisheries from June to August";
    problems.add(`coho retention changes effort ${where}. Put these days on a "days" row.`, opening);
  }
}

function checkOverlaps({ name, calendar }: CalendarAlternative, problems: Problems, reported: Set<Opening>): void {
  const earlier = new Map<number, Opening[]>();
  for (const opening of calendar) {
    const others = earlier.get(fisheryIndex(opening)) ?? [];
    const together = [...others, opening];
    earlier.set(fisheryIndex(opening), together);
    if (reported.has(opening)) continue;
    const twin = others.find(({ control }) => control === opening.control);
    const days = together.reduce((total, each) => total + (countsDays(each.control) ? each.amount : 0), 0);
    const subject = `${fisheryName(opening)} in ${shown(name)}`;
    if (twin) problems.add(`${subject} already has its ${twin.control} at ${placeOf(twin)?.text}. Keep one.`, opening);
    else if (countsDays(opening.control) && days > daysInMonth(opening.month)) {
      problems.add(`${subject} is open ${shown(days)} days over its rows, which is more than the month has.`, opening);
    } else continue;
    reported.add(opening);
  }
}

export const calendarShape: Shape<Calendar> = wideTable(
  fields,
  { heading: monthField, value: cell.optional() },
  { strict: true },
).map(({ headings: months, rows }, { problems }) => {
  if (rows[0]!.alternative === undefined && rows.some((row) => row.alternative !== undefined)) {
    problems.add('the first row has no alternative. Name one, or type "all".', rows[0], "alternative");
  }
  const shared: Opening[] = [];
  const own: { name: string; calendar: Opening[] }[] = [];
  let name = UNNAMED;
  for (const row of rows) {
    name = row.alternative ?? name;
    const isShared = sameAlternative(name, EVERY_ALTERNATIVE);
    let alternative = own.find((other) => sameAlternative(other.name, name));
    if (!isShared && !alternative && own.push((alternative = { name, calendar: [] })) > MOST_ALTERNATIVES) {
      throw new ModelError(`a calendar holds at most ${MOST_ALTERNATIVES} alternatives.`, row, "alternative");
    }
    const { sector, area, control, values } = row;
    for (const [i, value] of values.entries()) {
      if (!value) continue;
      const opening = locate({ sector, area, month: months[i]!, control, amount: value }, () => placeOf(values, i));
      checkOpening(opening, problems);
      (alternative?.calendar ?? shared).push(opening);
    }
  }
  problems.throwIfAny();
  const alternatives = (own.length > 0 ? own : [{ name: UNNAMED, calendar: [] }]).map((alternative) => ({
    name: alternative.name,
    calendar: [...shared, ...alternative.calendar],
  }));
  const reported = new Set<Opening>();
  for (const alternative of alternatives) checkOverlaps(alternative, problems, reported);
  return { alternatives, shared, months };
});

export const alternativeField = text("alternative", {
  help: "Which of the calendar's alternatives to use, if it has several.",
}).optional();

/** The alternative that `holder[key]` names. With no name, the calendar must have just one. */
export function pickAlternative<Key extends string>(
  { alternatives }: Calendar,
  holder: Readonly<Record<Key, string | undefined>>,
  key: Key,
): CalendarAlternative {
  const name = holder[key];
  const names = alternatives.map((alternative) => alternative.name);
  if (name === undefined) {
    if (alternatives.length === 1) return alternatives[0]!;
    throw new ModelError(
      `calendar holds ${listed(names)}. Choose one in options, such as {"alternative","${names[0]}"}.`,
    );
  }
  const found = alternatives.find((alternative) => sameAlternative(alternative.name, name));
  if (found) return found;
  throw new ModelError(`${shown(name)} is not an alternative in the calendar. ${suggestion(name, names)}`, holder, key);
}
