import {
  BUILT_IN_POPULATIONS,
  constantRateOf,
  type Estimate,
  type Population,
  referenceLevel,
  thresholdOf,
} from "../../core/viability/index.ts";
import { decimal, exactPercent, listed, percent, whole } from "../../core/wording.ts";
import type { Figure } from "../../report/index.ts";
import { type Study, under } from "./study.ts";

const NEARLY_CERTAIN = 0.95;

const risk = ({ value }: Estimate): string => decimal(value, 3);

function headline({ populations, strategies, outcomes, focus, years, conventions }: Study): string {
  const population = populations[focus]!;
  const ranked = outcomes[focus]!.map((outcome, i) => ({ ...outcome, name: under(strategies[i]!) })).sort(
    (a, b) => a.risk.value - b.risk.value,
  );
  const [safest, riskiest] = [ranked[0]!, ranked.at(-1)!];
  const chance = `${population.name}'s chance of falling below ${whole(thresholdOf(population, conventions))} spawners within ${years} years`;
  if (ranked.length === 1)
    return `${chance} is ${risk(safest.risk)} ${safest.name}, with a mean harvest of ${whole(safest.harvest.value)} fish a year.`;
  if (risk(safest.risk) === risk(riskiest.risk)) return `${chance} is ${risk(safest.risk)} under every rule.`;
  return (
    `${chance} runs from ${risk(safest.risk)} ${safest.name} to ${risk(riskiest.risk)} ${riskiest.name}, ` +
    `while its mean harvest goes from ${whole(safest.harvest.value)} to ${whole(riskiest.harvest.value)} fish a year.`
  );
}

/** Rules that another beats on both counts, by more than twice the Monte Carlo error on at least one. */
function outdone({ strategies, outcomes, together, varying }: Study): string[] {
  if (varying.length === 0) return [];
  const clearlyBelow = (a: Estimate, b: Estimate): boolean =>
    b.value - a.value > 2 * Math.hypot(a.error ?? 0, b.error ?? 0);
  const beats = (a: number, b: number): boolean =>
    together[a]!.harvest.value >= together[b]!.harvest.value &&
    outcomes.every((byStrategy) => byStrategy[a]!.risk.value <= byStrategy[b]!.risk.value) &&
    (clearlyBelow(together[b]!.harvest, together[a]!.harvest) ||
      outcomes.some((byStrategy) => clearlyBelow(byStrategy[a]!.risk, byStrategy[b]!.risk)));
  return strategies
    .flatMap(({ name }, a) => {
      const beaten = strategies.filter((_, b) => beats(a, b)).map((other) => other.name);
      return beaten.length === 0
        ? []
        : `${name} does better than ${listed(beaten, "and", 6)}: as much harvest in all, and no more risk for any population.`;
    })
    .slice(0, 2);
}

function limitFinding({ limits, populations, years }: Study): string[] {
  if (!limits) return [];
  const goal = `keeps the ${years}-year risk at or under ${exactPercent(limits.limit)}`;
  const solved = populations
    .flatMap(({ name }, i) => (limits.rates[i]![0] ? { name, rate: limits.rates[i]![0].rate } : []))
    .sort((a, b) => a.rate - b.rate);
  const hopeless = populations.filter((_, i) => !limits.rates[i]![0]).map(({ name }) => name);
  const lowest = solved[0];
  const setBy = lowest && populations.length > 1 ? `, set by ${lowest.name}` : "";
  if (hopeless.length === 0) return [`The highest constant rate that ${goal} is ${percent(lowest!.rate)}${setBy}.`];
  return [
    `No rate, not even zero, ${goal} for ${listed(hopeless)}.${lowest ? ` For the others, the highest that does is ${percent(lowest.rate)}${setBy}.` : ""}`,
  ];
}

export function findings(study: Study): string[] {
  const { populations, strategies, outcomes } = study;
  const doomed = populations
    .filter((_, i) => outcomes[i]!.every((outcome) => outcome.risk.value > NEARLY_CERTAIN))
    .map(({ name }) => name);
  const regardless =
    doomed.length > 0 && strategies.length > 1 && populations.length > 1
      ? ` For ${listed(doomed)} the risk is above ${NEARLY_CERTAIN} under every rule.`
      : "";
  return [headline(study) + regardless, ...outdone(study), ...limitFinding(study)];
}

const isPublished = ({ name, productivity }: Population): boolean =>
  BUILT_IN_POPULATIONS.some((builtIn) => builtIn.name === name && builtIn.productivity === productivity);

export function warnings({ populations, strategies, conventions, outcomes }: Study): string[] {
  const named = (test: (population: Population) => boolean): string =>
    listed(populations.filter(test).map(({ name }) => name));
  const startsBelow = named(
    (population) => referenceLevel(population.form, population) < thresholdOf(population, conventions),
  );
  const sinking = named(({ productivity }) => productivity <= 1);
  const unmatched = named((population) => isPublished(population) && population.hatchery.kind === "strays");
  const unverified = new Set(
    strategies.flatMap(({ rules }) =>
      rules.flatMap((rule) => (rule?.note?.includes("unverified") ? `${rule.name}: ${rule.note}` : [])),
    ),
  );
  const matrices = listed(
    strategies.filter(({ rules }) => rules.some((rule) => rule?.kind === "matrix")).map(({ name }) => name),
  );
  const stuck = strategies.flatMap((strategy, s) => {
    const always = populations.filter(
      (_, p) => outcomes[p]![s]!.tiers.length > 1 && outcomes[p]![s]!.tiers.some(({ value }) => value > 0.999),
    );
    if (always.length === 0 || constantRateOf(strategy) !== undefined) return [];
    const whose = strategy.basis === "sum" ? "the summed run" : listed(always.map(({ name }) => name));
    return `${strategy.name} stays in one tier for ${whose}. Check that its breakpoints are on the scale of this abundance.`;
  });
  return [
    startsBelow &&
      `Equilibrium is already below the threshold for ${startsBelow}, so the risk says little about fishing.`,
    sinking &&
      `Productivity is at or below replacement for ${sinking}: without hatchery fish it declines even when unfished.`,
    unmatched &&
      `Results for ${unmatched} differ from the report's Table 18, which does not give the variance of hatchery survival. The manual shows by how much.`,
    conventions.iterations < 1000 &&
      `With ${conventions.iterations} iterations a risk can be off by ${decimal(1 / Math.sqrt(conventions.iterations), 2)}. Use 1,000 or more before relying on it.`,
    matrices &&
      `The survival index for ${matrices} is taken to explain all the variation in recruitment, but for forecast error. A real index does not, so a matrix looks better here than it would be.`,
    ...unverified,
    ...stuck,
  ].filter((warning): warning is string => Boolean(warning));
}

/** The population in focus comes first, so that a sweep charts it. */
export function figures({ measures, populations, strategies, outcomes, focus }: Study): Figure[] {
  const order = [focus, ...[...populations.keys()].filter((i) => i !== focus)];
  return measures.flatMap(({ key, name, format }) =>
    order.flatMap((p) =>
      strategies.map((strategy, s) => ({
        measure: name,
        of: `${populations[p]!.name}, ${strategy.name}`,
        format,
        ...outcomes[p]![s]![key],
      })),
    ),
  );
}
