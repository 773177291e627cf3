import { AGREEMENT_1999, CRITERIA, ERROR_FORMS, OLDEST_AGE, SPREADS } from "../../core/lower-bounds/index.ts";
import {
  amount,
  choice,
  field,
  type Field,
  flag,
  type Limits,
  number,
  rate,
  seed,
  text,
  Unreadable,
  wholeNumber,
} from "../index.ts";

export const stockName = text("stock", { help: "The stock's name.", aliases: ["name", "population", "river"] });

export const stockFields = {
  name: stockName,
  logProductivity: number("ln alpha", {
    help: "Natural log of Ricker productivity. Give this or productivity.",
    aliases: ["ln a", "log alpha", "log productivity", "ln productivity", "ln α"],
    above: 0,
    max: 4,
  }).optional(),
  productivity: number("productivity", {
    help: "Recruits per spawner at low abundance (alpha), in place of ln alpha.",
    aliases: ["alpha", "α"],
    above: 1,
    max: 55,
  }).optional(),
  beta: number("beta", {
    help: "Ricker density dependence, per spawner: 1 over the escapement that gives the most recruits.",
    aliases: ["b", "β"],
    format: "0.000E+00",
    min: 1e-9,
    max: 0.1,
  }),
  sigma: number("sigma", {
    help: "Standard deviation of process error, on the log scale.",
    aliases: ["sigma e", "process error", "process sd", "σ"],
    min: 0,
    max: 2,
  }),
  removeBiasCorrection: flag("remove bias correction", {
    help: "TRUE simulates with sigma^2 / 2 taken off ln alpha. Use it when ln alpha describes mean, not median, production.",
    aliases: ["bias corrected"],
  }).default(false),
  survivalCoefficient: number("survival coefficient", {
    help: "Effect of log marine survival on log recruits (gamma).",
    aliases: ["gamma", "γ"],
    min: -3,
    max: 3,
  }).default(0),
  survivalSigma: number("survival sigma", {
    help: "Standard deviation of log marine survival.",
    aliases: ["sigma ln M", "survival sd"],
    min: 0,
    max: 2,
  }).default(0),
  autocorrelation: number("autocorrelation", {
    help: "Serial correlation of process error between broods (phi).",
    aliases: ["phi", "φ", "rho", "serial correlation"],
    above: -1,
    below: 1,
  }).default(0),
  errorForm: choice("error form", ERROR_FORMS, {
    help: "How autocorrelation acts: as the moving average of the report's equation 2.5, or as an autoregression, which is what a fitted lag-1 correlation means.",
    synonyms: { MA: "moving average", AR: "autoregressive", AR1: "autoregressive", autoregression: "autoregressive" },
  }).default("moving average"),
  harvestRate: rate("harvest rate", {
    help: "The usual harvest rate. Blank for the rate that gives MSY from the stock's group.",
    aliases: ["exploitation rate", "U MSY", "optimal harvest rate"],
    above: 0,
    below: 1,
  }).optional(),
  harvestSigma: number("harvest sigma", {
    help: "Standard deviation, between years, of the instantaneous fishing rate.",
    aliases: ["sigma F", "harvest sd"],
    min: 0,
    max: 1,
  }).default(0),
  escapementCv: rate("escapement CV", {
    help: "Coefficient of variation of escapement estimates (tau).",
    aliases: ["tau", "τ", "CV", "measurement error"],
  }).default(0),
  goal: amount("goal", {
    help: "The escapement goal, in spawners. Blank for S_MSY.",
    aliases: ["escapement goal", "S MSY", "accepted goal"],
    format: "#,##0",
    min: 1,
    max: 1e9,
  }).optional(),
  firstSpawningAge: wholeNumber("first spawning age", {
    help: "The youngest age counted as spawners: 3 if blank. Younger fish count in neither escapement nor harvest.",
    min: 1,
    max: OLDEST_AGE,
  }).optional(),
};

