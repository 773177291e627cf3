import * as core from "./index.ts";
import type { Task } from "./task.ts";

const isTask = (value: unknown): value is Task<never, unknown> =>
  typeof value === "object" &&
  value !== null &&
  "name" in value &&
  "steps" in value &&
  typeof value.steps === "function";

/** Every task that a family's index exports. A worker can run these and no others. */
export const TASKS: readonly Task<never, unknown>[] = Object.values(core)
  .flatMap((family): unknown[] => (typeof family === "object" ? Object.values(family) : []))
  .filter(isTask);
