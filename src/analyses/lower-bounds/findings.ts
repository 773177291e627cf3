import {
  type BoundSet,
  commonOptimalRate,
  optimum,
  riskType,
  type Stock,
  STOCKS,
} from "../../core/lower-bounds/index.ts";
import { mean, sum } from "../../core/statistics.ts";
import { counted, decimal, exactPercent, listed, percent, whole } from "../../core/wording.ts";
import { type Figure, FORMATS } from "../../report/index.ts";
import type { Plan } from "./plan.ts";
import { justTriggered, namedSets, NONE_OVERFISHED, type Results, riskIn, unitsOf } from "./results.ts";

/** A simulated risk is never known to be exactly 0 or 1. */
const upTo = (risk: number): string => (risk < 0.0005 ? "under 0.1%" : `up to ${percent(risk)}`);

function consequences(plan: Plan, set: BoundSet): string {
  const overfishing = justTriggered(plan);
  const [unneeded, missed] = [riskIn(plan, set, NONE_OVERFISHED), riskIn(plan, set, overfishing)];
  return (
    `would bring unneeded action in ${percent(unneeded.highest)} of years with no group overfished (Type I), and would miss needed action in ` +
    `${upTo(missed.highest)} of years if ${counted(overfishing.groups, "group")} lost ${exactPercent(overfishing.drop)} of productivity (Type II).`
  );
}

export function findings(plan: Plan, { solved, proposed }: Results): string[] {
  const { risk, overfishedGroups, drop } = plan.target;
  const when =
    overfishedGroups === 0
      ? ""
      : ` with ${counted(overfishedGroups, "group")} down ${exactPercent(drop)} in productivity`;
  const bounds = unitsOf(plan, solved).map(({ name, bound }) => `${name} ${whole(Number(bound.value.toPrecision(3)))}`);
  return [
    `For a ${riskType(overfishedGroups, plan.agreement)} risk of ${exactPercent(risk)}${when}, the lower bound${bounds.length > 1 ? "s are" : " is"} about: ${listed(bounds)} spawners.`,
    `${bounds.length > 1 ? "These bounds" : "This bound"} ${consequences(plan, solved)}`,
    ...(proposed ? [`The proposed bound${bounds.length > 1 ? "s" : ""} ${consequences(plan, proposed)}`] : []),
  ];
}

export function figures(plan: Plan, results: Results): Figure[] {
  const bounds = unitsOf(plan, results.solved).map(({ name, bound }) => ({
    measure: "Lower bound",
    of: name,
    format: FORMATS.whole,
    ...bound,
  }));
  const risks = namedSets(results).flatMap(([name, set]) =>
    [NONE_OVERFISHED, justTriggered(plan)].map((situation) => {
      const { highest, error } = riskIn(plan, set, situation);
      const measure = `${riskType(situation.groups, plan.agreement)} risk`;
      return { measure, of: `${name.toLowerCase()} bounds`, value: highest, error, format: FORMATS.percent };
    }),
  );
  return [...bounds, ...risks];
}

/** The built-in stocks whose simulated bounds are far from those of the report's Table 6.1. */
const UNREPRODUCED = ["Columbia Summers", "Nehalem", "Siletz", "Siuslaw"];

const isUnreproduced = (stock: Stock): boolean =>
  STOCKS.some(
    ({ name, logProductivity, sigma }) =>
      UNREPRODUCED.includes(name) && logProductivity === stock.logProductivity && sigma === stock.sigma,
  );

/** The share of a stock's recruits that return too young to count as spawners. */
const tooYoung = ({ returnRates, firstSpawningAge }: Stock): number =>
  mean(returnRates.map((set) => sum(set.slice(0, firstSpawningAge))));

/** A sentence about some names, or nothing when there are none. */
const about = (names: readonly string[], sentence: (names: string) => string): string[] =>
  names.length === 0 ? [] : [sentence(listed(names))];

