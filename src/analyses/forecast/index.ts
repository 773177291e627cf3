import { ModelError } from "../../core/errors.ts";
import * as model from "../../core/forecast/index.ts";
import * as inputs from "../../inputs/forecast/index.ts";
import { settings, table } from "../../inputs/index.ts";
import { defineAnalysis, type InputsOf, QUESTIONS } from "../define.ts";
import { reportOf } from "./report.ts";

const sections = {
  returns: {
    title: "Returns",
    help: 'A row for each year, with every count in the year it was made; or head the first column "brood year" and give a row for each brood. To forecast by age, replace abundance with columns "age 3", "age 4" and so on. Jacks, outmigrants and spawners are optional. ForecastR\'s long layout can be pasted as it is. Leave a missing count blank.',
    shape: inputs.returns,
  },
  settings: {
    title: "Settings",
    help: "Every model that the data allow is fitted and ranked, whichever makes the forecast.",
    shape: settings({ model: inputs.modelOrBest, ...inputs.forecastFields }),
  },
  models: {
    title: "Models by age",
    help: "Optional. Name the model for any age that should not follow the Settings.",
    shape: table({ age: inputs.age, model: inputs.namedModel }, { minRows: 0, unique: ["age"] }),
  },
} as const;

function planOf({ returns, settings, models }: InputsOf<typeof sections>) {
  const data = inputs.aligned(returns, settings);
  const spec = inputs.specOf(data, settings.model, settings);
  const ages = [...spec.ages];
  for (const row of models) {
    const index = ages.findIndex(({ series }) => (series.age ?? "total") === row.age);
    const series = ages[index]?.series;
    if (!series) throw new ModelError(`Returns has no age ${row.age}. Correct or clear this row.`, row, "age");
    if (!model.modelsFor(series).includes(row.model))
      throw new ModelError(inputs.lacksPredictor(row.model), row, "model");
    ages[index] = { series, model: row.model };
  }
  return { spec: { ...spec, ages }, notes: data.notes };
}

export const forecast = defineAnalysis({
  name: "forecast",
  title: "Forecast",
  question: QUESTIONS.stock,
  summary:
    "Next year's return, by age and in total, with a prediction interval. Averages, sibling regressions, and outmigrant and parent models are ranked by how well they would have forecast past years.",
  method: "Forecast models and leave-one-out cross-validation: PFMC 2021, chapter 6 and appendix F.",
  page: "forecast",
  sections,
  example: {
    source: "PFMC 2021, Tables 13 and F-4: Rogue River coho, with Cole Rivers Hatchery jacks.",
    illustrative: false,
    cells: {
      returns: inputs.ROGUE,
      settings: [
        ["rank by", "leave-one-out"],
        ["error measure", "log RMSE"],
        ["age at return", 3],
      ],
    },
  },
  check: (given, problems) => void problems.attempt(() => planOf(given)),
  async run(given, compute) {
    const { spec, notes } = planOf(given);
    const result = model.forecastFrom(await compute.run(model.modelComparison, spec), spec);
    return reportOf({ ...result, settings: given.settings, stock: given.returns.stock, notes });
  },
});
