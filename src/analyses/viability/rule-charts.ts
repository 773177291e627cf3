import { rateInTier, type Rule, type Tier } from "../../core/control-rules/index.ts";
import { evenlySpaced } from "../../core/statistics.ts";
import { constantRateOf } from "../../core/viability/index.ts";
import { type Chart, FORMATS, xyChart, type XySeries } from "../../report/index.ts";
import type { Study } from "./study.ts";
import { rangeText } from "./tables.ts";

const CURVE_POINTS = 12;
const MOST_CONSTANT_LINES = 3;

/** Both ends of every tier, so that steps are upright, and more points along those that bend. */
function curve(name: string, tiers: readonly Tier[], end: number): XySeries {
  const points = tiers.flatMap(({ from, escapementGoal, marginalRate }, tier) => {
    const bends = escapementGoal !== undefined || marginalRate !== undefined;
    const to = tiers[tier + 1]?.from ?? end;
    const corner = escapementGoal !== undefined && escapementGoal > from && escapementGoal < to ? [escapementGoal] : [];
    return [...evenlySpaced(from, to, bends ? CURVE_POINTS : 2), ...corner]
      .sort((a, b) => a - b)
      .map((x) => ({ x, y: rateInTier(tiers, tier, x) }));
  });
  return { name, x: points.map(({ x }) => x), y: points.map(({ y }) => y) };
}

const endOf = (schedules: readonly (readonly Tier[])[]): number =>
  1.25 * Math.max(...schedules.flat().map(({ from, escapementGoal = 0 }) => Math.max(from, 3 * escapementGoal))) || 1;

const RATE_AXIS = { title: "Allowed exploitation rate", format: FORMATS.wholePercent, min: 0 };

function matrixChart(rule: Extract<Rule, { kind: "matrix" }>): Chart {
  const columns = rule.columns.map((_, column) =>
    rule.rows.map((row, i) => ({ ...row, rate: rule.rates[i]![column]! })),
  );
  return xyChart({
    title: rule.name,
    x: { title: "Parents as a share of full seeding", format: FORMATS.twoDecimals, min: 0 },
    y: RATE_AXIS,
    series: columns.map((tiers, i) => curve(`Survival ${rangeText(rule.columns, i)}`, tiers, endOf(columns))),
  });
}

/** The curve of each rule that varies, as the population in focus meets it, with a few constant rates for scale. */
export function ruleCharts({ strategies, varying, constant, focus }: Study): Chart[] {
  const rules = varying.flatMap((s) => strategies[s]!.rules[focus] ?? strategies[s]!.rules.find(Boolean) ?? []);
  const schedules = rules.flatMap((rule) => {
    if (rule.kind === "lower of two") return [rule, { name: `${rule.name}, second index`, tiers: rule.secondTiers }];
    return rule.kind === "schedule" ? rule : [];
  });
  const matrices = rules.flatMap((rule) => (rule.kind === "matrix" ? matrixChart(rule) : []));
  if (schedules.length === 0) return matrices;
  const end = endOf(schedules.map(({ tiers }) => tiers));
  const flat = (constant.length > MOST_CONSTANT_LINES ? [constant[0]!, constant.at(-1)!] : constant).map(
    (s): XySeries => ({
      ...curve(strategies[s]!.name, [{ from: 0, rate: constantRateOf(strategies[s]!)! }], end),
      style: "dashed",
    }),
  );
  const series = [...schedules.map(({ name, tiers }) => curve(name, tiers, end)), ...flat];
  return [
    xyChart({ title: "The rules", x: { title: "Forecast run", format: FORMATS.whole, min: 0 }, y: RATE_AXIS, series }),
    ...matrices,
  ];
}
