import { describe, expect, test } from "vitest";
import { findAnalysis } from "../../src/analyses/catalogue.ts";
import { prepare, runAnalysis } from "../../src/analyses/run.ts";
import { thisThread } from "../../src/core/task.ts";
import { handoffSheet } from "../../src/sheets/input-sheet.ts";
import { readInputSheet } from "../../src/sheets/read-input-sheet.ts";
import { column, refusals, run, spill, tableOf, withCell } from "../support/product.ts";
import { blockOf } from "../support/sheets.ts";

const analysis = findAnalysis("breakpoints");
const { stock: SKAGIT, errors: ERRORS } = analysis.example.cells;
const QUICK = { settings: [["iterations", 200]] };
const quickly = (changes) => run("breakpoints", { ...QUICK, ...changes });
const PROPOSED = [
  ["low/normal breakpoint", 25_000],
  ["low ceiling", 0.3],
  ["normal ceiling", 0.6],
  ["critical breakpoint", 16_000],
];
const BY_METHOD_ONE = [...PROPOSED.slice(0, 3), ["critical method", "method 1"], ["survival pattern", "cyclic"]];
const changed = (label, value) => SKAGIT.map((row) => (row[0] === label ? [label, value] : row));

describe("the rules that it ends in", async () => {
  const report = await quickly({ choices: PROPOSED });
  const [handoff] = report.handoffs;

  test("HCR.RATE takes each from the result's table", async () => {
    const { columns, rows } = report.sections[0];
    const rates = async (name) =>
      (
        await spill(
          "HCR.RATE",
          [columns.map(({ heading }) => heading), ...rows.filter(([rule]) => rule === name)],
          column([20_000, 22_857, 49_107, 62_501]),
        )
      ).flat();
    expect(await rates("Stepped")).toEqual([0.2, 0.3, 0.3, 0.6]);
    expect(await rates("Ramped")).toEqual([0.2, 0.3, expect.closeTo(0.45, 9), 0.6]);
  });

  test("viability reads both from the hand-off sheet as they were, and runs them", async () => {
    const sheet = readInputSheet(blockOf(handoffSheet(analysis, handoff)));
    const prepared = prepare(sheet.analysis, { ...sheet.blocks, settings: { cells: QUICK.settings } });
    expect(prepared.warnings).toEqual([]);
    expect(prepared.inputs.rules.map(({ rule }) => rule.tiers.map(({ from }) => from))).toEqual([
      [0, 22_857, 62_500],
      [0, 20_000, 22_857, 35_714, 62_500],
    ]);
    expect(prepared.inputs.populations).toMatchObject([
      { name: "Skagit", form: "Beverton-Holt", criticalThreshold: 7574, ageShares: [0, 0, 0, 1] },
    ]);
    const { figures } = await runAnalysis(prepared, thisThread);
    for (const name of ["Stepped", "Ramped"]) expect(figures.some(({ of }) => of?.includes(name))).toBe(true);
  });
});

