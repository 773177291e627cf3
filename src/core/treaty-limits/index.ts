export * from "./agreement.ts";
export * from "./overage.ts";
export * from "./paragraph-13.ts";
