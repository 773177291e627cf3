export * from "./extra-day.ts";
export * from "./forecast-error.ts";
export * from "./objectives.ts";
export * from "./outcome.ts";
export * from "./solver.ts";
