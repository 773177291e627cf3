import type { FunctionFamily, SheetFunction } from "./define.ts";
import { breakpointsFunctions } from "./breakpoints/index.ts";
import { chinookModelFunctions } from "./chinook-model.ts";
import { cohortsFunctions } from "./cohorts.ts";
import { controlRulesFunctions } from "./control-rules.ts";
import { doubleIndexFunctions } from "./double-index.ts";
import { forecastFunctions } from "./forecast/index.ts";
import { klamathFunctions } from "./klamath/index.ts";
import { lowerBoundsFunctions } from "./lower-bounds/index.ts";
import { markSelectiveFunctions } from "./mark-selective.ts";
import { sacramentoFunctions } from "./sacramento/index.ts";
import { spawnerReductionFunctions } from "./spawner-reduction.ts";
import { stockRecruitFunctions } from "./stock-recruit/index.ts";
import { treatyLimitsFunctions } from "./treaty-limits.ts";
import { viabilityFunctions } from "./viability.ts";

export const FAMILIES: readonly FunctionFamily[] = [
  spawnerReductionFunctions,
  viabilityFunctions,
  controlRulesFunctions,
  stockRecruitFunctions,
  forecastFunctions,
  sacramentoFunctions,
  klamathFunctions,
  markSelectiveFunctions,
  doubleIndexFunctions,
  lowerBoundsFunctions,
  breakpointsFunctions,
  cohortsFunctions,
  chinookModelFunctions,
  treatyLimitsFunctions,
];

export const FUNCTIONS: readonly SheetFunction[] = FAMILIES.flatMap((family) => family.functions);

export const findFunction = (name: string): SheetFunction | undefined =>
  FUNCTIONS.find((fn) => fn.name === name.toUpperCase());
