import { broodRatio, catchAtBaseRate } from "../core/chinook-model/index.ts";
import { ModelError, NoAnswerError } from "../core/errors.ts";
import { sum } from "../core/statistics.ts";
import { indexCohorts } from "../inputs/chinook-model/index.ts";
import { amount, list, sameLabel } from "../inputs/index.ts";
import { defineFunction, type FunctionFamily, one, range } from "./define.ts";

const INDEX = defineFunction({
  name: "AABM.INDEX",
  description:
    "A fishery's abundance index and its stock composition: the catch that base-period fishing would take from this year's cohorts, over its catch from the base period's.",
  returns: "A table: the index of all stocks first, then each stock's part of it and its share.",
  parameters: [range("cohorts", "A table with a header row, and a row for each stock and age.", indexCohorts)],
  example: {
    args: [
      [
        ["stock", "age", "cohort", "base cohort", "base rate", "non-vulnerable"],
        ["Alder", 3, 3000, 2000, 0.1, 0.5],
        ["Alder", 4, 1500, 1000, 0.2, 0],
        ["Birch", 4, 1500, 2000, 0.1, 0],
      ],
    ],
    gives: 1.2,
    at: [1, 1],
    source: "Illustrative, not agency data. By hand: (150 + 300 + 150) / (100 + 200 + 200).",
  },
  run([rows]) {
    const caught = (some: typeof rows, key: "cohort" | "baseCohort"): number =>
      sum(some.map((row) => catchAtBaseRate(row[key], row.baseRate, row.nonVulnerable)));
    const [now, base] = [caught(rows, "cohort"), caught(rows, "baseCohort")];
    if (base === 0)
      throw new NoAnswerError(
        "cohorts gives no catch in the base period, so there is no index. Check base cohort and base rate.",
      );
    const line = (name: string, fish: number) => [name, fish / base, now > 0 ? fish / now : { error: "#N/A" }];
    const stocks = rows.filter((row, i) => rows.findIndex(({ stock }) => sameLabel(stock, row.stock)) === i);
    return [
      ["stock", "abundance index", "share"],
      line("All stocks", now),
      ...stocks.map(({ stock }) =>
        line(
          stock,
          caught(
            rows.filter((row) => sameLabel(row.stock, stock)),
            "cohort",
          ),
        ),
      ),
    ];
  },
});

const runs = (name: string, help: string) => range(name, help, list(amount(name, { help })));

const EV = defineFunction({
  name: "AABM.EV",
  description:
    "One step of the Chinook model's calibration: a brood's EV scalar, times its observed run over its predicted run.",
  returns: "The next EV scalar. With no scalar given, the ratio itself.",
  parameters: [
    runs("observed_runs", "The brood's observed terminal run at each age."),
    runs("predicted_runs", "The model's terminal run at the same ages."),
    one(amount("ev scalar", { help: "The scalar that gave the predicted runs.", above: 0 }).default(1)),
  ],
  example: { args: [[[900, 4000, 1000]], [[1500, 4500, 1500]]], gives: 5900 / 7500, source: "CTC 2014, equation 3.2." },
  run([observed, predicted, scalar]) {
    if (observed.length !== predicted.length) {
      throw new ModelError(
        `observed_runs has ${observed.length} values and predicted_runs has ${predicted.length}. Give both for each age.`,
      );
    }
    if (sum(predicted) === 0)
      throw new NoAnswerError("predicted_runs are all 0, so no scalar can match the observed runs.");
    return scalar * broodRatio(observed, predicted);
  },
});

export const chinookModelFunctions: FunctionFamily = {
  title: "Chinook model",
  page: "chinook-model",
  functions: [INDEX, EV],
};
