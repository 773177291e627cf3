import * as model from "../../inputs/chinook-model/index.ts";
import { agreement, seasonRows, stockGroups } from "../../inputs/treaty-limits/index.ts";
import type { InputsOf } from "../define.ts";

export const sections = {
  stocks: {
    title: "Stocks",
    help: "A row for each model stock. With an STK file, name them by its codes.",
    shape: model.modelStocks,
  },
  fisheries: {
    title: "Fisheries",
    help: "A row for each model fishery, as it was in the base period. With an STK file, number them in its order. A blank legal release mortality is the shaker mortality.",
    shape: model.modelFisheries,
  },
  options: { title: "Options", help: "The years to model, and how to calibrate.", shape: model.modelOptions },
  cohorts: {
    title: "Base cohorts",
    help: "A row for each stock at each of ages 2 to 5. An STK file fills this in.",
    shape: model.baseCohorts,
  },
  rates: {
    title: "Base rates",
    help: "A row for each stock and fishery that meet. An STK file fills this in.",
    shape: model.baseRates,
  },
  runs: {
    title: "Observed runs",
    help: "Terminal runs or escapements to calibrate to, with any forecasts for the years ahead. Leave it empty to run the model forward only.",
    shape: model.observedRuns,
  },
  landings: {
    title: "Catches and ceilings",
    help: "Optional. A fishery and year without a catch or a ceiling is fished at its base rates times its policy scalars.",
    shape: model.landings,
  },
  fisheryChanges: {
    title: "Fishery changes",
    help: "Optional. Policy scalars, size limits and release mortality that differ from the base period's. A blank stock or age means all. Where rows overlap, the lower one holds.",
    shape: model.fisheryChanges,
  },
  stockChanges: {
    title: "Stock changes",
    help: "Optional. Maturation, inter-dam loss and hatchery broodstock that differ from the base period's, and EV scalars to hold fixed. Where rows overlap, the lower one holds.",
    shape: model.stockChanges,
  },
  seasons: {
    title: "Treaty catches",
    help: "Optional, for overages and underages. Give each past year's indices or limits as they were published at the time.",
    shape: seasonRows(0),
  },
  escapements: {
    title: "Indicator escapements",
    help: "Optional, for the tests of paragraph 13. Give the two years before the one being planned, and any forecast for it.",
    shape: stockGroups(0),
  },
  agreement: {
    title: "Agreement",
    help: "Leave it empty for the 2009 Agreement. For another, give each fishery's allowable catch at each abundance index.",
    shape: agreement,
  },
} as const;

export type Inputs = InputsOf<typeof sections>;
