import { expect, test } from "vitest";
import { FAMILIES, FUNCTIONS } from "../../src/functions/catalogue.ts";
import { searchFormulas } from "../../src/taskpane/formulas/search.ts";

const found = (query) => searchFormulas(FAMILIES, query).flatMap(({ functions }) => functions.map(({ name }) => name));

test("an empty search lists every formula in the catalogue's order", () => {
  expect(found(" ")).toEqual(FUNCTIONS.map(({ name }) => name));
});

test("a formula's name, however it is typed, finds it first", () => {
  for (const { name } of FUNCTIONS) expect(found(`=${name.toLowerCase()}(`)[0]).toBe(name);
});

test("every word must be in a formula's description, arguments, options or family", () => {
  expect(found("unmarked escalation")).toContain("MEMER");
  expect(found("unmarked escalation")).not.toContain("SRR");
  expect(found("unmarked zebra")).toEqual([]);
});
