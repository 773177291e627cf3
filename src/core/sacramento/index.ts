export type { EffortRecord, EffortSettings } from "./effort-history.ts";
export * from "./estimate.ts";
export * from "./estimators.ts";
export * from "./harvest-model.ts";
