// The formulas that take a whole table of returns, in any layout that the analysis takes.
import { ModelError, NoAnswerError } from "../../core/errors.ts";
import * as model from "../../core/forecast/index.ts";
import type { Compute } from "../../core/task.ts";
import { listed } from "../../core/wording.ts";
import * as inputs from "../../inputs/forecast/index.ts";
import { defineFunction, one, options, range } from "../define.ts";
import { FIT_ROWS, fitRows, intervalCells, joined, noteOn, orNone } from "./rows.ts";

const returns = range(
  "returns",
  "A table with its header: year or brood year, then abundance or a column for each age, and any of jacks, outmigrants and spawners. Or ForecastR's long layout.",
  inputs.returns,
);
const modelName = one(inputs.modelOrBest);
const age = one({ ...inputs.age.optional(), help: "Which age, if the table has several." });
const settings = options(inputs.forecastFields);

const ageCell = ({ series }: model.Comparison) => series.age ?? "total";

function alignedWithRemarks(table: inputs.Returns, given: inputs.Settings): inputs.Aligned {
  const data = inputs.aligned(table, given);
  return { ...data, notes: [...data.notes, ...table.remarks] };
}

async function compared(
  data: inputs.Aligned,
  name: model.ModelName | "best",
  given: inputs.Settings,
  compute: Compute,
) {
  const spec = { ...inputs.specOf(data, name, given), namedOnly: true };
  return { spec, comparisons: await compute.run(model.modelComparison, spec) };
}

type OneAge = readonly [inputs.Returns, model.ModelName | "best", number | "total" | undefined, inputs.Settings];

async function trialOf([table, name, wanted, given]: OneAge, compute: Compute) {
  const data = alignedWithRemarks(table, given);
  const series = data.series.filter((each) => wanted === undefined || (each.age ?? "total") === wanted);
  if (series.length !== 1) {
    const ages = data.series.flatMap((each) => each.age ?? []);
    throw new ModelError(
      ages.length > 0
        ? `age must be ${listed(ages, "or")}: give one of the table's ages.`
        : "age is given, but the table has no ages. Leave it out.",
    );
  }
  const { comparisons } = await compared({ ...data, series }, name, given, compute);
  return { trial: model.chosenTrial(comparisons[0]!), series: series[0]!, data };
}

export const NEXT = defineFunction({
  name: "FCST.NEXT",
  description:
    "Next year's return with its prediction interval, by age and in total, from the best-ranked model or one that you name.",
  returns:
    "A table with a row for each age and one for the total: year, forecast, lower, upper, model, years used, years dropped and a note.",
  parameters: [returns, modelName, settings],
  example: {
    args: [inputs.ROGUE, "sibling log-log"],
    gives: 3182.946,
    within: 0.01,
    at: [1, 2],
    source: "R's lm and predict on PFMC 2021, Tables 13 and F-4: Rogue River coho in 2019.",
  },
  async run([table, name, given], compute) {
    const data = alignedWithRemarks(table, given);
    const { spec, comparisons } = await compared(data, name, given, compute);
    const { year, ages, total } = model.forecastFrom(comparisons, spec);
    const rows = ages.map((each) => {
      const { chosen, series, named } = each;
      const standIn = name !== "best" && !named ? `"${name}" has no predictor at this age` : "";
      const note = joined(noteOn(chosen, series), standIn, ...(ages.length === 1 ? data.notes : []));
      return [
        ageCell(each),
        year,
        each.forecast,
        each.lower,
        each.upper,
        chosen.model,
        chosen.years.length,
        model.droppedText(chosen),
        note,
      ];
    });
    const negative = ages.some(({ forecast }) => forecast < 0) ? "a negative forecast is counted as 0" : "";
    const totalRow = [
      "total",
      year,
      total.forecast,
      total.lower,
      total.upper,
      "",
      "",
      "",
      joined(negative, ...data.notes),
    ];
    return [
      ["age", "year", "forecast", "lower", "upper", "model", "years used", "years dropped", "note"],
      ...rows,
      ...(ages.length > 1 ? [totalRow] : []),
    ];
  },
});

