import type { FunctionFamily } from "../define.ts";
import { CVI, ER, ESCAPEMENT, INDEX, RELEASE } from "./equations.ts";
import { ESTIMATE, PROPORTION, RATIO } from "./estimation.ts";
import { IMPACTS, RUN } from "./season.ts";

export const sacramentoFunctions: FunctionFamily = {
  title: "Sacramento Harvest Model",
  page: "sacramento",
  functions: [RUN, IMPACTS, ESTIMATE, RATIO, PROPORTION, INDEX, ESCAPEMENT, ER, RELEASE, CVI],
};
