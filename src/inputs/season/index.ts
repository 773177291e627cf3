export * from "./day-limits.ts";
export * from "./rivers.ts";
