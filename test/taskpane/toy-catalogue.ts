// Stands in for the catalogue, with all that a report can hold: every chart, a handoff, and text that looks like HTML.
import { defineAnalysis, QUESTIONS } from "../../src/analyses/define.ts";
import { ModelError } from "../../src/core/errors.ts";
import { amount, flag, rate, settings, table, text } from "../../src/inputs/index.ts";
import { columnChart, FORMATS, xyChart } from "../../src/report/index.ts";

const STYLES = ["line", "dashed", "marked", "points", "dots"];
const x = { title: "Year", format: FORMATS.year };
const y = { title: "Fish", format: FORMATS.whole };

function charts(stocks, harvestRate) {
  const categories = stocks.map(({ name }) => name);
  const series = [
    { name: "Catch", y: stocks.map(({ run }) => run * harvestRate) },
    { name: "Spawners", y: stocks.map(({ run }) => run * (1 - harvestRate)) },
  ];
  const years = [2019, 2020, 2021, 2022, 2023];
  const lines = STYLES.map((style, i) => ({
    name: style,
    style,
    x: years,
    y: [100, 260, null, 180, 300].map((fish) => fish && fish + 400 * i),
  }));
  return [
    xyChart({ title: "Every style", x, y, series: lines }),
    columnChart({ title: "Side by side", x: { title: "Stock" }, y, categories, series }),
    columnChart({ title: "Stacked", x: { title: "Stock" }, y, categories, series }, true),
  ];
}

const toy = (name, title, question) =>
  defineAnalysis({
    name,
    title,
    question,
    summary: "Takes the same share of every run, and says how many fish are caught.",
    method: "Multiplication.",
    page: "none",
    sections: {
      stocks: {
        title: "Stocks",
        help: "One row for each stock.",
        shape: table({ name: text("stock", { help: "Its name." }), run: amount("run", { help: "Adults." }) }),
      },
      settings: {
        title: "Settings",
        help: "How to fish.",
        shape: settings({
          harvestRate: rate("harvest rate", { help: "The share taken." }).default(0.5),
          endless: flag("endless", { help: "Run until cancelled." }).default(false),
        }),
      },
    },
    example: {
      source: "Made up.",
      illustrative: false,
      cells: {
        stocks: [
          ["stock", "run"],
          ["<b>x</b>", 1000],
          ["=1+1", 3000],
          ["A river with a very long name indeed", 2000],
        ],
        settings: [["harvest rate", 0.1]],
      },
    },
    async run({ stocks, settings: { harvestRate, endless } }, compute) {
      if (endless) compute.share(0.4).done();
      while (endless) await compute.pause();
      const empty = stocks.find(({ run }) => run === 0);
      if (empty) throw new ModelError("there are no fish to catch. Remove this stock.", empty, "run");
      const value = stocks.reduce((total, { run }) => total + run * harvestRate, 0);
      return {
        findings: [`The catch is ${value} fish, led by ${stocks[0].name}.`],
        warnings: ["These fish do not exist."],
        figures: [{ measure: "catch", value, format: FORMATS.whole }],
        sections: charts(stocks, harvestRate),
        handoffs: [
          {
            label: "Use these stocks next",
            analysis: "next",
            cells: {
              stocks: [
                ["stock", "run"],
                ["Handed", 80],
              ],
            },
          },
        ],
      };
    },
  });

export const ANALYSES = [toy("next", "Next", QUESTIONS.season), toy("toy", "Toy", QUESTIONS.rules)];

export const findAnalysis = (name) => ANALYSES.find((analysis) => analysis.name === name);
