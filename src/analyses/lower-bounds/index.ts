import { tradeOff } from "../../core/lower-bounds/index.ts";
import { Problems } from "../../inputs/index.ts";
import { defineAnalysis, QUESTIONS } from "../define.ts";
import { actionTable, interimTable } from "./action-sections.ts";
import { exampleCells } from "./example.ts";
import { figures, findings, warnings } from "./findings.ts";
import { planOf } from "./plan.ts";
import { riskSections } from "./risk-sections.ts";
import { sections } from "./sections.ts";

export const lowerBounds = defineAnalysis({
  name: "lower-bounds",
  title: "Lower bounds",
  question: QUESTIONS.rules,
  summary:
    "Sets Chinook lower bounds of escapement from the risk you accept of cutting fisheries needlessly, or of not cutting them when stocks are overfished. It also gives the risks of bounds that have been proposed.",
  method:
    "CTC 2002. Relating risk of management error to lower bounds of escapement for additional management action. Pacific Salmon Commission, report TCCHINOOK (2002)-2.",
  page: "lower-bounds",
  sections,
  example: {
    source:
      "CTC 2002, Tables 2.2 to 2.8 and 5.1. The return rates marked as assumed are not in the report, and are illustrative, not agency data.",
    illustrative: false,
    cells: exampleCells,
  },
  check: (inputs, problems) => void planOf(inputs, problems),
  async run(inputs, compute) {
    const plan = planOf(inputs, new Problems());
    const found = await tradeOff(plan, compute.share(0.5));
    const results = { ...found, solved: found.solved! };
    const action = await actionTable(plan, results, inputs.settings.indexReduction, compute.share(0.5));
    return {
      findings: findings(plan, results),
      warnings: warnings(plan, results),
      figures: figures(plan, results),
      sections: [...riskSections(plan, results), interimTable(plan), action],
    };
  },
});
