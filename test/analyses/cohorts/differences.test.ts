// These comparisons have no tolerance of their own. The bounds are the differences seen, which the docs quote.
import { expect, test } from "vitest";
import comparisons from "../../published/cohorts.published.ts";
import { hasShared } from "../../support/shared.ts";

test.skipIf(!hasShared).each([
  ["spawner surveys: age-2 abundance", 3],
  ["spawner surveys: rates", 0.0015],
  [": complete broods of six", 13],
])("the docs still give the largest difference for %s", async (words, stated) => {
  const rows = await comparisons.find(({ title }) => title.includes(words)).rows();
  expect(rows.length).toBeGreaterThan(5);
  expect(Math.max(...rows.map(({ ours, published }) => Math.abs(ours - published)))).toBeLessThan(stated);
});
