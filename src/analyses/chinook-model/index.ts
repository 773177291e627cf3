import { readStkFile } from "../../inputs/chinook-model/index.ts";
import { InputError } from "../../inputs/index.ts";
import { defineAnalysis, type Importer, QUESTIONS } from "../define.ts";
import { exampleCells } from "./example.ts";
import { outcomeOf } from "./outcome.ts";
import { reportOf } from "./report.ts";
import { sections } from "./sections.ts";
import { studyOf } from "./study.ts";

const stkImporter: Importer<typeof sections> = {
  title: "the CTC's STK file",
  extensions: [".stk"],
  accepts: ({ name }) => /\.stk$/i.test(name),
  read([file, second]) {
    if (second)
      throw new InputError([
        { message: `${file!.name} is an STK file too. Import one.`, place: { text: second.name } },
      ]);
    return readStkFile(file!.name, file!.text);
  },
};

export const chinookModel = defineAnalysis({
  name: "chinook-model",
  title: "Chinook model",
  question: QUESTIONS.accounting,
  summary:
    "Calibrates a multi-stock, multi-fishery Chinook model to observed runs, and gives abundance indices, treaty catch limits, overages and the tests of paragraph 13. It follows the CTC's method, but no official calibration could be replayed.",
  method:
    "Calibration, abundance indices, overages and paragraph 13: CTC 2014, chapter 3. The model's year: CRiSP Harvest manual, chapter 4.",
  page: "chinook-model",
  sections,
  example: {
    source: "The stocks, fisheries, runs and catches are made up to resemble a small coastwide Chinook model.",
    illustrative: true,
    cells: exampleCells,
  },
  importers: [stkImporter],
  check: (inputs, problems) => void problems.attempt(() => studyOf(inputs)),
  run: async (inputs, compute) => reportOf(await outcomeOf(inputs, compute)),
});
