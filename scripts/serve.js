import { once } from "node:events";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import { join } from "node:path";
import { ROOT } from "./commands.js";

/** Servers run for as long as this file exists. Unlike a saved process id, it cannot come to mean another program. */
const RUNNING = join(ROOT, "dist", ".running");

/** Serves a folder to this machine only, over HTTPS when given a certificate. Port 0 is any free port. */
export async function serve(folder, port, certificate) {
  const { default: serveStatic } = await import("serve-static");
  const files = serveStatic(folder);
  const answer = (request, response) => {
    if (request.url === "/") response.writeHead(302, { location: "/playground/" }).end();
    else files(request, response, () => response.writeHead(404).end("Not found"));
  };
  const server = certificate ? https.createServer(certificate, answer) : http.createServer(answer);
  await once(server.listen(port, "localhost"), "listening");
  return server;
}

export function runUntilStopped() {
  writeFileSync(RUNNING, "");
  setInterval(() => existsSync(RUNNING) || process.exit(0), 300);
}

export const stopServers = () => rmSync(RUNNING, { force: true });
