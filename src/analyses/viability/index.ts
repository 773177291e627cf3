import { BUILT_IN_POPULATIONS } from "../../core/viability/index.ts";
import { populationCells } from "../../inputs/viability/index.ts";
import { defineAnalysis, QUESTIONS } from "../define.ts";
import { fanCharts, measureCharts, tradeOffCharts } from "./charts.ts";
import { figures, findings, warnings } from "./findings.ts";
import { check, sections } from "./inputs.ts";
import { ruleCharts } from "./rule-charts.ts";
import { study } from "./study.ts";
import { detailTable, differenceTables, limitTables, overviewTables, tierTables } from "./tables.ts";

const TABLE_18_RATES = [0, 0.07, 0.13, 0.14, 0.15, 0.16, 0.17, 0.18, 0.19, 0.2];

export const viability = defineAnalysis({
  name: "viability",
  title: "Viability",
  question: QUESTIONS.rules,
  summary:
    "Compares harvest rates and control rules by the risk they pose to each population and the harvest they give.",
  method:
    "The stochastic life-cycle model of the SONCC coho risk assessment (PFMC 2021, chapter 7 and appendices G and H).",
  page: "viability",
  sections,
  example: {
    source: "The nine populations and ten rates of the SONCC coho risk assessment (PFMC 2021, Tables 17 and 18).",
    illustrative: false,
    cells: {
      populations: populationCells(BUILT_IN_POPULATIONS),
      rules: [
        ["rule", "rate", "from", "end rate", "escapement goal", "applies to", "median survival"],
        ...TABLE_18_RATES.map((rate) => [null, rate]),
      ],
    },
  },
  check,
  async run(inputs, compute) {
    const done = await study(inputs, compute);
    const [measures, tradeOffs] = [measureCharts(done), tradeOffCharts(done)];
    return {
      findings: findings(done),
      warnings: warnings(done),
      figures: figures(done),
      sections: [
        ...limitTables(done),
        ...(done.varying.length > 0 ? [...tradeOffs, ...measures] : [...measures, ...tradeOffs]),
        ...overviewTables(done),
        ...ruleCharts(done),
        ...fanCharts(done),
        ...tierTables(done),
        ...differenceTables(done),
        detailTable(done),
      ],
    };
  },
});
