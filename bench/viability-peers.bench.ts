// Viability beside R and C: Rogue x 10 rates x 10,000 iterations x 100 years, on one thread.
//
// Each time is the least CPU time of several runs in a warm process, so none includes starting up or compiling.
// - Ours is a whole comparison. It draws its random numbers, and besides both risks, the median and mean harvest it keeps
//   what the peers do not: the run, the fan, differences between rates and every Monte Carlo error.
// - R and C draw their own random numbers too, once for all ten rates. R's median is exact, and C's is from a histogram like ours.
// - R is also timed with its draws ready made, against the same time of ours.
// The answers are compared first on our draws, which the peers read from files, and then on their own.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { RandomStream } from "../src/core/random.ts";
import { type PopulationOutcome, REPORT_CONVENTIONS } from "../src/core/viability/index.ts";
import { type Benchmark, duration, isInstalled, type Measurement, runPeer, timesFaster } from "./harness.ts";
import { withBundle } from "./viability-bundle.ts";
import { HORIZONS, ROGUE, TABLE_18_RATES } from "./viability-runs.ts";

const NAME = "Viability: Rogue x 10 rates x 10,000 iterations x 100 years, one thread";
const ANSWERS = ["shortRisk", "risk", "medianSpawners", "harvest"] as const;
const RUNS = 30;
const RUNS_IN_R = 5;
const { iterations, seed, implementationError, quasiExtinction, recruitCap } = REPORT_CONVENTIONS;

const peerFile = (name: string): string => fileURLToPath(new URL(`peers/${name}`, import.meta.url));

/** A year's iterations lie together. */
function writeDraws(folder: string): void {
  const series = [
    ["recruits", "recruits/rogue", HORIZONS.years + 3],
    ["fishery", "shared/fishery", HORIZONS.years],
    ["hatchery", "hatchery/rogue", HORIZONS.years],
  ] as const;
  for (const [file, name, years] of series) {
    const stream = new RandomStream(seed, name);
    const draws = new Float64Array(years * iterations);
    for (let i = 0; i < iterations; i++) {
      stream.start(i);
      for (let year = 0; year < years; year++) draws[year * iterations + i] = stream.normal();
    }
    writeFileSync(join(folder, file), draws);
  }
}

function writeInputs(folder: string, runs: number): void {
  const { productivity, capacity, criticalThreshold, variance, hatchery, ageShares } = ROGUE;
  if (hatchery.kind !== "pHOS") throw new Error("The peers model hatchery fish by pHOS.");
  const inputs = [
    [iterations, HORIZONS.years, HORIZONS.shortYears, runs],
    [productivity, capacity, criticalThreshold, Math.sqrt(variance), hatchery.share, hatchery.logitSd],
    [ageShares[2], ageShares[3], implementationError, quasiExtinction, recruitCap],
    TABLE_18_RATES,
  ];
  writeFileSync(join(folder, "inputs"), `${inputs.flat().join(" ")}\n`);
}

/**
 * The peer's times, if its answers are ours. On our draws only rounding may separate them, and for the median its
 * place within a bin. On its own draws, the difference may be five of its standard errors.
 */
function secondsIfAgreed(peer: string, printed: string, ours: readonly PopulationOutcome[]): number[] {
  const [onOurs, onItsOwn, seconds] = printed.split("\n").map((line) => line.trim().split(" ").map(Number));
  ours.forEach((outcome, rate) =>
    ANSWERS.forEach((answer, index) => {
      const { value, error = 0 } = outcome[answer];
      const [shared, own] = [onOurs, onItsOwn].map((answers) => answers![rate * ANSWERS.length + index]!);
      const rounding = value * (answer === "medianSpawners" ? 2e-4 : 1e-9);
      if (!(Math.abs(shared! - value) <= rounding && Math.abs(own! - value) <= 5 * Math.SQRT2 * error)) {
        throw new Error(
          `At ${TABLE_18_RATES[rate]}, ${answer} is ${value}, but ${peer} gives ${shared} on our draws and ${own} on its own.`,
        );
      }
    }),
  );
  return seconds!;
}

function timesInR(folder: string, ours: readonly PopulationOutcome[]): number[] {
  writeInputs(folder, RUNS_IN_R);
  // A heap that holds the draws spares R most of its garbage collection.
  return secondsIfAgreed("R", runPeer("Rscript", ["--min-vsize=400M", peerFile("viability.R"), folder]), ours);
}

function timeInC(folder: string, ours: readonly PopulationOutcome[]): number {
  const program = join(folder, "viability.exe");
  writeInputs(folder, RUNS);
  runPeer("cc", ["-O3", peerFile("viability.c"), "-lm", "-o", program]);
  return secondsIfAgreed("C", runPeer(program, [folder]), ours)[0]!;
}

async function leastCpuSeconds(work: () => Promise<unknown>): Promise<number> {
  let least = Infinity;
  for (let run = 0; run < RUNS; run++) {
    const start = process.cpuUsage();
    await work();
    const { user, system } = process.cpuUsage(start);
    least = Math.min(least, (user + system) / 1e6);
  }
  return least;
}

const skipped = (missing: string, target: string): Measurement => ({
  name: NAME,
  result: `skipped: ${missing} is not installed`,
  target,
});

const benchmark: Benchmark = () =>
  withBundle(async ({ tenRates }, folder) => {
    const run = (): ReturnType<typeof tenRates> => tenRates([ROGUE], iterations);
    const answers = (await run()).outcomes[0]!;
    writeDraws(folder);
    const inR = isInstalled("Rscript") ? timesInR(folder, answers) : undefined;
    const inC = isInstalled("cc") ? timeInC(folder, answers) : undefined;
    const ours = await leastCpuSeconds(run);
    return [
      ...(inR
        ? [
            timesFaster(NAME, ours, "R", inR[0]!, 8),
            timesFaster(`${NAME}, with R's draws made for it`, ours, "R", inR[1]!, 8),
          ]
        : [skipped("R", "at least 8 x")]),
      inC === undefined
        ? skipped("a C compiler", "at most 1.5 x")
        : {
            name: NAME,
            result: `${(ours / inC).toFixed(2)} x the time of C at -O3 (${duration(ours)} against ${duration(inC)})`,
            target: "at most 1.5 x",
            met: ours / inC <= 1.5,
          },
    ];
  });

export default benchmark;
