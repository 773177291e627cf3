// A made-up season of coho FRAM's size (PFMC 2021, appendix B), and harder than a real one: every stock meets every
// fishery in every step, and every fishery has a quota.
import { cohoFisheries } from "../src/analyses/coho-fisheries/index.ts";
import { joinSeason } from "../src/analyses/coho-fisheries/season.ts";
import type { Inputs } from "../src/analyses/coho-fisheries/sections.ts";
import { blocksOf, prepare, runAnalysis } from "../src/analyses/run.ts";
import { accountsOf, backwardSeason, forwardSeason } from "../src/core/coho-fisheries/index.ts";
import { MARKS } from "../src/core/mark-selective/index.ts";
import { RandomStream } from "../src/core/random.ts";
import { finish, thisThread } from "../src/core/task.ts";
import { type Benchmark, duration, timed, underSeconds } from "./harness.ts";

const named = (kind: string, count: number): string[] => Array.from({ length: count }, (_, i) => `${kind} ${i + 1}`);
const [stocks, fisheries, steps] = [named("Stock", 123), named("Fishery", 198), named("Step", 5)];
const random = new RandomStream(1, "coho benchmark");
const openings = fisheries.flatMap((fishery) => steps.map((step) => [fishery, step]));

const blocks = blocksOf({
  stocks: [
    ["stock", "mark", "cohort"],
    ...stocks.flatMap((stock) => MARKS.map((mark) => [stock, mark, 1000 + random.index(50_000)])),
  ],
  fisheries: [
    ["fishery", "time step", "type", "quota"],
    ...openings.map((opening, i) => [
      ...opening,
      i % 3 === 0 ? "non-selective" : "selective",
      100 + random.index(4000),
    ]),
  ],
  steps: [["time step", "natural mortality"], ...steps.map((step) => [step, 0.020618])],
  rates: [
    ["stock", "fishery", "time step", "base rate"],
    ...stocks.flatMap((stock) => openings.map((opening) => [stock, ...opening, 0.002 * random.uniform()])),
  ],
});

const benchmark: Benchmark = async () => {
  const { season } = joinSeason(prepare(cohoFisheries, blocks).inputs as Inputs);
  const forward = await timed(() => accountsOf(season, finish(forwardSeason.steps(season))));
  forward.result.fisheries.forEach(({ marked, unmarked }, f) => {
    if (Math.abs(marked.landed + unmarked.landed - season.fisheries[f]!.quota!) > 1e-6)
      throw new Error("A quota was missed.");
  });

  const observed = season.stocks.map(({ name, mark }, i) => ({
    name,
    mark,
    observedEscapement: forward.result.stocks[i]!.escapement,
  }));
  const backward = await timed(() => finish(backwardSeason.steps({ ...season, stocks: observed })));
  if (season.stocks.some(({ cohort }, i) => Math.abs(backward.result.cohorts[i]! - cohort!) > 1e-4)) {
    throw new Error("The backward run did not recover the cohorts.");
  }

  const whole = await timed(() => runAnalysis(prepare(cohoFisheries, blocks), thisThread), 2);
  return [
    underSeconds(
      "Coho fisheries: forward, 246 stocks x 198 fisheries x 5 steps, all with quotas",
      forward.seconds,
      0.5,
    ),
    { name: "Coho fisheries: the same season backward", result: duration(backward.seconds) },
    {
      name: "Coho fisheries: forward from cells to report, reading 121,770 rows of rates",
      result: duration(whole.seconds),
    },
  ];
};

export default benchmark;
