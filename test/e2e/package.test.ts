// The tarball that `npm pack` makes from an unbuilt copy of the source. Nothing here needs a network.
import { execFileSync, execSync } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { readFile } from "../../src/hosts/files/read-file.ts";

const SOURCES = ["package.json", "tsconfig.json", "tsconfig.lib.json", "webpack.config.js", "webpack", "src"];
const { bin, dependencies, version } = JSON.parse(readFileSync("package.json", "utf8"));

let root;
const at = (...parts) => join(root, ...parts);
const installed = (...parts) => at("user", "node_modules", "salmon-sheets", ...parts);
const node = (cwd, ...args) => execFileSync(process.execPath, args, { cwd, encoding: "utf8" });

beforeAll(() => {
  root = mkdtempSync(join(tmpdir(), "salmon-sheets-"));
  for (const source of SOURCES) cpSync(source, at("clone", source), { recursive: true });
  symlinkSync(resolve("node_modules"), at("clone", "node_modules"), "junction");
  execSync("npm pack --offline --no-update-notifier", { cwd: at("clone"), stdio: "pipe" });
  execFileSync("tar", ["-xzf", `salmon-sheets-${version}.tgz`], { cwd: at("clone") });
  mkdirSync(dirname(installed()), { recursive: true });
  renameSync(at("clone", "package"), installed());
});

afterAll(() => rmSync(root, { recursive: true, force: true }));

it("runs an analysis from an empty folder, with no other package installed", async () => {
  const command = installed(bin["salmon-sheets"]);
  expect(readFileSync(command, "utf8")).toMatch(/^#!\/usr\/bin\/env node\n/);
  if (process.platform !== "win32") expect(statSync(command).mode & 0o111).toBe(0o111);
  mkdirSync(at("empty"));
  node(at("empty"), command, "run", "viability", "-o", "out.xlsx");
  expect(readdirSync(at("empty"))).toEqual(["out.xlsx"]);
  const [sheet] = (await readFile("out.xlsx", readFileSync(at("empty", "out.xlsx")))).sheets;
  expect(sheet.name).toBe("Viability results");
  expect(sheet.cells.flat()).toContain("Rogue");
});

it("carries the licences of the packages that it bundles", () => {
  expect(readFileSync(installed("dist/cli/THIRD-PARTY-LICENSES.txt"), "utf8")).toMatch(
    /@e965\/xlsx.*Apache License.*wasm-xlsxwriter/s,
  );
});

it("exports core as a typed library", () => {
  for (const name of Object.keys(dependencies)) {
    mkdirSync(dirname(at("user", "node_modules", name)), { recursive: true });
    symlinkSync(resolve("node_modules", name), at("user", "node_modules", name), "junction");
  }
  writeFileSync(
    at("user", "use.mts"),
    `import { core } from "salmon-sheets";
     import { spawnerReduction } from "salmon-sheets/core";
     const rate: number = core.spawnerReduction.spawnerReductionRate(450, 600);
     // @ts-expect-error It takes numbers.
     const misuse = () => spawnerReduction.spawnerReductionRate("450", 600);
     console.log(rate, spawnerReduction === core.spawnerReduction);`,
  );
  node(
    at("user"),
    resolve("node_modules/typescript/bin/tsc"),
    "--strict",
    "--module",
    "nodenext",
    "--skipDefaultLibCheck",
    "use.mts",
  );
  expect(node(at("user"), "use.mjs")).toBe("0.25 true\n");
});
