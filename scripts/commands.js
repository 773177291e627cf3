// These scripts run in a fresh clone, so they import no package until the set-up has installed it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

async function finished(child, name) {
  const [code] = await once(child, "exit");
  if (code !== 0) throw new Error(`${name} failed.`);
}

/** Through the shell, because npm is a batch file on Windows. */
export const npm = (command) =>
  finished(spawn(`npm ${command}`, { cwd: ROOT, stdio: "inherit", shell: true }), `npm ${command}`);

/** Runs a script of an installed package. */
export const tool = (name, script, args) =>
  finished(
    spawn(process.execPath, [join(ROOT, "node_modules", name, script), ...args], { cwd: ROOT, stdio: "inherit" }),
    name,
  );

/** A failure is one line and a non-zero exit. */
export async function main(work) {
  try {
    if (parseInt(process.versions.node) < 20)
      throw new Error(`Salmon Sheets needs Node.js 20 or later, and this is ${process.versions.node}.`);
    await work();
  } catch (error) {
    console.error(error.message);
    process.exit(1);
  }
}
