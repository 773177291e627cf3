import { REPORT_RISKS, RISK_TYPES } from "../../core/lower-bounds/index.ts";
import {
  choice,
  type Field,
  rate,
  settings,
  type Shape,
  table,
  text,
  wholeNumber,
  wideTable,
} from "../../inputs/index.ts";
import { checkStockRow, MOST_STOCKS, returnRatesOf } from "../../inputs/lower-bounds/build.ts";
import {
  acceptableRisk,
  ageColumns,
  agreementFields,
  assumedRates,
  groupFields,
  indexReduction,
  lowerBound,
  MOST_GROUPS,
  overfishedDrop,
  runFields,
  spread,
  stockFields,
  stockName,
} from "../../inputs/lower-bounds/fields.ts";
import type { InputsOf } from "../define.ts";

export const REPORT_DROPS = [0.3, 0.4, 0.5];

/** One optional column of at most `most` values, which come back rising. */
const columnOf = (value: Field<number>, most: number, fallback: readonly number[]): Shape<readonly number[]> =>
  table({ value }, { minRows: 0, unique: ["value"], strict: true }).map((rows, { problems }) => {
    if (rows.length > most)
      problems.add(`a chart has room for ${most} of these. Remove the rest.`, rows[most], "value");
    return rows.length === 0 ? fallback : rows.map((row) => row.value).sort((a, b) => a - b);
  });

const proposedBound = lowerBound.optional();

export const settingFields = {
  risk: rate("acceptable risk", {
    help: "The chance of error, in any year, that the bounds are solved for.",
    aliases: ["risk"],
    above: 0,
    below: 1,
  }).default(0.1),
  riskType: choice("risk type", RISK_TYPES, {
    help: "Type I is action that was not needed. Type II is no action when it was needed.",
    synonyms: { I: "Type I", II: "Type II", "1": "Type I", "2": "Type II", "Type 1": "Type I", "Type 2": "Type II" },
  }).default("Type I"),
  overfishedGroups: wholeNumber("overfished groups", {
    help: "How many groups are overfished in that risk. Blank for none with Type I, and the trigger with Type II.",
    min: 0,
    max: MOST_GROUPS,
  }).optional(),
  drop: overfishedDrop.default(0.4),
  ...agreementFields,
  spread,
  indexReduction,
  ...runFields,
};

export const sections = {
  stocks: {
    title: "Stocks",
    help: "A row for each stock: its Ricker curve, its harvest and how well it is counted. Fill in lower bound to see the risks of bounds that have been proposed, or clear that column.",
    shape: table({ ...stockFields, lowerBound: proposedBound }, { unique: ["name"], strict: true }).map(
      (rows, { problems }) => {
        if (rows.length > MOST_STOCKS) problems.add(`a run takes at most ${MOST_STOCKS} stocks.`, rows[MOST_STOCKS]);
        for (const row of rows) checkStockRow(row, problems);
        return rows;
      },
    ),
  },
  returnRates: {
    title: "Return rates",
    help: "The share of a brood that returns at each age; each row sums to 1. Give a stock several rows and its broods take them in turn.",
    shape: wideTable(
      {
        name: stockName,
        broodYear: text("brood year", { help: "For your own reference.", aliases: ["brood", "set"] }).optional(),
        assumed: assumedRates,
      },
      ageColumns,
      { strict: true },
    ).map(({ headings, rows }, { problems }) => returnRatesOf(headings, rows, problems)),
  },
  groups: {
    title: "Stock groups",
    help: "Which stocks require a response together. They share each year's swing in harvest. With no rows, each stock is a group of its own.",
    shape: table(
      {
        name: text("group", { help: "The group's name.", aliases: ["stock group", "name"] }),
        stocks: text("stocks", {
          help: "Its stocks as named under Stocks, with commas between.",
          aliases: ["members"],
        }),
        ...groupFields,
        lowerBound: { ...proposedBound, help: "For an aggregate only: the proposed bound on its summed escapement." },
      },
      { minRows: 0, unique: ["name"], strict: true },
    ),
  },
  settings: {
    title: "Settings",
    help: "The risk to solve the bounds for, the terms of the agreement, and the length of the simulation.",
    shape: settings(settingFields),
  },
  drops: {
    title: "Productivity drops to chart",
    help: "Optional. The chart has Type II curves for each of these.",
    shape: columnOf(overfishedDrop, 6, REPORT_DROPS),
  },
  risks: {
    title: "Risks to chart",
    help: "Optional. The chart has a set of bounds for each of these Type I risks, with no group overfished.",
    shape: columnOf(acceptableRisk, 25, REPORT_RISKS),
  },
} as const;

export type Inputs = InputsOf<typeof sections>;
