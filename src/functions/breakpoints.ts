import {
  criticalForecast,
  gainPerLoss,
  highestCatch,
  LEVELS,
  outcomeOf,
  overlapAt,
  PERCENTILES,
  rampedRule,
  runSize,
  runSizeSteps,
  searchObjectives,
  SKAGIT_PAST_YEARS,
  SOURCE,
  type Stage,
  steppedRule,
  STOCKS,
} from "../core/breakpoints/index.ts";
import { ModelError } from "../core/errors.ts";
import {
  catchTarget,
  choiceFields,
  criticalRisk,
  gridFields,
  pastYearCells,
  pastYears,
  pattern,
  runFields,
  SKAGIT_ERRORS,
  stockCells,
  stockOrName,
} from "../inputs/breakpoints/index.ts";
import { oneRule, ruleCells } from "../inputs/control-rules/index.ts";
import { amount, choice, findBuiltIn, number, rate, text, unknownBuiltIn } from "../inputs/index.ts";
import { defineFunction, each, type FunctionFamily, one, optionalRange, options, range } from "./define.ts";

const stockRange = range(
  "stock",
  '"Skagit", "Stillaguamish" or "Snohomish", or a range of labels and values like the one BREAK.STOCK gives.',
  stockOrName,
);

const pastErrors = optionalRange(
  "past_errors",
  "Past forecasts and planned rates beside what happened, like the table BREAK.ERRORS gives. The Skagit's if left out.",
  pastYears,
);

const searchOptions = options({ ...choiceFields, ...runFields, ...gridFields });

const SEARCH = defineFunction({
  name: "BREAK.SEARCH",
  description:
    "Searches by simulation for a coho stock's escapement breakpoints and exploitation rate ceilings, as was done for Puget Sound.",
  returns:
    "Rows of label and value: two breakpoints, three ceilings, two run sizes, and the critical breakpoint by each method.",
  parameters: [stockRange, pastErrors, searchOptions],
  example: { args: ["Skagit"], at: "low/normal breakpoint", gives: 25_000, source: `${SOURCE}, Skagit Table 2.` },
  async run([stock, errors = SKAGIT_ERRORS, settings], compute) {
    const { objectives, critical } = await searchObjectives({ stock, errors, settings }, settings, [], compute);
    const { lowRun, normalRun } = runSizeSteps(objectives);
    return [
      ["critical breakpoint", objectives.criticalBreakpoint],
      ["low/normal breakpoint", objectives.normalBreakpoint],
      ["critical ceiling", objectives.criticalRate],
      ["low ceiling", objectives.lowRate],
      ["normal ceiling", objectives.normalRate],
      ["critical/low run size", lowRun],
      ["low/normal run size", normalRun],
      ["critical breakpoint by method 1", critical["method 1"] ?? "none"],
      ["critical breakpoint by method 2", critical["method 2"] ?? "none"],
      ["errors", errors === SKAGIT_ERRORS ? "the Skagit's" : "as given"],
    ];
  },
});

const SEARCHES = {
  "low/normal breakpoint": "normalBreakpoint",
  "low ceiling": "lowRate",
  "normal ceiling": "normalRate",
  "critical breakpoint": "criticalBreakpoint",
} as const satisfies Record<string, Stage>;

const CURVE = defineFunction({
  name: "BREAK.CURVE",
  description:
    "One of the four breakpoint searches in full: catch, escapement and the chance of instability for every value tried.",
  returns: "A table with a row for each value, with Monte Carlo errors and the spawners gained per fish of catch lost.",
  parameters: [
    stockRange,
    one(choice("search", Object.keys(SEARCHES) as (keyof typeof SEARCHES)[], { help: "Which search to show." })),
    pastErrors,
    searchOptions,
  ],
  example: {
    args: ["Skagit", "low ceiling", null, [["survival pattern", "fixed"]]],
    at: [7, 1],
    gives: 7393,
    within: 75,
    source: `${SOURCE}, Skagit Table 3: the catch at 30%.`,
  },
  async run([stock, search, errors = SKAGIT_ERRORS, settings], compute) {
    // No curve depends on the critical breakpoint, so a method that finds none must not hide them.
    const choices = { ...settings, criticalBreakpoint: settings.criticalBreakpoint ?? 0 };
    const { curves } = await searchObjectives({ stock, errors, settings }, choices, [], compute);
    const curve = curves[SEARCHES[search]][settings.pattern]!;
    const best = highestCatch(curve);
    return [
      [
        search,
        "mean catch",
        "catch SE",
        "mean escapement",
        "escapement SE",
        "chance of instability",
        "chance SE",
        "spawners gained per fish lost",
      ],
      ...curve.map((point) => [
        point.tried,
        ...[point.meanCatch, point.meanEscapement, point.instabilityRisk].flatMap(({ value, error }) => [value, error]),
        gainPerLoss(point, best),
      ]),
    ];
  },
});

