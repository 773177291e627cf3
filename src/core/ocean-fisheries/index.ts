export * from "./calendar.ts";
export * from "./checks.ts";
export * from "./effort.ts";
export * from "./fisheries.ts";
export * from "./ocean.ts";
