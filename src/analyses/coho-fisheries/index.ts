import { defineAnalysis, QUESTIONS } from "../define.ts";
import { exampleCells } from "./example.ts";
import { outcomeOf } from "./outcome.ts";
import { reportOf } from "./report.ts";
import { joinSeason } from "./season.ts";
import { sections } from "./sections.ts";

export const cohoFisheries = defineAnalysis({
  name: "coho-fisheries",
  title: "Coho fisheries",
  question: QUESTIONS.season,
  summary:
    "Each stock's deaths by fishery, exploitation rate and escapement in a season of mixed-stock fisheries, or its cohort from observed catch and escapement. FRAM-style accounting on your own tables, not the agencies' FRAM.",
  method:
    "Accounting in the manner of coho FRAM: PFMC 2021, appendix B, and PFMC 2009, attachment 1. Pooled bias correction: Conrad, Hagen-Breaux and Yuen 2013.",
  page: "coho-fisheries",
  sections,
  example: {
    source: "The stocks and fisheries are made up to resemble a coastal coho season.",
    illustrative: true,
    cells: exampleCells,
  },
  check: (inputs, problems) => void problems.attempt(() => joinSeason(inputs)),
  run: async (inputs, compute) => reportOf(await outcomeOf(inputs, compute)),
});
