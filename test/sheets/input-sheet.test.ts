import { describe, expect, test } from "vitest";
import { ANALYSES, findAnalysis } from "../../src/analyses/catalogue.ts";
import { prepare, runAnalysis } from "../../src/analyses/run.ts";
import { thisThread } from "../../src/core/task.ts";
import { cellAddress } from "../../src/inputs/address.ts";
import { template } from "../../src/sheets/input-sheet.ts";
import { freeSheetName } from "../../src/sheets/names.ts";
import { readInputSheet } from "../../src/sheets/read-input-sheet.ts";
import { resultSheet } from "../../src/sheets/result-sheet.ts";
import { exampleBlocks, withCell } from "../support/product.ts";
import { blockOf, find } from "../support/sheets.ts";

function inputsOf(cells, origin = { sheet: "Mine", row: 0, column: 0 }) {
  const { analysis, blocks } = readInputSheet({ cells, origin });
  return prepare(analysis, blocks).inputs;
}

describe.each(ANALYSES)("the template of $name", (analysis) => {
  const plan = template(analysis);

  test("runs the same when renamed and moved, with rows and a column inserted", () => {
    const moved = [["Our 2027 options"], [], ...plan.values.flatMap((row) => [[null, null, ...row], []])];
    expect(inputsOf(moved, { sheet: "Renamed", row: 4, column: 3 })).toEqual(inputsOf(plan.values));
  });

  test("cites its example, marks its input cells, and checks them within Excel's limits", () => {
    const text = plan.values.flat().join("\n");
    expect(text).toContain(analysis.example.source);
    expect(text.includes("Worked example (illustrative, not agency data)")).toBe(analysis.example.illustrative);
    expect(plan.rules.some(({ validation }) => validation.kind === "number")).toBe(true);
    expect(
      plan.rules.filter(
        ({ title, prompt, message }) =>
          title.length > 32 || prompt === "" || prompt.length > 255 || message.length > 255,
      ),
    ).toEqual([]);
    expect(plan.formulas).toEqual([]);
  });
});

describe("a damaged sheet is refused by cell", () => {
  const plan = template(findAnalysis("viability"));
  const refusal = (value, replacement) => {
    const at = find(plan, value);
    return [() => inputsOf(withCell(plan.values, at.row, at.column, replacement)), `Mine!${cellAddress(at)}: `];
  };

  test.each([
    [
      "Salmon Sheets input: viability (format 1)",
      "Salmon Sheets input: viability (format 2)",
      "this sheet comes from a newer version",
    ],
    [
      "Salmon Sheets input: viability (format 1)",
      "Salmon Sheets input: sockeye (format 1)",
      "this sheet comes from a newer version",
    ],
    ["[Settings]", "[Setings]", '"Setings" is not a section of viability. Did you mean "Settings"?'],
    ["[Settings]", "[Rules]", 'the section "Rules" is on this sheet twice'],
    [6.84, "six", 'productivity is "six", but must be a number.'],
  ])("%s changed to %s", (value, replacement, message) => {
    const [read, cell] = refusal(value, replacement);
    expect(read).toThrow(cell + message);
  });

  test("a heading that was deleted", () => {
    expect(refusal("[Rules]", null)[0]).toThrow("the heading [Rules] is missing");
    expect(refusal("[Settings]", null)[0]).toThrow(/^Mine!/);
  });

  test("any other sheet is not an input sheet", () => {
    expect(readInputSheet({ cells: [["[Rules]"], [1]] })).toBeUndefined();
  });
});

test("a result sheet holds finite values only, keeps odd names as text, and records the seed", async () => {
  const names = ["=1+1", "<b>x</b>", "a/b", "[Rules]"];
  const populations = [
    ["population", "form", "productivity", "capacity", "critical threshold", "variance"],
    ...names.map((name) => [name, "Ricker", 3, 500, 100, 0.5]),
  ];
  const prepared = prepare(
    findAnalysis("viability"),
    exampleBlocks("viability", { populations, settings: [["iterations", 10]] }),
  );
  const plan = resultSheet(prepared, await runAnalysis(prepared, thisThread), new Date(0));
  expect(plan.formulas).toEqual([]);
  expect(plan.values.flat().filter((value) => typeof value === "number" && !Number.isFinite(value))).toEqual([]);
  expect(plan.values[find(plan, "seed").row]).toEqual(["seed", 1]);
  expect(plan.charts[0].series.map(({ name }) => plan.values[name.row][name.column])).toEqual(names);
  expect(inputsOf(blockOf(plan).cells).populations.map(({ name }) => name)).toEqual(names);
});

test("a new sheet's name is one that Excel allows and that is free", () => {
  expect(freeSheetName("Results", ["results", "Results 2"])).toBe("Results 3");
  expect(freeSheetName("'a/b: [c]?'", [])).toBe("a b c");
  expect(freeSheetName("History", [])).toBe("History 2");
  expect(freeSheetName("x".repeat(40), ["x".repeat(31)])).toBe(`${"x".repeat(29)} 2`);
});
