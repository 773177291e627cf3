import { SKAGIT_PAST_YEARS, SOURCE, STOCKS } from "../../core/breakpoints/index.ts";
import { pastYearCells, stockCells } from "../../inputs/breakpoints/index.ts";
import { defineAnalysis, QUESTIONS } from "../define.ts";
import { figures, findings, warnings } from "./findings.ts";
import { handoff, populationTable } from "./handoff.ts";
import { ruleCharts, ruleTable, spreadCharts, spreadTables, targetTable } from "./rule-sections.ts";
import { curveTables, searchCharts, summaryTables } from "./search-sections.ts";
import { check, sections } from "./sections.ts";
import { study } from "./study.ts";

export const breakpoints = defineAnalysis({
  name: "breakpoints",
  title: "Coho breakpoints",
  question: QUESTIONS.rules,
  summary:
    "Finds the abundance breakpoints and exploitation rate ceilings of a stepped rule for a coho stock, and shows how that rule and a ramped one perform.",
  method: `The Puget Sound coho simulation (${SOURCE}), with the outputs that the SSC's review of it asked for.`,
  page: "breakpoints",
  sections,
  example: {
    source: `Skagit coho (${SOURCE}), beside the rule proposed for it there.`,
    illustrative: false,
    cells: {
      stock: stockCells(STOCKS[0]!),
      errors: pastYearCells(SKAGIT_PAST_YEARS),
      rules: [["rule", "rate", "from", "end rate"], ["Skagit coho"]],
    },
  },
  check,
  async run(inputs, compute) {
    const done = await study(inputs, compute);
    return {
      findings: findings(done),
      warnings: warnings(done),
      figures: figures(done),
      sections: [
        ruleTable(done),
        ...ruleCharts(done),
        ...summaryTables(done),
        ...searchCharts(done),
        targetTable(done),
        ...spreadCharts(done),
        ...spreadTables(done),
        ...curveTables(done),
        populationTable(done),
      ],
      handoffs: [handoff(done)],
    };
  },
});
