import { criticalForecast, overlapAt, rampedRule, runSize, SOURCE, steppedRule } from "../../core/breakpoints/index.ts";
import { criticalRisk } from "../../inputs/breakpoints/index.ts";
import { ruleCells } from "../../inputs/control-rules/index.ts";
import { amount, choice, number, rate } from "../../inputs/index.ts";
import { defineFunction, each, one } from "../define.ts";

const criticalEscapement = amount("critical_breakpoint", { help: "The critical/low breakpoint, as an escapement." });
const normalEscapement = amount("normal_breakpoint", { help: "The low/normal breakpoint, as an escapement." });
const ceiling = (tier: string) =>
  rate(`${tier}_ceiling`, { help: `The exploitation rate allowed at ${tier} abundance.`, below: 1 });

export const RULE = defineFunction({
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

export const RUN_SIZE = defineFunction({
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

export const OVERLAP = defineFunction({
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

export const CRITICAL = defineFunction({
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
