// Reading and writing files, so that nothing is lost.
import { randomUUID } from "node:crypto";
import { accessSync, constants, lstatSync, readFileSync, type Stats, statSync } from "node:fs";
import { link, open, rename, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { Cancelled } from "../../runner/job.ts";
import { checkSize, fileError, LIMITS } from "../files/limits.ts";
import { interruptible, UsageError } from "./terminal.ts";

const IN_USE = "permission is denied, or it is open in another program";
const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: IN_USE,
  EBUSY: IN_USE,
  ENOSPC: "the disk is full",
  EROFS: "the disk is read-only",
};

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

/** A system error in plain words. Any other error is left as it is. */
function explained(error: unknown, path: string, action: "read" | "written"): unknown {
  const code = codeOf(error);
  return code ? fileError(path, `cannot be ${action}: ${REASONS[code] ?? (error as Error).message}.`) : error;
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export const isFile = (path: string): boolean => statOf(path)?.isDirectory() === false;

export function readBytes(path: string): Uint8Array {
  try {
    checkSize(path, statSync(path).size, LIMITS.textBytes);
    return readFileSync(path);
  } catch (error) {
    throw explained(error, path, "read");
  }
}

/** By identity, so that another spelling of the path, or a link, does not hide it. */
function sameFile(a: string, b: string): boolean {
  if (!isFile(a) || !isFile(b)) return false;
  const [first, second] = [a, b].map((path) => statSync(path, { bigint: true }));
  return first!.dev === second!.dev && first!.ino === second!.ino;
}

const exists = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

const alreadyThere = (path: string): Error =>
  fileError(path, "already exists. Give another name, or --force to replace it.");

/** The output's path, once it is known that it can be written, so that no run is spent in vain. */
export function checkedOutput(path: string | undefined, force: boolean, inputs: readonly string[] = []): string {
  if (path === undefined) throw new UsageError("Name the workbook to write, as in -o out.xlsx.");
  if (!/\.xlsx$/i.test(path))
    throw new UsageError(`The output is an Excel workbook, so its name must end in .xlsx, unlike ${path}.`);
  if (inputs.some((input) => sameFile(input, path)))
    throw fileError(path, "is an input of this run. Give the output another name.");
  try {
    accessSync(dirname(path), constants.W_OK);
    if (statOf(path)?.isDirectory()) throw fileError(path, `cannot be written: ${REASONS.EISDIR}.`);
    if (exists(path) && !force) throw alreadyThere(path);
  } catch (error) {
    throw explained(error, path, "written");
  }
  return path;
}

/** A link, unlike a rename, fails if the name was taken during the run. Some disks have no links. */
async function claim(draft: string, path: string): Promise<void> {
  try {
    await link(draft, path);
  } catch {
    if (exists(path)) throw alreadyThere(path);
    await rename(draft, path);
  }
}

/** The file appears whole or not at all, and one that it replaces is kept until then. */
export function writeWhole(path: string, bytes: Uint8Array, force: boolean): Promise<void> {
  const draft = join(dirname(path), `.salmon-sheets-${randomUUID()}.tmp`);
  return interruptible(async (signal) => {
    try {
      const file = await open(draft, "wx");
      try {
        await file.writeFile(bytes);
        await file.sync();
      } finally {
        await file.close();
      }
      if (signal.aborted) throw new Cancelled();
      await (force ? rename : claim)(draft, path);
    } catch (error) {
      throw explained(error, path, "written");
    } finally {
      await rm(draft, { force: true });
    }
  });
}
