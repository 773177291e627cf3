import { cohoBaseRates, cohoFisheries, cohoSteps, cohoStocks } from "../../inputs/coho-fisheries.ts";
import type { Grid, Shape, Value } from "../../inputs/index.ts";
import type { Handoff } from "../../report/index.ts";
import type { Outcome } from "./outcome.ts";

/** Rows as a table read them, whose keys are in the order of its fields, back as cells. */
const cellsOf = <Row extends Record<string, Value | undefined>>(
  { fields }: Shape<Row[]>,
  rows: readonly Row[],
): Grid => [fields.map(({ label }) => label), ...rows.map((row) => Object.values(row).map((value) => value ?? null))];

/** The rebuilt season as a forward run, for asking what other fisheries would have done. */
export const handoffOf = ({ inputs, stocks }: Outcome): Handoff => ({
  label: "Use these cohorts in a forward run",
  analysis: "coho-fisheries",
  cells: {
    stocks: cellsOf(
      cohoStocks,
      stocks.map(({ given, cohort }) => ({ ...given, cohort })),
    ),
    fisheries: cellsOf(cohoFisheries, inputs.fisheries),
    steps: cellsOf(cohoSteps, inputs.steps),
    rates: cellsOf(cohoBaseRates, inputs.rates),
    options: [
      ["direction", "forward"],
      ["bias correction", inputs.options.biasCorrection],
    ],
  },
});
