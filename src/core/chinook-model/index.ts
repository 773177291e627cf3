export * from "./abundance-index.ts";
export * from "./accounts.ts";
export * from "./calibration.ts";
export * from "./forward.ts";
export * from "./model.ts";
export * from "./plans.ts";
export * from "./production.ts";
export * from "./stages.ts";
