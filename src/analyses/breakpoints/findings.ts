import {
  bestTradeOff,
  gainPerLoss,
  highestCatch,
  LEVELS,
  NEARLY,
  nearlyHighest,
  type Objectives,
  runSizeSteps,
  STOCKS,
} from "../../core/breakpoints/index.ts";
import { counted, decimal, exactPercent, listed, percent, whole } from "../../core/wording.ts";
import { differences, SKAGIT_ERRORS } from "../../inputs/breakpoints/index.ts";
import { findBuiltIn } from "../../inputs/index.ts";
import { type Figure, FORMATS } from "../../report/index.ts";
import { outcomeFor, type Study } from "./study.ts";

export const NAMES: Readonly<Record<keyof Objectives, string>> = {
  normalBreakpoint: "Low/normal breakpoint",
  lowRate: "Low ceiling",
  normalRate: "Normal ceiling",
  criticalBreakpoint: "Critical breakpoint",
  criticalRate: "Critical ceiling",
};

export const isRate = (key: keyof Objectives): boolean => key.endsWith("Rate");
export const show = (key: keyof Objectives, value: number): string => (isRate(key) ? exactPercent : whole)(value);

const about = (value: number): string => whole(Number(value.toPrecision(3)));

/** A simulated chance is never known to be exactly 0 or 1. */
const chance = (value: number): string =>
  value < 0.005 ? "under 1%" : value >= 0.995 ? "over 99%" : percent(value, 0);

function tradeOff({ curves, inputs, objectives }: Study): string[] {
  const curve = curves.normalRate[inputs.choices.pattern]!;
  const best = highestCatch(curve);
  const gentlest = nearlyHighest(curve)[0]!;
  if (gentlest.tried >= objectives.normalRate || gentlest === best) return [];
  const ratio = gainPerLoss(gentlest, best);
  if (ratio === undefined) return [];
  return [
    `A normal ceiling of ${exactPercent(gentlest.tried)} would keep catch within ${exactPercent(NEARLY)} of its highest (at ${exactPercent(best.tried)}), and gain ${decimal(ratio, 1)} spawners for each fish of catch lost.`,
  ];
}

/** Catch is flat near its peak, so a safer breakpoint may cost almost nothing. */
function nearTie({ curves, inputs: { choices }, objectives }: Study): string[] {
  const curve = curves.normalBreakpoint[choices.pattern]!;
  const [best, safest] = [highestCatch(curve), nearlyHighest(curve).at(-1)!];
  if (objectives.normalBreakpoint !== best.tried || safest === best || best.meanCatch.value === 0) return [];
  return [
    `A higher low/normal breakpoint, ${whole(safest.tried)}, does nearly as well: at low survival it catches ${percent(1 - safest.meanCatch.value / best.meanCatch.value)} less than ${whole(best.tried)}.`,
  ];
}

export function findings(study: Study): string[] {
  const { objectives, inputs, rules } = study;
  const { lowRun, normalRun, criticalRate, lowRate, normalRate } = runSizeSteps(objectives);
  const [stepped, ramped, compared] = rules.map((rule) => outcomeFor(study, rule, "normal"));
  return [
    `${inputs.stock.name}: fish at up to ${exactPercent(criticalRate)} when the forecast run is under ${whole(lowRun)}, ${exactPercent(lowRate)} from there to ${whole(normalRun)}, and ${exactPercent(normalRate)} above. ` +
      `These steps come from escapement breakpoints of ${whole(objectives.criticalBreakpoint)} and ${whole(objectives.normalBreakpoint)}.`,
    `At normal survival that catches about ${about(stepped!.meanCatch.value)} a year, and escapement reaches ${whole(objectives.normalBreakpoint)} in ${chance(stepped!.meetsNormal.value)} of years. ` +
      `With ramps in place of steps: ${about(ramped!.meanCatch.value)} and ${chance(ramped!.meetsNormal.value)}.` +
      (compared
        ? ` Under ${rules[2]!.name}: ${about(compared.meanCatch.value)} and ${chance(compared.meetsNormal.value)}.`
        : ""),
    ...nearTie(study),
    ...tradeOff(study),
  ];
}

export function figures(study: Study): Figure[] {
  const { lowRun, normalRun } = runSizeSteps(study.objectives);
  const searched = (["normalBreakpoint", "lowRate", "normalRate", "criticalBreakpoint"] as const).map((key) => ({
    measure: NAMES[key],
    value: study.objectives[key],
    format: isRate(key) ? FORMATS.percent : FORMATS.whole,
  }));
  const performance = LEVELS.flatMap((level) =>
    study.rules.flatMap((rule) => {
      const { meanCatch, meanEscapement, staysStable } = outcomeFor(study, rule, level);
      const of = `${rule.name}, ${level} survival`;
      return [
        { measure: "Mean catch", of, format: FORMATS.whole, ...meanCatch },
        { measure: "Mean escapement", of, format: FORMATS.whole, ...meanEscapement },
        { measure: "Chance of staying stable", of, format: FORMATS.percent, ...staysStable },
      ];
    }),
  );
  return [
    ...searched,
    { measure: "Critical/low run size", value: lowRun, format: FORMATS.whole },
    { measure: "Low/normal run size", value: normalRun, format: FORMATS.whole },
    ...performance,
  ];
}

