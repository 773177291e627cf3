// The columns of a returns table: wide, or long as ForecastR keeps it.
import { amount, field, labelKey, text, Unreadable, wideTable, year } from "../index.ts";

const OLDEST = 10;

function ageIn(words: string, pattern: RegExp): number {
  const age = Number(pattern.exec(words.trim())?.[1]);
  if (!(age >= 1 && age <= OLDEST)) throw new Unreadable(`must be a total age from 1 to ${OLDEST}, such as 3.`);
  return age;
}

/** "3", "Age 3", "age_3", "A3", "Age-3 returns", "3 yr olds". Not "1.2" or "4_2", which are other ways to write ages. */
const AGE =
  /^(?:(?:returns?|recruits|escapement|run)[\s_.-]*)?(?:age|a|r)?[\s_.-]*(\d+)(?:[\s_-]*(?:s|y(?:ea)?rs?(?:[\s-]*olds?)?|returns?|recruits|escapement|run|fish|jacks|adults|\((?:fish|jacks|adults)\)))?$/i;

/** "Total", in the age column, is a run without ages. */
export const age = field({
  label: "age",
  help: 'Total age: return year less brood year. "Total" for a run without ages.',
  aliases: ["age class", "total age"],
  expects: 'an age, or "Total"',
  parse: (cell): number | "total" =>
    /^(total|all|allages)$/.test(labelKey(String(cell))) ? "total" : ageIn(String(cell), AGE),
});

const count = (label: string, help: string, aliases: readonly string[] = []) =>
  amount(label, { help, aliases, format: "#,##0" }).optional();

const fields = {
  year: year("year", {
    help: "The year in which the row's fish were counted.",
    aliases: ["return year", "run year", "calendar year", "yr", "RY"],
  }).optional(),
  broodYear: year("brood year", {
    help: "In place of year, when all the fish on a row are of one brood.",
    aliases: ["brood", "BY", "brood yr"],
  }).optional(),
  abundance: count(
    "abundance",
    "What is to be forecast. For a forecast by age, give columns headed age 3, age 4 and so on instead.",
    [
      "adults",
      "returns",
      "adult returns",
      "run",
      "run size",
      "recruits",
      "count",
      "ocean abundance",
      "Sacramento Index",
      "SI",
      "PostSI",
    ],
  ),
  total: count("total", "Forecast when there is no abundance, and no column for each age.", [
    "total run",
    "total return",
  ]),
  jacks: count("jacks", "Siblings that return a year before the youngest fish forecast.", [
    "grilse",
    "siblings",
    "jack returns",
  ]),
  outmigrants: count("outmigrants", "Smolts or fry.", ["smolts", "juveniles", "fry", "Pred_Juv_Outmigrants"]),
  spawners: count("spawners", "The parent generation.", ["parent spawners", "parents", "total spawners"]),
  releases: count("releases", "Hatchery releases. They stand for outmigrants when there are none.", [
    "hatchery releases",
    "Pred_Hat_Releases",
  ]),
  age: age.optional(),
  escapement: count("escapement", "Forecast when there is no other abundance. Beside one, it stands for spawners.", [
    "Average_Escapement",
  ]),
  terminalRun: count("terminal run", "Another kind of abundance.", ["Average_Terminal_Run"]),
  production: count("production", "Another kind of abundance.", ["Average_Production"]),
  stock: text("stock", {
    help: "The stock's name. One stock to a table.",
    aliases: ["stock name", "population", "river"],
  }).optional(),
  species: text("species", { help: "For the record.", aliases: ["stock species"] }).optional(),
  kind: text("stock abundance", {
    help: "ForecastR: which of escapement, terminal run and production to forecast.",
  }).optional(),
  forecastYear: year("forecasting year", {
    help: "ForecastR: the return year to forecast.",
    aliases: ["forecast year"],
  }).optional(),
};

/** Every heading that these columns go by. */
export const headingsOf = (...keys: (keyof typeof fields)[]): string[] =>
  keys.flatMap((key) => [fields[key].label, ...(fields[key].aliases ?? [])]);

export const returnColumns = wideTable(fields, {
  heading: field({
    label: "age",
    help: "A total age.",
    expects: 'an age, such as "age 3"',
    parse: (cell) => ageIn(String(cell), AGE),
  }),
  value: count("abundance at age", "Fish of this age."),
  optional: true,
});

export type Table = ReturnType<typeof returnColumns.read>;
export type Row = Table["rows"][number];