export const RANK = defineFunction({
  name: "FCST.RANK",
  description:
    "Ranks every forecast model that the data allow by one-step-ahead and leave-one-out error, all on the same years.",
  returns:
    "A table with a row for each age and model, best first: its forecast and interval, its rank, error and years in each test, years used, years dropped and a note.",
  parameters: [returns, settings],
  example: {
    args: [inputs.ROGUE],
    gives: 3012.638,
    within: 0.001,
    at: [1, 6],
    source:
      "R's lm on PFMC 2021, Tables 13 and F-4: one-step-ahead RMSE of the Rogue's linear sibling model, 2009-2018.",
  },
  async run([table, given], compute) {
    const data = alignedWithRemarks(table, given);
    const { comparisons } = await compared(data, "best", given, compute);
    const tests = model.TESTS.flatMap((test) => [`${test} rank`, `${test} ${given.measure}`, `${test} years`]);
    const rows = comparisons.flatMap((comparison) =>
      model.inRankOrder(comparison).map((trial) => [
        ageCell(comparison),
        trial.model,
        ...intervalCells(trial.prediction),
        ...model.TESTS.flatMap((test) => {
          const standing = model.standingOf(comparison, trial, test);
          return [
            standing?.rank,
            standing?.errors[given.measure],
            standing && comparison.rankings[test].years.length,
          ].map(orNone);
        }),
        trial.years.length,
        model.droppedText(trial),
        noteOn(trial, comparison.series),
      ]),
    );
    rows[0]!.push(joined(rows[0]!.pop() as string, ...data.notes));
    return [["age", "model", "forecast", "lower", "upper", ...tests, "years used", "years dropped", "note"], ...rows];
  },
});

export const FIT = defineFunction({
  name: "FCST.FIT",
  description: "One forecast model in full: its forecast, equation, coefficients and errors on past years.",
  returns: `Label and value rows: ${FIT_ROWS}; then the forecast year.`,
  parameters: [returns, modelName, age, settings],
  example: {
    args: [inputs.ROGUE, "parent spawner"],
    gives: 0.94,
    within: 0.0005,
    at: "leave-one-out log RMSE",
    source: "PFMC 2021, Table 10: Rogue River, parent-generation spawners.",
  },
  async run(args, compute) {
    const { trial, series, data } = await trialOf(args, compute);
    if (trial.parameters.sigma === undefined)
      throw new NoAnswerError(`"${trial.model}" cannot be fitted: ${trial.obstacle}.`);
    return [...fitRows(trial, series, args[3], data.notes), ["year", data.year]];
  },
});

export const HINDCAST = defineFunction({
  name: "FCST.HINDCAST",
  description: "What a forecast model would have said in each past year, without having seen that year.",
  returns:
    "A table with a row for each return year: observed, the one-step-ahead forecast with its lower and upper limits, and the leave-one-out forecast.",
  parameters: [returns, modelName, age, settings],
  example: {
    args: [inputs.ROGUE, "moving average"],
    gives: 9053.333,
    within: 0.001,
    at: [4, 2],
    source: "By hand: (1,637 + 11,995 + 13,528) / 3 for the Rogue in 2002.",
  },
  async run(args, compute) {
    const { trial, series, data } = await trialOf(args, compute);
    const years = model.yearsOf(series).filter((year) => year < data.year);
    const rows = years.map((year) => {
      const [ahead, left] = model.TESTS.map((test) => trial.hindcasts[test].find((each) => each.year === year));
      return [year, series.abundance.get(year), ...intervalCells(ahead), orNone(left?.forecast)];
    });
    return [["year", "observed", "one-step-ahead", "lower", "upper", "leave-one-out"], ...rows];
  },
});
