import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { analysisReference, functionReference } from "../../scripts/pages/reference.js";

test.each([
  ["docs/functions.md", functionReference],
  ["docs/analyses.md", analysisReference],
])("%s is what `npm run docs` would write", (path, write) => {
  expect(readFileSync(path, "utf8")).toBe(write());
});
