import { defineAnalysis, QUESTIONS } from "../define.ts";
import { accountsTable, charts, figures, objectivesTable, riskTable } from "./comparison.ts";
import { exampleCells } from "./example.ts";
import { findings, warnings } from "./findings.ts";
import { extraDayTables, heatMaps, solverTables } from "./grids.ts";
import { checkSeason } from "./plan.ts";
import { seasonResults } from "./results.ts";
import { sections } from "./sections.ts";

export const season = defineAnalysis({
  name: "season",
  title: "Season plan",
  question: QUESTIONS.season,
  summary:
    "Runs Sacramento and Klamath fall Chinook on one calendar of days and quotas. It says which alternatives meet their objectives and what one more day costs, and finds the longest season that meets them all.",
  method:
    "The Sacramento Harvest Model (NOAA 2014), and a KOHM-structured Klamath model (PFMC 2009, attachment 2), which is not the Salmon Technical Team's own.",
  page: "season",
  sections,
  example: {
    source: "Its forecasts, calendars and fishery parameters are made up, to resemble a season south of Cape Falcon.",
    illustrative: true,
    cells: exampleCells,
  },
  check: checkSeason,
  async run(inputs, compute) {
    const results = await seasonResults(inputs, compute);
    return {
      findings: findings(results),
      warnings: warnings(results),
      figures: figures(results),
      sections: [
        objectivesTable(results),
        ...charts(results),
        ...riskTable(results),
        ...solverTables(results),
        ...accountsTable(results),
        ...heatMaps(results),
        ...extraDayTables(results),
      ],
    };
  },
});
