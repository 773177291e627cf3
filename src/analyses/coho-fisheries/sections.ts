import { cohoBaseRates, cohoFisheries, cohoOptions, cohoSteps, cohoStocks } from "../../inputs/coho-fisheries.ts";
import type { InputsOf } from "../define.ts";

export const sections = {
  stocks: {
    title: "Stocks",
    help: "A row for the marked fish and one for the unmarked fish of each stock. Quotas are shared among these stocks alone, so list all that the fisheries catch.",
    shape: cohoStocks,
  },
  fisheries: {
    title: "Fisheries",
    help: "A row for each fishery and time step, with one of an effort scaler, a quota or non-retention deaths. Blank mortality and recognition rates are an ocean sport fishery's: 14%, 5%, 94% and 98%.",
    shape: cohoFisheries,
  },
  steps: { title: "Time steps", help: "The season's time steps, in order.", shape: cohoSteps },
  rates: {
    title: "Base-period rates",
    help: "A row for each stock, fishery and time step that meet. Any that is left out is 0.",
    shape: cohoBaseRates,
  },
  options: {
    title: "Options",
    help: "This is FRAM-style accounting on your own tables. It is not the agencies' FRAM.",
    shape: cohoOptions,
  },
} as const;

export type Inputs = InputsOf<typeof sections>;
