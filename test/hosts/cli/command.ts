// Runs commands in this process, in a folder of their own.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach } from "vitest";
import { runCommand } from "../../../src/hosts/cli/commands.ts";
import { readFile } from "../../../src/hosts/files/read-file.ts";

/** A new, empty folder for each test. */
export function scratchFolder() {
  let folder;
  beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), "salmon-sheets-"))));
  afterEach(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name = "") => join(folder, name);
  return {
    path,
    files: () => readdirSync(folder).sort(),
    book: (name) => readFile(name, readFileSync(path(name))),
    write(name, content) {
      writeFileSync(path(name), content);
      return path(name);
    },
  };
}

export async function command(...args) {
  const [out, errors] = [[], []];
  const onThisThread = ["call", "run"].includes(args[0]) && !args.includes("--workers") ? ["--workers", "0"] : [];
  const status = await runCommand([...args, ...onThisThread], {
    out: (line) => out.push(line),
    error: (line) => errors.push(line),
  });
  return { status, out, errors };
}

/** A sheet's rows without the one that holds the time of the run. */
export const timeless = ({ cells }) => cells.filter((row) => !/\d\d:\d\d UTC/.test(String(row[0])));