function inputWarnings({ inputs: { stock, errors, rules } }: Study): string[] {
  const namesake = findBuiltIn(STOCKS, stock.name);
  const changed = namesake ? differences(stock, namesake) : [];
  const isSkagit = namesake === STOCKS[0];
  const others = STOCKS.filter((other) => other !== namesake);
  const twin = others.find((other) => differences(stock, other).length === 0);
  const strangers = rules.filter(({ rule }) => rule.source && findBuiltIn(others, rule.name));
  return [
    twin &&
      `The stock is named ${stock.name}, but every value is the ${twin.name}'s. For a built-in, give its name and clear the other values.`,
    !twin && changed.length > 0 && `This is not the published ${stock.name} stock: it differs in ${listed(changed)}.`,
    changed.length === 0 && namesake?.assumed,
    !isSkagit &&
      JSON.stringify(errors) === JSON.stringify(SKAGIT_ERRORS) &&
      `The forecast and exploitation errors are the Skagit's. Give this stock's own under Past errors.`,
    ...strangers.map(
      ({ rule }) => `The rule ${rule.name} is for another stock's run sizes. Remove it from Rules to compare.`,
    ),
  ].filter((warning) => typeof warning === "string");
}

function searchWarnings({ curves, inputs: { choices }, moved, objectives }: Study): string[] {
  const unsettled = (["normalBreakpoint", "lowRate", "normalRate"] as const).flatMap((key) => {
    if (choices[key] !== undefined) return [];
    const curve = curves[key][choices.pattern]!;
    const name = NAMES[key].toLowerCase();
    const best = highestCatch(curve);
    if (best === curve.at(-1) || (key === "normalBreakpoint" && best === curve[0])) {
      return `Catch is highest at the end of the range tried for the ${name} (${show(key, best.tried)}), so the search found no peak. Check the stock's values.`;
    }
    return isRate(key) && choices.ceilingsBy === "trade-off" && bestTradeOff(curve) === best
      ? `No lower rate gains spawners, so the ${name} is the one of highest catch.`
      : [];
  });
  const reordered = (Object.entries(moved) as [keyof Objectives, number][]).map(
    ([key, was]) =>
      `The ${NAMES[key].toLowerCase()} was moved from ${show(key, was)} to ${show(key, objectives[key])}, to keep the tiers in order.`,
  );
  return [...unsettled, ...reordered];
}

function methodOneWarnings({ inputs: { stock, choices, settings } }: Study): string[] {
  if (choices.criticalBreakpoint !== undefined || choices.criticalMethod !== "method 1") return [];
  return [
    stock.slopeDraws === "normal" &&
      "Method 1 depends heavily on how uncertain smolts per spawner is. For the Skagit, normal draws give far less instability than the report's Tables 5 to 9, which match draws at the limits. This breakpoint may be too low: try both.",
    settings.methodOneCeiling === "normal ceiling" &&
      "Method 1 took forecasts at the normal ceiling, so it kept the minimum rate up to larger runs than the finished rule does. The rule's own risk is higher: see Chance of meeting each target.",
  ].filter((warning) => typeof warning === "string");
}

function riskWarnings(study: Study): string[] {
  const { stock, choices, settings } = study.inputs;
  const [normal, low] = LEVELS.map((level) => 1 - outcomeFor(study, study.rules[0]!, level).staysStable.value);
  const byMethod2 = choices.criticalBreakpoint === undefined && choices.criticalMethod === "method 2";
  if (Math.max(normal!, low!) <= choices.criticalRisk) return [];
  return [
    `Under the stepped rule, escapement falls below the point of instability within ${counted(settings.years, "year")} in ${chance(normal!)} of futures at normal survival, ` +
      `and ${chance(low!)} if survival stays low. In this model only a run of good years brings a stock back from there. The chance depends heavily on the minimum survival (${exactPercent(stock.minimumSurvival)}).` +
      (byMethod2
        ? ` Method 2's ${exactPercent(choices.criticalRisk)} is for one year, and leaves out error in the run forecast.`
        : ""),
  ];
}

export const warnings = (study: Study): string[] => [
  ...riskWarnings(study),
  ...searchWarnings(study),
  ...methodOneWarnings(study),
  ...inputWarnings(study),
];
