// A made-up analysis whose report has every kind of chart, and text that a spreadsheet might take for something else.
import { defineAnalysis, QUESTIONS } from "../../../src/analyses/define.ts";
import { blocksOf, prepare } from "../../../src/analyses/run.ts";
import { choice, rate, table, text, wholeNumber } from "../../../src/inputs/index.ts";
import { columnChart, FORMATS, table as reportTable, xyChart } from "../../../src/report/index.ts";
import { template } from "../../../src/sheets/input-sheet.ts";
import { resultSheet } from "../../../src/sheets/result-sheet.ts";

export const AWKWARD_NAMES = ["=1+1", "<b>x</b>", "a/b", "007", "Coho!A1 & $&"];
export const MANY_RIVERS = Array.from({ length: 40 }, (_, i) => `River number ${i + 1}`);

const x = { title: "Rate", format: FORMATS.wholePercent, min: 0, max: 0.4 };
const y = { title: "Coho!B2", format: FORMATS.oneDecimal };
const columns = {
  x: { title: "Year" },
  y,
  categories: ["2020", "=1+1", "2022"],
  series: [
    { name: "Sport", y: [3, null, -1] },
    { name: "Troll", y: [2, 4, 5] },
  ],
};

const report = {
  findings: ["A finding."],
  warnings: [],
  figures: [],
  sections: [
    reportTable({
      title: "Rates",
      columns: [{ heading: "name" }, { heading: "rate", format: FORMATS.percent }, { heading: "open" }],
      rows: AWKWARD_NAMES.map((name, i) => [name, (i + 1) / 7, i % 2 === 0]),
    }),
    xyChart({
      title: AWKWARD_NAMES[4],
      x,
      y,
      series: ["line", "dashed", "marked", "points", "dots"].map((style, i) => ({
        name: AWKWARD_NAMES[i],
        style,
        x: [0, 0.1, 0.2, 0.3, 0.4],
        y: [i - 1, i + 0.5, null, i + 1.25, i + 2],
      })),
    }),
    columnChart({ title: "Side by side", ...columns }),
    columnChart({ title: "Stacked", ...columns }, true),
    xyChart({ title: "One series", x, y, series: [{ name: "Only", x: [0, 0.4], y: [1, 2] }] }),
  ],
};

const analysis = defineAnalysis({
  name: "sample",
  title: "Sample",
  question: QUESTIONS.rules,
  summary: "A sample.",
  method: "None.",
  page: "sample",
  sections: {
    rivers: {
      title: "Rivers",
      help: "One a row.",
      shape: table({
        river: text("river", { help: 'Its "name" <in full>.', suggestions: MANY_RIVERS }),
        rate: rate("rate", { help: "Its rate." }),
        age: wholeNumber("age", { help: "Its age.", min: 2 }),
        gear: choice("gear", ["sport", "troll"], { help: "Its gear." }),
      }),
    },
  },
  example: {
    source: "made up",
    illustrative: true,
    cells: {
      rivers: [
        ["river", "rate", "age", "gear"],
        ["Rogue", 0.13, 3, "sport"],
      ],
    },
  },
  run: () => report,
});

export const inputPlan = template(analysis);
export const resultPlan = resultSheet(prepare(analysis, blocksOf(analysis.example.cells)), report, new Date(0));
