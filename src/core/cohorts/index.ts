export * from "./adult-equivalents.ts";
export * from "./brood.ts";
export * from "./incidental.ts";
export * from "./rates.ts";
export * from "./recoveries.ts";
export * from "./rmis.ts";
export * from "./stock.ts";
