import { fileURLToPath } from "node:url";
import * as model from "../src/core/forecast/index.ts";
import { RandomStream } from "../src/core/random.ts";
import { finish } from "../src/core/task.ts";
import { type Benchmark, isInstalled, runPeer, timed, timesFaster, underSeconds } from "./harness.ts";

const YEARS = 40;
const settings = {
  interval: 0.8,
  movingYears: 3,
  biasCorrection: false,
  rankBy: "one-step-ahead",
  measure: "RMSE",
} as const;
const IN_R = [
  "mean",
  "geometric mean",
  "sibling through origin",
  "sibling linear",
  "sibling log-log",
  "sibling log-log AR1",
] as const;

/** Made up, with about the slope and errors of the Sacramento Index. */
function madeUpSeries(age: number): model.Series {
  const random = new RandomStream(1, `age ${age}`);
  const [abundance, siblings] = [new Map<number, number>(), new Map<number, number>()];
  for (let year = 0, error = 0; year <= YEARS; year++) {
    siblings.set(year, Math.exp(10 + 0.7 * random.normal()));
    error = 0.6 * error + 0.4 * random.normal();
    if (year < YEARS) abundance.set(year, Math.exp(7.4 + error) * siblings.get(year)! ** 0.56);
  }
  return { age, abundance, predictors: { siblings } };
}

const benchmark: Benchmark = async () => {
  const spec = { year: YEARS, ages: [3, 4, 5, 6].map((age) => ({ series: madeUpSeries(age) })), settings };
  const all = await timed(() => model.forecastFrom(finish(model.modelComparison.steps(spec)), spec));
  const measurements = [
    underSeconds(`Forecast: 4 ages, ${YEARS} years, 8 models, both tests, one thread`, all.seconds, 1),
  ];
  if (!isInstalled("Rscript")) return measurements;

  const { series } = spec.ages[0]!;
  const ours = await timed(() => IN_R.map((name) => finish(model.tryModel(name, series, YEARS, settings))));
  const rows = [...series.predictors.siblings!].map(([year, jacks]) =>
    [year, series.abundance.get(year) ?? "NA", jacks].join(),
  );
  const script = fileURLToPath(new URL("peers/forecast.R", import.meta.url));
  const [seconds, ...theirs] = runPeer("Rscript", [script], ["year,abundance,jacks", ...rows, ""].join("\n"))
    .trim()
    .split(/\s+/)
    .map(Number);
  ours.result
    .flatMap(({ prediction, hindcasts }) => [
      prediction!.forecast,
      prediction!.lower!,
      prediction!.upper!,
      ...model.TESTS.map((test) => model.errorsOf(hindcasts[test]).RMSE!),
    ])
    .forEach((value, i) => {
      if (!(Math.abs(value / theirs[i]! - 1) < 1e-3))
        throw new Error(`${IN_R[Math.floor(i / 5)]}: ${value}, but R gives ${theirs[i]}.`);
    });
  return [
    ...measurements,
    timesFaster(`Forecast: ${YEARS} years, 6 models, both tests, one thread`, ours.seconds, "R", seconds!, 2),
  ];
};

export default benchmark;
