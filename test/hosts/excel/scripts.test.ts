import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { chooseHost } from "../../../scripts/platform.js";
import { serve } from "../../../scripts/serve.js";
import { buildIfStale, isInstalled } from "../../../scripts/setup.js";

function folder() {
  const root = mkdtempSync(join(tmpdir(), "salmon-sheets-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const write = (path, content) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  };
  return { root, write };
}

const APP_PATH = String.raw`SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths\excel.exe`;

test.each([
  ["win32", `HKLM\\${APP_PATH}`, "excel"],
  ["win32", `HKCU\\${APP_PATH}`, "excel"],
  ["win32", "nothing", "playground"],
  ["darwin", "/Applications/Microsoft Excel.app", "excel"],
  ["darwin", "/Users/kim/Applications/Microsoft Excel.app", "excel"],
  ["darwin", "nothing", "playground"],
  ["linux", "/Applications/Microsoft Excel.app", "playground"],
])("on %s with %s, npm start starts %s", (platform, present, host) => {
  const has = (thing) => thing === present;
  const machine = { platform, home: "/Users/kim", hasFile: has, hasRegistryKey: has };
  expect(chooseHost({}, machine)).toBe(host);
  expect(chooseHost({ playground: true }, machine)).toBe("playground");
});

test("packages are installed when absent or not as locked, and never over a link", () => {
  const { root, write } = folder();
  const lock = (packages) => JSON.stringify({ packages });
  write(
    "package-lock.json",
    lock({ "": {}, "node_modules/a": { version: "2" }, "node_modules/mac": { version: "1", optional: true } }),
  );
  expect(isInstalled(root)).toBe(false);
  for (const [installed, expected] of [
    [{ "node_modules/a": { version: "2" } }, true],
    [{ "node_modules/a": { version: "1" } }, false],
    [{}, false],
  ]) {
    write("node_modules/.package-lock.json", lock(installed));
    expect(isInstalled(root)).toBe(expected);
  }
  const linked = folder();
  symlinkSync(join(root, "node_modules"), join(linked.root, "node_modules"), "junction");
  expect(isInstalled(linked.root)).toBe(true);
});

test("the build is repeated only after a change to the sources or to dist, or a failure", async () => {
  const { root, write } = folder();
  const build = vi.fn(async () => write("dist/out.js", "built"));
  const builds = async () => {
    build.mockClear();
    await buildIfStale(root, build);
    return build.mock.calls.length;
  };
  expect([await builds(), await builds()]).toEqual([1, 0]);
  write("test/a.test.ts", "");
  expect(await builds()).toBe(0);
  write("src/core/a.ts", "");
  await expect(buildIfStale(root, () => Promise.reject(new Error("failed")))).rejects.toThrow("failed");
  expect([await builds(), await builds()]).toEqual([1, 0]);
  rmSync(join(root, "dist/out.js"));
  expect(await builds()).toBe(1);
});

test("the server leads to the playground, on this machine only", async () => {
  const { root, write } = folder();
  write("playground/index.html", "salmon");
  const server = await serve(root, 0);
  onTestFinished(() => void server.close().closeAllConnections());
  const { address, port } = server.address();
  expect(["127.0.0.1", "::1"]).toContain(address);
  expect(await (await fetch(`http://localhost:${port}/`)).text()).toBe("salmon");
  expect((await fetch(`http://localhost:${port}/missing.js`)).status).toBe(404);
});
