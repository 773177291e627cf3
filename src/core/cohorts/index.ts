export * from "./adult-equivalents.ts";
