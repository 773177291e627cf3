import { expect, test } from "vitest";
import { defineAnalysis, QUESTIONS } from "../../src/analyses/define.ts";
import { blocksOf, prepare, runAnalysis } from "../../src/analyses/run.ts";
import { NoAnswerError } from "../../src/core/errors.ts";
import { sum } from "../../src/core/statistics.ts";
import { thisThread } from "../../src/core/task.ts";
import { amount, rate, settings, table, text } from "../../src/inputs/index.ts";
import { tableOf } from "../support/product.ts";

const harvest = defineAnalysis({
  name: "harvest",
  title: "Harvest",
  question: QUESTIONS.season,
  sections: {
    runs: {
      title: "Runs",
      shape: table({ stock: text("stock", { help: "" }), run: amount("run", { help: "" }).optional() }),
    },
    settings: { title: "Settings", shape: settings({ rate: rate("rate", { help: "" }).default(0.5) }) },
  },
  example: { cells: {} },
  run({ runs, settings: chosen }) {
    if (chosen.rate === 1) throw new NoAnswerError("nothing is left.");
    const value = chosen.rate * sum(runs.map(({ run = 0 }) => run));
    return { findings: [], warnings: [], figures: [{ measure: "catch", value, format: "#,##0" }], sections: [] };
  },
});

const RUNS = [
  ["stock", "run"],
  ["North", 100],
  ["South", 300],
];
const sweep = async (rows, runs = RUNS) =>
  runAnalysis(
    prepare(harvest, blocksOf({ runs, sensitivity: [["input", "from", "to", "steps", "change", "row"], ...rows] })),
    thisThread,
  );

test("one input, even one left at its default", async () => {
  const report = await sweep([["Rate", 0.1, 0.3, 3]]);
  expect(tableOf(report, "Sensitivity")).toEqual([{ Result: "catch", "10%": 40, "20%": 80, "30%": 120 }]);
  expect(report.findings).toEqual(["With rate from 10% to 30%, catch runs from 40 to 120."]);
  expect(report.sections[0].series).toMatchObject([{ x: [0.1, 0.2, 0.3], y: [40, 80, 120] }]);
  expect(report.figures[0].value).toBe(200);
});

test("two inputs, one multiplied in a single row", async () => {
  const report = await sweep([
    ["rate", 0.1, 0.2, 2],
    ["Runs: run", 1, 3, 2, "multiply", "north"],
  ]);
  expect(report.sections[0].series.map(({ y }) => y)).toEqual([
    [40, 80],
    [60, 120],
  ]);
});

test("a point with no answer is a gap and a warning", async () => {
  const report = await sweep([["rate", 0.5, 1, 2]]);
  expect(report.sections[0].series[0].y).toEqual([200, null]);
  expect(report.warnings).toEqual(["1 run of the sweep gave no result. With rate 1: nothing is left."]);
});

test("blank cells that cannot be multiplied are reported", async () => {
  const report = await sweep([["run", 1, 2, 2, "multiply"]], [...RUNS, ["East", "NA"]]);
  expect(report.warnings).toEqual([expect.stringContaining("could not multiply 1 blank cell of run")]);
});

test.each([
  [[["rat", 0, 1]], 'Did you mean "rate"?'],
  [[["rate", 0, 13]], "Sensitivity, row 2, column 3: the sweep cannot go to 13."],
  [[["run", 1, 2, 2, "set", "West"]], 'no row with run is named "West"'],
  [[["rate", 0.1, 0.1]], "Give a range to try"],
  [
    [
      ["rate", 0, 0.5],
      ["run", 1, 2, 2, "set", "North"],
      ["run", 1, 2, 2, "set", "South"],
    ],
    "one or two inputs",
  ],
])("%j is refused", async (rows, message) => {
  await expect(sweep(rows)).rejects.toThrow(message);
});
