// The part of dist/web that webpack does not make: the front page, the manual and the template workbooks.
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ANALYSES } from "../../src/analyses/catalogue.ts";
import { writeXlsx } from "../../src/hosts/files/write-xlsx.ts";
import { template } from "../../src/sheets/input-sheet.ts";
import { ROOT } from "../commands.js";
import { htmlPage } from "./html.js";
import { page, plain, table } from "./markdown.js";

const [DOCS, SITE] = [join(ROOT, "docs"), join(ROOT, "dist", "web")];

function write(path, content) {
  mkdirSync(dirname(join(SITE, path)), { recursive: true });
  writeFileSync(join(SITE, path), content);
}

/** The README's table of the manual's pages serves the site too. */
const contents = () =>
  readFileSync(join(ROOT, "README.md"), "utf8")
    .split(/^## /m)
    .find((section) => section.startsWith("Manual"))
    .replaceAll("](docs/", "](help/");

const frontPage = () =>
  page([
    "# Salmon Sheets",
    "Pacific salmon fishery models as Excel formulas and task-pane analyses. Everything is computed on your own machine.",
    "[Try it in this browser](playground/index.html), or [install it in Excel](help/install.md) with [this site's manifest](manifest.xml).",
    "![The playground](help/images/playground.png)",
    "## Templates",
    "Each workbook holds an input sheet with a worked example. Fill it in and run it, or send it to someone who has the figures: they need no add-in.",
    table(
      ["Download", "What it tells you"],
      ANALYSES.map(({ name, title, summary }) => [`[${title}](templates/${name}.xlsx)`, plain(summary)]),
    ),
    `## ${contents()}`,
  ]);

for (const folder of ["help", "templates"]) rmSync(join(SITE, folder), { recursive: true, force: true });
for (const file of readdirSync(DOCS, { recursive: true }).filter((name) => name.endsWith(".md"))) {
  const root = "../".repeat(file.split(/[\\/]/).length);
  write(join("help", file.replace(/\.md$/, ".html")), htmlPage(readFileSync(join(DOCS, file), "utf8"), root));
}
cpSync(join(DOCS, "images"), join(SITE, "help", "images"), { recursive: true });
cpSync(new URL("manual.css", import.meta.url), join(SITE, "help", "manual.css"));
for (const file of ["manifest.xml", "LICENSE"]) cpSync(join(ROOT, file), join(SITE, file));
write("index.html", htmlPage(frontPage(), ""));
for (const analysis of ANALYSES) write(`templates/${analysis.name}.xlsx`, await writeXlsx([template(analysis)]));
