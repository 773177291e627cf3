import { ROGUE } from "../../src/inputs/forecast/index.ts";
import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { labelled, spill } from "../support/product.ts";
import { sharedPath } from "../support/shared.ts";
import type { Comparison } from "./comparison.ts";

// PFMC 2021, Table 13: spawners and recruits by brood year. Table 10 also used the three returns before the first
// recruits. Those are not printed, so `earlier` rebuilds them as [wild escapement, exploitation rate] from Table 2
// (for the Trinity, Table 13's spawners x (1 - pHOS)) and appendix D.
const POPULATIONS = {
  Bogus: {
    firstBrood: 2004,
    spawners: [395, 87, 33, 197, 105, 5, 146, 107, 67, 438, 22, 13, 51],
    recruits: [254, 100, 9, 184, 66, 18, 221, 15, 18, 48, 43, 47, 62],
    earlier: [
      [298, 0.133],
      [46, 0.114],
      [19, 0.154],
    ],
  },
  Scott: {
    firstBrood: 2007,
    spawners: [1529, 59, 76, 913, 344, 188, 2631, 383, 188, 226],
    recruits: [1016, 386, 224, 3410, 419, 239, 254, 384, 799, 367],
    earlier: [
      [1529, 0.125],
      [59, 0.113],
      [76, 0.104],
    ],
  },
  Shasta: {
    firstBrood: 2007,
    spawners: [249, 30, 9, 44, 59, 76, 160, 5, 43, 46],
    recruits: [55, 38, 34, 147, 3, 55, 52, 39, 40, 54],
    earlier: [
      [244, 0.125],
      [8, 0.113],
      [7, 0.104],
    ],
  },
  Trinity: {
    firstBrood: 1997,
    spawners: [
      2892, 5995, 1692, 6585, 18715, 7812, 14255, 23117, 11702, 8870, 2552, 3065, 2156, 2770, 3394, 7912, 12883, 7228,
      625, 2901,
    ],
    recruits: [
      389, 3850, 589, 4384, 10342, 2983, 1869, 1343, 1471, 622, 973, 1375, 2139, 5753, 1039, 1014, 811, 59, 79, 123,
    ],
    earlier: [
      [2892 * 0.16, 0.087],
      [5995 * 0.15, 0.185],
      [1692 * 0.27, 0.223],
    ],
  },
  Freshwater: {
    firstBrood: 2000,
    spawners: [177, 701, 1807, 731, 974, 789, 396, 262, 399, 89, 455, 624, 318, 155, 718, 449, 466],
    recruits: [795, 1058, 833, 419, 291, 403, 90, 463, 644, 354, 173, 750, 504, 489, 553, 577, 313],
    earlier: [
      [177, 0.02],
      [701, 0.024],
      [1807, 0.052],
    ],
  },
};

function returnsOf(name) {
  if (name === "Rogue") return ROGUE;
  const { firstBrood, spawners, recruits, earlier } = POPULATIONS[name];
  return [
    ["brood year", "spawners", "recruits"],
    ...earlier.map(([fish, rate], i) => [firstBrood - 3 + i, null, fish / (1 - rate)]),
    ...recruits.map((fish, i) => [firstBrood + i, spawners[i], fish]),
  ];
}

// N, R squared, P, RMSE and ME, as printed.
const TABLE_10 = {
  Bogus: {
    "geometric mean": [16, null, null, 1.237, 0.0],
    "parent spawner": [13, 0.3, 0.052, 1.001, 0.019],
    "geometric moving average": [13, null, null, 1.197, -0.176],
  },
  Scott: {
    "geometric mean": [13, null, null, 1.142, 0.0],
    "parent spawner": [10, 0.14, 0.282, 0.995, -0.049],
    "geometric moving average": [10, null, null, 1.068, 0.259],
  },
  Shasta: {
    "geometric mean": [13, null, null, 1.137, 0.0],
    "parent spawner": [10, 0.0, 0.881, 1.048, 0.021],
    "geometric moving average": [10, null, null, 1.201, -0.216],
  },
  Trinity: {
    "geometric mean": [23, null, null, 1.301, 0.0],
    "parent spawner": [20, 0.25, 0.026, 1.27, -0.029],
    "geometric moving average": [20, null, null, 1.322, 0.122],
  },
  Freshwater: {
    "geometric mean": [20, null, null, 0.703, 0.0],
    "parent spawner": [17, 0.02, 0.617, 0.639, 0.014],
    "geometric moving average": [17, null, null, 0.415, -0.093],
  },
  Rogue: {
    "geometric mean": [20, null, null, 0.91, 0.0],
    "sibling log-log": [19, 0.55, 0.0, 0.662, -0.021],
    "parent spawner": [20, 0.0, 0.947, 0.94, 0.003],
    "geometric moving average": [17, null, null, 0.846, -0.024],
  },
};

/** Held to the printed precision. The rest are misses, which are shown and not checked. */
function isExact(name, model, column) {
  if (column === "N" || (model === "geometric mean" && column === "ME")) return true;
  if (column === "P" && model === "parent spawner") return false;
  if (name === "Rogue") return !(model === "sibling log-log" && column === "RMSE");
  return name === "Freshwater" && (model === "parent spawner" || column === "ME");
}

