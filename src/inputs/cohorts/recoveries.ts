// Recoveries come with a row for each age (by brood or run year), ages across the top, or as RMIS gives them.
import type { TagRecovery } from "../../core/cohorts/index.ts";
import { Headings } from "../headings.ts";
import {
  amount,
  dateFromSerial,
  dateFromText,
  derivedFrom,
  field,
  locate,
  month,
  placeOf,
  type Shape,
  shape,
  shown,
  type Source,
  table,
  text,
  Unreadable,
  type Values,
  wholeNumber,
  wideTable,
  year,
} from "../index.ts";
import { age, broodYear, fishery, stock } from "./fields.ts";

const fish = amount("recoveries", {
  help: "Estimated recoveries: the tags found, expanded for the share of the catch or escapement that was sampled.",
  aliases: ["estimated recoveries", "estimated number", "landed", "landed catch", "catch", "fish", "number"],
  format: "#,##0.0",
});

const rowFields = {
  stock: stock.optional(),
  broodYear,
  fishery,
  month: month("month", { help: "When they were caught. A monthly reconstruction needs it at sea." }).optional(),
};

const summaryFields = {
  ...rowFields,
  age,
  fish,
  incidental: amount("incidental deaths", {
    help: "Incidental deaths worked out elsewhere. They take the place of the rates under Incidental mortality.",
    aliases: ["incidental", "incidental mortality", "IM"],
  }).optional(),
};

export type SummaryRow = Values<typeof summaryFields>;

/** "age 3", "Age_3", "3 yr", "3-year-olds", and "5+" for the oldest. */
const AGE_HEADING = /^(?:age[\s._-]*)?(\d+)\s*\+?(?:[\s-]*y(?:ea)?rs?(?:[\s-]*olds?)?)?$/i;

const ageHeading = field({
  label: "an age",
  help: age.help,
  expects: 'such as "age 3"; or add an "age" column',
  parse: (cell) => age.parse(AGE_HEADING.exec(String(cell).trim())?.[1] ?? cell),
});

export const tagCode = text("tag code", {
  help: "In RMIS tables: the coded-wire tag's code. It still joins if it has lost its leading zero.",
  aliases: ["tag_code_or_release_id", "CWT code"],
  format: "@",
}).optional();

const yearAndMonth = ({ year, month }: { year: number; month: number }): number => year * 100 + month;

const recoveryDate = field<number>({
  label: "recovery date",
  help: "In RMIS tables: when the fish was caught. The day, or the month and day, may be missing.",
  expects: "a date such as 20190614",
  parse(cell) {
    const digits = Number(cell);
    if (!Number.isFinite(digits)) return yearAndMonth(dateFromText(String(cell)));
    // Five digits are a spreadsheet's date; four, six and eight are RMIS's.
    if (digits >= 1e4 && digits < 1e5) return yearAndMonth(dateFromSerial(digits));
    const yearMonth = Math.floor(digits < 1e4 ? digits * 100 : digits < 1e6 ? digits : digits / 100);
    if (yearMonth % 100 > 12 || yearMonth < 1800_00 || yearMonth > 2500_12)
      throw new Unreadable("must be a date such as 20190614.");
    return yearMonth;
  },
});

export const rmisRecoveryFields = {
  tagCode,
  runYear: year("run year", {
    help: "The year of the run that the fish belongs to. With an age column, it may stand in for brood year.",
  }),
  date: recoveryDate.optional(),
  fisheryCode: wholeNumber("fishery", { help: "The RMIS fishery code.", aliases: ["fishery code"], min: 0, max: 999 }),
  location: text("recovery location code", { help: "In RMIS tables: where the fish was caught." }).optional(),
  estimated: amount("estimated number", { help: "In RMIS tables: the fish that the tag stands for." }).optional(),
  status: wholeNumber("tag status", {
    help: "In RMIS tables: only tags that were read (1) are used.",
    min: 0,
  }).optional(),
  tags: wholeNumber("tags in row", {
    help: "In RMIS tables: how many recoveries an import summed into the row.",
    min: 1,
  }).default(1),
};

export interface Recoveries {
  readonly summary: readonly SummaryRow[];
  readonly tags: readonly TagRecovery[];
}

const runYear = { ...rmisRecoveryFields.runYear, aliases: ["return year"] };
const telling = new Headings({ age, tagCode, runYear, broodYear });

function layoutOf({ cells }: Source): "long" | "byRun" | "wide" | "rmis" {
  const found = new Set(cells.slice(0, 60).flatMap((row) => row.map((cell) => telling.find(cell))));
  if (found.has("age")) return found.has("runYear") && !found.has("broodYear") ? "byRun" : "long";
  return found.has("tagCode") && found.has("runYear") ? "rmis" : "wide";
}

/** Leaving out a column of fish would change every rate. */
function refuseUnreadAges<T>(read: T, { reading, problems }: Source): T {
  for (const { heading, place } of reading.ignoredColumns) {
    if (/\d/.test(heading) && !/total/i.test(heading))
      problems.addAt(`${shown(heading)} is not one age. Head it like "age 3", or remove the column.`, place);
  }
  return read;
}

export function recoveriesShape(minRows: 0 | 1): Shape<Recoveries> {
  const byAge = amount("recoveries by age", {
    help: "Recoveries under headings such as age 2 and age 3, in place of the age and recoveries columns.",
    format: fish.format,
  }).default(0);
  const layouts = {
    long: table(summaryFields, { minRows }).map((summary) => ({ summary, tags: [] })),
    byRun: table({ ...summaryFields, broodYear: runYear }, { minRows }).map((rows) => ({
      summary: rows.map((row) => derivedFrom(row, { ...row, broodYear: row.broodYear - row.age })),
      tags: [],
    })),
    wide: wideTable(rowFields, { heading: ageHeading, value: byAge }, { minRows })
      .map(refuseUnreadAges)
      .map(({ headings, rows }) => ({
        summary: rows.flatMap(({ values, ...labels }, index) =>
          values.map((fish, column) =>
            locate({ ...labels, age: headings[column]!, fish, incidental: undefined }, (key) =>
              key === "fish" || key === "age" ? placeOf(values, column) : placeOf(rows[index], key),
            ),
          ),
        ),
        tags: [],
      })),
    rmis: table(rmisRecoveryFields, { minRows }).map((rows, source) => {
      if (!source.reading.matched.some(({ label }) => label === rmisRecoveryFields.estimated.label))
        source.problems.add('there is no "estimated_number" column. Include it in the download.', rows);
      // A download has dozens of columns that no analysis needs.
      source.reading.ignoredColumns.length = 0;
      const tags = rows.map((row) =>
        (row.status ?? 1) === 1 ? row : derivedFrom(row, { ...row, tagCode: undefined }),
      );
      return { summary: [], tags };
    }),
  };
  const rmisOnly = Object.values(rmisRecoveryFields).filter(({ label }) => label !== fishery.label);
  return shape<Recoveries>({
    layout: "table",
    // The second table of recoveries is explained by the first.
    fields: minRows === 0 ? Object.values(summaryFields) : [...Object.values(summaryFields), ...rmisOnly],
    across: byAge,
    required: minRows > 0,
    read: (source) => layouts[layoutOf(source)].read(source),
  });
}