test("rules meet the same futures, and a catch target adds its chance", async () => {
  const report = await quickly({
    stock: [["stock", "Snohomish"]],
    choices: [
      ["low/normal breakpoint", 50_000],
      ["low ceiling", 0.4],
      ["normal ceiling", 0.6],
      ["critical method", "lowest escapement"],
    ],
    rules: [["rule", "rate"], ["Snohomish coho"], ["Closed", 0]],
    settings: [...QUICK.settings, ["catch target", 1]],
  });
  const [stepped, , published, closed] = tableOf(report, "Chance of meeting");
  expect({ ...published, Rule: "Stepped" }).toEqual(stepped);
  expect(closed["Catch at least 1"]).toBe(0);
  expect(report.warnings.join()).toMatch(/errors are the Skagit's/);
});

test.each([
  [undefined],
  [[["rule", "rate"]]],
  [
    [
      [null, null],
      ["rule", "rate"],
      [null, null],
    ],
  ],
])("rules to compare and past errors may be empty: %j", async (rules) => {
  const report = await quickly({ rules, errors: undefined });
  expect(tableOf(report, "Spread of yearly catch")).toHaveLength(8);
});

test("the finding names a higher breakpoint of like catch, unless one was decided", async () => {
  // Skagit Table 2 has 20,000 and 25,000 within 5% of each other, and 30,000 a tenth lower.
  const found = async (...more) =>
    (
      await quickly({ choices: [["survival pattern", "fixed"], ...more], settings: [["iterations", 3000]] })
    ).findings.join();
  expect(await found()).toMatch(/higher low\/normal breakpoint, 25,000, does nearly as well/);
  expect(await found(PROPOSED[0])).not.toMatch(/nearly as well/);
});

test("the trade-off chooses lower ceilings than the highest catch", async () => {
  const rows = tableOf(await quickly({ choices: [["ceilings by", "trade-off"]] }), "What the searches found").slice(1);
  for (const row of rows) expect([row.Used, row.Used < row["Peak, random"]]).toEqual([row["Best trade-off"], true]);
});

test.each([
  [{ stock: changed("stock", "Snohomish") }, /every value is the Skagit's/],
  [{ stock: [["stock", "Stillaguamish"]] }, /Skagit coho is for another stock/],
  [{ stock: changed("normal survival", 0.12) }, /differs in normal survival/],
  [{ choices: [["critical breakpoint", 60_000]] }, /low\/normal breakpoint was moved from .* to 60,000/],
  [{ choices: [["normal ceiling", 0.25]] }, /low ceiling was moved from .* to 25%/],
  [
    {
      stock: changed("smolts per spawner draws", "normal"),
      choices: BY_METHOD_ONE,
    },
    /may be too low/,
  ],
  [
    {
      choices: BY_METHOD_ONE,
      settings: [...QUICK.settings, ["method 1 forecast at", "normal ceiling"]],
    },
    /The rule's own risk is higher/,
  ],
  [{ stock: changed("maximum rate", 0.3) }, /end of the range tried for the low ceiling/],
])("warns: %#", async (changes, warning) => {
  expect((await quickly(changes)).warnings.join()).toMatch(warning);
});

test.each([
  [{ stock: changed("normal survival", 9) }, /^stock!B6: .*Did you mean 9%/],
  [{ stock: changed("low survival", 0.1) }, /^stock!B6: low survival \(10%\) is above normal survival/],
  [{ stock: changed("low survival", 0.023) }, /^stock!B8: .*no catch is sustainable/],
  [{ stock: changed("starting escapement", 5000) }, /^stock!B4: point of instability/],
  [
    {
      stock: [
        ["stock", "Snohomish"],
        ["smolts per spawner", 6],
      ],
    },
    /^stock!B2: .*cannot replace itself/,
  ],
  [{ stock: changed("smolts per spawner", 120) }, /^stock!B\d+: smolts per spawner \(120\) is above highest/],
  [
    {
      stock: [
        ["stock", "Snohomish"],
        ["smolts per spawner draws", "at the limits"],
      ],
    },
    /^stock!B2: draws at the limits need/,
  ],
  [{ stock: changed("long-term survival", null) }, /^stock!B\d+: instability share and long-term survival go together/],
  [{ stock: changed("low survival SD", null) }, /^stock!B9: the stock needs low survival SD/],
  [{ stock: [["stock", "Snohomsh"]] }, /^stock!B1: .*Did you mean "Snohomish"/],
  [{ errors: withCell(ERRORS, 2, 2, null) }, /^errors!C3: forecast run and actual run go together/],
  [{ errors: ERRORS.slice(0, 4) }, /^errors!B1: .*2 years. Give at least 3/],
  [
    {
      choices: [
        ["low ceiling", 0.6],
        ["normal ceiling", 0.5],
      ],
    },
    /^choices!B2: the low ceiling \(60%\) is above/,
  ],
  [
    {
      rules: [
        ["rule", "rate"],
        ["Stepped", 0.3],
      ],
    },
    /^rules!A2: the name "Stepped" is taken/,
  ],
  [
    {
      rules: [
        ["rule", "from", "from 0", "from 1"],
        ["Matrix", 0, 0.1, 0.2],
      ],
    },
    /^rules!A2: .*needs a second index/,
  ],
  [
    {
      settings: [
        ["iterations", 10],
        ["critical step", 5],
      ],
    },
    /^settings!B2: the critical step gives/,
  ],
])("refuses by cell: %#", async (changes, message) => {
  expect(await refusals("breakpoints", { ...QUICK, ...changes })).toEqual([expect.stringMatching(message)]);
});