const criticalEscapement = amount("critical_breakpoint", { help: "The critical/low breakpoint, as an escapement." });
const normalEscapement = amount("normal_breakpoint", { help: "The low/normal breakpoint, as an escapement." });
const ceiling = (tier: string) =>
  rate(`${tier}_ceiling`, { help: `The exploitation rate allowed at ${tier} abundance.`, below: 1 });

const RULE = defineFunction({
  name: "BREAK.RULE",
  description:
    "Turns escapement breakpoints and ceilings into a stepped or ramped rule on run size, which HCR.RATE and RISK20 accept.",
  returns: "The rule as a table, with a row for each tier.",
  parameters: [
    one(criticalEscapement),
    one(normalEscapement),
    one(ceiling("low")),
    one(ceiling("normal")),
    one(ceiling("critical").default(0.2)),
    one(
      choice("form", ["stepped", "ramped"], { help: "A ramped rule rises gradually to each ceiling." }).default(
        "stepped",
      ),
    ),
  ],
  example: { args: [6100, 10_000, 0.35, 0.5], at: [2, 1], gives: 9385, source: `${SOURCE}, Table 1: Stillaguamish.` },
  run([criticalBreakpoint, normalBreakpoint, lowRate, normalRate, criticalRate, form]) {
    const objectives = { criticalBreakpoint, normalBreakpoint, criticalRate, lowRate, normalRate };
    return ruleCells(form === "stepped" ? steppedRule("Stepped", objectives) : rampedRule("Ramped", objectives));
  },
});

const RUN_SIZE = defineFunction({
  name: "BREAK.RUNSIZE",
  description: "Converts an escapement breakpoint to the run size that leaves it at the ceiling of the tier above.",
  returns: "A number of fish.",
  parameters: [
    each(amount("escapement", { help: "The breakpoint, in spawners." })),
    each(rate("ceiling", { help: "The exploitation rate allowed above the breakpoint.", below: 1 })),
  ],
  example: { args: [25_000, 0.6], gives: 62_500, source: `${SOURCE}, Table 1: Skagit.` },
  run: ([escapement, allowed]) => runSize(escapement, allowed),
});

const spreads = [
  one(amount("instability", { help: "The mean point of instability, in spawners.", above: 0 })),
  one(amount("instability_sd", { help: "Its standard deviation." })),
  one(number("error_mean", { help: "The mean of actual over forecast escapement: 1 for no bias.", min: 0.1, max: 10 })),
  one(amount("error_sd", { help: "The standard deviation of that ratio.", max: 10 })),
] as const;

const OVERLAP = defineFunction({
  name: "BREAK.OVERLAP",
  description:
    "Method 2 for the critical breakpoint: how far the escapement that may follow a forecast overlaps the point of instability.",
  returns: "Rows of label and value: the overlap, the escapement at which the curves cross, and the two tails.",
  parameters: [
    one(amount("forecast_escapement", { help: "The escapement planned before the season.", above: 0 })),
    ...spreads,
  ],
  example: {
    args: [15_000, 8075, 1777, 1.119, 0.172],
    gives: 0.045,
    within: 0.0005,
    at: "overlap",
    source: `${SOURCE}, Skagit Table 10.`,
  },
  run([forecast, mean, sd, errorMean, errorSd]) {
    const found = overlapAt(forecast, { mean, sd }, { mean: errorMean, sd: errorSd });
    return [
      ["overlap", found.overlap],
      ["crossing", found.crossing],
      ["escapement below crossing", found.escapementBelow],
      ["instability above crossing", found.instabilityAbove],
    ];
  },
});

const CRITICAL = defineFunction({
  name: "BREAK.CRITICAL",
  description: "The critical breakpoint by Method 2: the lowest forecast escapement whose overlap is within a risk.",
  returns: "A number of spawners, not rounded.",
  parameters: [...spreads, each(criticalRisk)],
  example: {
    args: [8075, 1777, 1.119, 0.172, 0.045],
    gives: 15_000,
    within: 25,
    source: `${SOURCE}, Skagit Table 10.`,
  },
  run: ([mean, sd, errorMean, errorSd, risk]) => criticalForecast({ mean, sd }, { mean: errorMean, sd: errorSd }, risk),
});

