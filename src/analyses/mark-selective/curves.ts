// The report's Figure 2 and Table 3, for the user's fish and mortality rates.
import * as model from "../../core/mark-selective/index.ts";
import { type Chart, FORMATS, type Table, table, xyChart } from "../../report/index.ts";
import type { Plan } from "./outcome.ts";

interface Curve {
  readonly name: string;
  readonly at: (harvestRate: number) => model.ByMark<model.Fates> | undefined;
}

function curvesOf({ fishery, fish, schedule }: Plan): Curve[] {
  const escalating = fishery.escalation < 1 ? fishery.escalation : model.REPORT_ESCALATION;
  return [
    ...model.schedulesToCompare(schedule).map((steps) => ({
      name: model.framModelName(steps),
      at: (rate: number) => model.framSteps(fishery, fish, model.framQuota(fishery, fish, rate), steps),
    })),
    ...[1, escalating].map((escalation) => ({
      name: escalation === 1 ? "Multiple encounters" : `With escalation ${escalation}`,
      at: (rate: number) => model.expectedEncounters({ ...fishery, escalation }, fish, rate * fish.marked),
    })),
  ];
}

/** Multiples of `1 / parts`, to 60% as in the report or to just past this fishery. */
function harvestRates({ quota, fish }: Plan, parts: number): number[] {
  const last = Math.ceil(Math.min(1, Math.max(0.6, quota / fish.marked)) * parts - 1e-9);
  return Array.from({ length: last + 1 }, (_, i) => i / parts);
}

export function biasChart(plan: Plan): Chart {
  const rates = harvestRates(plan, 20);
  const points = (fates: readonly model.ByMark<model.Fates>[]) => ({
    x: fates.map(({ marked }) => model.rateOf(marked)),
    y: fates.map(({ unmarked }) => model.rateOf(unmarked)),
  });
  return xyChart({
    title: "Unmarked against marked exploitation rate",
    x: { title: "Marked exploitation rate", format: FORMATS.wholePercent, min: 0 },
    y: { title: "Unmarked exploitation rate", format: FORMATS.wholePercent, min: 0 },
    series: [
      ...curvesOf(plan).map(({ name, at }) => ({
        name,
        style: name.startsWith("FRAM") ? ("dashed" as const) : ("line" as const),
        ...points(rates.flatMap((rate) => at(rate) ?? [])),
      })),
      { name: "This fishery", style: "points", ...points([plan.expected]) },
    ],
  });
}

export function harvestRateTable(plan: Plan): Table {
  const curves = curvesOf(plan);
  return table({
    title: "Unmarked exploitation rate at other harvest rates",
    note: "As in PFMC 2009, attachment 1, Table 3. A blank means that the model cannot land so many.",
    columns: [
      { heading: "Marked harvest rate", format: FORMATS.wholePercent },
      ...curves.map(({ name }) => ({ heading: name, format: FORMATS.percent })),
    ],
    rows: harvestRates(plan, 10)
      .slice(1)
      .map((rate) => [rate, ...curves.map(({ at }) => at(rate)).map((fates) => fates && model.rateOf(fates.unmarked))]),
  });
}
