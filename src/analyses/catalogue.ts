import type { Analysis } from "./define.ts";
import { breakpoints } from "./breakpoints/index.ts";
import { chinookModel } from "./chinook-model/index.ts";
import { cohoFisheries } from "./coho-fisheries/index.ts";
import { cohorts } from "./cohorts/index.ts";
import { fisheryIndices } from "./fishery-indices/index.ts";
import { forecast } from "./forecast/index.ts";
import { lowerBounds } from "./lower-bounds/index.ts";
import { markSelective } from "./mark-selective/index.ts";
import { season } from "./season/index.ts";
import { stockRecruit } from "./stock-recruit/index.ts";
import { viability } from "./viability/index.ts";

export const ANALYSES: readonly Analysis[] = [
  viability,
  stockRecruit,
  forecast,
  season,
  markSelective,
  cohoFisheries,
  lowerBounds,
  breakpoints,
  cohorts,
  fisheryIndices,
  chinookModel,
];

export const findAnalysis = (name: string): Analysis | undefined =>
  ANALYSES.find((analysis) => analysis.name === name.toLowerCase());
