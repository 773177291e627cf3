export * from "./built-ins.ts";
export * from "./compare.ts";
export { checkScenario } from "./engine.ts";
export * from "./population.ts";
export * from "./risk.ts";
export * from "./scenario.ts";
export { type Comparison, comparisonSimulation } from "./tally.ts";
