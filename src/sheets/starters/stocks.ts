// What a stock produces.
import { SONCC_COHO_BROODS, usableBroods } from "../../core/stock-recruit/index.ts";
import { FORMATS } from "../../report/index.ts";
import { fieldOf, type Starter } from "./layout.ts";

const { general, whole, percent, year, twoDecimals, threeDecimals } = FORMATS;
const ROWS = 32;

/** With empty rows for a longer series. */
const padded = (values: readonly number[]): (number | null)[] =>
  Array.from({ length: ROWS }, (_, i) => values[i] ?? null);
const repeated = (format: string, count: number): string[] => Array<string>(count).fill(format);

export const stockRecruitFit: Starter = {
  title: "Stock-recruit fit",
  summary: "A curve fitted to spawners and recruits, with S_MSY, U_MSY and their intervals.",
  source: "Scott River coho (PFMC 2021, Tables 13 and 14).",
  lay(sheet) {
    const broods = usableBroods(SONCC_COHO_BROODS.find(({ name }) => name === "Scott")!.broods).pairs;
    sheet.section("Curve");
    const form = sheet.input({ label: "Form", value: "Beverton-Holt", field: fieldOf("SR.FIT", "form") });
    const options = sheet.options("SR.FIT", { "bias correction": false, interval: 0.95 });

    sheet.section(
      "Broods",
      "A row for each brood year in turn. Leave the rows that you do not need empty. Read the status row of the fit before you use it.",
    );
    const [, spawners, recruits] = sheet.table(
      { heading: "Brood year", format: year, values: padded(broods.map((brood) => brood.year)) },
      {
        heading: "Spawners",
        format: whole,
        values: broods.map((brood) => brood.spawners),
        field: fieldOf("SR.FIT", "spawners"),
      },
      {
        heading: "Recruits",
        format: whole,
        values: broods.map((brood) => brood.recruits),
        field: fieldOf("SR.FIT", "recruits"),
      },
    );
    // The sixth row is a Ricker's small beta or a large capacity, and those after AICc differ from curve to curve.
    const formats = [
      ...repeated(general, 4),
      twoDecimals,
      general,
      threeDecimals,
      whole,
      percent,
      whole,
      whole,
      whole,
      twoDecimals,
      twoDecimals,
    ];
    sheet.besideTable("Fit", `=SR.FIT(${spawners}, ${recruits}, ${form}, ${options})`, [
      ...formats,
      ...repeated(general, ROWS - formats.length),
    ]);
  },
};

export const siblingForecast: Starter = {
  title: "Sibling forecast",
  summary: "Next year's adults from this year's jacks, with a prediction interval and the model's past errors.",
  source: "illustrative, not agency data.",
  lay(sheet) {
    sheet.section("This year");
    const model = sheet.input({
      label: "Model",
      value: "sibling through origin",
      help: "How adults follow from their brood's jacks. The Forecast analysis ranks these and other models.",
      choices: ["sibling through origin", "sibling linear", "sibling log-log", "sibling log-log AR1"],
    });
    const next = sheet.input({
      label: "This year's jacks",
      value: 1200,
      field: fieldOf("FCST.PREDICT", "next_predictor"),
      format: whole,
      help: "The jacks of the brood whose adults return next year.",
    });

    sheet.section(
      "Past returns",
      "A row for each year in turn, oldest first. Write NA for a missing count. #N/A marks a term that the model lacks.",
    );
    const jacks = [820, 1450, 610, 1980, 1120, 430, 1660, 940, 1310, 700, 2150, 1050];
    const adults = [15_900, 31_200, 10_400, 37_800, 24_600, 9_700, 30_100, 21_300, 24_200, 12_800, 45_900, 19_500];
    const [, predictor, returns] = sheet.table(
      { heading: "Return year", format: year, values: padded(jacks.map((_, i) => 2012 + i)) },
      { heading: "Jacks the year before", format: whole, values: jacks, field: fieldOf("FCST.PREDICT", "predictor") },
      { heading: "Adults", format: whole, values: adults, field: fieldOf("FCST.PREDICT", "abundance") },
    );
    const errors = [whole, whole, threeDecimals, threeDecimals];
    sheet.besideTable("Forecast", `=FCST.PREDICT(${returns}, ${model}, ${predictor}, ${next})`, [
      ...repeated(whole, 5),
      ...repeated(general, 4),
      ...repeated(threeDecimals, 6),
      ...errors,
      ...errors,
      general,
    ]);
  },
};
