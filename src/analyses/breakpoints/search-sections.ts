// What each search found, and the curves behind it.
import {
  bestTradeOff,
  CRITICAL_METHODS,
  gainPerLoss,
  highestCatch,
  lowestWithin,
  NEARLY,
  nearlyHighest,
  type Objectives,
  PATTERNS,
  type Point,
  type Stage,
  STAGES,
} from "../../core/breakpoints/index.ts";
import { capitalised, exactPercent } from "../../core/wording.ts";
import { type Chart, FORMATS, type StyledValue, type Table, table, xyChart } from "../../report/index.ts";
import { isRate, NAMES, show } from "./findings.ts";
import type { Study } from "./study.ts";

const formatOf = (key: keyof Objectives): string => (isRate(key) ? FORMATS.percent : FORMATS.whole);
const cell = (key: keyof Objectives, value: number | undefined): StyledValue => ({
  value: value ?? "none",
  format: formatOf(key),
});

const CONDITIONS: Readonly<Record<Stage, string>> = {
  normalBreakpoint: "escapement goals at low survival",
  lowRate: "target rates at low survival",
  normalRate: "target rates at normal survival",
  criticalBreakpoint: "Method 1, at normal survival",
};

function basisOf({ inputs: { choices }, moved }: Study, stage: Stage): string {
  if (stage in moved) return "tier order";
  if (choices[stage] !== undefined) return "your choice";
  if (stage === "criticalBreakpoint") return choices.criticalMethod;
  return isRate(stage) ? choices.ceilingsBy : "highest catch";
}

export function summaryTables(study: Study): Table[] {
  const { curves, objectives, critical, inputs } = study;
  const { pattern, criticalRisk } = inputs.choices;
  const byCatch = table({
    title: "What the searches found",
    note: `The flat top (catch within ${exactPercent(NEARLY)} of its highest) and the trade-off are under ${pattern} survival. A peak is the value with the highest catch under that pattern.`,
    columns: [
      "Search",
      "Used",
      "Chosen by",
      "Flat top",
      "Best trade-off",
      ...PATTERNS.map((each) => `Peak, ${each}`),
    ].map((heading) => ({ heading })),
    rows: (["normalBreakpoint", "lowRate", "normalRate"] as const).map((stage) => {
      const curve = curves[stage][pattern]!;
      const flat = nearlyHighest(curve);
      return [
        NAMES[stage],
        { ...cell(stage, objectives[stage]), tone: "strong" },
        basisOf(study, stage),
        [...new Set([flat[0]!, flat.at(-1)!])].map(({ tried }) => show(stage, tried)).join(" to "),
        isRate(stage) ? cell(stage, bestTradeOff(curve).tried) : null,
        ...PATTERNS.map((each) => cell(stage, highestCatch(curves[stage][each]!).tried)),
      ];
    }),
  });
  const stage = "criticalBreakpoint";
  const byRisk = table({
    title: "The critical breakpoint by each method",
    note: `For a risk of ${exactPercent(criticalRisk)}. Method 1 gives 0 where the risk is met with no critical tier, and none where no breakpoint meets it.`,
    columns: [{ heading: "Method" }, { heading: "Escapement" }],
    rows: [
      [`Used (${basisOf(study, stage)})`, { ...cell(stage, objectives[stage]), tone: "strong" }],
      ...PATTERNS.map((each) => [
        `Method 1, ${each}`,
        cell(stage, lowestWithin(curves[stage][each]!, criticalRisk)?.tried),
      ]),
      ...CRITICAL_METHODS.slice(1).map((method) => [capitalised(method), cell(stage, critical[method])]),
    ],
  });
  return [byCatch, byRisk];
}

export const searchCharts = ({ curves }: Study): Chart[] =>
  STAGES.map((stage) => {
    const byRisk = stage === "criticalBreakpoint";
    const measure = (point: Point): number => (byRisk ? point.instabilityRisk : point.meanCatch).value;
    return xyChart({
      title: `${NAMES[stage]}: ${CONDITIONS[stage]}`,
      x: {
        title: isRate(stage) ? "Target exploitation rate" : "Escapement",
        format: isRate(stage) ? FORMATS.wholePercent : FORMATS.whole,
      },
      y: byRisk
        ? { title: "Chance of instability", format: FORMATS.wholePercent, min: 0 }
        : { title: "Mean catch", format: FORMATS.whole, min: 0 },
      series: PATTERNS.map((pattern) => {
        const curve = curves[stage][pattern]!;
        return { name: `${capitalised(pattern)} survival`, x: curve.map(({ tried }) => tried), y: curve.map(measure) };
      }),
    });
  });

export const curveTables = ({ curves, objectives, inputs }: Study): Table[] =>
  STAGES.map((stage) => {
    const curve = curves[stage][inputs.choices.pattern]!;
    const best = highestCatch(curve);
    return table({
      title: `${NAMES[stage]}: every value tried`,
      note: `${capitalised(CONDITIONS[stage])}, ${inputs.choices.pattern}. Spawners gained and catch lost are measured from the highest catch. SE is Monte Carlo error.`,
      columns: [
        { heading: isRate(stage) ? "Rate" : "Escapement", format: formatOf(stage) },
        { heading: "Mean catch", format: FORMATS.whole },
        { heading: "Catch SE", format: FORMATS.whole },
        { heading: "Mean escapement", format: FORMATS.whole },
        { heading: "Escapement SE", format: FORMATS.whole },
        { heading: "Chance of instability", format: FORMATS.percent },
        { heading: "Chance SE", format: FORMATS.finePercent },
        { heading: "Spawners gained per fish lost", format: FORMATS.oneDecimal },
      ],
      rows: curve.map((point) => [
        point.tried === objectives[stage] ? { value: point.tried, tone: "strong" } : point.tried,
        ...[point.meanCatch, point.meanEscapement, point.instabilityRisk].flatMap(({ value, error }) => [value, error]),
        gainPerLoss(point, best),
      ]),
    });
  });
