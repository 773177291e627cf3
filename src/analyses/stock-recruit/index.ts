import { SONCC_COHO_BROODS } from "../../core/stock-recruit/index.ts";
import { broodCells } from "../../inputs/stock-recruit/index.ts";
import type { Chart, Table } from "../../report/index.ts";
import { defineAnalysis, QUESTIONS } from "../define.ts";
import { curveCharts, posteriorCharts, residualCharts, yieldCharts } from "./charts.ts";
import { figures, findings, warnings } from "./findings.ts";
import { handoffs, handoffTables } from "./handoff.ts";
import { check, sections } from "./inputs.ts";
import { study } from "./study.ts";
import { broodsTable, comparisonTable, convergenceTables, estimatesTable, intervalsTable } from "./tables.ts";
import { yieldTables } from "./yield-table.ts";

/** The result sheet, in reading order. */
const PARTS = [
  estimatesTable,
  curveCharts,
  residualCharts,
  intervalsTable,
  yieldCharts,
  yieldTables,
  posteriorCharts,
  convergenceTables,
  comparisonTable,
  handoffTables,
  broodsTable,
];

const [broodHeadings, ...broodRows] = broodCells(SONCC_COHO_BROODS);

export const stockRecruit = defineAnalysis({
  name: "stock-recruit",
  title: "Stock-recruit",
  question: QUESTIONS.stock,
  summary:
    "Fits stock-recruit curves to a brood table, and gives S_MSY, U_MSY and the other reference points with their uncertainty.",
  method:
    "Run reconstruction, least squares on the log scale, and the Bayesian hierarchical models of PFMC 2021, chapter 7.",
  page: "stock-recruit",
  sections,
  example: {
    source: "The six SONCC coho populations and their critical thresholds (PFMC 2021, Tables 13 and 17).",
    illustrative: false,
    cells: {
      broods: [[...broodHeadings!, "broodstock", "exploitation rate", "survival"], ...broodRows],
      settings: [
        ["form", "hockey stick"],
        ["method", "Bayesian"],
      ],
      populations: [
        ["population", "critical threshold", "habitat"],
        ["Rogue", 1882],
        ["Bogus", 50],
        ["Freshwater", 100],
        ["Scott", 250],
        ["Shasta", 144],
        ["Trinity", 719],
      ],
      ages: [["population", "return year", "age 2", "age 3", "age 4", "age 5", "age 6"]],
    },
  },
  check,
  async run(inputs, compute) {
    const done = await study(inputs, compute);
    const parts: (Table | Chart)[] = [];
    for (const build of PARTS) {
      parts.push(...[build(done)].flat());
      await compute.pause();
    }
    return {
      findings: findings(done),
      warnings: warnings(done),
      figures: figures(done),
      sections: parts,
      handoffs: handoffs(done),
    };
  },
});
