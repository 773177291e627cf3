import {
  ADDITIONAL_OBLIGATION_PERIOD,
  GENERAL_OBLIGATION,
  TREATY_BASE_PERIOD,
} from "../../core/fishery-indices/index.ts";
import {
  catchFields,
  cohortFields,
  deathFields,
  escapementFields,
  fisheryFields,
  goalFields,
  indexStockFields,
} from "../../inputs/fishery-indices/tables.ts";
import { choice, flag, rate, settings, table, year } from "../../inputs/index.ts";
import type { InputsOf } from "../define.ts";

const obligation = (party: "Canada" | "US") =>
  rate(`general obligation, ${party}`, {
    help: "The highest ISBM index allowed, under the 2009 Agreement.",
    format: "0.000",
  }).default(GENERAL_OBLIGATION[party]);

export const sections = {
  deaths: {
    title: "Deaths",
    help: "Deaths of tagged fish by stock, brood, age and fishery. A run of Cohorts fills this in, and so does importing the CTC's HRJ files. A missing row means none.",
    shape: table(deathFields, { unique: ["stock", "broodYear", "age", "fishery"] }),
  },
  cohorts: {
    title: "Cohorts",
    help: "The tagged fish that those deaths came from, filled in the same way.",
    shape: table(cohortFields, { unique: ["stock", "broodYear", "age"] }),
  },
  fisheries: {
    title: "Fisheries",
    help: "Which fisheries make up each index, and which count in each party's ISBM index. If this is empty, every fishery gets a ratio-of-means index of its own.",
    shape: table(fisheryFields, { minRows: 0, unique: ["fishery", "index"] }),
  },
  catches: {
    title: "Catch",
    help: "Optional. An index that has its catch here, by stratum and year, gets an SPFI too. A CAT file fills it in.",
    shape: table(catchFields, { minRows: 0, unique: ["index", "stratum", "year"] }),
  },
  indexStocks: {
    title: "Index stocks",
    help: "Optional. The stocks and ages that the fishery indices use; all of them if empty. An STF file fills it in. ISBM indices always use every age.",
    shape: table(indexStockFields, { minRows: 0, unique: ["stock", "age", "index"] }),
  },
  goals: {
    title: "Escapement goals",
    help: "Optional. Stocks with an agreed goal. ISBM limits do not apply in a year when it is met.",
    shape: table(goalFields, { minRows: 0, unique: ["stock"] }),
  },
  escapement: {
    title: "Escapement",
    help: "Optional. Each year's escapement of the stocks that have a goal.",
    shape: table(escapementFields, { minRows: 0, unique: ["stock", "year"] }),
  },
  settings: {
    title: "Settings",
    help: "The defaults are those of the 2009 Agreement and the Chinook Technical Committee.",
    shape: settings({
      firstBaseYear: year("first base year", { help: "Every index is 1 over the base period." }).default(
        TREATY_BASE_PERIOD.first,
      ),
      lastBaseYear: year("last base year", { help: "The end of the base period." }).default(TREATY_BASE_PERIOD.last),
      Canada: obligation("Canada"),
      US: obligation("US"),
      firstAdditionalYear: year("first year of additional obligation", {
        help: "The additional obligation is the mean ISBM index from this year.",
      }).default(ADDITIONAL_OBLIGATION_PERIOD.first),
      lastAdditionalYear: year("last year of additional obligation", { help: "The last year of that mean." }).default(
        ADDITIONAL_OBLIGATION_PERIOD.last,
      ),
      firstYearJudged: year("first year judged", {
        help: "ISBM indices are held against their limits from this year on.",
      }).default(2009),
      gaps: choice("SPFI gaps", ["leave blank", "average share"], {
        help: "For a year in which a stratum has no catch or no recoveries: give no SPFI, or assume that the stratum held its average share of the fish.",
      }).default("leave blank"),
      roundCohorts: flag("round cohorts", {
        help: "Round cohorts to whole fish for the SPFI, which matches the CTC's output.",
      }).default(true),
    }),
  },
} as const;

export type IndexInputs = InputsOf<typeof sections>;
