export * from "./accounts.ts";
export * from "./run.ts";
export * from "./season.ts";
