// The rules, and how they perform.
import { type Outcome, runSizeSteps } from "../../core/breakpoints/index.ts";
import { allowedRate } from "../../core/control-rules/index.ts";
import { evenlySpaced } from "../../core/statistics.ts";
import { capitalised, counted, percent, whole } from "../../core/wording.ts";
import { type Axis, type Chart, columnChart, FORMATS, type Table, table, xyChart } from "../../report/index.ts";
import { ownRuleCells } from "./handoff.ts";
import { type Case, outcomeFor, type Study } from "./study.ts";

export function ruleTable(study: Study): Table {
  const [header, ...rows] = ownRuleCells(study);
  return table({
    title: "The rule, stepped and ramped",
    note: "From is the forecast run size. A ramp runs from its rate to its end rate. HCR.RATE takes the header with either rule's rows, and the viability analysis takes both.",
    columns: header!.map((heading) => ({
      heading: capitalised(String(heading)),
      format: heading === "from" ? FORMATS.whole : FORMATS.percent,
    })),
    rows,
  });
}

export function ruleCharts({ rules, objectives }: Study): Chart[] {
  const end = 1.5 * Math.max(1, runSizeSteps(objectives).normalRun);
  const chart = (title: string, y: Axis, value: (run: number, rate: number) => number): Chart =>
    xyChart({
      title,
      x: { title: "Forecast run", format: FORMATS.whole, min: 0 },
      y,
      series: rules.map((rule, i) => {
        const tiers = rule.kind === "schedule" ? rule.tiers : [];
        // A fish either side of each breakpoint makes the steps upright.
        const edges = tiers.flatMap(({ from }) => [from - 1, from + 1]).filter((run) => run > 0 && run < end);
        const x = [...evenlySpaced(0, end, 25), ...edges].sort((a, b) => a - b);
        return {
          name: rule.name,
          x,
          y: x.map((run) => value(run, allowedRate(rule, run))),
          style: i < 2 ? "line" : "dashed",
        };
      }),
    });
  return [
    chart("Exploitation rate allowed", { title: "Rate", format: FORMATS.wholePercent, min: 0 }, (_, rate) => rate),
    chart("Escapement planned", { title: "Spawners", format: FORMATS.whole, min: 0 }, (run, rate) => run * (1 - rate)),
  ];
}

const CASE_COLUMNS = [{ heading: "Survival" }, { heading: "Rule" }];
const caseCells = ({ level, pattern, rule }: Case): string[] => [`${capitalised(level)}, ${pattern}`, rule.name];

export function targetTable({ cases, objectives, inputs: { settings } }: Study): Table {
  const targets: (readonly [string, Exclude<keyof Outcome, "spread">])[] = [
    [`Escapement at least ${whole(objectives.normalBreakpoint)} (low/normal)`, "meetsNormal"],
    [`Escapement at least ${whole(objectives.criticalBreakpoint)} (critical)`, "meetsCritical"],
    ...(settings.catchTarget ? [[`Catch at least ${whole(settings.catchTarget)}`, "meetsCatch"] as const] : []),
    ["Rate within the ceiling for the true run", "withinCeiling"],
    [`Stable for all of ${counted(settings.years, "year")}`, "staysStable"],
  ];
  const error = Math.max(...cases.flatMap(({ outcome }) => targets.map(([, key]) => outcome[key].error)));
  return table({
    title: "Chance of meeting each target",
    note: `Shares of years; the last column is the share of futures that never fall below the point of instability. No Monte Carlo error is above ${percent(error, 2)}.`,
    columns: [...CASE_COLUMNS, ...targets.map(([heading]) => ({ heading, format: FORMATS.percent }))],
    rows: cases.map((each) => [...caseCells(each), ...targets.map(([, key]) => each.outcome[key].value)]),
  });
}

const SPREAD = ["1 year in 10 is below", "Median", "1 year in 10 is above"];

export function spreadTables({ cases }: Study): Table[] {
  const means = { catch: "meanCatch", escapement: "meanEscapement", run: undefined } as const;
  return (["catch", "escapement", "run"] as const).map((series) => {
    const mean = means[series];
    return table({
      title: `Spread of yearly ${series}`,
      columns: [
        ...CASE_COLUMNS,
        ...[...SPREAD, ...(mean ? ["Mean", "SE of mean"] : [])].map((heading) => ({ heading, format: FORMATS.whole })),
      ],
      rows: cases.map((each) => [
        ...caseCells(each),
        ...each.outcome.spread[series],
        ...(mean ? [each.outcome[mean].value, each.outcome[mean].error] : []),
      ]),
    });
  });
}

export const spreadCharts = (study: Study): Chart[] =>
  (["catch", "escapement"] as const).map((series) =>
    columnChart({
      title: `Yearly ${series} at normal survival`,
      x: { title: "Kind of year" },
      y: { title: "Fish", format: FORMATS.whole, min: 0 },
      categories: ["Poor (1 in 10)", "Median", "Good (1 in 10)"],
      series: study.rules.map((rule) => ({ name: rule.name, y: outcomeFor(study, rule, "normal").spread[series] })),
    }),
  );
