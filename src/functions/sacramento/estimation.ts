import { ModelError, NoAnswerError } from "../../core/errors.ts";
import { AREAS, isFall, monthLabel, PARAMETER_LABELS, SECTORS } from "../../core/ocean-fisheries/index.ts";
import { estimateParameters, fitRatio, stockProportion } from "../../core/sacramento/index.ts";
import { counted } from "../../core/wording.ts";
import { amount, derivedFrom, list, matrix } from "../../inputs/index.ts";
import { abundancesShape, estimateFields, historyShape, variancePower } from "../../inputs/sacramento/index.ts";
import { defineFunction, one, optionalRange, options, range } from "../define.ts";
import { pairsOf } from "../ocean-fisheries.ts";

const series = (name: string, help: string) => range(name, help, list(amount(name, { help }).optional()));

const ESTIMATORS = ["sum(x y) / sum(x^2)", "mean(y) / mean(x)", "mean(y / x)"];

export const RATIO = defineFunction({
  name: "SHM.RATIO",
  description:
    "The slope of a line through the origin, such as effort per day open, or a harvest or contact rate per unit of effort.",
  returns: "Label and value rows: ratio, standard error, n and equation.",
  parameters: [
    series("y", "Effort, or a rate, for each year. Write NA where it is not known."),
    series("x", "Days open, or effort, for the same years. Years in which it is 0 are left out."),
    one(variancePower),
  ],
  example: {
    args: [[[500, 1400, 2300]], [[10, 20, 30]]],
    at: "ratio",
    gives: 70,
    source: "Illustrative, not agency data. By hand, from NOAA 2014, eq. 11: 4,200 / 60.",
  },
  run([ys, xs, power]) {
    const fit = fitRatio(
      pairsOf(["y", ys], ["x", xs]).map(([y, x]) => ({ x, y })),
      power,
    );
    if (!fit) throw new NoAnswerError("No year has both a y and an x above 0, so there is no ratio.");
    return [
      ["ratio", fit.ratio],
      ["standard error", fit.standardError],
      ["n", fit.n],
      ["equation", `y = ratio x, with ratio = ${ESTIMATORS[power]}`],
    ];
  },
});

export const PROPORTION = defineFunction({
  name: "SHM.PROPORTION",
  description:
    "Sacramento fall Chinook's expected share of one fishery's catch: the mean of past shares, each adjusted to this year's abundance forecasts.",
  returns: "A fraction from 0 to 1.",
  parameters: [
    range(
      "harvests",
      "A row for each year and a column for each stock unit, Sacramento fall first. No header.",
      matrix(amount("harvests", { help: "Fish landed." })),
    ),
    range(
      "abundances",
      "Ocean abundances of the same years and stock units.",
      matrix(amount("abundances", { help: "Fish.", above: 0 })),
    ),
    range(
      "forecasts",
      "This year's abundance forecast for each stock unit.",
      list(amount("forecasts", { help: "Fish.", above: 0 })),
    ),
  ],
  example: {
    args: [
      [
        [600, 400],
        [100, 300],
      ],
      [
        [600_000, 200_000],
        [100_000, 100_000],
      ],
      [[300_000, 100_000]],
    ],
    gives: 0.55,
    source:
      "Illustrative, not agency data. By hand, from NOAA 2014, eq. 13 and 14: the mean of 300 / 500 and 300 / 600.",
  },
  run([harvests, abundances, forecasts]) {
    const sizes = [harvests, abundances].map((rows) => `${rows.length} by ${rows[0]!.length}`);
    if (sizes[0] !== sizes[1])
      throw new ModelError(`harvests is ${sizes[0]} and abundances is ${sizes[1]}. Make them the same size.`);
    if (forecasts.length !== harvests[0]!.length) {
      throw new ModelError(
        `forecasts has ${counted(forecasts.length, "value")}, but needs one for each of the ${harvests[0]!.length} columns of harvests.`,
      );
    }
    const proportion = stockProportion(
      harvests.map((row, year) => ({ harvests: row, abundances: abundances[year]! })),
      forecasts,
    );
    if (proportion === undefined) throw new NoAnswerError("Every harvest is 0, so there is no share to average.");
    return proportion;
  },
});

const ESTIMATED = [
  "effortPerDay",
  "effortPerDayType1",
  "effortPerDayType2",
  "sacramentoRate",
  "sacramentoProportion",
  "moochingShare",
] as const;

export const ESTIMATE = defineFunction({
  name: "SHM.ESTIMATE",
  description:
    "Estimates every fishery's effort per day by type, Sacramento harvest rate per effort, stock proportion and mooching share from your history.",
  returns: "A table that SHM.RUN accepts as its parameters. What the history cannot give is left blank.",
  parameters: [
    range("history", "A row for each year, sector, area and month, under a header row.", historyShape),
    optionalRange(
      "abundances",
      "The Sacramento Index by year. Stock proportions also need the other stock units, and a row of forecasts.",
      abundancesShape,
    ),
    options(estimateFields),
  ],
  example: {
    args: [
      [
        ["year", "sector", "area", "month", "days", "effort", "Sacramento harvest"],
        [1995, "recreational", "SF", "Jul", 31, 40_000, 32_000],
        [2011, "recreational", "SF", "Jul", 20, 12_000, 3000],
        [2012, "recreational", "SF", "Jul", 30, 23_000, 10_000],
      ],
      [
        ["year", "Sacramento Index"],
        [1995, 800_000],
        [2011, 200_000],
        [2012, 500_000],
      ],
    ],
    at: [1, 3],
    gives: 700,
    source: "Illustrative, not agency data. By hand, effort per day from 1998 on: 35,000 / 50.",
  },
  run([given, abundances = [], settings]) {
    const history = given.map((record) =>
      settings.calendarYears && isFall(record.month)
        ? derivedFrom(record, { ...record, year: record.year + 1 })
        : record,
    );
    const forecastYear = settings.forecastYear ?? history.reduce((last, { year }) => Math.max(last, year), 0) + 1;
    const estimates = estimateParameters(history, abundances, { ...settings, forecastYear });
    if (estimates.length === 0)
      throw new NoAnswerError(`history has no year before the forecast year, ${forecastYear}.`);
    estimates.sort(
      (a, b) => SECTORS.indexOf(a.sector) - SECTORS.indexOf(b.sector) || AREAS.indexOf(a.area) - AREAS.indexOf(b.area),
    );
    return [
      ["sector", "area", "month", ...ESTIMATED.map((name) => PARAMETER_LABELS[name]), "notes"],
      ...estimates.map((row) => [
        row.sector,
        row.area,
        monthLabel(row.month),
        // As text, or SHM.RUN could not tell it from an empty cell.
        ...ESTIMATED.map((name) => (row[name] === 0 ? "0" : row[name])),
        `For ${forecastYear}: effort from ${counted(row.effortRecords, "record")}, harvest rate from ${row.harvestRecords}`,
      ]),
    ];
  },
});
