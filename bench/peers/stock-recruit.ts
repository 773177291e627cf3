// Runs the hierarchical stock-recruit models in JAGS and in our sampler, and compares their posteriors.
import { fileURLToPath } from "node:url";
import { quantiles } from "../../src/core/statistics.ts";
import {
  Diagnostics,
  hierarchicalChain,
  type HierarchicalModel,
  parameterNames,
  type Sampling,
} from "../../src/core/stock-recruit/index.ts";
import { finish } from "../../src/core/task.ts";
import { runPeer } from "../harness.ts";

export interface Run {
  /** Processor time for warm-up and sampling. */
  readonly seconds: number;
  /** By parameter, then by chain. */
  readonly draws: readonly (readonly Float64Array[])[];
}

const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

export function runJags(model: HierarchicalModel, { chains, warmUp, draws }: Sampling): Run {
  const file = model.form === "hockey stick" ? "state-space-hockey-stick.jags" : "hierarchical-beverton-holt.jags";
  const rows = model.populations.flatMap(({ name, pairs, habitat = 1 }) =>
    pairs.map(({ year, spawners, recruits }) => [name, year, spawners, recruits, habitat].join()),
  );
  const settings = [chains, warmUp, draws, model.observationError].map(String);
  const [seconds, ...lines] = runPeer(
    "Rscript",
    [beside("stock-recruit.R"), beside(file), ...settings],
    ["population,year,spawners,recruits,habitat", ...rows, ""].join("\n"),
  )
    .trim()
    .split("\n");
  return {
    seconds: Number(seconds),
    draws: lines.map((line) => {
      const all = Float64Array.from(line.split(","), Number);
      return Array.from({ length: chains }, (_, chain) => all.subarray(chain * draws, (chain + 1) * draws));
    }),
  };
}

export function runOurs(model: HierarchicalModel, sampling: Sampling): Run {
  const start = process.cpuUsage();
  const chains = Array.from({ length: sampling.chains }, (_, chain) =>
    finish(hierarchicalChain.steps({ model, sampling, chain })),
  );
  const { user, system } = process.cpuUsage(start);
  return {
    seconds: (user + system) / 1e6,
    draws: parameterNames(model).map((_, i) => chains.map(({ parameters }) => parameters[i]!)),
  };
}

export interface Summary {
  readonly name: string;
  readonly effectiveSize: number;
  /** The 10th, 50th and 90th percentiles, each with its Monte Carlo standard error. */
  readonly percentiles: readonly (readonly [value: number, error: number])[];
}

/** One estimator for both programs. A percentile's error comes from the effective size of "is the draw below it?". */
export function summarise(model: HierarchicalModel, { draws }: Run): Summary[] {
  const diagnostics = new Diagnostics(draws[0]!.length, draws[0]![0]!.length);
  return parameterNames(model).map(({ parameter, population }, i) => {
    const chains = draws[i]!;
    const all = Float64Array.from(chains.flatMap((chain) => [...chain])).sort();
    const percentiles = [0.1, 0.5, 0.9].map((share) => {
      const [value] = quantiles(all, [share]) as [number];
      const { effectiveSize } = diagnostics.of(chains.map((chain) => chain.map((draw) => Number(draw <= value))));
      const reach = Math.min(0.1, 2 * Math.sqrt((share * (1 - share)) / effectiveSize));
      const [low, high] = quantiles(all, [share - reach, share + reach]) as [number, number];
      return [value, (high - low) / 4] as const;
    });
    return {
      name: `${population ?? ""} ${parameter}`.trim(),
      effectiveSize: diagnostics.of(chains).effectiveSize,
      percentiles,
    };
  });
}

/** The largest difference between two programs' percentiles, in Monte Carlo standard errors. */
export function largestDifference(
  ours: readonly Summary[],
  theirs: readonly Summary[],
): { name: string; errors: number } {
  return ours
    .flatMap(({ name, percentiles }, i) =>
      percentiles.map(([value, error], j) => {
        const [other, otherError] = theirs[i]!.percentiles[j]!;
        return { name, errors: Math.abs(value - other) / Math.hypot(error, otherError) };
      }),
    )
    .reduce((largest, next) => (next.errors <= largest.errors ? largest : next));
}
