import { CEILING_CRITERIA, CRITICAL_METHODS, FORECAST_CEILINGS, PATTERNS } from "../../core/breakpoints/index.ts";
import { amount, choice, iterations, rate, seed, wholeNumber } from "../fields.ts";

const escapement = (label: string, help: string, aliases: readonly string[] = []) =>
  amount(label, { help, aliases, format: "#,##0", above: 0, max: 1e10 });

const ceiling = (label: string, help: string, aliases: readonly string[]) =>
  rate(label, { help, aliases, above: 0, below: 1 });

export const pattern = choice("survival pattern", PATTERNS, {
  help: "How survival moves about its mean from year to year.",
  aliases: ["pattern", "survival variation"],
  synonyms: { constant: "fixed", cyclical: "cyclic" },
}).default("random");

export const criticalRisk = rate("critical risk", {
  help: "The chance of instability that the critical breakpoint may leave.",
  min: 0.0001,
  below: 0.5,
}).default(0.05);

export const decidedFields = {
  normalBreakpoint: escapement("low/normal breakpoint", "An escapement already decided. Blank to search for it.", [
    "normal breakpoint",
  ]).optional(),
  lowRate: ceiling("low ceiling", "A rate already decided. Blank to search for it.", [
    "low rate",
    "low exploitation rate",
  ]).optional(),
  normalRate: ceiling("normal ceiling", "A rate already decided. Blank to search for it.", [
    "normal rate",
    "normal exploitation rate",
  ]).optional(),
  criticalBreakpoint: escapement("critical breakpoint", "An escapement already decided. Blank to search for it.", [
    "critical/low breakpoint",
  ]).optional(),
};

/** The fields of Choices. */
export const choiceFields = {
  pattern,
  ceilingsBy: choice("ceilings by", CEILING_CRITERIA, {
    help: "Take the rate with the highest mean catch, or the lower one that gains most spawners for each fish of catch lost.",
    synonyms: { MSH: "highest catch", MSY: "highest catch" },
  }).default("highest catch"),
  criticalMethod: choice("critical method", CRITICAL_METHODS, {
    help: "Method 1 simulates. Method 2 overlaps two normal curves. Or take the lowest escapement on record.",
    synonyms: { "1": "method 1", "2": "method 2", simulation: "method 1", overlap: "method 2" },
  }).default("method 2"),
  criticalRisk,
  criticalRate: rate("critical ceiling", {
    help: "The exploitation rate allowed below the critical breakpoint. It is a policy, and is not searched for.",
    aliases: ["critical rate", "critical exploitation rate"],
    below: 1,
  }).default(0.2),
  ...decidedFields,
};

/** The fields of RunSettings. */
export const runFields = {
  years: wholeNumber("years", {
    help: "The length of each future. As in the report, each year's spawners give the next year's run.",
    aliases: ["generations", "number of years"],
    min: 1,
    max: 200,
  }).default(25),
  iterations: iterations(10_000, 500_000),
  seed,
  cycleYears: wholeNumber("cycle years", { help: "The length of the survival cycle.", min: 3, max: 200 }).default(24),
  cycleAmplitude: rate("cycle amplitude", {
    help: "How far cyclic survival swings each way, as a share of its mean.",
  }).default(0.5),
};

/** The fields of GridSettings. */
export const gridFields = {
  escapementStep: escapement(
    "escapement step",
    "Between the escapement goals tried. Blank is a round number near a tenth of capacity at low survival.",
  ).optional(),
  criticalStep: escapement(
    "critical step",
    "Between the critical breakpoints tried. Blank is a fifth of the escapement step.",
  ).optional(),
  rateStep: rate("rate step", { help: "Between the rates tried.", min: 0.005, max: 0.2 }).default(0.05),
  methodOneCeiling: choice("method 1 forecast at", FORECAST_CEILINGS, {
    help: "The rate at which Method 1 turns a forecast run into an escapement. The finished rule uses the low ceiling. The normal ceiling reproduces the report's Skagit Tables 5 to 9.",
  }).default("low ceiling"),
};

export const catchTarget = escapement(
  "catch target",
  "Give one to see how often each rule catches this many.",
).optional();
