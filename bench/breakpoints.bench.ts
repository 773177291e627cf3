import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { streamOf } from "../src/core/breakpoints/future.ts";
import {
  type Choices,
  PATTERNS,
  type Search,
  searchObjectives,
  STAGES,
  STOCKS,
} from "../src/core/breakpoints/index.ts";
import { thisThread } from "../src/core/task.ts";
import { SKAGIT_ERRORS } from "../src/inputs/breakpoints/index.ts";
import { type Benchmark, isInstalled, peakMegabytes, runPeer, timed, timesFaster, underSeconds } from "./harness.ts";

const SKAGIT = STOCKS[0]!;
const SETTINGS = { years: 25, iterations: 10_000, seed: 1, cycleYears: 24, cycleAmplitude: 0.5, rateStep: 0.05 };
const CHOICES: Choices = {
  pattern: "random",
  ceilingsBy: "highest catch",
  criticalMethod: "method 2",
  criticalRisk: 0.05,
  criticalRate: 0.2,
};
const RUNS = 5;
const NAME = "Breakpoints, the whole Skagit search: 4 searches, 3 survival patterns, 10,000 iterations of 25 years";

const search = (iterations: number): Promise<Search> =>
  searchObjectives(
    { stock: SKAGIT, errors: SKAGIT_ERRORS, settings: { ...SETTINGS, iterations } },
    CHOICES,
    PATTERNS,
    thisThread,
  );

const listInR = (values: object): string =>
  `list(${Object.entries(values)
    .filter(([key]) => !["name", "aliases", "assumed", "slopeDraws"].includes(key))
    .map(([key, value]) => `${key} = c(${String(value)})`)
    .join(", ")})`;

/** The bare uniforms and normals, in the order that the simulation takes them. R makes its own futures from them. */
function rawDraws(): Record<string, Float64Array> {
  const { iterations, years, seed } = SETTINGS;
  const once = (): Float64Array => new Float64Array(iterations);
  const yearly = (): Float64Array => new Float64Array(iterations * years);
  const draws = {
    capacity: once(),
    slope: once(),
    "long-term": once(),
    phase: once(),
    forecast: yearly(),
    rate: yearly(),
    survival: yearly(),
  };
  const [stream, survivals] = [streamOf(seed, SKAGIT, "curve and errors"), streamOf(seed, SKAGIT, "survival")];
  for (let i = 0; i < iterations; i++) {
    draws.capacity[i] = stream.start(i).uniform();
    draws.slope[i] = stream.normal();
    draws["long-term"][i] = stream.normal();
    draws.phase[i] = survivals.start(i).uniform();
    for (let at = i; at < iterations * years; at += iterations) {
      draws.forecast[at] = stream.uniform();
      draws.rate[at] = stream.uniform();
      draws.survival[at] = survivals.normal();
    }
  }
  return draws;
}

/** R's results on our random draws, and its time with its own. */
function runR(): { results: number[]; seconds: number } {
  const folder = mkdtempSync(join(tmpdir(), "breakpoints-"));
  try {
    const inputs = { stock: listInR(SKAGIT), settings: listInR(SETTINGS), errors: listInR(SKAGIT_ERRORS), runs: RUNS };
    writeFileSync(
      join(folder, "inputs.R"),
      Object.entries(inputs)
        .map(([name, value]) => `${name} <- ${value}\n`)
        .join(""),
    );
    for (const [kind, values] of Object.entries(rawDraws())) writeFileSync(join(folder, kind), values);
    const printed = runPeer("Rscript", [fileURLToPath(new URL("peers/breakpoints.R", import.meta.url)), folder]);
    const [results, seconds] = printed.split("\n").map((line) => line.trim().split(" ").map(Number));
    return { results: results!, seconds: seconds![0]! };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function requireAgreement({ curves }: Search, theirs: readonly number[]): void {
  const ours = STAGES.flatMap((stage) => PATTERNS.flatMap((pattern) => curves[stage][pattern]!)).flatMap(
    ({ meanCatch, meanEscapement, instabilityRisk }) => [meanCatch.value, meanEscapement.value, instabilityRisk.value],
  );
  const gap = Math.max(...ours.map((value, i) => Math.abs(theirs[i]! - value) / Math.max(1, value)));
  if (ours.length !== theirs.length || !(gap < 1e-9)) {
    throw new Error(
      `Breakpoints disagree with R: ${ours.length} results against ${theirs.length}, apart by up to ${gap}.`,
    );
  }
}

const benchmark: Benchmark = async () => {
  const peer = isInstalled("Rscript") ? runR() : undefined;
  const first = await timed(() => search(SETTINGS.iterations), 1);
  if (peer) requireAgreement(first.result, peer.results);
  const usual = await timed(() => search(SETTINGS.iterations), RUNS);
  const memory = peakMegabytes();
  const tenfold = await timed(() => search(10 * SETTINGS.iterations), 2);
  const growth = peakMegabytes() / memory;
  const slowdown = tenfold.seconds / usual.seconds;
  return [
    underSeconds(`${NAME}, first run`, first.seconds, 2),
    peer
      ? timesFaster(NAME, usual.seconds, "R", peer.seconds, 5)
      : { name: NAME, result: "R is not installed", target: "at least 5 x" },
    {
      name: "Breakpoints, ten times the iterations",
      result: `${slowdown.toFixed(1)} x the time, ${growth.toFixed(2)} x the peak memory`,
      target: "at most 12 x and 1.1 x",
      met: slowdown <= 12 && growth <= 1.1,
    },
  ];
};

export default benchmark;
