export * from "./fields.ts";
export * from "./history.ts";
