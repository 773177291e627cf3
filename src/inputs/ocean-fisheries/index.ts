export * from "./calendar.ts";
export * from "./fishery.ts";
export * from "./parameters.ts";
export * from "./typed-zeros.ts";
