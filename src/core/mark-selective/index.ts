export * from "./bias-correction.ts";
export * from "./comparison.ts";
export * from "./fishery.ts";
export * from "./fram-steps.ts";
export * from "./multiple-encounters.ts";
export * from "./simulation.ts";
export * from "./simulation-summary.ts";
