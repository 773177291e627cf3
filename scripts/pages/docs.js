// npm run docs: rewrites the pages of the manual that come from the code.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { main, ROOT } from "../commands.js";
import { publishedPage } from "./published.js";
import { analysisReference, functionReference } from "./reference.js";

await main(async () => {
  const write = (name, text) => writeFileSync(join(ROOT, "docs", name), text);
  write("functions.md", functionReference());
  write("analyses.md", analysisReference());
  write("published.md", await publishedPage());
});
