import type { FunctionFamily } from "../define.ts";
import { SR_BAYES } from "./bayes.ts";
import { SR_COVARIATE, SR_FIT } from "./fit.ts";
import { SR_BROODS, SR_DATA, SR_RECRUITS, SR_SMOLTS } from "./reconstruction.ts";
import { REFERENCE_POINT_FUNCTIONS, SR_PREDICT, SR_YIELD } from "./reference-points.ts";

export const stockRecruitFunctions: FunctionFamily = {
  title: "Stock and recruitment",
  page: "stock-recruit",
  functions: [
    SR_FIT,
    SR_COVARIATE,
    SR_BAYES,
    ...REFERENCE_POINT_FUNCTIONS,
    SR_PREDICT,
    SR_YIELD,
    SR_RECRUITS,
    SR_BROODS,
    SR_SMOLTS,
    SR_DATA,
  ],
};
