export * from "./built-ins.ts";
export * from "./forms.ts";
export * from "./rule.ts";
export * from "./status.ts";
