import { lognormalProduction } from "../../core/breakpoints/index.ts";
import { ruleCells } from "../../inputs/control-rules/index.ts";
import type { Value } from "../../inputs/index.ts";
import { FORMATS, type Handoff, type Table, table } from "../../report/index.ts";
import type { Study } from "./study.ts";

/** The stepped and ramped rules under one header. The ramped rule's columns begin with the stepped rule's. */
export function ownRuleCells({ rules }: Study): (Value | null)[][] {
  const [stepped, ramped] = [ruleCells(rules[0]!), ruleCells(rules[1]!)] as (Value | null)[][][];
  const header = ramped![0]!;
  return [header, ...stepped!.slice(1).map((row) => header.map((_, i) => row[i] ?? null)), ...ramped!.slice(1)];
}

const POPULATION_COLUMNS = [
  { heading: "Population" },
  { heading: "Form" },
  { heading: "Productivity", format: FORMATS.twoDecimals },
  { heading: "Capacity", format: FORMATS.whole },
  { heading: "Critical threshold", format: FORMATS.whole },
  { heading: "Variance", format: FORMATS.threeDecimals },
  { heading: "Age 3", format: FORMATS.wholePercent },
];

function populationRow({ inputs: { stock } }: Study): Value[] {
  const { productivity, capacity, variance } = lognormalProduction(stock);
  const short = (value: number): number => Number(value.toPrecision(6));
  return [stock.name, "Beverton-Holt", short(productivity), short(capacity), stock.instability, short(variance), 1];
}

export const populationTable = (study: Study): Table =>
  table({
    title: "The stock as a viability population",
    note:
      "Adults at normal survival, made lognormal with the same mean and variance. Viability has its own depensation and errors, " +
      "counts calendar years and judges a three-year mean, so its risks are not the chances above.",
    columns: POPULATION_COLUMNS,
    rows: [populationRow(study)],
  });

export const handoff = (study: Study): Handoff => ({
  label: "Use these rules in viability",
  analysis: "viability",
  cells: {
    populations: [POPULATION_COLUMNS.map(({ heading }) => heading.toLowerCase()), populationRow(study)],
    rules: ownRuleCells(study),
  },
});
