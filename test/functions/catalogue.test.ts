// What holds for every formula.
import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { FormulaError } from "../../src/functions/call.ts";
import { FAMILIES, FUNCTIONS } from "../../src/functions/catalogue.ts";
import { parseReference } from "../../src/inputs/address.ts";
import { spill, spillInExcel } from "../support/product.ts";

test("names are distinct", () => {
  expect(new Set(FUNCTIONS.map(({ name }) => name)).size).toBe(FUNCTIONS.length);
});

test.each(FAMILIES)("$title has its page", ({ page }) => {
  expect(existsSync(`docs/models/${page}.md`)).toBe(true);
});

describe.each(FUNCTIONS)("$name", ({ name, description, parameters, example }) => {
  test("is declared as Excel requires", () => {
    expect(name).toMatch(/^[A-Z][A-Z0-9.]{2,}$/);
    expect(parseReference(name), "a name must not be a cell address").toBeUndefined();
    expect(description.length).toBeLessThanOrEqual(255);
    for (const parameter of parameters) expect(parameter.name).toMatch(/^[a-z][a-z0-9_]*$/);
    const optional = parameters.map((parameter) => parameter.optional);
    expect(optional, "optional arguments come last").toEqual([...optional].sort());
  });

  test("its example gives what its source says, with blanks sent either way", async () => {
    const rows = await spill(name, ...example.args);
    const { at = [0, 0], gives, within = 1e-9 } = example;
    const cell = typeof at === "string" ? rows.find((row) => row[0] === at)?.[1] : rows[at[0]][at[1]];
    if (typeof gives === "number")
      expect(Math.abs(cell - gives), `${cell} against ${gives}`).toBeLessThanOrEqual(within);
    else expect(cell).toBe(gives);
    expect(await spillInExcel(name, ...example.args)).toEqual(rows);
  });

  test("an error cell in any argument is refused by that argument's name", async () => {
    for (const [i, parameter] of parameters.entries()) {
      const args = Object.assign([...example.args], { [i]: { error: "#DIV/0!" } });
      const error = await spill(name, ...Array.from(args)).catch((reason) => reason);
      expect(error, parameter.name).toBeInstanceOf(FormulaError);
      expect(error.message).toContain(parameter.name);
    }
  });
});
