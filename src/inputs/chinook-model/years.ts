// The tables that hold what was observed, or set, from year to year.
import { amount, rate, table, year } from "../index.ts";
import {
  age,
  byAge,
  dropOff,
  fish,
  fishery,
  interDamLoss,
  legalMortality,
  maturation,
  stock,
  sublegalMortality,
} from "./fields.ts";

export const observedRuns = table(
  {
    stock,
    year: year("year", {
      help: "The year of return. After the last observed year, the row is a forecast.",
      aliases: ["run year", "return year"],
    }),
    ...byAge((years) =>
      amount(`age ${years}`, {
        help: `The run at age ${years}. Blank means not known, and 0 means none.`,
        ...fish,
      }).optional(),
    ),
    total: amount("all ages", {
      help: "The run at the minimum age and older. It is used only where those ages are all blank.",
      aliases: ["total", "total run", "run", "terminal run", "escapement"],
      ...fish,
    }).optional(),
  },
  { minRows: 0, unique: ["stock", "year"], strict: true },
);

export const landings = table(
  {
    fishery,
    year: year("year", { help: "The fishing year." }),
    catch: amount("catch", {
      help: "Landed catch, which the model takes exactly.",
      aliases: ["observed catch", "landed catch", "obs_catch_nom"],
      ...fish,
    }).optional(),
    ceiling: amount("ceiling", {
      help: "In place of a catch: the most that may be landed.",
      aliases: ["quota", "catch ceiling"],
      ...fish,
    }).optional(),
    nonRetentionSeason: amount("non-retention season", {
      help: "Days of Chinook non-retention for each day of retention.",
      aliases: ["CNR season", "season ratio"],
      format: "0.00",
      max: 365,
    }).optional(),
    legalEncounters: amount("legal encounters", {
      help: "In place of the season: legal-sized fish released in non-retention.",
      ...fish,
    }).optional(),
    sublegalEncounters: amount("sublegal encounters", {
      help: "In place of the season: sublegal fish released in non-retention.",
      ...fish,
    }).optional(),
  },
  { minRows: 0, unique: ["fishery", "year"], strict: true },
);

const period = {
  firstYear: year("year", { help: "The year of the change, or its first year.", aliases: ["first year", "from year"] }),
  lastYear: year("to year", { help: "Its last year. Blank means one year only.", aliases: ["last year"] }).optional(),
};

export const fisheryChanges = table(
  {
    fishery,
    ...period,
    stock: stock.optional(),
    age: age("age", "For a policy scalar or a proportion non-vulnerable. Blank means all ages.").optional(),
    policyScalar: amount("policy scalar", {
      help: "Multiplies the base rates. 0 closes the fishery.",
      aliases: ["FP", "scalar", "fishery policy scalar"],
      format: "0.00#",
      max: 100,
    }).optional(),
    nonVulnerable: rate("non-vulnerable", {
      help: "The proportion non-vulnerable under a new size limit.",
      aliases: ["PNV", "proportion non-vulnerable"],
    }).optional(),
    sublegalMortality: sublegalMortality.optional(),
    legalMortality: legalMortality.optional(),
    dropOff: dropOff.optional(),
  },
  { minRows: 0, strict: true },
);

export const stockChanges = table(
  {
    stock,
    ...period,
    age: age("age", "The age whose maturation changes.").optional(),
    maturation: maturation.optional(),
    interDamLoss: interDamLoss.optional(),
    optimumSpawners: amount("optimum spawners", {
      help: "A new optimum, or a hatchery's new broodstock.",
      aliases: ["broodstock"],
      ...fish,
    }).optional(),
    evScalar: amount("EV scalar", {
      help: "Fixes the survival scalar of the broods spawned in these years.",
      aliases: ["EV"],
      format: "0.00#",
      max: 1e6,
    }).optional(),
  },
  { minRows: 0, strict: true },
);