async function table10() {
  const rows = [];
  for (const name of Object.keys(TABLE_10)) {
    for (const [model, printed] of Object.entries(TABLE_10[name])) {
      const fit = await labelled("FCST.FIT", returnsOf(name), model);
      const moving = model === "geometric moving average";
      const tested = (await spill("FCST.HINDCAST", returnsOf(name), model)).filter((row) => typeof row[5] === "number");
      const ours = [
        tested.length,
        fit["R squared"],
        fit.p,
        fit["leave-one-out log RMSE"] ** (moving ? 2 : 1),
        fit["leave-one-out log mean error"],
      ];
      ["N", "R squared", "P", "RMSE", "ME"].forEach((column, i) => {
        if (printed[i] === null) return;
        const decimals = [0, 2, 3, 3, 3][i];
        const within = isExact(name, model, column) ? 0.5 * 10 ** -decimals : undefined;
        rows.push({ item: `${name}, ${model}`, column, published: printed[i], ours: ours[i], within, decimals });
      });
    }
  }
  return rows;
}

const sharedTable = (file) =>
  Papa.parse(readFileSync(sharedPath("data/forecast-inputs", file), "utf8"), {
    dynamicTyping: true,
    skipEmptyLines: true,
  }).data;

/** R's figures are recorded beside the files, after these words. */
function recorded(pattern) {
  const text = readFileSync(sharedPath("data/forecast-inputs/SOURCE.txt"), "utf8").replace(/\s+/g, " ");
  return pattern
    .exec(text)[1]
    .match(/\d(?:[\d.]|,\d)*\d/g)
    .map((figure) => ({ value: Number(figure.replace(",", "")), decimals: figure.split(".")[1]?.length ?? 0 }));
}

const asRecorded = (item, { value, decimals }, ours) => compared(item, value, ours, decimals);

const compared = (item, published, ours, decimals) => ({
  item,
  published,
  ours,
  decimals,
  within: 0.5 * 10 ** -decimals,
});

// R 4: predict(lm(...), interval = "prediction", level = 0.8), and predict(arima(..., method = "ML")) with normal limits.
const ROGUE_IN_R = {
  mean: [7965.95, -338.053611, 16269.9536],
  "geometric mean": [5927.0317, 1773.90683, 19803.5794],
  "sibling through origin": [1279.2787, -6651.44964, 9210.00704],
  "sibling linear": [5518.09138, -1409.84909, 12446.0318],
  "sibling log-log": [3182.94609, 1387.2653, 7302.96205],
  "sibling log-log AR1": [2544.53522, 1283.30185, 5045.31297],
};

export default [
  {
    title: "Forecasts: fit and leave-one-out error",
    source: "PFMC 2021, Table 10",
    note: "Checked to the printed precision: every N; the Rogue, but for its parent P and sibling RMSE; and Freshwater's parent model, but for P, and mean errors. The rest are unchecked: the report's series are not printed in full, and ours are rebuilt from Tables 2 and 13 and appendix D. The moving average's printed RMSE is the mean squared error, so ours is squared here; its mean errors for Shasta and Trinity appear to be exchanged in the report.",
    rows: table10,
  },
  {
    title: "Forecasts: Rogue River coho in 2019, with 80% prediction intervals",
    source: "R's predict.lm and arima, on PFMC 2021, Tables 13 and F-4",
    note: "Within 0.05 fish. R's negative lower limits are cut at zero.",
    async rows() {
      const rows = [];
      for (const [model, figures] of Object.entries(ROGUE_IN_R)) {
        const fit = await labelled("FCST.FIT", ROGUE, model);
        rows.push(
          ...["forecast", "lower", "upper"].map((column, i) => ({
            ...compared(model, Math.max(0, figures[i]), fit[column], 1),
            column,
          })),
        );
      }
      return rows;
    },
  },
  {
    title: "Forecasts: Alsea Chinook in 2017, sibling regression through the origin",
    source: "R's lm, on ForecastR's sample file",
    note: "To the precision recorded: seven figures for slopes, a tenth of a fish for forecasts.",
    needsShared: true,
    async rows() {
      const rows = [];
      const [slopes, forecasts] = [recorded(/slopes (.*?);/), recorded(/4-6 forecast (.*?)\. /)];
      for (const [i, age] of [4, 5, 6].entries()) {
        const fit = await labelled("FCST.FIT", sharedTable("2017_Alsea_Esc.csv"), "sibling through origin", age);
        rows.push(
          asRecorded(`age ${age} slope`, slopes[i], fit.slope),
          asRecorded(`age ${age} forecast`, forecasts[i], fit.forecast),
        );
      }
      return rows;
    },
  },
  {
    title: "Forecasts: Sacramento Index in 2023, log-log with AR(1) errors",
    source: "R's arima, on PFMC Preseason Report I (2024), Table II-1",
    note: "To the precision recorded, but for the mean, which is one fish lower: arima stops just short of the optimum by default, and with reltol = 1e-14 it gives ours. The Council's own forecast is 0.9% below the median; that gap is unexplained.",
    needsShared: true,
    async rows() {
      const fit = await labelled("FCST.FIT", sharedTable("SIdata.csv"), "sibling log-log AR1", null, [
        ["fish per unit", 1000],
      ]);
      const [intercept, slope, rho, variance, , median, mean] = recorded(/errors: intercept (.*?)\. The Council/);
      return [
        asRecorded("intercept", intercept, fit.intercept),
        asRecorded("slope", slope, fit.slope),
        asRecorded("autocorrelation", rho, fit.autocorrelation),
        asRecorded("variance", variance, fit.sigma ** 2),
        asRecorded("median", median, fit.median),
        { ...asRecorded("mean", mean, fit.mean), within: undefined },
      ];
    },
  },
] satisfies Comparison[];
