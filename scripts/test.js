// npm test. Arguments go to vitest: npm test -- --project unit
import { main, tool } from "./commands.js";
import { setUp } from "./setup.js";

await main(async () => {
  await setUp();
  await tool("vitest", "vitest.mjs", ["run", ...process.argv.slice(2)]);
});
