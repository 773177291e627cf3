export * from "./cohort.ts";
export * from "./fall-fisheries.ts";
export * from "./harvest-model.ts";
export * from "./return-timing.ts";
