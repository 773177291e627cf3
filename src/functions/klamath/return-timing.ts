import { ModelError, NoAnswerError } from "../../core/errors.ts";
import { correlationP, cumulativeCatch, lateness, medianDay, tagExpansion } from "../../core/klamath/index.ts";
import { daysInMonth, monthLabel } from "../../core/ocean-fisheries/index.ts";
import { correlation, sum } from "../../core/statistics.ts";
import { counted } from "../../core/wording.ts";
import { dateFromSerial, flag, list, month, rate, serialOfDate, wholeNumber } from "../../inputs/index.ts";
import { estuaryCatchShape } from "../../inputs/klamath/index.ts";
import { defineFunction, each, options, range } from "../define.ts";
import { pairsOf } from "../ocean-fisheries.ts";

const fraction = (label: string, help: string) => each(rate(label, { help, above: 0 }));

export const EXPAND = defineFunction({
  name: "KOHM.EXPAND",
  description:
    "The catch that one decoded coded-wire tag stands for, allowing for sampling, lost heads, unread tags and untagged fish.",
  returns: "Fish for each tag.",
  parameters: [
    fraction("catch sampled", "The share of the catch that was sampled."),
    fraction("heads processed", "The share of clipped fish whose heads were collected and processed."),
    fraction("tags decoded", "The share of tags found that were read."),
    fraction("tagged", "The share of the release that carried the tag code."),
  ],
  example: {
    args: [0.25, 0.8, 1, 0.1],
    gives: 50,
    source: "Illustrative, not agency data. By hand, from PFMC 2009, attachment 3, eq. 1: 1 / (0.25 x 0.8 x 1 x 0.1).",
  },
  run: ([catchSampled, headsProcessed, tagsDecoded, tagged]) =>
    tagExpansion({ catchSampled, headsProcessed, tagsDecoded, tagged }),
});

const catchesArgument = range(
  "catches",
  "Estuary catch under a header row: date, catch, and optionally group.",
  estuaryCatchShape,
);

const EXAMPLE = [
  ["date", "catch"],
  ["2007-08-22", 200],
  ["2007-08-29", 400],
  ["2007-09-05", 300],
  ["2007-09-12", 100],
];

/** As text, since a formula cannot give its cells a date format. */
function dateText(serial: number): string {
  const { year, month: number, day } = dateFromSerial(serial);
  return [year, number, day].map((part) => String(part).padStart(2, "0")).join("-");
}

const dayOfYear = (serial: number, year: number): number => serial - serialOfDate({ year, month: 1, day: 0 });

export const CUMULATIVE = defineFunction({
  name: "KOHM.CUMULATIVE",
  description: "The cumulative estuary catch by date, for each group and year: the curve of river-return timing.",
  returns: "A table: group, year, date, day of year, catch and cumulative share.",
  parameters: [catchesArgument],
  example: {
    args: [EXAMPLE],
    at: [2, 5],
    gives: 0.6,
    source: "Illustrative, not agency data. By hand: 600 of 1,000 by 29 August.",
  },
  run: ([runs]) => [
    ["group", "year", "date", "day of year", "catch", "cumulative share"],
    ...runs.flatMap(({ group, year, catches }) =>
      cumulativeCatch(catches).map(({ day, fish, share }) => [
        group,
        year,
        dateText(day),
        dayOfYear(day, year),
        fish,
        share,
      ]),
    ),
  ],
});

export const TIMING = defineFunction({
  name: "KOHM.TIMING",
  description:
    "River-return timing for each group and year: the median date of capture, and lateness, the share of the catch after 1 September.",
  returns: "A table: group, year, catch, median date, median day of year and lateness.",
  parameters: [
    catchesArgument,
    options({
      returnMonth: month("return month", { help: "The month of the model's river-return date." }).default(9),
      returnDay: wholeNumber("return day", { help: "Its day of the month.", min: 1, max: 31 }).default(1),
      interpolate: flag("interpolate", {
        help: "TRUE reads the median off straight lines between dates, as for weekly catch.",
      }).default(false),
    }),
  ],
  example: {
    args: [EXAMPLE],
    at: [1, 5],
    gives: 0.4,
    source: "Illustrative, not agency data. By hand: 400 of 1,000 after 1 September.",
  },
  run([runs, given]) {
    const { returnMonth, returnDay, interpolate } = given;
    if (returnDay > daysInMonth(returnMonth)) {
      throw new ModelError(
        `return day is ${returnDay}, but ${monthLabel(returnMonth)} has ${daysInMonth(returnMonth)} days.`,
        given,
        "returnDay",
      );
    }
    return [
      ["group", "year", "catch", "median date", "median day of year", "lateness"],
      ...runs.map(({ group, year, catches }) => {
        const median = medianDay(cumulativeCatch(catches), interpolate);
        const late = lateness(catches, serialOfDate({ year, month: returnMonth, day: returnDay }));
        return [
          group,
          year,
          sum(catches.map(({ fish }) => fish)),
          dateText(Math.round(median)),
          dayOfYear(median, year),
          late,
        ];
      }),
    ];
  },
});

const byBrood = (name: string, help: string) => range(name, help, list(rate(name, { help }).optional()));

export const CORRELATION = defineFunction({
  name: "KOHM.CORRELATION",
  description:
    "Tests whether late river returns go with high September impacts: the Pearson correlation of age-3 lateness with the same brood's September age-4 impact rate.",
  returns: "Label and value rows: r, p (two-sided) and n.",
  parameters: [
    byBrood(
      "lateness",
      "For each brood, the share of its age-3 estuary catch after 1 September. Write NA where it is not known.",
    ),
    byBrood("impact_rates", "The September age-4 ocean impact rates of the same broods."),
  ],
  example: {
    args: [[[0.2, 0.4, 0.6]], [[0.01, 0.03, 0.02]]],
    at: "r",
    gives: 0.5,
    source: "Illustrative, not agency data. By hand: 0.002 / sqrt(0.08 x 0.0002).",
  },
  run([late, impacts]) {
    const pairs = pairsOf(["lateness", late], ["impact_rates", impacts]);
    if (pairs.length < 3)
      throw new NoAnswerError(
        `${counted(pairs.length, "brood has", "broods have")} both values, but a test needs at least 3.`,
      );
    const [xs, ys] = [pairs.map(([x]) => x), pairs.map(([, y]) => y)];
    if ([xs, ys].some((values) => new Set(values).size === 1)) {
      throw new NoAnswerError("lateness or impact_rates is the same for every brood, so there is no correlation.");
    }
    const r = correlation(xs, ys);
    return [
      ["r", r],
      ["p", correlationP(r, pairs.length)],
      ["n", pairs.length],
    ];
  },
});
