import { counted, listed } from "../../core/wording.ts";
import { labelKey } from "../../inputs/index.ts";
import {
  type Axis,
  type Chart,
  type Figure,
  figureName,
  formatNumber,
  PALETTE,
  type Report,
  type Table,
  table,
  xyChart,
} from "../../report/index.ts";
import { axisName, type SweepPoint } from "./run.ts";
import type { SweepAxis } from "./section.ts";

const MOST_CHARTS = 4;

const isPercent = (axis: SweepAxis): boolean => !axis.multiply && axis.target.field.format?.endsWith("%") === true;

const valueText = (axis: SweepAxis, value: number): string =>
  isPercent(axis)
    ? `${formatNumber(Number((value * 100).toPrecision(4)))}%`
    : formatNumber(Number(value.toPrecision(6)));

const chartAxis = (axis: SweepAxis): Axis => ({ title: axisName(axis), format: isPercent(axis) ? "0.0%" : undefined });

/** Looks a figure up at any point of the sweep. */
class Results {
  /** One example of each figure, in the order first seen. */
  readonly figures: Figure[];
  private readonly byPoint: Map<string, Map<string, Figure>>;

  constructor(points: readonly SweepPoint[]) {
    const named = (figures: readonly Figure[]) => new Map(figures.map((figure) => [figureName(figure), figure]));
    this.figures = [...named(points.flatMap((point) => point.figures)).values()];
    this.byPoint = new Map(points.map((point) => [point.values.join(), named(point.figures)]));
  }

  /** The figure at each value of the first axis. */
  along(first: SweepAxis, figure: Figure, second?: number): (Figure | undefined)[] {
    return first.values.map((value) =>
      this.byPoint.get(second === undefined ? `${value}` : `${value},${second}`)?.get(figureName(figure)),
    );
  }
}

const valuesOf = (figures: readonly (Figure | undefined)[]): (number | null)[] =>
  figures.map((figure) => figure?.value ?? null);

function charts(results: Results, chosen: readonly Figure[], first: SweepAxis, second?: SweepAxis): Chart[] {
  const chart = (title: string, figure: Figure, series: { name: string; y: (number | null)[] }[]): Chart =>
    xyChart({
      title,
      x: chartAxis(first),
      y: { title: figure.measure, format: figure.format },
      series: series.map((line) => ({ ...line, x: first.values, style: "marked" })),
    });
  if (second) {
    return chosen.slice(0, MOST_CHARTS).map((figure) =>
      chart(
        figureName(figure),
        figure,
        second.values.map((value) => ({
          name: `${axisName(second)} ${valueText(second, value)}`,
          y: valuesOf(results.along(first, figure, value)),
        })),
      ),
    );
  }
  return [...new Set(chosen.map(({ measure }) => measure))].slice(0, MOST_CHARTS).map((measure) => {
    const figures = chosen.filter((figure) => figure.measure === measure);
    const shown = figures.slice(0, PALETTE.length);
    const series = shown.map((figure) => ({ name: figure.of ?? measure, y: valuesOf(results.along(first, figure)) }));
    const part = shown.length < figures.length ? ` (first ${shown.length} of ${figures.length})` : "";
    return chart(`Sensitivity of ${measure}${part}`, figures[0]!, series);
  });
}

function sweepTable(results: Results, first: SweepAxis, second?: SweepAxis): Table {
  const simulated = results.figures.some((figure) => figure.error !== undefined);
  return table({
    title: `Sensitivity to ${listed([first, ...(second ? [second] : [])].map(axisName))}`,
    note: `Each column is a whole run at that ${axisName(first)}.${simulated ? " All runs use the same seed." : ""}`,
    columns: [
      { heading: "Result" },
      ...(second ? [{ heading: axisName(second) }] : []),
      ...first.values.map((value) => ({ heading: valueText(first, value) })),
      ...(simulated ? [{ heading: "Largest Monte Carlo error" }] : []),
    ],
    rows: results.figures.flatMap((figure) =>
      (second?.values ?? [undefined]).map((value) => {
        const line = results.along(first, figure, value);
        const error = figure.error === undefined ? null : Math.max(...line.map((point) => point?.error ?? 0));
        return [
          figureName(figure),
          ...(second ? [valueText(second, value!)] : []),
          ...[...valuesOf(line), ...(simulated ? [error] : [])].map((cell) => ({ value: cell, format: figure.format })),
        ];
      }),
    ),
  });
}

/** The report with the sweep's finding, charts and table added. The charts lead, since they are what was asked for. */
export function withSweep(report: Report, axes: readonly SweepAxis[], points: readonly SweepPoint[]): Report {
  const [first, second] = axes as [SweepAxis, SweepAxis?];
  const results = new Results(points);
  const warnings = [...report.warnings];
  const refusals = points.flatMap((point) => point.refusal ?? []);
  if (refusals.length > 0)
    warnings.push(`${counted(refusals.length, "run")} of the sweep gave no result. ${refusals[0]}`);

  const wanted = first.result ?? second?.result;
  const words = wanted?.split(/[\s,:]+/).map(labelKey) ?? [];
  let chosen = results.figures.filter((figure) => words.every((word) => labelKey(figureName(figure)).includes(word)));
  if (chosen.length === 0 && wanted) {
    warnings.push(`No result's name holds "${wanted}", so the sweep charts the main ones. Its table lists every name.`);
    chosen = results.figures;
  }
  const lead = chosen[0];
  if (!lead) return { ...report, warnings };

  const values = (second?.values ?? [undefined])
    .flatMap((value) => valuesOf(results.along(first, lead, value)))
    .filter((value): value is number => Number.isFinite(value));
  const [low, high] = [Math.min(...values), Math.max(...values)].map((value) => formatNumber(value, lead.format));
  const ranges = axes.map(
    (axis) => `${axisName(axis)} from ${valueText(axis, axis.values[0]!)} to ${valueText(axis, axis.values.at(-1)!)}`,
  );
  const finding = `With ${listed(ranges)}, ${lead.measure}${lead.of ? ` (${lead.of})` : ""} ${low === high ? `stays at ${low}` : `runs from ${low} to ${high}`}.`;
  return {
    ...report,
    findings: [...report.findings, finding],
    warnings,
    sections: [...charts(results, chosen, first, second), ...report.sections, sweepTable(results, first, second)],
  };
}
