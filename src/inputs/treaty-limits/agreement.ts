import { ModelError } from "../../core/errors.ts";
import { type Agreement, AGREEMENT_2009, type CatchSchedule, linesThrough } from "../../core/treaty-limits/index.ts";
import {
  amount,
  flag,
  type Grid,
  isBlank,
  labelKey,
  number,
  shape,
  shown,
  type Source,
  suggestion,
  table,
  text,
  type Values,
} from "../index.ts";

export const AABM_FISHERIES = ["SEAK", "NBC", "WCVI"] as const;

const LONG_NAMES: Readonly<Record<string, string>> = {
  seak: "SEAK",
  southeastalaska: "SEAK",
  nbc: "NBC",
  northernbc: "NBC",
  northernbritishcolumbia: "NBC",
  wcvi: "WCVI",
  westcoastvancouverisland: "WCVI",
  westcoastofvancouverisland: "WCVI",
};

/** One spelling for each of the treaty's fisheries. Any other name is kept. */
export const aabmName = (name: string): string =>
  Object.hasOwn(LONG_NAMES, labelKey(name)) ? LONG_NAMES[labelKey(name)]! : name;

export const sameFishery = (a: string, b: string): boolean => labelKey(aabmName(a)) === labelKey(aabmName(b));

export const aabmFishery = text("fishery", {
  help: "SEAK, NBC or WCVI, or a fishery of your own agreement table.",
  aliases: ["AABM fishery"],
  suggestions: AABM_FISHERIES,
});

export function scheduleFor(
  { name, schedules }: Agreement,
  fishery: string,
  subject?: object,
  key?: string,
): CatchSchedule {
  const found = schedules.find((each) => each.fishery === undefined || sameFishery(each.fishery, fishery));
  if (found) return found;
  const known = schedules.map((each) => each.fishery!);
  throw new ModelError(
    `fishery is ${shown(fishery)}, which is not in ${name}. ${suggestion(fishery, known)}`,
    subject,
    key,
  );
}

const fish = { format: "#,##0", max: 1e9 };
const limitOf = (fishery: string) =>
  amount(fishery, {
    help: `The allowable catch of ${fishery} at this index, where each fishery has a column.`,
    ...fish,
  }).optional();

const fields = {
  fishery: aabmFishery.optional(),
  index: amount("abundance index", {
    help: "The index of this point, or at which this line starts.",
    aliases: ["index", "AI", "from index", "from"],
    format: "0.00#",
    max: 100,
  }),
  limit: amount("allowable catch", {
    help: "The catch at this index. Catches between two rows are interpolated.",
    aliases: ["catch", "limit", "catch limit", "annual catch limit", "ACL", "TAC"],
    ...fish,
  }).optional(),
  intercept: number("intercept", {
    help: "For a line, in place of a catch: intercept + slope x index. With no slope it is a flat tier.",
    ...fish,
    min: -1e9,
  }).optional(),
  slope: amount("slope", { help: "Fish for each unit of the index.", ...fish }).optional(),
  startsAbove: flag("starts above", { help: "TRUE if the index itself still belongs to the line before." }).default(
    false,
  ),
  SEAK: limitOf("SEAK"),
  NBC: limitOf("NBC"),
  WCVI: limitOf("WCVI"),
};

type Row = Values<typeof fields>;
type LimitKey = "limit" | (typeof AABM_FISHERIES)[number];

function inOrder(rows: readonly Row[]): Row[] {
  const sorted = [...rows].sort((a, b) => a.index - b.index);
  const repeat = sorted.find((row, i) => row.index === sorted[i - 1]?.index);
  if (repeat)
    throw new ModelError(`abundance index ${repeat.index} is on two rows of one fishery. Keep one.`, repeat, "index");
  return sorted;
}

