export * from "./action.ts";
export * from "./built-ins.ts";
export * from "./chances.ts";
export * from "./risk.ts";
export type { Estimate, RunSettings } from "./simulation.ts";
export * from "./solve.ts";
export * from "./stock.ts";
export * from "./trade-off.ts";
