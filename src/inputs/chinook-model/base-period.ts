// The tables that describe the stocks and fisheries in the base period.
import { amount, choice, flag, number, rate, table, text, wholeNumber } from "../index.ts";
import { AABM_FISHERIES } from "../treaty-limits/index.ts";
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

export const modelStocks = table(
  {
    name: stock,
    type: choice("type", ["natural", "hatchery"], {
      help: "Natural stocks follow a Ricker curve. Hatcheries produce in proportion to their broodstock.",
      synonyms: { wild: "natural", N: "natural", H: "hatchery" },
    }),
    productivity: amount("productivity", {
      help: "Adult-equivalent recruits per spawner at low abundance. This is not a logarithm.",
      aliases: ["recruits per spawner"],
      format: "0.00",
      above: 0,
      max: 1000,
    }).optional(),
    logProductivity: number("ln productivity", {
      help: "The same as a logarithm, in place of productivity: the Chinook model's Ricker A.",
      aliases: ["Ricker A", "ln alpha", "log productivity"],
      format: "0.000",
      min: -5,
      max: 6.9,
    }).optional(),
    optimumSpawners: amount("optimum spawners", {
      help: "The spawners that give the greatest yield, or a hatchery's broodstock.",
      aliases: ["S_MSY", "optimum escapement", "broodstock"],
      above: 0,
      ...fish,
    }),
    interDamLoss: interDamLoss.default(0),
    measure: choice("calibrated to", ["terminal run", "escapement"], {
      help: "What its observed runs are. Escapement is counted after inter-dam loss.",
      synonyms: { run: "terminal run" },
    }).default("terminal run"),
    minimumAge: age("minimum age", "The youngest age that the calibration uses.").default(3),
    minimumAges: wholeNumber("minimum age classes", {
      help: "A brood seen at fewer ages than this is not calibrated.",
      min: 1,
      max: 4,
    }).default(1),
    runName: text("run name", {
      help: "Its name in Observed runs, for stocks that are counted together. Blank means its own.",
    }).optional(),
    group: text("group", {
      help: "Stocks of one group are added up in the stock composition.",
      aliases: ["stock group"],
    }).optional(),
  },
  { unique: ["name"], strict: true },
);

const selectivity = (size: string) =>
  amount(`${size} selectivity`, {
    help: `Encounters of ${size} fish in a day of non-retention, against a day of retention.`,
    format: "0.00",
    max: 10,
  }).default(1);

export const modelFisheries = table(
  {
    name: fishery,
    number: wholeNumber("number", {
      help: "Its place in the STK file, from 1. Other tables may name it by this.",
      aliases: ["fishery number"],
      min: 1,
      max: 1000,
    }).optional(),
    aabm: text("AABM fishery", {
      help: "SEAK, NBC or WCVI, on the troll fishery whose abundance index sets that limit.",
      aliases: ["AABM"],
      suggestions: AABM_FISHERIES,
    }).optional(),
    terminalFor: text("terminal for", {
      help: 'The stocks whose terminal run it fishes, between commas, or "all". Blank for an ocean fishery.',
      aliases: ["terminal", "terminal stocks"],
    }).optional(),
    matureFromAge: age(
      "mature from age",
      "For an ocean net fishery: from this age, usually 4, it takes only mature fish.",
    ).optional(),
    ...byAge((years) =>
      rate(`non-vulnerable age ${years}`, {
        help: `The share of age-${years} fish that are under the size limit or miss the gear.`,
        aliases: [`PNV age ${years}`, `PNV ${years}`],
      }),
    ),
    sublegalMortality,
    legalMortality: legalMortality.optional(),
    dropOff: dropOff.default(0),
    modelShare: rate("model share", {
      help: "The share of its catch that is of the model's stocks. Catches, ceilings and encounters are multiplied by it.",
      above: 0,
    }).default(1),
    releasesAfterCeiling: flag("non-retention after ceiling", {
      help: "TRUE if the effort that a ceiling cuts goes on for other species, with Chinook released.",
    }).default(false),
    legalSelectivity: selectivity("legal"),
    sublegalSelectivity: selectivity("sublegal"),
    averageYears: wholeNumber("scalar average years", {
      help: "In place of the option of that name, for this fishery.",
      min: 1,
      max: 100,
    }).optional(),
  },
  { unique: ["name"], strict: true },
);

export const baseCohorts = table(
  {
    stock,
    age: age("age", "From 2 to 5."),
    cohort: amount("cohort", {
      help: "Fish at the start of the first year, before natural mortality.",
      aliases: ["cohort size", "initial cohort"],
      ...fish,
    }),
    maturation,
    adultEquivalent: amount("adult equivalent", {
      help: "Only checked against the factor that the model works out.",
      aliases: ["AEQ"],
      format: "0.0000",
      max: 1.001,
    }).optional(),
  },
  { unique: ["stock", "age"], strict: true },
);

/** A rate is of the vulnerable fish, whose share is itself an estimate, so the CTC's own reach 1.6 at age 2. */
export const HIGHEST_BASE_RATE = 5;

export const baseRates = table(
  {
    stock,
    fishery,
    ...byAge((years) =>
      rate(`age ${years}`, {
        help: `The base period's catch, as a share of the vulnerable age-${years} fish. Blank is 0.`,
        format: "0.0000",
        max: HIGHEST_BASE_RATE,
      }).default(0),
    ),
  },
  { unique: ["stock", "fishery"], strict: true },
);

/** One fishery's terms of the abundance index. */
export const indexCohorts = table(
  {
    stock,
    age: wholeNumber("age", { help: "The cohort's age.", min: 1, max: 10 }),
    cohort: amount("cohort", {
      help: "The fish in the year of the index.",
      aliases: ["cohort size", "abundance"],
      ...fish,
    }),
    baseCohort: amount("base cohort", {
      help: "The mean of the base period.",
      aliases: ["base-period cohort"],
      ...fish,
    }),
    baseRate: rate("base rate", {
      help: "The base period's catch, as a share of the vulnerable fish.",
      aliases: ["exploitation rate", "ER"],
      max: HIGHEST_BASE_RATE,
    }),
    nonVulnerable: rate("non-vulnerable", {
      help: "The share under the size limit, or missed by the gear.",
      aliases: ["PNV", "proportion non-vulnerable"],
    }).default(0),
  },
  { unique: ["stock", "age"], strict: true },
);