function throughPoints(fishery: string | undefined, rows: readonly Row[], key: LimitKey): CatchSchedule {
  const sorted = inOrder(rows);
  const points = sorted.map((row, i) => {
    const limit = row[key];
    if (limit === undefined)
      throw new ModelError(
        "allowable catch is blank. Give a catch on every row of a fishery, or a line on every row.",
        row,
        key,
      );
    if (limit < (sorted[i - 1]?.[key] ?? 0))
      throw new ModelError(
        `the catch falls to ${shown(limit)} as the index rises to ${row.index}. Check it.`,
        row,
        key,
      );
    return { index: row.index, limit };
  });
  return { fishery, lines: linesThrough(points), highestIndex: points.at(-1)!.index };
}

function scheduleOf(fishery: string | undefined, rows: readonly Row[]): CatchSchedule {
  if (!rows.some(({ intercept, slope }) => intercept || slope)) return throughPoints(fishery, rows, "limit");
  const lines = inOrder(rows).map((row) => {
    if (row.limit || (row.intercept ?? row.slope) === undefined) {
      throw new ModelError(
        "this fishery has lines, so give this row an intercept and a slope, and no allowable catch.",
        row,
        "limit",
      );
    }
    return { from: row.index, startsAbove: row.startsAbove, intercept: row.intercept ?? 0, slope: row.slope ?? 0 };
  });
  return { fishery, lines };
}

function agreementOf(rows: readonly Row[], source: Source): Agreement {
  const name = "your agreement table";
  const columns = AABM_FISHERIES.filter((fishery) => rows.some((row) => row[fishery]));
  if (columns.length > 0) {
    const mixed = rows.find((row) => row.fishery !== undefined || [row.limit, row.intercept, row.slope].some(Boolean));
    if (mixed) throw new ModelError("give a column for each fishery, or a row for each, but not both.", mixed);
    const isGiven = (row: Row, key: LimitKey): boolean =>
      row[key] !== undefined && !(source.looksBlank(row[key]) && row.index > 0);
    return {
      name,
      schedules: columns.map((key) =>
        throughPoints(
          key,
          rows.filter((row) => isGiven(row, key)),
          key,
        ),
      ),
    };
  }
  const unnamed = rows.filter(({ fishery }) => fishery === undefined);
  if (unnamed.length === rows.length) return { name, schedules: [scheduleOf(undefined, rows)] };
  if (unnamed[0]) throw new ModelError("fishery is blank. Name it on every row, or on none.", unnamed[0], "fishery");
  const names = rows
    .map((row) => row.fishery!)
    .filter((fishery, i, all) => all.findIndex((other) => sameFishery(other, fishery)) === i);
  return {
    name,
    schedules: names.map((fishery) =>
      scheduleOf(
        aabmName(fishery),
        rows.filter((row) => sameFishery(row.fishery!, fishery)),
      ),
    ),
  };
}

const ownTable = table(fields, { minRows: 0, strict: true, mayOpenWithZeros: true });

/** 2009, nothing at all, or the user's table of points or lines. */
export const agreement = shape<Agreement>({
  ...ownTable,
  read(source) {
    const filled = source.filled();
    if (filled.length === 1) {
      const cell = source.at(filled[0]!);
      if (source.looksBlank(cell) || /^(the)?2009(agreement)?$/.test(labelKey(shown(cell)))) return AGREEMENT_2009;
      source.refuse(
        `agreement is ${shown(cell)}, but only 2009 is built in. Give any other as a table of abundance index and allowable catch, with a header row.`,
        filled[0],
      );
    }
    const rows = source.cells.every((cells) => cells.every(isBlank)) ? [] : ownTable.read(source);
    return rows.length === 0 ? AGREEMENT_2009 : agreementOf(rows, source);
  },
});

/** An agreement's lines as a range that `agreement` reads back. */
export const agreementCells = ({ schedules }: Agreement): Grid => [
  ["fishery", "abundance index", "starts above", "intercept", "slope"],
  ...schedules.flatMap(({ fishery, lines }) =>
    lines.map(({ from, startsAbove, intercept, slope }) => [fishery ?? null, from, startsAbove, intercept, slope]),
  ),
];
