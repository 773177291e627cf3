import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { VERSION } from "../../../src/core/version.ts";

const manifest = readFileSync("manifest.xml", "utf8");
const all = (pattern) => [...manifest.matchAll(pattern)].map((match) => match.slice(1));

test("every resid has a resource, and every resource is used", () => {
  const defined = all(/<bt:\w+ id="(.*?)"/g).flat();
  expect(defined.length).toBeGreaterThan(0);
  expect([...new Set(all(/ resid="(.*?)"/g).flat())].sort()).toEqual(defined.sort());
});

test("the version is the package's, after a 1", () => {
  expect(JSON.parse(readFileSync("package.json", "utf8")).version).toBe(VERSION);
  expect(all(/<Version>(.*?)</g)).toEqual([[`1.${VERSION}`]]);
});

test("formulas have no namespace, and share one long-lived page with the pane", () => {
  expect(manifest).not.toContain("<Namespace");
  const [[page]] = all(/<Runtime resid="(.*?)" lifetime="long"/g);
  expect(
    all(/<(?:FunctionFile|(?:Page|Action xsi:type="ShowTaskpane")>\s*<SourceLocation) resid="(.*?)"/g).flat(),
  ).toEqual([page, page, page]);
});

test("each icon is as large as its name says", () => {
  const icons = all(/(assets\/icon-(\d+)\.png)/g);
  expect(new Set(icons.map(([, size]) => size))).toEqual(new Set(["16", "32", "64", "80"]));
  for (const [path, size] of icons) {
    const png = readFileSync(path);
    expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([Number(size), Number(size)]);
  }
});
