import { sum } from "../../core/statistics.ts";
import type { AgeComposition } from "../../core/stock-recruit/index.ts";
import { exactPercent } from "../../core/wording.ts";
import { shown } from "../cells.ts";
import { field, rate, text, wholeNumber, year } from "../fields.ts";
import { sameLabel, suggestion } from "../labels.ts";
import type { Problems } from "../problems.ts";
import { wideTable } from "../table.ts";
import { Unreadable } from "../text-values.ts";

const OLDEST = 9;

export const returnAge = wholeNumber("return age", {
  help: "The one age at which fish return, for reconstruction and the state-space model. 3 if blank.",
  aliases: ["age", "age at return"],
  min: 1,
  max: OLDEST,
});

export const COHO_RETURN_AGE = 3;

export const ageHeading = field<number>({
  label: "age",
  help: "Total age at return.",
  expects: `such as "age 3", from 1 to ${OLDEST}`,
  parse(cell) {
    const age = /^(?:age|a)?[\s._-]*([1-9])$/i.exec(String(cell).trim())?.[1];
    if (age === undefined) throw new Unreadable("must be an age.");
    return Number(age);
  },
});

/** Room for shares that were each rounded to a whole percent. */
const SUM_TOLERANCE = 0.0201;

export const ageTable = wideTable(
  {
    population: text("population", { help: "Blank for every population.", aliases: ["stock"] }).optional(),
    year: year("return year", {
      help: "The calendar year of the run. Blank for every year without a row of its own.",
      aliases: ["year", "run year", "calendar year"],
    }).optional(),
  },
  {
    heading: ageHeading,
    value: rate("share at age", { help: "The share of that year's natural-origin run at this age." }).default(0),
  },
  { minRows: 0, unique: ["year", "population"], strict: true },
).map((ages, { problems }) => {
  for (const { values } of ages.rows) {
    if (Math.abs(sum(values) - 1) > SUM_TOLERANCE)
      problems.add(`the ages add to ${exactPercent(sum(values))}, but must add to 100%.`, values, 0);
  }
  return ages.rows.length > 0 ? ages : { headings: [], rows: [] };
});

export type AgeTable = ReturnType<typeof ageTable.read>;

/** A population's own rows, over those for every population. Undefined when none applies to it. */
export function agesOf({ headings, rows }: AgeTable, name: string): AgeComposition | undefined {
  const own = rows.filter(({ population }) => population !== undefined && sameLabel(population, name));
  const general = rows.filter(
    ({ population, year }) =>
      population === undefined && !own.some((row) => row.year === undefined || row.year === year),
  );
  const applying = [...own, ...general].map(({ year, values }) => ({ year, shares: values }));
  return applying.length > 0 ? { ages: headings, rows: applying } : undefined;
}

/** Refuses rows that name a population which the brood table does not have. */
export function checkNames(
  rows: readonly { population?: string }[],
  names: readonly string[],
  problems: Problems,
): void {
  for (const row of rows) {
    const { population } = row;
    if (population !== undefined && !names.some((name) => sameLabel(name, population)))
      problems.add(
        `${shown(population)} is not in the brood table. ${suggestion(population, names)}`,
        row,
        "population",
      );
  }
}
