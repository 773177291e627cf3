// npm stop
import { main, ROOT } from "./commands.js";
import { hasExcel } from "./platform.js";
import { stopServers } from "./serve.js";
import { isInstalled } from "./setup.js";
import { unload } from "./sideload.js";

await main(async () => {
  stopServers();
  if (hasExcel() && isInstalled(ROOT)) await unload();
  console.log("Salmon Sheets is stopped.");
});
