import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { checkNamespace, siteAddress, writeSite } from "../../scripts/site.js";
import { ANALYSES } from "../../src/analyses/catalogue.ts";
import { prepare } from "../../src/analyses/run.ts";
import { markedInputs } from "../../src/hosts/files/analysis-input.ts";
import { readFile } from "../../src/hosts/files/read-file.ts";
import { exampleBlocks } from "../support/product.ts";
import { sharedPath } from "../support/shared.ts";

const ADDRESS = "https://example.org/salmon/";
const scratch = mkdtempSync(join(tmpdir(), "salmon-site-"));
const [plain, prefixed] = [join(scratch, "plain"), join(scratch, "prefixed")];
const text = (...path) => readFileSync(join(...path), "utf8");

beforeAll(() => {
  writeSite("dist/web", plain, siteAddress("https://example.org/salmon"));
  writeSite("dist/web", prefixed, ADDRESS, checkNamespace("salmon"));
});
afterAll(() => rmSync(scratch, { recursive: true }));

function expectTarget(file, link) {
  const [path, anchor] = link.split("#");
  const target = path === "" ? file : join(dirname(file), path.split("?")[0]);
  expect(existsSync(target), `${file} links to ${link}`).toBe(true);
  if (anchor) expect(text(target).includes(` id="${anchor}"`), `${file} links to ${link}`).toBe(true);
}

test("the manifest and every formula's help link point to files and headings of the site", () => {
  const links = [
    ...text(plain, "manifest.xml").match(/(?<=DefaultValue=")https?:[^"]+/g),
    ...JSON.parse(text(plain, "addin/functions.json")).functions.map(({ helpUrl }) => helpUrl),
  ];
  for (const link of links) {
    expect(link.startsWith(ADDRESS), link).toBe(true);
    expectTarget(join(plain, "index.html"), link.slice(ADDRESS.length));
  }
});

test("every page sets a content security policy, and every link within the site leads somewhere", () => {
  const pages = readdirSync(plain, { recursive: true }).filter((file) => file.endsWith(".html"));
  expect(pages.length).toBeGreaterThan(20);
  for (const file of pages.map((name) => join(plain, name))) {
    expect(text(file), file).toContain('http-equiv="Content-Security-Policy"');
    for (const [, link] of text(file).matchAll(/ (?:href|src)="([^":]+)"/g)) expectTarget(file, link);
  }
});

test.each(ANALYSES)("the front page offers a template of $name that holds its example", async (analysis) => {
  const path = `templates/${analysis.name}.xlsx`;
  expect(text(plain, "index.html")).toContain(`href="${path}"`);
  const book = await readFile(path, readFileSync(join(plain, path)));
  expect(prepare(analysis, markedInputs(analysis, book)).inputs).toEqual(
    prepare(analysis, exampleBlocks(analysis.name)).inputs,
  );
});

test("a namespace reaches the manifest and the pane only when asked for", () => {
  expect(text(plain, "manifest.xml")).not.toContain("<Namespace");
  expect(text(prefixed, "manifest.xml")).toMatch(
    /<Namespace resid="Namespace"\/>[^]*id="Namespace" DefaultValue="SALMON"/,
  );
  expect(text(prefixed, "addin/taskpane.html")).toContain('<meta name="formula-namespace" content="SALMON">');
});

test("an address keeps its identity from release to release, apart from the sideloaded add-in's", () => {
  const identity = (...path) => /<Id>(.*)<\/Id>/.exec(text(...path, "manifest.xml"))[1];
  expect(identity(plain)).toBe(identity(prefixed));
  expect(identity(plain)).not.toBe(identity("."));
});

const schema = sharedPath("schemas", "OfficeAppManifestV1_1.xsd");

test.skipIf(!existsSync(schema) || spawnSync("xmllint", ["--version"]).error)(
  "both manifests meet Microsoft's schema",
  () => {
    for (const folder of [plain, prefixed]) {
      const check = spawnSync("xmllint", ["--nonet", "--noout", "--schema", schema, join(folder, "manifest.xml")], {
        encoding: "utf8",
      });
      expect(check.status, check.stderr).toBe(0);
    }
  },
);

test("it replaces its own output, and no other folder", () => {
  writeSite("dist/web", plain, ADDRESS);
  const theirs = join(scratch, "theirs");
  mkdirSync(theirs);
  writeFileSync(join(theirs, "notes.txt"), "mine");
  expect(() => writeSite("dist/web", theirs, ADDRESS)).toThrow("has other files in it");
  expect(readdirSync(theirs)).toEqual(["notes.txt"]);
});

test.each([
  [[]],
  [["http://example.org/"]],
  [["https://example.org/index.html"]],
  [[ADDRESS, "--namespace", "my prefix"]],
])("the command refuses %j in one line", (args) => {
  const run = spawnSync(process.execPath, ["scripts/deploy.js", ...args, "--out", join(scratch, "refused")], {
    encoding: "utf8",
  });
  expect(run.status).toBe(1);
  expect(run.stderr).toMatch(/^(Give the HTTPS address|The namespace must be).*\n$/);
});
