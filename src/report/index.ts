export * from "./formats.ts";
export * from "./palette.ts";
export * from "./report.ts";
