import {
  gainPerLoss,
  highestCatch,
  LEVELS,
  outcomeOf,
  PERCENTILES,
  runSizeSteps,
  searchObjectives,
  SOURCE,
  type Stage,
} from "../../core/breakpoints/index.ts";
import {
  catchTarget,
  choiceFields,
  gridFields,
  pastYears,
  pattern,
  runFields,
  SKAGIT_ERRORS,
  stockOrName,
} from "../../inputs/breakpoints/index.ts";
import { oneRule } from "../../inputs/control-rules/index.ts";
import { amount, choice } from "../../inputs/index.ts";
import { defineFunction, one, optionalRange, options, range } from "../define.ts";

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

const SEARCHES = {
  "low/normal breakpoint": "normalBreakpoint",
  "low ceiling": "lowRate",
  "normal ceiling": "normalRate",
  "critical breakpoint": "criticalBreakpoint",
} as const satisfies Record<string, Stage>;

export const SEARCH = defineFunction({
  name: "BREAK.SEARCH",
  description:
    "Searches by simulation for a coho stock's escapement breakpoints and exploitation rate ceilings, as was done for Puget Sound.",
  returns:
    "Rows of label and value: two breakpoints, three ceilings, two run sizes, the critical breakpoint by each method, and any value moved to keep the tiers in order.",
  parameters: [stockRange, pastErrors, searchOptions],
  example: { args: ["Skagit"], at: "critical breakpoint", gives: 15_000, source: `${SOURCE}, Skagit Table 10.` },
  async run([stock, errors = SKAGIT_ERRORS, settings], compute) {
    const { objectives, critical, moved } = await searchObjectives({ stock, errors, settings }, settings, [], compute);
    const { lowRun, normalRun } = runSizeSteps(objectives);
    const movedNames = Object.entries({ ...SEARCHES, "critical ceiling": "criticalRate" }).flatMap(([name, key]) =>
      key in moved ? name : [],
    );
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
      ["moved to keep the tiers in order", movedNames.join(", ") || "nothing"],
    ];
  },
});

export const CURVE = defineFunction({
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
    args: [
      "Skagit",
      "low ceiling",
      null,
      [
        ["survival pattern", "fixed"],
        ["iterations", 1000],
      ],
    ],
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

export const OUTCOMES = defineFunction({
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
