import { type AgeComposition, type BroodTable, reconstructBroods } from "../../core/stock-recruit/index.ts";
import { listed } from "../../core/wording.ts";
import { type Cell, shown } from "../cells.ts";
import { amount, number, rate, text, type Values, year } from "../fields.ts";
import { labelKey } from "../labels.ts";
import { derivedFrom } from "../problems.ts";
import type { Source } from "../source.ts";
import { wideTable } from "../table.ts";
import { mayHideBlanks } from "../yearly-list.ts";
import { ageHeading } from "./ages.ts";
import { checkHeadings } from "./checks.ts";
import { recruitsOverAges } from "./recruits-at-age.ts";

const MOST_POPULATIONS = 50;

/** The name of a population whose table does not name it. */
export const UNNAMED = "Your stock";

const populationName = text("population", {
  help: "Its name, on every row. Leave the column out for a single population.",
  aliases: ["stock", "name", "river", "stock name"],
});

const count = { format: "#,##0", max: 1e12 };

export const broodFields = {
  population: populationName.optional(),
  year: year("brood year", {
    help: "The year of spawning. Years may be missing, and in any order.",
    aliases: ["year", "brood", "BY", "spawning year", "return year", "run year", "calendar year"],
  }),
  spawners: amount("spawners", {
    help: "All fish on the spawning grounds that year, hatchery-origin included. Blank or NA if unknown.",
    aliases: ["escapement", "total spawners", "total escapement", "spawning escapement", "spnrs", "S"],
    ...count,
  }).optional(),
  recruits: amount("recruits", {
    help: "That brood's natural-origin offspring before fishing, blank until all ages are back. Leave them all blank to have them reconstructed.",
    aliases: [
      "recruitment",
      "total recruits",
      "adult recruits",
      "ocean recruits",
      "AEQ recruits",
      "AEQ recruitment",
      "recr",
      "R",
    ],
    ...count,
  }).optional(),
  pHOS: rate("pHOS", {
    help: "To reconstruct recruits: the hatchery-origin share of that year's spawners. None if every year is blank.",
    aliases: ["hatchery share", "hatchery fraction", "hatchery proportion", "proportion hatchery", "percent hatchery"],
  }).optional(),
  broodstock: amount("broodstock", {
    help: "To reconstruct recruits: natural-origin fish taken into the hatchery that year. None if every year is blank.",
    aliases: ["natural broodstock", "broodstock take"],
    ...count,
  }).optional(),
  exploitationRate: rate("exploitation rate", {
    help: "To reconstruct recruits: the share of that calendar year's natural-origin run that all fisheries took.",
    aliases: ["ER", "CY ER", "total ER", "total exploitation rate", "harvest rate"],
    below: 1,
  }).optional(),
  covariate: number("survival", {
    help: 'That brood\'s marine survival, or another index of its conditions. Used as "use survival" says.',
    aliases: [
      "marine survival",
      "smolt survival",
      "survival index",
      "covariate",
      "SAR",
      "CTC CTW survival smolt to age 2",
    ],
    min: -1e12,
    max: 1e12,
  }).optional(),
};

export type BroodRow = Values<typeof broodFields> & { readonly incomplete?: string };

const recruitsAtAge = {
  heading: ageHeading,
  value: amount("recruits at age", {
    help: "That brood's recruits of this age. They are added up if there is no column of recruits, and show which broods are incomplete.",
    ...count,
  }).optional(),
  optional: true,
};

function doubtsOf(rows: readonly BroodRow[], source: Source): string[] {
  const unused = source.reading.ignoredColumns.map(({ heading }) => shown(heading));
  const unfished = rows.flatMap(({ year, spawners, exploitationRate }) =>
    spawners && exploitationRate === 0 ? year : [],
  );
  return [
    unused.length > 0 && `Not used: ${listed(unused)}.`,
    mayHideBlanks(source) &&
      unfished.length > 0 &&
      rows.some(({ exploitationRate }) => exploitationRate) &&
      `The exploitation rate of ${listed(unfished)} is 0 or blank, and was taken as 0. Write NA if it is unknown.`,
  ].filter((doubt) => doubt !== false);
}

export interface PopulationRows {
  readonly name: string;
  readonly rows: readonly BroodRow[];
  /** It has no recruits of its own, so they come from its runs. */
  readonly reconstructed: boolean;
  /** What a reconstruction left out or assumed, for formulas, which have no other way to say so. */
  readonly doubts: readonly string[];
}

/** A row for each population and year, grouped by population. */
export const broodTable = wideTable(broodFields, recruitsAtAge, { unique: ["year", "population"] }).map(
  ({ headings: ages, rows }, source): PopulationRows[] => {
    const { problems } = source;
    checkHeadings(rows, source);
    const groups = new Map<string, typeof rows>();
    const named = rows.some(({ population }) => population !== undefined);
    for (const row of rows) {
      if (named && row.population === undefined)
        problems.add("population is blank, but other rows name theirs. Name it on every row.", row, "population");
      const key = labelKey(row.population ?? "");
      const group = groups.get(key) ?? [];
      if (group.some(({ year }) => year === row.year))
        problems.add(`brood year ${row.year} is on an earlier row too. Keep one row for it.`, row, "year");
      // Where a blank may arrive as 0, no spawners would pass for a year's run and shrink the broods that it belongs to.
      group.push(source.looksBlank(row.spawners) ? derivedFrom(row, { ...row, spawners: undefined }) : row);
      groups.set(key, group);
    }
    if (groups.size > MOST_POPULATIONS)
      problems.add(
        `there are ${groups.size} populations, but a run takes at most ${MOST_POPULATIONS}. Split the table.`,
        rows,
        "population",
      );
    problems.throwIfAny();
    return [...groups.values()].map((given) => {
      const totals = recruitsOverAges(given, ages);
      const group = given.map((row, i): BroodRow => derivedFrom(row, { ...row, ...totals[i] }));
      const name = group[0]!.population ?? UNNAMED;
      const has = (key: keyof BroodRow): boolean => group.some((row) => row[key] !== undefined);
      // Excel may send an empty column as zeros.
      const reconstructed = !given.some(({ recruits, values }) => recruits || values.some(Boolean));
      if (!has("spawners"))
        problems.add(`${name} has no spawners. Give them under the heading "spawners".`, group[0], "spawners");
      else if (reconstructed && !has("exploitationRate")) {
        problems.add(
          `${name} has no recruits. Give "recruits", in total or as "age 3", "age 4" and so on, or an "exploitation rate" for each year (0 if unfished) to reconstruct them from.`,
          group[0],
          "recruits",
        );
      }
      return { name, rows: group, reconstructed, doubts: reconstructed ? doubtsOf(group, source) : [] };
    });
  },
);

export const broodsOf = ({ name, rows, reconstructed }: PopulationRows, ages: AgeComposition): BroodTable => ({
  name,
  broods: reconstructed ? reconstructBroods(rows, ages) : rows,
});

/** Brood tables as a range that `broodTable` reads back. */
export const broodCells = (tables: readonly BroodTable[]): Cell[][] => [
  ["population", "brood year", "spawners", "recruits", "pHOS"],
  ...tables.flatMap(({ name, broods }) =>
    broods.map(({ year, spawners, recruits, pHOS }) => [name, year, spawners ?? null, recruits ?? null, pHOS ?? null]),
  ),
];
