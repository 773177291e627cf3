import {
  averageSurvival,
  broodSurvival,
  exploitation,
  hasEscapement,
  mortalityDistribution,
  spawnerReduction,
  type StockCohorts,
} from "../../core/cohorts/index.ts";
import { mean } from "../../core/statistics.ts";
import { counted, decimal, percent } from "../../core/wording.ts";
import { type Figure, FORMATS, type Report } from "../../report/index.ts";
import { accountTable, lossFinding } from "./account.ts";
import type { CohortResults } from "./analyse.ts";
import { distributionChart, exploitationChart, survivalChart } from "./charts.ts";
import { indicesHandoff } from "./handoff.ts";
import type { CohortInputs } from "./sections.ts";
import {
  cohortTable,
  distributionTable,
  exploitationTable,
  incidentalTable,
  maturationTable,
  monthlyTable,
  survivalTable,
} from "./tables.ts";
import { cohortWarnings } from "./warnings.ts";

const MOST_STOCKS_SHOWN = 6;

const soundBroods = ({ broods }: StockCohorts) =>
  broods.filter(({ complete, ages }) => complete && hasEscapement(ages));

function finding(stock: StockCohorts): string {
  const broods = soundBroods(stock);
  const last = broods.at(-1);
  if (!last)
    return `${stock.plan.name} has no complete brood with escapement, so it has no exploitation rate to go by.`;
  const { total, ocean, oceanIncidental, terminalIncidental } = exploitation(last);
  const average = mean(broods.map((brood) => exploitation(brood).total));
  const against =
    broods.length > 1 ? `, against a mean of ${percent(average)} over ${counted(broods.length, "brood")}` : "";
  const survival = broodSurvival(last);
  const incidental = oceanIncidental + terminalIncidental;
  return [
    `${stock.plan.name}: fisheries took ${percent(total)} of the last complete brood (${last.broodYear})${against}.`,
    incidental > 0
      ? `Ocean fisheries took ${percent(ocean)}, and incidental deaths in all fisheries came to ${percent(incidental)}.`
      : `Ocean fisheries took ${percent(ocean)}. No incidental deaths are counted.`,
    ...(survival === undefined
      ? []
      : [
          `Its survival to age ${stock.plan.youngestAge} was ${percent(survival, 2)}, ${decimal(survival / averageSurvival(stock)!, 2)} times the mean.`,
        ]),
  ].join(" ");
}

function figuresOf(stock: StockCohorts, youngestSpawnerAge: number | undefined): Figure[] {
  const broods = soundBroods(stock);
  const rates = broods.map(exploitation);
  const reductions = broods.map((brood) => spawnerReduction(brood, stock.plan, youngestSpawnerAge).ocean);
  const figure = (measure: string, value = NaN, format: string = FORMATS.percent): Figure => ({
    measure,
    of: stock.plan.name,
    value,
    format,
  });
  return [
    figure("Mean exploitation rate", mean(rates.map(({ total }) => total))),
    figure("Last complete brood's exploitation rate", rates.at(-1)?.total),
    figure("Mean ocean exploitation rate", mean(rates.map(({ ocean }) => ocean))),
    figure("Mean spawner reduction by ocean fisheries", mean(reductions.filter(Number.isFinite))),
    figure("Mean survival", averageSurvival(stock), FORMATS.finePercent),
  ].filter(({ value }) => Number.isFinite(value));
}

export function cohortReport(inputs: CohortInputs, results: CohortResults): Report {
  const { stocks, join, resolved } = results;
  const { youngestSpawnerAge, distribution, fewestBroods } = inputs.settings;
  const distributions = stocks.map((stock) => ({
    stock: stock.plan.name,
    years: mortalityDistribution(stock, distribution === "total mortality").filter(
      ({ broods }) => broods >= fewestBroods,
    ),
  }));
  const escapementLast = [...resolved.fisheries].sort(
    (a, b) => Number(a.type === "escapement") - Number(b.type === "escapement"),
  );
  const groups = [...new Set(escapementLast.map(({ group }) => group))].filter((group) =>
    distributions.some(({ years }) => years.some(({ shares }) => shares.has(group))),
  );
  const shown = stocks.slice(0, MOST_STOCKS_SHOWN);
  const others = stocks.length - shown.length;
  return {
    findings: [
      ...(join ? lossFinding(join) : []),
      ...shown.map(finding),
      ...(others > 0 ? [`The tables hold ${counted(others, "more stock")}.`] : []),
    ],
    warnings: cohortWarnings(inputs, results),
    figures: stocks.flatMap((stock) => figuresOf(stock, youngestSpawnerAge)),
    sections: [
      ...shown.flatMap((stock, index) => [
        ...exploitationChart(stock),
        ...distributionChart(distributions[index]!, groups),
      ]),
      exploitationTable(stocks, youngestSpawnerAge),
      ...(join ? [accountTable(join)] : []),
      ...survivalChart(shown),
      survivalTable(stocks),
      distributionTable(distributions, groups, distribution),
      incidentalTable(stocks),
      maturationTable(stocks),
      cohortTable(stocks),
      ...(resolved.maturationMonth === undefined ? [] : [monthlyTable(stocks, resolved.maturationMonth)]),
    ].filter((section) => section.kind === "chart" || section.rows.length > 0),
    handoffs: [indicesHandoff(stocks)],
  };
}