const OUTCOMES = defineFunction({
  name: "BREAK.OUTCOMES",
  description:
    "How a rule performs for a coho stock: the spread of run, catch and escapement, and the chance of meeting each target.",
  returns: "Rows of label and value, with the Monte Carlo error beside each mean and chance.",
  parameters: [
    stockRange,
    range("rule", "A constant rate, a built-in's name, or a rule's table.", oneRule),
    pastErrors,
    options({
      level: choice("survival", LEVELS, { help: "Which mean survival to use." }).default("normal"),
      pattern,
      escapementTarget: amount("escapement target", {
        help: "Give one to see how often it is met.",
        above: 0,
      }).optional(),
      catchTarget,
      ...runFields,
    }),
  ],
  example: {
    args: [
      "Snohomish",
      0,
      null,
      [
        ["survival pattern", "fixed"],
        ["years", 1],
        ["iterations", 10],
      ],
    ],
    at: "mean escapement",
    gives: 131_855.4,
    within: 0.1,
    source: "By hand: 9% of 1,900,000 x 80,000 / (1,900,000 / 80 + 80,000).",
  },
  async run([stock, rule, errors = SKAGIT_ERRORS, settings], compute) {
    const { level, escapementTarget = 0 } = settings;
    const conditions = {
      stock,
      errors,
      settings,
      level,
      pattern: settings.pattern,
      uncertain: "curve and instability",
    } as const;
    const targets = {
      criticalBreakpoint: 0,
      normalBreakpoint: escapementTarget,
      catchTarget: settings.catchTarget ?? 0,
    };
    const outcome = await outcomeOf({ conditions, rule, targets }, compute);
    const estimates = {
      "mean catch": outcome.meanCatch,
      "mean escapement": outcome.meanEscapement,
      "chance of staying stable": outcome.staysStable,
      "years within the rule's ceiling": outcome.withinCeiling,
      "years meeting the escapement target": escapementTarget ? outcome.meetsNormal : undefined,
      "years meeting the catch target": settings.catchTarget ? outcome.meetsCatch : undefined,
    };
    return [
      ...Object.entries(estimates).map(([label, estimate]) => [label, estimate?.value ?? "no target", estimate?.error]),
      ...Object.entries(outcome.spread).flatMap(([name, values]) =>
        values.map((value, i) => [`${name}, ${100 * PERCENTILES[i]!}th percentile`, value, null]),
      ),
    ];
  },
});

const STOCK = defineFunction({
  name: "BREAK.STOCK",
  description:
    "A built-in Puget Sound coho stock as a range that you can copy, edit and give to the other BREAK. formulas.",
  returns: "Rows of label and value, with the source beside the first. With no name, the list of built-ins.",
  parameters: [one(text("name", { help: 'A built-in stock, such as "Skagit".' }).optional())],
  example: {
    args: ["Snohomish"],
    at: "point of instability",
    gives: 17_100,
    source: `${SOURCE}, Stillaguamish and Snohomish Table 1.`,
  },
  run([name]) {
    if (name === undefined) return [["name", "source"], ...STOCKS.map((stock) => [stock.name, SOURCE])];
    const stock = findBuiltIn(STOCKS, name);
    if (!stock) throw new ModelError(`name: ${unknownBuiltIn("stock", STOCKS, name)}`);
    return stockCells(stock).map((row, i) => [...row, i === 0 ? `${SOURCE}. ${stock.assumed ?? ""}`.trim() : null]);
  },
});

const ERRORS = defineFunction({
  name: "BREAK.ERRORS",
  description:
    "The Skagit's forecasts and planned exploitation rates for 1987 to 1997 beside what happened, as a table to edit.",
  returns: "A table with a row for each year.",
  parameters: [],
  example: { args: [], at: [2, 1], gives: 113_088, source: `${SOURCE}, Skagit Table 1: the 1988 forecast.` },
  run: () => pastYearCells(SKAGIT_PAST_YEARS),
});

export const breakpointsFunctions: FunctionFamily = {
  title: "Coho breakpoints and ceilings",
  page: "breakpoints",
  functions: [SEARCH, CURVE, RULE, RUN_SIZE, OUTCOMES, OVERLAP, CRITICAL, STOCK, ERRORS],
};
