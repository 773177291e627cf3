// A forecast from bare ranges, whose rows stand for consecutive years.
import { ModelError } from "../../core/errors.ts";
import * as model from "../../core/forecast/index.ts";
import { fitFields, headingsOf, namedModel, type Settings, unclearZero } from "../../inputs/forecast/index.ts";
import { amount } from "../../inputs/index.ts";
import { yearlyList } from "../../inputs/yearly-list.ts";
import { defineFunction, one, optionalRange, options, range } from "../define.ts";
import { FIT_ROWS, fitRows } from "./rows.ts";

const MOST_ROWS = 150;

const counts = (label: string, aliases: readonly string[]) =>
  yearlyList(amount(label, { help: "A number of fish.", aliases })).map((given, source) => {
    if (given.values.length > MOST_ROWS)
      source.refuse(`${label} has ${given.values.length} values, but may have at most ${MOST_ROWS}.`);
    return given;
  });

type Counts = ReturnType<ReturnType<typeof counts>["read"]>;

/** By row, from 1. */
function byRow(
  { label, values, zeroMayBeBlank }: Counts,
  zeros: Settings["zeros"],
  { scale }: model.Model,
): Map<number, number> {
  const lastFish = values.reduce<number>((last, value, i) => (value ? i : last), -1);
  const isMissing = (i: number): boolean => {
    if (values[i] !== 0) return values[i] === undefined;
    if (zeros === "missing" || (zeroMayBeBlank && i > lastFish)) return true;
    // On logs the row is dropped whichever it is.
    if (zeroMayBeBlank && zeros === undefined && scale !== "log") throw new ModelError(unclearZero(label), values, i);
    return false;
  };
  return new Map(values.flatMap((value, i) => (isMissing(i) ? [] : [[i + 1, value!] as const])));
}

export const PREDICT = defineFunction({
  name: "FCST.PREDICT",
  description:
    "Forecasts the next value of a range of returns, alone or from a range of predictors beside it. Rows are consecutive years, oldest first.",
  returns: `Label and value rows: ${FIT_ROWS}. Dropped years are numbered from 1.`,
  parameters: [
    range(
      "abundance",
      "Past returns, one for each year. Leave a missing year blank.",
      counts("abundance", headingsOf("abundance", "total", "escapement", "terminalRun")),
    ),
    one(namedModel),
    optionalRange(
      "predictor",
      "The siblings, outmigrants or spawners of the same brood as each return: a range of the same size.",
      counts("predictor", headingsOf("jacks", "outmigrants", "spawners", "releases", "escapement")),
    ),
    one(
      amount("next predictor", {
        help: "The predictor of the year to forecast. If left out, the one after the last return.",
      }).optional(),
    ),
    options(fitFields),
  ],
  example: {
    args: [[[210], [390], [600]], "sibling through origin", [[10], [20], [30]], 25],
    gives: 498.2142857,
    within: 1e-6,
    at: "forecast",
    source: "By hand: 25 x (2,100 + 7,800 + 18,000) / (100 + 400 + 900).",
  },
  async run([returns, name, given, next, settings], compute) {
    const definition = model.MODELS[name];
    const kind = definition.predictor;
    if (kind && !given) throw new ModelError(`predictor is missing, but "${name}" needs a range of ${kind}.`);
    if (!kind && (given || next))
      throw new ModelError(`"${name}" takes no predictor. Leave it out, or choose another model.`);
    if (given && given.size !== returns.size) {
      throw new ModelError(
        `abundance has ${returns.size} cells and predictor has ${given.size}. Select the same rows for both, with blanks or NA where a count is missing.`,
      );
    }
    const abundance = byRow(returns, settings.zeros, definition);
    const predictor = given ? byRow(given, settings.zeros, definition) : new Map<number, number>();
    const afterLast = Math.max(0, ...abundance.keys()) + 1;
    // Rows marked NA at the end are years gone by, unless one of them holds the predictor to forecast from.
    const typed = returns.zeroMayBeBlank && returns.values.at(-1) === 0 ? afterLast : returns.values.length + 1;
    const year = kind && next === undefined ? afterLast : Math.max(afterLast, typed);
    if (next !== undefined) predictor.set(year, next);
    const series = { abundance, predictors: kind ? { [kind]: predictor } : {} };
    const spec = {
      year,
      ages: [{ series, model: name }],
      settings: { ...settings, rankBy: "one-step-ahead", measure: "RMSE" },
      namedOnly: true,
    } as const;
    const { ages } = model.forecastFrom(await compute.run(model.modelComparison, spec), spec);
    return fitRows(ages[0]!.chosen, series, settings);
  },
});
