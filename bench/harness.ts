import { spawnSync } from "node:child_process";

/** One line of the benchmark's table. */
export interface Measurement {
  /** The case and its size. */
  readonly name: string;
  /** What was measured, with units: "0.42 s", "11.2 x R (0.42 s against 4.7 s)". */
  readonly result: string;
  /** "under 1 s", "at least 8 x R". */
  readonly target?: string;
  /** Left out when there is no target, or when the peer is not installed. */
  readonly met?: boolean;
}

/** The default export of each `bench/*.bench.ts`. It throws if its answers and a peer's disagree. */
export type Benchmark = () => Promise<Measurement[]>;

/** Wall-clock seconds for the fastest of a few runs, and the last run's result. */
export async function timed<Result>(
  work: () => Result | Promise<Result>,
  runs = 3,
): Promise<{ seconds: number; result: Result }> {
  let seconds = Infinity;
  for (let run = 1; ; run++) {
    const start = performance.now();
    const result = await work();
    seconds = Math.min(seconds, (performance.now() - start) / 1000);
    if (run >= runs) return { seconds, result };
  }
}

export const duration = (seconds: number): string =>
  seconds < 0.1 ? `${(seconds * 1000).toPrecision(2)} ms` : `${seconds.toFixed(2)} s`;

export const underSeconds = (name: string, seconds: number, limit: number): Measurement => ({
  name,
  result: duration(seconds),
  target: `under ${limit < 0.1 ? `${limit * 1000} ms` : `${limit} s`}`,
  met: seconds < limit,
});

export const timesFaster = (name: string, ours: number, peer: string, theirs: number, least: number): Measurement => ({
  name,
  result: `${(theirs / ours).toFixed(1)} x ${peer} (${duration(ours)} against ${duration(theirs)})`,
  target: `at least ${least} x`,
  met: theirs / ours >= least,
});

/** Peak resident memory of this process. Every benchmark file runs in a process of its own. */
export const peakMegabytes = (): number => process.resourceUsage().maxRSS / 1024;

export const isInstalled = (command: string): boolean => spawnSync(command, ["--version"]).error === undefined;

/** Runs a peer program on one thread and returns what it printed. */
export function runPeer(command: string, args: readonly string[], input = ""): string {
  const env = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };
  const run = spawnSync(command, args, { input, env, encoding: "utf8", maxBuffer: 2 ** 28 });
  if (run.status !== 0) throw new Error(`${command} ${args.join(" ")} failed: ${run.error?.message ?? run.stderr}`);
  return run.stdout;
}
