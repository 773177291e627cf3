export * from "./base-period.ts";
export { agesIn } from "./fields.ts";
export * from "./options.ts";
export * from "./stk-file.ts";
export * from "./years.ts";
