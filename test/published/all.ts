import { readdirSync } from "node:fs";

const files = readdirSync(new URL(".", import.meta.url)).filter((file) => file.endsWith(".published.ts"));

export const COMPARISONS = (
  await Promise.all(files.map((file) => import(new URL(file, import.meta.url).href)))
).flatMap((module) => module.default);
