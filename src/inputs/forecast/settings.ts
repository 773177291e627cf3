import { MEASURES, MODEL_NAMES, TESTS } from "../../core/forecast/index.ts";
import { choice, flag, number, rate, type Values, wholeNumber, year } from "../index.ts";

const synonyms = {
  average: "mean",
  "log mean": "geometric mean",
  "through origin": "sibling through origin",
  "through the origin": "sibling through origin",
  "sibling through the origin": "sibling through origin",
  linear: "sibling linear",
  "log-log": "sibling log-log",
  AR1: "sibling log-log AR1",
  "log-log AR1": "sibling log-log AR1",
  "Sacramento Index": "sibling log-log AR1",
  smolt: "outmigrant",
  parent: "parent spawner",
  "parent spawners": "parent spawner",
} as const;

export const namedModel = choice("model", MODEL_NAMES, { help: "The forecast model.", synonyms });

export const modelOrBest = choice("model", ["best", ...MODEL_NAMES], {
  help: 'The forecast model. "best" takes the best-ranked one for each age, as does an age that lacks the named model\'s predictor.',
  synonyms,
}).default("best");

export const fitFields = {
  interval: rate("interval", {
    help: "The chance that the prediction interval holds the return.",
    aliases: ["prediction interval", "confidence", "level"],
    min: 0.5,
    max: 0.999,
  }).default(0.8),
  movingYears: wholeNumber("moving average years", {
    help: "How many years the moving averages and the recent return rate take in.",
    aliases: ["window"],
    min: 1,
    max: 20,
  }).default(3),
  biasCorrection: flag("bias correction", {
    help: "TRUE forecasts the mean of a model on logs. FALSE forecasts its median, which is lower.",
  }).default(false),
  trainingYears: wholeNumber("training years", {
    help: "Years that a model is fitted to before its first one-step-ahead test. If blank, half its years, from 5 to 10.",
    min: 3,
    max: 100,
  }).optional(),
  zeros: choice("zeros", ["counts", "missing"], {
    help: "Whether a 0 is a count of no fish or a missing value. If blank it is a count, but a formula asks when it cannot tell a 0 from an empty cell.",
  }).optional(),
};

export const forecastFields = {
  year: year("forecast year", {
    help: "The return year to forecast. If blank, the year after the last return. An earlier year is forecast from what was known before it.",
    aliases: ["forecasting year", "year"],
  }).optional(),
  rankBy: choice("rank by", TESTS, {
    help: "The test that picks the best model. One-step-ahead fits only to earlier years; leave-one-out to all the others.",
    synonyms: { retrospective: "one-step-ahead", LOO: "leave-one-out" },
  }).default("one-step-ahead"),
  measure: choice("error measure", MEASURES, {
    help: "RMSE and MAE are in fish, so big years count most. Log RMSE and MAPE are relative.",
    aliases: ["measure"],
  }).default("RMSE"),
  ...fitFields,
  ageAtReturn: wholeNumber("age at return", {
    help: "For a table without ages: years from parents to their adult offspring. If blank, 3, as for coho.",
    min: 2,
    max: 10,
  }).optional(),
  outmigrantAge: wholeNumber("outmigrant age", {
    help: "Years from parents to outmigrants: 2 for coho smolts, 1 for ocean-type Chinook. If blank, 2 for a table without ages.",
    aliases: ["smolt age"],
    min: 0,
    max: 5,
  }).optional(),
  fishPerUnit: number("fish per unit", {
    help: "Multiplies abundance: 1,000 if it is in thousands. Jacks, outmigrants and spawners are taken as they stand.",
    above: 0,
    max: 1e6,
  }).default(1),
  ageCorrelation: number("age correlation", {
    help: "Correlation of the ages' errors, for the total's interval: 0 is independent, 1 adds the limits. If blank, it is estimated from past errors.",
    min: 0,
    max: 1,
  }).optional(),
};

export type Settings = Values<typeof forecastFields>;
