// `npm run bench [name...]` runs bench/*.bench.ts, each in a fresh process, and prints one Markdown table.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import type { Benchmark } from "./harness.ts";

const [first, file] = process.argv.slice(2);

if (first === "--file") {
  const { default: benchmark } = (await import(`./${file}`)) as { default: Benchmark };
  for (const { name, result, target = "", met } of await benchmark()) {
    console.log(`| ${name} | ${result} | ${target} | ${met === undefined ? "" : met ? "met" : "**missed**"} |`);
  }
} else {
  const wanted = process.argv.slice(2);
  const files = readdirSync(new URL(".", import.meta.url))
    .filter((name) => name.endsWith(".bench.ts"))
    .filter((name) => wanted.length === 0 || wanted.some((part) => name.includes(part)));
  console.log(`Node ${process.versions.node}, ${cpus().length} x ${cpus()[0]?.model.trim()}\n`);
  console.log("| Case | Measured | Target | |\n|---|---|---|---|");
  for (const name of files) {
    const args = [...process.execArgv, fileURLToPath(import.meta.url), "--file", name];
    if (spawnSync(process.execPath, args, { stdio: "inherit" }).status !== 0) process.exitCode = 1;
  }
}
