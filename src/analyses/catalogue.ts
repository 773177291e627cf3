import type { Analysis } from "./define.ts";

export const ANALYSES: readonly Analysis[] = [];

export const findAnalysis = (name: string): Analysis | undefined =>
  ANALYSES.find((analysis) => analysis.name === name.toLowerCase());
