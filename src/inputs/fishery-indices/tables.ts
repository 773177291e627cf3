import { PARTIES } from "../../core/fishery-indices/index.ts";
import { age, broodYear, fishery, stock } from "../cohorts/fields.ts";
import { amount, choice, type Fields, text, year } from "../index.ts";

const fish = (label: string, help: string, ...aliases: string[]) => amount(label, { help, aliases, format: "#,##0.0" });
const headingsOf = (fields: Fields): string[] => Object.values(fields).map(({ label }) => label);

const synonyms = { CAN: "Canada", BC: "Canada", USA: "US", "United States": "US", SUS: "US" } as const;

const index = text("index", { help: "The name of the fishery index, such as SEAK troll.", aliases: ["fishery index"] });
const calendarYear = year("year", { help: "The calendar year.", aliases: ["calendar year", "CY"] });

export const deathFields = {
  stock,
  broodYear,
  age,
  fishery: { ...fishery, help: "The fishery's name or number." },
  landed: fish("landed", "Estimated recoveries in the landed catch.", "nominal catch", "recoveries", "landed catch"),
  adultLanded: fish("AEQ landed", "The same in adult equivalents.", "AEQ catch", "AEQ landed catch"),
  adultTotal: fish("AEQ total", "Landed and incidental deaths, in adult equivalents.", "AEQ total mortality"),
};

export const cohortFields = {
  stock,
  broodYear,
  age,
  cohort: fish(
    "ocean cohort",
    "Tagged fish at sea, after natural mortality and before fishing.",
    "cohort",
    "cohort size",
  ),
};

export const fisheryFields = {
  fishery: { ...fishery, help: "The fishery's name or number, as under Deaths." },
  index: { ...index.optional(), help: "The index that it counts in. Fisheries with the same index are summed." },
  stratum: text("stratum", {
    help: "Its stratum in the SPFI, as under Catch. The fishery itself if blank.",
  }).optional(),
  party: choice("ISBM party", PARTIES, {
    help: "The party in whose ISBM index it counts.",
    aliases: ["party"],
    synonyms,
  }).optional(),
};

export const catchFields = {
  index,
  stratum: text("stratum", { help: "A time and area of the fishery, as under Fisheries." }),
  year: calendarYear,
  catch: amount("catch", { help: "All Chinook landed, tagged or not.", aliases: ["landed catch"], format: "#,##0" }),
  addOn: amount("hatchery add-on", {
    help: "Alaska hatchery fish that do not count as treaty catch.",
    aliases: ["add-on"],
    format: "#,##0",
  }).default(0),
};

export const indexStockFields = {
  stock,
  age,
  index: { ...index.optional(), help: "The index that uses this stock and age. Blank for all." },
};

export const goalFields = {
  stock,
  goal: amount("escapement goal", {
    help: "The goal agreed by the CTC.",
    aliases: ["goal"],
    format: "#,##0",
    above: 0,
  }),
  origin: choice("origin", PARTIES, { help: "The party in whose waters it spawns.", aliases: ["country"], synonyms }),
};

export const escapementFields = {
  stock,
  year: calendarYear,
  escapement: amount("escapement", {
    help: "Spawners, as the goal counts them.",
    aliases: ["spawners"],
    format: "#,##0",
  }).optional(),
};

export const DEATH_HEADINGS = headingsOf(deathFields);
export const COHORT_HEADINGS = headingsOf(cohortFields);
export const FISHERY_HEADINGS = headingsOf(fisheryFields);
export const CATCH_HEADINGS = headingsOf(catchFields);
export const INDEX_STOCK_HEADINGS = headingsOf(indexStockFields);
