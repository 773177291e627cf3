export * from "./multiple-encounters.ts";
