import { season } from "../src/analyses/season/index.ts";
import { blocksOf, prepare, runAnalysis } from "../src/analyses/run.ts";
import type { Opening } from "../src/core/ocean-fisheries/index.ts";
import { judgeSeason, runSeason, seasonSolver, type SolvedSeason, type SolverInput } from "../src/core/season/index.ts";
import { finish, thisThread } from "../src/core/task.ts";
import { percent } from "../src/core/wording.ts";
import { bruteForce, randomProblem, withFixedNeighbour } from "../test/core/season/random-seasons.ts";
import { type Benchmark, duration, type Measurement, timed, underSeconds } from "./harness.ts";

const solve = (problem: SolverInput): SolvedSeason => finish(seasonSolver.steps(problem));
const seeds = (count: number): number[] => Array.from({ length: count }, (_, i) => 100 + i);

async function oneSeason(): Promise<Measurement> {
  const { model, base, cells, limits } = randomProblem(1, 168, 31);
  const calendar = cells.map((cell): Opening => ({ ...cell, control: "days", amount: 15 }));
  const { seconds } = await timed(() => judgeSeason(runSeason(model, { ...base, calendar }), limits), 100);
  return underSeconds("Season: both stocks, all 168 fisheries open", seconds, 0.005);
}

async function fullCalendars(effortTransfer: boolean): Promise<Measurement[]> {
  const name = `Season solver: 168 cells${effortTransfer ? " with effort transfer" : ""}`;
  let [slowest, widestGap] = [0, 0];
  for (const seed of seeds(12)) {
    const problem = randomProblem(seed, 168, 31, effortTransfer);
    const { seconds, result } = await timed(() => solve(problem), 2);
    if (!result.found) throw new Error(`The solver found no season for seed ${seed}.`);
    slowest = Math.max(slowest, seconds);
    widestGap = Math.max(widestGap, 1 - result.value / result.valueWithPartDays);
  }
  return [
    underSeconds(`${name}, slowest of 12 random calendars`, slowest, 1),
    { name: `${name}, largest shortfall from the linear program in part days`, result: percent(widestGap, 3) },
  ];
}

function againstBruteForce(): Measurement {
  const problems = seeds(15).flatMap((seed) => [
    randomProblem(seed, 9, 2),
    randomProblem(seed, 6, 4),
    randomProblem(seed, 4, 11),
    randomProblem(seed, 9, 2, true),
    randomProblem(seed, 3, 26, true),
    withFixedNeighbour(randomProblem(seed, 6, 6, true)),
  ]);
  const matched = problems.filter((problem) => {
    const [{ found, value }, best] = [solve(problem), bruteForce(problem)];
    return best === undefined ? !found : found && Math.abs(value - best) < 1e-6;
  });
  const name = "Season solver against brute force: 3 to 9 cells, up to 20,736 seasons each, half with effort transfer";
  return {
    name,
    result: `${matched.length} of ${problems.length} equal`,
    target: "all",
    met: matched.length === problems.length,
  };
}

const benchmark: Benchmark = async () => {
  const first = await oneSeason();
  const example = await timed(() => runAnalysis(prepare(season, blocksOf(season.example.cells)), thisThread));
  return [
    first,
    ...(await fullCalendars(false)),
    ...(await fullCalendars(true)),
    againstBruteForce(),
    { name: "Season analysis: the worked example, with the solver", result: duration(example.seconds) },
  ];
};

export default benchmark;
