import { defineAnalysis, QUESTIONS } from "../define.ts";
import { outcomeOf, planOf } from "./outcome.ts";
import { reportOf } from "./report.ts";
import { sections } from "./sections.ts";

export const markSelective = defineAnalysis({
  name: "mark-selective",
  title: "Mark-selective",
  question: QUESTIONS.season,
  summary:
    "What one mark-selective fishery does to unmarked fish once repeat encounters are counted, how far FRAM's linear step understates it, and the largest quota that a ceiling allows.",
  method:
    "Multiple Encounter Model and FRAM's linear step: PFMC 2009, attachment 1. Bias correction: Conrad, Hagen-Breaux and Yuen 2013.",
  page: "mark-selective",
  sections,
  example: {
    source:
      "PFMC 2009, attachment 1, Appendix Table 1: Columbia River late coho at a 60% marked harvest rate. The ceiling is not from the report: it is there to show the largest quota.",
    illustrative: false,
    cells: {
      fishery: [
        ["marked fish", 10710],
        ["unmarked fish", 3000],
        ["marked harvest rate", 0.6],
        ["ceiling", 0.15],
      ],
      steps: [
        ["time step", "share"],
        ["July", 1524],
        ["August", 4423],
        ["September", 518],
      ],
    },
  },
  check: (inputs, problems) => void problems.attempt(() => planOf(inputs)),
  run: async (inputs, compute) => reportOf(await outcomeOf(inputs, compute)),
});
