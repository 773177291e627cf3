export * from "./conventions.ts";
export { productionFields } from "./population-fields.ts";
export * from "./population.ts";
export * from "./strategies.ts";
