import type { FunctionFamily } from "../define.ts";
import { PREDICT } from "./predict.ts";
import { FIT, HINDCAST, NEXT, RANK } from "./tables.ts";

export const forecastFunctions: FunctionFamily = {
  title: "Forecasts",
  page: "forecast",
  functions: [NEXT, RANK, FIT, HINDCAST, PREDICT],
};
