// What a formula or an analysis needs to declare its inputs.
export * from "./built-ins.ts";
export * from "./cells.ts";
export * from "./fields.ts";
export * from "./labels.ts";
export * from "./problems.ts";
export * from "./ranges.ts";
export * from "./settings.ts";
export * from "./shape.ts";
export * from "./source.ts";
export * from "./table.ts";
export * from "./text-values.ts";
