export * from "./estuary-catch.ts";
export * from "./fall-rates.ts";
export * from "./stock.ts";
