import { BASES, REPORT_CONVENTIONS as REPORT } from "../../core/viability/index.ts";
import { amount, choice, type Field, flag, iterations, number, rate, seed, wholeNumber } from "../fields.ts";

/** The fields of Conventions. */
export const conventionFields = {
  iterations: iterations(REPORT.iterations),
  seed,
  implementationError: rate("implementation error", {
    help: "CV of the realised rate about its target.",
    aliases: ["implementation CV", "fishery CV"],
    max: 3,
  }).default(REPORT.implementationError),
  forecastError: rate("forecast error", {
    help: "CV of the forecast that a rule is applied to. It has no effect on a constant rate.",
    aliases: ["forecast CV"],
    max: 3,
  }).default(REPORT.forecastError),
  forecastErrorForm: choice("forecast error form", ["additive", "proportional"], {
    help: "Additive: the CV times equilibrium, whatever the run, as in the report. Proportional: lognormal about the run.",
    synonyms: { normal: "additive", lognormal: "proportional" },
  }).default(REPORT.forecastErrorForm),
  correlation: number("correlation", {
    help: "Of recruitment deviations between any two populations.",
    aliases: ["recruitment correlation"],
    min: 0,
    max: 1,
  }).default(REPORT.correlation),
  threshold: choice("threshold", ["critical", "quasi-extinction"], {
    help: "Risk is of falling below each population's critical threshold, or below the quasi-extinction threshold.",
    synonyms: {
      CRT: "critical",
      QET: "quasi-extinction",
      "critical threshold": "critical",
      "quasi-extinction threshold": "quasi-extinction",
    },
  }).default(REPORT.threshold),
  quasiExtinction: amount("quasi-extinction threshold", {
    help: "Fewer spawners than this leave no recruits.",
    aliases: ["QET"],
  }).default(REPORT.quasiExtinction),
  depensation: flag("depensation", { help: "Whether recruitment is reduced below the critical threshold." }).default(
    REPORT.depensation,
  ),
  recruitCap: number("recruit cap", {
    help: "Recruits are held to this many times equilibrium. 3 reproduces the report's Table 18; its Table 16 says 10.",
    min: 1,
  }).default(REPORT.recruitCap),
};

export const basisField = choice("applies to", BASES, {
  help: "With several populations: each is managed alone, or one rate for all follows their summed run, or the weakest of them.",
  aliases: ["rule applies to", "basis"],
  synonyms: {
    total: "sum",
    aggregate: "sum",
    "summed abundance": "sum",
    "weakest stock": "weakest",
    independent: "each",
  },
});

export const medianSurvivalField = number("median survival", {
  help: "For a matrix rule: its second index in an ordinary year. The simulated index moves with recruitment about this.",
  above: 0,
}).optional();

export const yearsField = (label: string, help: string, aliases: readonly string[] = []): Field<number> =>
  wholeNumber(label, { help, aliases, min: 1, max: 1000 });

export const riskLimitField = rate("risk limit", { help: "The most risk that is acceptable.", above: 0, below: 1 });