function inputWarnings({ groups, agreement }: Plan): string[] {
  const stocks = groups.flatMap((group) => group.stocks);
  const named = (test: (stock: Stock) => boolean): string[] => stocks.filter(test).map(({ name }) => name);
  const offOptimum = groups.flatMap((group) => {
    const best = commonOptimalRate(group.stocks);
    return group.stocks
      .filter(({ harvestRate }) => Math.abs(harvestRate - best) > 0.05)
      .map(({ name, harvestRate }) => `${name} (${percent(harvestRate, 0)} against ${percent(best, 0)})`);
  });
  const standIns = agreement.stockGroups - groups.length;
  return [
    ...about(
      named((stock) => stock.returnRatesAssumed),
      (names) => `The return rates of ${names} are assumed, not estimated. Replace them before adopting these bounds.`,
    ),
    ...about(
      named(isUnreproduced),
      (names) =>
        `For ${names}, the parameters printed in CTC 2002 do not give the bounds in its Table 6.1: they differ by up to 40%.`,
    ),
    ...(standIns > 0
      ? [
          `${whole(standIns)} of the ${agreement.stockGroups} stock groups ${standIns > 1 ? "are" : "is"} not simulated, and given the mean chances of the rest. All groups are taken to be independent.`,
        ]
      : []),
    ...about(
      offOptimum,
      (names) =>
        `The harvest rate is not near the rate for MSY for ${names}. "None overfished" here means fishing at the rates you gave.`,
    ),
    ...about(
      named((stock) => Math.abs(Math.log(stock.goal / optimum(stock).spawners)) > Math.log(3)),
      (names) => `The goal of ${names} is over three times, or under a third of, S_MSY. Check the units of beta.`,
    ),
    ...about(
      named((stock) => tooYoung(stock) > 0.1),
      (names) =>
        `Over 10% of the recruits of ${names} return before the first spawning age, which acts like that much less productivity. If ln alpha was fitted to adults alone, give return rates for adults alone.`,
    ),
    ...stocks
      .filter(({ errorForm, autocorrelation }) => errorForm === "moving average" && Math.abs(autocorrelation) > 0.3)
      .map(
        ({ name, autocorrelation }) =>
          `As a moving average, the autocorrelation of ${autocorrelation} for ${name} gives a correlation between broods of ${decimal(autocorrelation * Math.sqrt(1 - autocorrelation ** 2), 2)}. For the full amount, set its error form to autoregressive.`,
      ),
  ];
}

function resultWarnings(plan: Plan, { solved, drops, collapsed }: Results): string[] {
  const dying = plan.groups.flatMap((group, i) =>
    group.stocks.flatMap(({ name }, stock) => {
      const drop = drops.find((_, index) => collapsed[i]![index]![stock]! > 0.01);
      return drop === undefined ? [] : `${name} (from a drop of ${exactPercent(drop)})`;
    }),
  );
  const offTarget = plan.groups.filter(
    (_, i) => Math.abs(solved.chances[i]![0]!.value - solved.chance) > 0.002 + 0.05 * solved.chance,
  );
  return [
    ...about(
      unitsOf(plan, solved).flatMap(({ name, bound, goal }) => (bound.value > goal ? name : [])),
      (names) =>
        `The solved bound is above the goal for ${names}, so it could meet the criterion while making its goal.`,
    ),
    ...about(
      dying,
      (names) =>
        `Without action, ${names} can dwindle to less than one spawner. A stock that has died out always meets the criterion, so Type II risks there describe the long run, not the first years of a decline.`,
    ),
    ...about(
      offTarget.map(({ name }) => name),
      (names) => `Escapement varies too little in ${names} for any bound to give the risk asked for. Check its sigma.`,
    ),
    ...about(
      unitsOf(plan, solved).flatMap(({ name, bound }) => (bound.error > 0.05 * bound.value ? name : [])),
      (names) => `The Monte Carlo error of the bound for ${names} is over 5%. Simulate more years.`,
    ),
  ];
}

export const warnings = (plan: Plan, results: Results): string[] => [
  ...inputWarnings(plan),
  ...resultWarnings(plan, results),
];
