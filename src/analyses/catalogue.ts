import type { Analysis } from "./define.ts";
import { viability } from "./viability/index.ts";

export const ANALYSES: readonly Analysis[] = [viability];

export const findAnalysis = (name: string): Analysis | undefined =>
  ANALYSES.find((analysis) => analysis.name === name.toLowerCase());
