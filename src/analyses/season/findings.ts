import { KLAMATH_FALL, SACRAMENTO_FALL } from "../../core/control-rules/index.ts";
import { fisheryName, isFall, isReplaced } from "../../core/ocean-fisheries/index.ts";
import { judgeSeason, type ObjectiveResult } from "../../core/season/index.ts";
import { listed, percent, whole } from "../../core/wording.ts";
import { type AlternativeResult, oceanCatch, type SeasonResults, STOCKS } from "./results.ts";

/** "the Klamath age-4 harvest limit (16.3% against 16.0%)", with enough decimals to show the miss. */
function missText({ name, kind, forecast, limit }: ObjectiveResult): string {
  if (kind === "spawners") return `the ${name} (${whole(Math.floor(forecast))} against ${whole(limit)})`;
  const decimals = [1, 2, 3].find((places) => percent(forecast, places) !== percent(limit, places)) ?? 4;
  return `the ${name} (${percent(forecast, decimals)} against ${percent(limit, decimals)})`;
}

const missed = ({ objectives }: AlternativeResult): ObjectiveResult[] => objectives.filter(({ met }) => !met);

const the = (names: readonly string[]): string => listed(names.map((name) => `the ${name}`));

function verdict({ proposed }: SeasonResults): string {
  const passing = proposed.filter((result) => missed(result).length === 0).map(({ name }) => name);
  const failing = proposed.filter((result) => missed(result).length > 0);
  const passes =
    passing.length > 0 ? [`${listed(passing)} ${passing.length === 1 ? "meets" : "meet"} every objective.`] : [];
  if (failing.length > 3)
    return [...passes, `${listed(failing.map(({ name }) => name))} each miss at least one objective.`].join(" ");
  return [...passes, ...failing.map((result) => `${result.name} misses ${listed(missed(result).map(missText))}.`)].join(
    " ",
  );
}

function solverFinding({ solved, best, base, proposed, inputs }: SeasonResults): string[] {
  if (!solved) return [];
  if (!best) {
    const fixed = `the quotas, river fisheries and other days of ${base.name}`;
    const miss = solved.binding.length > 0 ? `misses ${the(solved.binding)}` : "takes more fish than there are";
    return [
      solved.ruledOut
        ? `No season within your limits can meet every objective: even the fewest days, with ${fixed}, make a season that ${miss}.`
        : `The solver found no season within your limits that meets every objective. The fewest days, with ${fixed}, make a season that ${miss}, and opening more areas to draw boats elsewhere did not mend that.`,
    ];
  }
  const start = proposed.find(({ name }) => name === base.name)!;
  const weighted = inputs.dayLimits.some(({ weight }) => weight !== 1) ? "weighted " : "";
  const size = (result: AlternativeResult): string =>
    `${whole(result.daysOpen)} days and ${whole(oceanCatch(result))} fish`;
  const stop =
    solved.binding.length > 0
      ? `What stops it growing is ${the(solved.binding)}.`
      : "No objective binds: only your limits on days stop it growing.";
  return [
    `The solver's season, with the most ${weighted}${inputs.solver.maximise} it could find within every objective, has ${size(best)} landed from the two stocks, against ${size(start)} in ${base.name}. ${stop}`,
  ];
}

function riskFinding({ all }: SeasonResults): string[] {
  const parts = STOCKS.flatMap(({ stock, name }) => {
    const chances = all.flatMap(({ risk }) => risk[stock]?.chance ?? []);
    if (chances.length === 0) return [];
    const ends = new Set([Math.min(...chances), Math.max(...chances)].map((chance) => percent(chance, 0)));
    return `${[...ends].join(" to ")} for the ${name}`;
  });
  return parts.length > 0
    ? [`Given forecast error, the chance of missing the escapement goal is ${listed(parts)}.`]
    : [];
}

export const findings = (results: SeasonResults): string[] => [
  verdict(results),
  ...solverFinding(results),
  ...riskFinding(results),
];

function calendarWarnings({ alternatives, model, inputs }: SeasonResults): string[] {
  const openings = alternatives.flatMap(({ calendar }) => calendar);
  const replaced = new Set(openings.filter((opening) => isReplaced(model.ocean, opening)).map(fisheryName));
  const warnings: string[] = [];
  if (replaced.size > 0)
    warnings.push(`What was observed replaces the calendar for ${listed([...replaced], "and", 6)}.`);
  if (![...openings, ...inputs.observed].some(({ month }) => isFall(month))) {
    warnings.push(
      "Nothing is charged for September to December. If there was fishing last fall, enter it under Observed fisheries.",
    );
  }
  return warnings;
}

function objectiveWarnings({ closed, limits, inputs }: SeasonResults): string[] {
  const outOfReach = judgeSeason(closed, limits).filter(({ met }) => !met);
  const asAdopted = [inputs.sacramentoRule, inputs.klamathRule].filter(
    (rule) => rule === SACRAMENTO_FALL || rule === KLAMATH_FALL,
  );
  const noError = STOCKS.filter(({ stock }) => inputs.forecasts[`${stock}Error`] === undefined).map(({ name }) => name);
  return [
    outOfReach.length > 0 &&
      `Even closing every fishery still to come misses ${listed(outOfReach.map(missText))}. To plan without an objective, make its goal 0 or its limit 100%.`,
    asAdopted.length > 0 &&
      `The built-in reference points of ${listed(asAdopted.map(({ name }) => name))} are those adopted in 2012, and have been revisited since. Check them and the goals against this year's guidance.`,
    noError.length > 0 &&
      `No forecast error is given for the ${listed(noError, "or")}, so the chance of missing that goal is left out.`,
  ].filter((warning) => warning !== false);
}

export const warnings = (results: SeasonResults): string[] => [
  ...objectiveWarnings(results),
  ...calendarWarnings(results),
];
