import { averageSurvival, broodSurvival, exploitation, type StockCohorts } from "../../core/cohorts/index.ts";
import { type Chart, columnChart, FORMATS, xyChart } from "../../report/index.ts";
import type { Distribution } from "./tables.ts";

const PARTS = [
  ["Ocean landed", "oceanLanded"],
  ["Ocean incidental", "oceanIncidental"],
  ["Terminal landed", "terminalLanded"],
  ["Terminal incidental", "terminalIncidental"],
] as const;

export function exploitationChart({ plan, broods }: StockCohorts): Chart[] {
  const complete = broods.filter((brood) => brood.complete);
  if (complete.length === 0) return [];
  const rates = complete.map(exploitation);
  const chart = {
    title: `${plan.name}: exploitation rate by brood`,
    x: { title: "Brood year" },
    y: { title: "Exploitation rate", format: FORMATS.wholePercent, min: 0 },
    categories: complete.map(({ broodYear }) => String(broodYear)),
    series: PARTS.map(([name, part]) => ({ name, y: rates.map((rate) => rate[part]) })),
  };
  return [columnChart(chart, true)];
}

export function distributionChart({ stock, years }: Distribution, groups: readonly string[]): Chart[] {
  if (years.length === 0) return [];
  const chart = {
    title: `${stock}: where the fish went`,
    x: { title: "Year" },
    y: { title: "Share, in adult equivalents", format: FORMATS.wholePercent, min: 0, max: 1 },
    categories: years.map(({ year }) => String(year)),
    series: groups
      .filter((group) => years.some(({ shares }) => shares.has(group)))
      .map((name) => ({ name, y: years.map(({ shares }) => shares.get(name) ?? 0) })),
  };
  return [columnChart(chart, true)];
}

export function survivalChart(stocks: readonly StockCohorts[]): Chart[] {
  const series = stocks.flatMap((stock) => {
    const average = averageSurvival(stock);
    if (average === undefined) return [];
    const broods = stock.broods.filter(({ complete, released }) => complete && released);
    const [x, y] = [broods.map(({ broodYear }) => broodYear), broods.map((brood) => broodSurvival(brood)! / average)];
    return { name: stock.plan.name, x, y, style: "marked" as const };
  });
  if (series.length === 0) return [];
  const years = series.flatMap(({ x }) => x);
  const x = { title: "Brood year", format: FORMATS.year, min: Math.min(...years) - 1, max: Math.max(...years) + 1 };
  return [
    xyChart({
      title: "Survival index of complete broods",
      x,
      y: { title: "Survival index", format: FORMATS.oneDecimal, min: 0 },
      series,
    }),
  ];
}
