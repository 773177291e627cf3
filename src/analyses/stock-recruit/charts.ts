import { evenlySpaced, quantiles } from "../../core/statistics.ts";
import { capacityOf, type Estimate, recruitsFrom } from "../../core/stock-recruit/index.ts";
import { type Axis, type Chart, FORMATS, type XyChart, xyChart, type XySeries } from "../../report/index.ts";
import { intervalName } from "./quantities.ts";
import { type Fitted, hasMsy, type Study } from "./study.ts";

/** Past this many, a population's own charts are left out; the tables still have it. */
const MOST_CHARTED = 12;
const CLOUD_POINTS = 300;
const [BLUE, ORANGE, GREY] = [0, 1, 7];

const charted = ({ populations }: Study): readonly Fitted[] => populations.slice(0, MOST_CHARTED);

/** A round number at or a little above this one, for the end of an axis. */
function roundUp(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(value));
  return unit * [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10].find((step) => step * unit >= value * (1 - 1e-12))!;
}

/** From 0, and closest together near it, where the curves bend. */
const spawnersUpTo = (most: number): number[] => evenlySpaced(0, 1, 41).map((share) => most * share * share);

/** An estimate's line, and its interval as one dashed series: the lower limit, a gap, then the upper. */
function lineWithBand(
  name: string,
  bandName: string,
  x: readonly number[],
  estimates: readonly Estimate[],
): XySeries[] {
  return [
    { name, x, y: estimates.map(({ value }) => value), colour: BLUE },
    {
      name: bandName,
      x: [...x, x[0]!, ...x],
      y: [...estimates.map(({ lower }) => lower), null, ...estimates.map(({ upper }) => upper)],
      style: "dashed",
      colour: BLUE,
    },
  ];
}

/** A chart against spawners. Six-figure labels would run together, so those are given in thousands. */
function bySpawners(most: number, chart: Pick<XyChart, "title" | "y" | "series">): Chart {
  const unit = most >= 100_000 ? 1000 : 1;
  return xyChart({
    ...chart,
    x: { title: unit === 1 ? "Spawners" : "Spawners (thousands)", format: FORMATS.whole, min: 0, max: most / unit },
    series: chart.series.map((series) => ({ ...series, x: series.x.map((spawners) => spawners / unit) })),
  });
}

function curveChart(study: Study, { name, pairs, estimates, leastSquares, posterior, survival }: Fitted): Chart {
  const most = roundUp(Math.max(...pairs.map(({ spawners }) => spawners)));
  const x = spawnersUpTo(most);
  const curve = x.map((spawners) => estimates.recruits(spawners));
  const highest = roundUp(
    Math.max(...pairs.map(({ recruits }) => recruits), ...curve.map(({ value }) => value)) * 1.02,
  );
  const replaced = Math.min(most, highest);
  return bySpawners(most, {
    title: `${name}: recruits from spawners`,
    y: { title: survival ? "Recruits at constant survival" : "Recruits", format: FORMATS.whole, min: 0, max: highest },
    series: [
      {
        name: "Broods",
        x: pairs.map(({ spawners }) => spawners),
        y: pairs.map(({ recruits }) => recruits),
        style: "points",
        colour: 9,
      },
      ...lineWithBand(posterior ? "Posterior median" : estimates.curve.form, intervalName(study), x, curve),
      ...(posterior
        ? [
            {
              name: "Least squares",
              x,
              y: x.map((spawners) => recruitsFrom(leastSquares.curve, spawners)),
              colour: ORANGE,
            },
          ]
        : []),
      { name: "Replacement", x: [0, replaced], y: [0, replaced], colour: GREY },
    ],
  });
}

export const curveCharts = (study: Study): Chart[] => charted(study).map((fitted) => curveChart(study, fitted));

export function residualCharts(study: Study): Chart[] {
  const years = study.populations.flatMap(({ pairs }) => pairs.map(({ year }) => year));
  const [first, last] = [Math.min(...years), Math.max(...years)];
  const x = { title: "Brood year", format: FORMATS.year, min: Math.floor(first / 5) * 5, max: Math.ceil(last / 5) * 5 };
  const allYears = evenlySpaced(first, last, last - first + 1).map(Math.round);
  const residuals = xyChart({
    title: "Residuals by brood year",
    x,
    y: { title: "Log of observed over fitted", format: FORMATS.oneDecimal },
    series: charted(study).map(({ name, pairs, residuals }) => ({
      name,
      x: allYears,
      y: allYears.map((year) => residuals[pairs.findIndex((pair) => pair.year === year)] ?? null),
      style: "marked",
    })),
  });
  const effects = study.posterior?.yearEffects;
  if (!effects) return [residuals];
  const shared = lineWithBand(
    "Median",
    intervalName(study),
    effects.map(({ year }) => year),
    effects,
  );
  return [
    residuals,
    xyChart({
      title: "The year effect that the populations share",
      x,
      y: { title: "Effect on log recruits", format: FORMATS.oneDecimal },
      series: shared,
    }),
  ];
}

export const yieldCharts = (study: Study): Chart[] =>
  charted(study)
    .filter(hasMsy)
    .map(({ name, estimates }) => {
      const most = roundUp(estimates.statements.equilibrium.value);
      const x = spawnersUpTo(most);
      const yields = x.map((spawners) => {
        const { value, lower, upper } = estimates.recruits(spawners);
        const surplus = (recruits: number): number => Math.max(0, recruits - spawners);
        return { value: surplus(value), lower: surplus(lower), upper: surplus(upper) };
      });
      return bySpawners(most, {
        title: `${name}: sustained yield`,
        y: { title: "Yield", format: FORMATS.whole, min: 0 },
        series: lineWithBand("Yield", intervalName(study), x, yields),
      });
    });

/** Draws of productivity against capacity. An axis whose draws span many orders of size shows their logarithms. */
export const posteriorCharts = (study: Study): Chart[] =>
  charted(study).flatMap(({ name, posterior, leastSquares }) => {
    if (!posterior) return [];
    const draws = posterior.draws.filter((_, i) => i % Math.ceil(posterior.draws.length / CLOUD_POINTS) === 0);
    const axis = (title: string, values: number[], format: string) => {
      const [middle, high] = quantiles(values, [0.5, 0.98]) as [number, number];
      const wide = high > 20 * Math.max(1, middle / 2);
      const place = wide ? Math.log10 : (value: number) => value;
      const spec: Axis = wide
        ? { title: `Log10 of ${title.toLowerCase()}`, format: FORMATS.oneDecimal }
        : { title, format, min: 0, max: roundUp(Math.max(1, high)) };
      return { values: values.map(place), place, spec };
    };
    const x = axis(
      "Productivity",
      draws.map((draw) => draw.productivity),
      FORMATS.general,
    );
    const y = axis(
      "Capacity",
      draws.map((draw) => draw.capacity),
      FORMATS.whole,
    );
    const [productivity, capacity] = [
      x.place(leastSquares.curve.productivity),
      y.place(capacityOf(leastSquares.curve)),
    ];
    const among = productivity <= Math.max(...x.values) && capacity <= Math.max(...y.values);
    return xyChart({
      title: `${name}: joint posterior`,
      x: x.spec,
      y: y.spec,
      series: [
        { name: "Draws", x: x.values, y: y.values, style: "dots", colour: BLUE },
        ...(among
          ? [{ name: "Least squares", x: [productivity], y: [capacity], style: "points", colour: ORANGE } as const]
          : []),
        {
          name: "Replacement",
          x: [x.place(1), x.place(1)],
          y: [Math.min(...y.values), Math.max(...y.values)],
          colour: GREY,
        },
      ],
    });
  });
