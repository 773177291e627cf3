import fc from "fast-check";
import { expect, test } from "vitest";
import { FUNCTIONS } from "../../src/functions/catalogue.ts";
import { renamed, withNamespace, withoutIntersection } from "../../src/sheets/sharing/calls.ts";
import { joined, tokensOf } from "../../src/sheets/sharing/tokens.ts";

test("a formula's pieces join to give it back, whatever it holds", () => {
  const text = fc.string({ unit: fc.constantFrom(..."=\"'[]#@!:$(),. \nAé1E_🐟"), maxLength: 40 });
  fc.assert(
    fc.property(text, (formula) => joined(tokensOf(formula)) === formula),
    { seed: 1, numRuns: 2000 },
  );
});

test.each([
  ["=SUM($A$1:B2, Data!C:C, 'Bob''s A1'!$2:3)", ["$A$1:B2", "Data!C:C", "'Bob''s A1'!$2:3"]],
  ['=LOG10(B5#) & "A1 ""B2"""', ["B5"]],
  ["=1E5 + 2.5E-3 + RISK20(x1y, ZZZZ1, Q1.rate)", []],
  ["=Table1[[#This Row],[A1]] + [Other.xlsx]Data!A1 + 'C:\\[b.xlsx]S'!A1 + SUM(Jan:Dec!A1) + Data!#REF!", []],
  ["=Río!A1 + 'A1'!B2", ["Río!A1", "'A1'!B2"]],
])("the references of %s", (formula, references) => {
  expect(tokensOf(formula).flatMap(({ kind, text }) => (kind === "reference" ? text : []))).toEqual(references);
});

test("every name is found in each saved form, and gets this deployment's prefix once", () => {
  for (const { name } of FUNCTIONS) {
    const saved = name.replaceAll(".", "_");
    for (const form of [
      name,
      `_xldudf_${saved}`,
      `_xldudf_${name}`,
      `_xldudf_OLD_${saved}`.toLowerCase(),
      `FISH.${name}`,
    ])
      expect(renamed(`=1+${form}(A1)`, { namespace: "FISH" }, "FISH")).toBe(`=1+FISH.${name}(A1)`);
  }
});

test.each([
  "=\"SRR(A1) and _xldudf_SRR(\" & 'SRR('!A1 & T[SRR(x)]",
  "=MYSRR(A1) + SRR.TOTAL(A1) + SRR + HCR_RATE(A1)",
  "=OTHER.SRR(A1) + _xldudf_OTHER_PRICE(A1)",
])("%s calls none of ours", (formula) => {
  expect(withNamespace(formula, "FISH")).toBe(formula);
});

test("only an @ before one of our calls is removed", () => {
  expect(withoutIntersection('=@MEMER(@A1:A5) + @INDEX([@x], 1) + _xlfn.SINGLE(SRR(1, 2)) & "@SRR("', {})).toBe(
    '=MEMER(@A1:A5) + @INDEX([@x], 1) + (SRR(1, 2)) & "@SRR("',
  );
});
