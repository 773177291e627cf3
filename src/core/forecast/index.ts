export * from "./describe.ts";
export * from "./fit.ts";
export * from "./forecast.ts";
export * from "./hindcast.ts";
export * from "./models.ts";
export * from "./rank.ts";
export * from "./total.ts";
