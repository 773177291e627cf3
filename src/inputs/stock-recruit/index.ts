export * from "./ages.ts";
export * from "./brood-table.ts";
export * from "./options.ts";
