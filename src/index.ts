// The package's entry: `import { core } from "salmon-sheets"`, or any of core's names directly.
export * as core from "./core/index.ts";
export * from "./core/index.ts";
