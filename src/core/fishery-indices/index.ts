export * from "./data.ts";
export * from "./isbm.ts";
export * from "./ratio-of-means.ts";
export * from "./spfi.ts";
