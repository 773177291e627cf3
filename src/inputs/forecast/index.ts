export * from "./columns.ts";
export * from "./example.ts";
export * from "./returns.ts";
export * from "./settings.ts";
export * from "./spec.ts";
