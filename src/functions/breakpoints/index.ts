import { SKAGIT_PAST_YEARS, SOURCE, STOCKS } from "../../core/breakpoints/index.ts";
import { ModelError } from "../../core/errors.ts";
import { pastYearCells, stockCells } from "../../inputs/breakpoints/index.ts";
import { findBuiltIn, text, unknownBuiltIn } from "../../inputs/index.ts";
import { defineFunction, type FunctionFamily, one } from "../define.ts";
import { CRITICAL, OVERLAP, RULE, RUN_SIZE } from "./arithmetic.ts";
import { CURVE, OUTCOMES, SEARCH } from "./simulated.ts";

const STOCK = defineFunction({
  name: "BREAK.STOCK",
  description:
    "A built-in Puget Sound coho stock as a range that you can copy, edit and give to the other BREAK. formulas.",
  returns: "Rows of label and value, with the source beside the first. With no name, the list of built-ins.",
  parameters: [one(text("name", { help: 'A built-in stock, such as "Skagit".' }).optional())],
  example: {
    args: ["Snohomish"],
    at: "point of instability",
    gives: 17_100,
    source: `${SOURCE}, Stillaguamish and Snohomish Table 1.`,
  },
  run([name]) {
    if (name === undefined) return [["name", "source"], ...STOCKS.map((stock) => [stock.name, SOURCE])];
    const stock = findBuiltIn(STOCKS, name);
    if (!stock) throw new ModelError(`name: ${unknownBuiltIn("stock", STOCKS, name)}`);
    return stockCells(stock).map((row, i) => [...row, i === 0 ? `${SOURCE}. ${stock.assumed ?? ""}`.trim() : null]);
  },
});

const ERRORS = defineFunction({
  name: "BREAK.ERRORS",
  description:
    "The Skagit's forecasts and planned exploitation rates for 1987 to 1997 beside what happened, as a table to edit.",
  returns: "A table with a row for each year.",
  parameters: [],
  example: { args: [], at: [2, 1], gives: 113_088, source: `${SOURCE}, Skagit Table 1: the 1988 forecast.` },
  run: () => pastYearCells(SKAGIT_PAST_YEARS),
});

export const breakpointsFunctions: FunctionFamily = {
  title: "Coho breakpoints and ceilings",
  page: "breakpoints",
  functions: [SEARCH, CURVE, RULE, RUN_SIZE, OUTCOMES, OVERLAP, CRITICAL, STOCK, ERRORS],
};
