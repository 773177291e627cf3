import type { FunctionFamily } from "../define.ts";
import { AMA_FUNCTIONS } from "./action.ts";
import { BOUND_FUNCTIONS } from "./bounds.ts";

export const lowerBoundsFunctions: FunctionFamily = {
  title: "Lower bounds of escapement",
  page: "lower-bounds",
  functions: [...BOUND_FUNCTIONS, ...AMA_FUNCTIONS],
};
