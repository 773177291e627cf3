import { availableParallelism } from "node:os";
import { isDeepStrictEqual } from "node:util";
import { BUILT_IN_POPULATIONS } from "../src/core/viability/index.ts";
import { type Benchmark, type Measurement, peakMegabytes, timed, timesFaster, underSeconds } from "./harness.ts";
import { withBundle } from "./viability-bundle.ts";
import type * as Runs from "./viability-runs.ts";

const JOINT = "Joint run: 6 populations x 10 abundance-based rules x 10,000 iterations x 100 years";
const CELLS = 200;

async function atTenTimes({ tenRates, ROGUE }: typeof Runs): Promise<Measurement[]> {
  const usual = await timed(() => tenRates([ROGUE], 10_000), 30);
  const memory = peakMegabytes();
  const tenfold = await timed(() => tenRates([ROGUE], 100_000));
  const [slowdown, growth] = [tenfold.seconds / usual.seconds, peakMegabytes() / memory];
  const name = "Viability, Rogue x 10 rates: 100,000 iterations against 10,000";
  return [
    { name, result: `${slowdown.toFixed(1)} x the time`, target: "at most 12 x", met: slowdown <= 12 },
    { name, result: `${growth.toFixed(2)} x the peak memory`, target: "flat: at most 1.1 x", met: growth <= 1.1 },
  ];
}

async function onOneThread({ jointRun, riskCells, tenRates }: typeof Runs): Promise<Measurement[]> {
  const cells = await timed(() => riskCells(CELLS), 2);
  const table18 = await timed(() => tenRates(BUILT_IN_POPULATIONS, 1000));
  const joint = await timed(jointRun, 2);
  const memory = peakMegabytes();
  return [
    underSeconds(
      `RISK20: each of ${CELLS} different runs of 10,000 iterations, one thread`,
      cells.seconds / CELLS,
      0.01,
    ),
    underSeconds("Table 18: 9 populations x 10 rates x 1,000 iterations x 100 years, one thread", table18.seconds, 1),
    underSeconds(`${JOINT}, one thread`, joint.seconds, 5),
    {
      name: "Joint run: peak memory of the whole process",
      result: `${memory.toFixed(0)} MB`,
      target: "under 200 MB",
      met: memory < 200,
    },
  ];
}

/** Against one thread with no pool, so the pool's messages count against it. Starting the workers is not timed. */
async function onTwoWorkers({ jointRun, onWorkers, ROGUE, tenRates }: typeof Runs): Promise<Measurement[]> {
  if (availableParallelism() < 2) return [{ name: "Viability on two workers", result: "skipped: there is one core" }];
  const runs = [
    { name: JOINT, run: jointRun, times: 3 },
    { name: "Rogue x 10 rates x 10,000 iterations x 100 years", run: tenRates.bind(null, [ROGUE], 10_000), times: 30 },
  ];
  const terminal = { out: console.log, error: console.error };
  const measurements = [];
  for (const { name, run, times } of runs) {
    const one = await timed(run, times);
    const two = await onWorkers((compute) => timed(() => run(compute), times), terminal, 2);
    if (!isDeepStrictEqual(one.result, two.result)) throw new Error(`${name}: two workers give other numbers.`);
    measurements.push(timesFaster(`${name}, two workers`, two.seconds, "one thread", one.seconds, 1.7));
  }
  return measurements;
}

// Peak memory only rises, so the smallest runs go first.
const benchmark: Benchmark = () =>
  withBundle(async (runs) => [
    ...(await atTenTimes(runs)),
    ...(await onOneThread(runs)),
    ...(await onTwoWorkers(runs)),
  ]);

export default benchmark;
