export * from "./built-ins.ts";
export * from "./compare.ts";
export { checkScenario } from "./engine.ts";
export * from "./population.ts";
export { comparisonSimulation } from "./recorder.ts";
export * from "./risk.ts";
export * from "./scenario.ts";
export type { Comparison } from "./tally.ts";
