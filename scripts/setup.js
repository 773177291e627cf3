// Installs and builds, each only when it is out of date.
import { createHash } from "node:crypto";
import { existsSync, lstatSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { npm, ROOT } from "./commands.js";

const NOT_SOURCES = /^(\..*|node_modules|dist|site|test|bench|.*\.(tsbuildinfo|tgz|xlsx))$/;
const STAMP = "dist/.built";

const packagesIn = (lockFile) => JSON.parse(readFileSync(lockFile, "utf8")).packages;

/** Whether what npm says it installed is what the lock file asks for. A linked node_modules is someone else's to keep. */
export function isInstalled(root) {
  if (lstatSync(join(root, "node_modules"), { throwIfNoEntry: false })?.isSymbolicLink()) return true;
  const record = join(root, "node_modules", ".package-lock.json");
  if (!existsSync(record)) return false;
  const installed = packagesIn(record);
  return Object.entries(packagesIn(join(root, "package-lock.json"))).every(([path, wanted]) =>
    path in installed ? installed[path].version === wanted.version : path === "" || wanted.optional || wanted.peer,
  );
}

function describe(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return [`${path} ${stats?.size} ${stats?.mtimeMs}`];
  const names = readdirSync(path).filter((name) => !name.startsWith("."));
  return names.sort().flatMap((name) => describe(join(path, name)));
}

/** Changes when a file under these paths is added, removed or written. */
const fingerprint = (root, paths) =>
  createHash("sha256")
    .update(paths.flatMap((path) => describe(join(root, path))).join("\n"))
    .digest("hex");

/** Runs `build` unless both the sources and dist are as the last build left them. */
export async function buildIfStale(root, build) {
  const stamp = join(root, STAMP);
  const sources = fingerprint(
    root,
    readdirSync(root)
      .filter((name) => !NOT_SOURCES.test(name))
      .sort(),
  );
  const state = () => `${sources} ${fingerprint(root, ["dist"])}`;
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === state()) return;
  await build();
  writeFileSync(stamp, state());
}

export async function setUp() {
  if (!isInstalled(ROOT)) await npm("ci --include=dev --no-audit --no-fund");
  await buildIfStale(ROOT, () => npm("run build"));
}
