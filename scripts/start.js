// npm start [-- --playground] [--no-open]
import { spawn } from "node:child_process";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { main, ROOT } from "./commands.js";
import { browserCommand, chooseHost } from "./platform.js";
import { runUntilStopped, serve } from "./serve.js";
import { setUp } from "./setup.js";
import { developmentCertificate, sideload } from "./sideload.js";
import { DEVELOPMENT_SITE } from "./site.js";

const SITE = join(ROOT, "dist", "web");
const PORT = Number(new URL(DEVELOPMENT_SITE).port);

async function startPlayground(open) {
  const server = await serve(SITE, PORT).catch((error) => {
    if (error.code !== "EADDRINUSE") throw error;
    return serve(SITE, 0);
  });
  runUntilStopped();
  const address = `http://localhost:${server.address().port}/playground/`;
  console.log(`The Salmon Sheets playground is at ${address}\nPress Ctrl+C, or run npm stop, to stop it.`);
  // Without a browser to open, the printed address does as well.
  if (open) spawn(...browserCommand(address), { stdio: "ignore", detached: true }).on("error", () => undefined);
}

async function startExcel() {
  console.log("Excel loads add-ins over HTTPS only, so you may be asked to trust a certificate for localhost.");
  try {
    await serve(SITE, PORT, await developmentCertificate());
    await sideload();
  } catch (error) {
    const cause =
      error.code === "EADDRINUSE" ? `Port ${PORT} is in use. Run npm stop, or close what uses it.` : error.message;
    throw new Error(`The add-in did not start. ${cause}\nTo work without Excel: npm start -- --playground`, {
      cause: error,
    });
  }
  runUntilStopped();
  console.log("Salmon Sheets is on Excel's Home tab. Leave this running while you work; npm stop removes the add-in.");
}

await main(async () => {
  const { values } = parseArgs({ options: { playground: { type: "boolean" }, "no-open": { type: "boolean" } } });
  await setUp();
  if (chooseHost(values) === "excel") await startExcel();
  else await startPlayground(process.stdout.isTTY && !values["no-open"]);
});
