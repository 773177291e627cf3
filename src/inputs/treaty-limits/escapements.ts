// The indicator stocks' escapements, for the tests of paragraph 13.
import { ModelError } from "../../core/errors.ts";
import {
  escapementAtObligation,
  type IndicatorYear,
  MAJORITIES,
  type StockGroup,
} from "../../core/treaty-limits/index.ts";
import {
  amount,
  choice,
  labelKey,
  rate,
  type Shape,
  shown,
  suggestion,
  table,
  text,
  type Values,
  year,
} from "../index.ts";
import { AABM_FISHERIES, aabmName } from "./agreement.ts";
import { namesIn } from "./names.ts";

// Above 0, so that a blank cell that Excel sends as 0 is not taken for a failed run.
const fish = { format: "#,##0", above: 0, max: 1e9 };

const fields = {
  group: text("stock group", { help: "The treaty's stock group.", aliases: ["group"] }),
  stock: text("stock", {
    help: "The escapement indicator stock.",
    aliases: ["indicator stock", "escapement indicator stock"],
  }),
  year: year("year", { help: "The year of return." }),
  goal: amount("goal", {
    help: "The agreed escapement goal. Blank takes the stock's goal from the latest earlier year. A stock with none does not count.",
    aliases: ["escapement goal", "objective", "CTC goal"],
    ...fish,
  }).optional(),
  escapement: amount("escapement", {
    help: "Spawners in that year. Enter 1 for none.",
    aliases: ["spawners", "observed escapement"],
    ...fish,
  }).optional(),
  forecast: amount("forecast", {
    help: "The forecast of escapement for the year being planned.",
    aliases: ["forecast escapement"],
    ...fish,
  }).optional(),
  fisheries: text("fisheries", {
    help: "The AABM fisheries that answer for the group, such as SEAK, NBC. Blank means all three.",
    aliases: ["AABM fisheries", "AABM fishery", "fishery"],
  }).optional(),
  atObligation: amount("escapement at obligation", {
    help: "For 13(d) and 13(e): the escapement had the ISBM fisheries just met their obligation.",
    ...fish,
  }).optional(),
  isbmDeaths: amount("ISBM mortality", {
    help: "To estimate that instead: the stock's adult-equivalent deaths in the ISBM fisheries.",
    aliases: ["ISBM deaths"],
    ...fish,
  }).optional(),
  isbmIndex: amount("ISBM index", {
    help: "The index that those fisheries had.",
    format: "0.000",
    above: 0,
    max: 100,
  }).optional(),
  obligation: rate("obligation", {
    help: "The index that they were held to: the general obligation is 63.5% for Canada and 60% for the United States.",
    aliases: ["ISBM obligation", "ISBM limit"],
    above: 0,
  }).optional(),
};

type Row = Values<typeof fields>;

export const majority = choice("majority", MAJORITIES, {
  help: "How many of a group's stocks with goals make a majority under paragraph 13. The CTC's program takes at least half.",
}).default("at least half");

function atObligation(row: Row): number | undefined {
  const { escapement, isbmDeaths, isbmIndex, obligation } = row;
  if (row.atObligation !== undefined || escapement === undefined || (isbmDeaths ?? isbmIndex) === undefined)
    return row.atObligation;
  if (isbmDeaths === undefined || isbmIndex === undefined || obligation === undefined) {
    const missing = isbmDeaths === undefined ? "isbmDeaths" : isbmIndex === undefined ? "isbmIndex" : "obligation";
    throw new ModelError(
      `${fields[missing].label} is missing. ISBM mortality, ISBM index and obligation go together.`,
      row,
      missing,
    );
  }
  return escapementAtObligation(escapement, isbmDeaths, isbmIndex, obligation);
}

function yearsOf(rows: readonly Row[]): IndicatorYear[] {
  let goal: number | undefined;
  return [...rows]
    .sort((a, b) => a.year - b.year)
    .map((row) => {
      goal = row.goal ?? goal;
      return {
        year: row.year,
        goal,
        escapement: row.escapement,
        forecast: row.forecast,
        escapementAtObligation: atObligation(row),
      };
    });
}

function fisheriesOf(row: Row): string[] {
  return namesIn(row.fisheries).map((name) => {
    if (AABM_FISHERIES.some((known) => known === aabmName(name))) return aabmName(name);
    throw new ModelError(
      `${shown(name)} is not an AABM fishery. ${suggestion(name, AABM_FISHERIES)}`,
      row,
      "fisheries",
    );
  });
}

function groupedBy(rows: readonly Row[], key: "group" | "stock"): Row[][] {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const name = labelKey(row[key]);
    if (!groups.get(name)?.push(row)) groups.set(name, [row]);
  }
  return [...groups.values()];
}

export const stockGroups = (minRows: number): Shape<StockGroup[]> =>
  table(fields, { minRows, unique: ["group", "stock", "year"], strict: true }).map((rows): StockGroup[] =>
    groupedBy(rows, "group").map((members) => ({
      name: members[0]!.group,
      fisheries: [...new Set(members.flatMap(fisheriesOf))],
      stocks: groupedBy(members, "stock").map((years) => ({ name: years[0]!.stock, years: yearsOf(years) })),
    })),
  );
