export * from "./fields.ts";
export * from "./past-years.ts";
export * from "./stock.ts";
