export * from "./agreement.ts";
export * from "./escapements.ts";
export * from "./seasons.ts";
export * from "./names.ts";
