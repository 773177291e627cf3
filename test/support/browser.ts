// A real browser and a server for the built pages.
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { describe, test } from "vitest";

const { env } = process;
// The headless shell comes first, since it opens a page several times faster than a whole browser does.
const COMMANDS = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "microsoft-edge",
];
const MAC_APPS = ["Google Chrome", "Microsoft Edge", "Chromium"];
const WINDOWS_APPS = [
  "Google/Chrome/Application/chrome.exe",
  "Microsoft/Edge/Application/msedge.exe",
  "Chromium/Application/chrome.exe",
];

const within = (folders, files) => files.flatMap((file) => folders.filter(Boolean).map((folder) => join(folder, file)));

/** Chrome, Edge or Chromium: the one that SALMON_SHEETS_BROWSER names, or else the first that is installed. */
function findBrowser() {
  const named = env.SALMON_SHEETS_BROWSER;
  if (named && !existsSync(named)) throw new Error(`SALMON_SHEETS_BROWSER is ${named}, but there is no such file.`);
  const installed = [
    ...within(env.PATH?.split(delimiter) ?? [], COMMANDS),
    ...within(
      ["/Applications", env.HOME && join(env.HOME, "Applications")],
      MAC_APPS.map((app) => `${app}.app/Contents/MacOS/${app}`),
    ),
    ...within([env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA], WINDOWS_APPS),
  ];
  return named || installed.find((path) => existsSync(path));
}

export const browserPath = findBrowser();

/** `describe` for tests that need a browser. With none they are reported as skipped, and under CI they fail. */
export function describeInBrowser(name, tests) {
  if (browserPath) return describe(name, tests);
  if (!env.CI) return describe.skip(`${name} (needs Chrome, Edge or Chromium)`, tests);
  return test(name, () => {
    throw new Error("No Chrome, Edge or Chromium was found. Install one, or set SALMON_SHEETS_BROWSER to its path.");
  });
}

/** Headless, and with the browser's own network traffic turned off. */
export const launchBrowser = () =>
  chromium.launch({
    executablePath: browserPath,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  });

const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".wasm": "application/wasm",
};

/** Serves dist/web on a free loopback port. `url` has no slash at its end. */
export async function serveBuild(root = fileURLToPath(new URL("../../dist/web", import.meta.url))) {
  if (!existsSync(root)) throw new Error(`${root} is missing. Run "npm run build" first.`);
  const server = createServer((request, response) => {
    const path = new URL(request.url, "http://localhost").pathname.replace(/\/$/, "/index.html");
    readFile(join(root, path)).then(
      (body) =>
        response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "application/octet-stream" }).end(body),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}
