import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";
import type * as Runs from "./viability-runs.ts";

const pathOf = (file: string): string => fileURLToPath(new URL(file, import.meta.url));

/** Gives `work` the runs as they ship, bundled and minified with their worker, and a folder that lasts as long as it does. */
export async function withBundle<Result>(
  work: (runs: typeof Runs, folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), "viability-"));
  try {
    await build({
      entryPoints: { runs: pathOf("viability-runs.ts"), worker: pathOf("../src/hosts/cli/worker.ts") },
      outdir: folder,
      outExtension: { ".js": ".mjs" },
      bundle: true,
      minify: true,
      format: "esm",
      platform: "node",
      target: "es2022",
    });
    return await work((await import(pathToFileURL(join(folder, "runs.mjs")).href)) as typeof Runs, folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
