// The library that the package exports: the models, with no cells and no host.
export { ModelError, NoAnswerError } from "./errors.ts";
export { RandomStream } from "./random.ts";
export { finish, simulateNow, thisThread } from "./task.ts";
export type { Chunk, Compute, Simulation, Steps, Task } from "./task.ts";
export { VERSION } from "./version.ts";

export * as breakpoints from "./breakpoints/index.ts";
export * as chinookModel from "./chinook-model/index.ts";
export * as cohoFisheries from "./coho-fisheries/index.ts";
export * as cohorts from "./cohorts/index.ts";
export * as controlRules from "./control-rules/index.ts";
export * as doubleIndex from "./double-index/index.ts";
export * as fisheryIndices from "./fishery-indices/index.ts";
export * as forecast from "./forecast/index.ts";
export * as klamath from "./klamath/index.ts";
export * as lowerBounds from "./lower-bounds/index.ts";
export * as markSelective from "./mark-selective/index.ts";
export * as oceanFisheries from "./ocean-fisheries/index.ts";
export * as sacramento from "./sacramento/index.ts";
export * as season from "./season/index.ts";
export * as spawnerReduction from "./spawner-reduction/index.ts";
export * as stockRecruit from "./stock-recruit/index.ts";
export * as treatyLimits from "./treaty-limits/index.ts";
export * as viability from "./viability/index.ts";