export const assumedRates = flag("assumed", {
  help: "TRUE where the return rates are an assumption and not estimates. Results then say so.",
  aliases: ["return rates assumed"],
}).default(false);

export const ageColumns = {
  heading: field<number>({
    label: "age",
    help: "The age of return.",
    expects: 'an age, such as "age 4"',
    parse(cell) {
      const age = /^\s*(?:age)?[\s_.-]*(\d{1,2})\s*$/i.exec(String(cell))?.[1];
      if (age === undefined) throw new Unreadable("must be an age.");
      return Number(age);
    },
  }),
  value: rate("return rate", { help: "The share of a brood's return that comes at this age." }).default(0),
};

export const groupFields = {
  criterion: choice("criterion", CRITERIA, {
    help: '"k of n" counts the stocks below their own bounds; "aggregate" holds their summed escapement to one bound.',
    synonyms: { "single stock": "k of n", single: "k of n", sum: "aggregate", combined: "aggregate" },
  }).optional(),
  stocksNeeded: wholeNumber("stocks needed", {
    help: "How many stocks must meet the two-year criterion (k). Blank for 2, or 1 in a group of one.",
    aliases: ["k"],
    min: 1,
    max: 30,
  }).optional(),
  stocksInGroup: wholeNumber("stocks in group", {
    help: "Give this (n) only when one simulated stock stands for a larger group of independent stocks.",
    aliases: ["n"],
    min: 1,
    max: 30,
  }).optional(),
  processCorrelation: number("process correlation", {
    help: "Correlation of process error between the group's stocks. Blank for none.",
    min: 0,
    max: 1,
  }).optional(),
};

export const lowerBound = amount("lower bound", {
  help: "The escapement, in spawners, below which two years in a row meet the criterion.",
  aliases: ["bound", "S LB"],
  format: "#,##0",
  above: 0,
  max: 1e9,
});

const dropField = (limits: Limits): Field<number> =>
  rate("productivity drop", {
    help: "The share of productivity that an overfished stock has lost.",
    aliases: ["drop", "kappa", "reduction in productivity"],
    below: 1,
    ...limits,
  });

export const productivityDrop = dropField({}).default(0);

export const overfishedDrop = dropField({ above: 0 });

export const acceptableRisk = rate("risk", {
  help: "The acceptable chance, in any year, of unneeded action when no group is overfished.",
  aliases: ["acceptable risk", "Type I risk"],
  above: 0,
  below: 1,
});

export const MOST_GROUPS = 100;

export const agreementFields = {
  stockGroups: wholeNumber("stock groups", {
    help: "How many stock groups the agreement has, simulated or not.",
    aliases: ["groups", "number of groups"],
    min: 1,
    max: MOST_GROUPS,
  }).default(AGREEMENT_1999.stockGroups),
  trigger: wholeNumber("trigger", {
    help: "How many groups must require a response for additional management action.",
    min: 1,
    max: MOST_GROUPS,
  }).default(AGREEMENT_1999.trigger),
};

export const spread = choice("spread", SPREADS, {
  help: "How a group's stocks share its risk: each meets the criterion equally often, or each bound is the same share of its goal.",
  aliases: ["rule", "spreading rule"],
  synonyms: {
    frequency: "equal frequency",
    "share of goal": "equal share of goal",
    "1": "equal frequency",
    "2": "equal share of goal",
  },
}).default("equal frequency");

export const indexReduction = rate("index reduction", {
  help: "How much an action cuts the abundance indices. The harvest rate falls by 1.1 times as much.",
  max: 0.9,
}).default(0.1);

export const runFields = {
  years: wholeNumber("years", {
    help: "How many years to simulate after the burn-in. Four times as many halve the Monte Carlo error.",
    aliases: ["iterations"],
    format: "#,##0",
    min: 1000,
    max: 5_000_000,
  }).default(100_000),
  burnIn: wholeNumber("burn-in", {
    help: "Years simulated first and left out, so that the start does not matter.",
    format: "#,##0",
    min: OLDEST_AGE,
    max: 100_000,
  }).default(1000),
  seed,
};
