import { existsSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { DEVELOPMENT_SITE } from "../../scripts/site.js";
import { FUNCTIONS } from "../../src/functions/catalogue.ts";
import { functionsMetadata } from "../../src/hosts/excel/metadata.ts";
import { OFFICE_CDN } from "../support/office/office-js.ts";

const built = (file) => readFileSync(`dist/web/addin/${file}`, "utf8");
const addresses = new Set(readFileSync("manifest.xml", "utf8").match(/(?<=DefaultValue=")https?:[^"]+/g));

test.for([...addresses])("the manifest's %s is a built file", (address) => {
  expect(address.startsWith(DEVELOPMENT_SITE)).toBe(true);
  expect(existsSync(`dist/web/${address.slice(DEVELOPMENT_SITE.length)}`)).toBe(true);
});

test("functions.json is the catalogue's", () => {
  expect(JSON.parse(built("functions.json"))).toEqual(functionsMetadata(DEVELOPMENT_SITE));
});

test("the page loads office.js, then a small script that has every name", () => {
  const scripts = built("taskpane.html").match(/<script.*?>/g);
  expect(scripts).toEqual([
    `<script src="${OFFICE_CDN}office.js">`,
    expect.stringMatching(/^<script src="start\.js\?\w+">$/),
  ]);
  for (const { name } of FUNCTIONS) expect(built("start.js")).toContain(`"${name}"`);
  expect(gzipSync(built("start.js")).length).toBeLessThan(10_000);
});
