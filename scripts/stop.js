// npm stop
import { main, ROOT, tool } from "./commands.js";
import { hasExcel } from "./platform.js";
import { stopServers } from "./serve.js";
import { isInstalled } from "./setup.js";

await main(async () => {
  stopServers();
  if (hasExcel() && isInstalled(ROOT)) await tool("office-addin-debugging", "cli.js", ["stop", "manifest.xml"]);
  console.log("Salmon Sheets is stopped.");
});
