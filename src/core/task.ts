/**
 * Work that can be paused. It yields the fraction done (0 to 1) at least every few milliseconds, which is what lets
 * the runner report progress, obey Cancel, and stay responsive where no worker can start.
 */
export type Steps<Result> = Generator<number, Result, void>;

/** Heavy work that can run in a worker. Input and result are plain data: they cross by structured clone. */
export interface Task<Input, Result> {
  /** Unique across the product; a worker finds the task by it in `tasks.ts`. */
  readonly name: string;
  steps(input: Input): Steps<Result>;
}

/** Iterations `first` to `first + count - 1` of a simulation. */
export interface Chunk<Spec> {
  readonly spec: Spec;
  readonly first: number;
  readonly count: number;
}

/**
 * A task whose iterations are independent, so that chunks of them can run on several workers. Chunks depend on the
 * spec alone and are merged in order, so the result is the same to the last bit on any number of workers.
 */
export interface Simulation<Spec, Tally> extends Task<Chunk<Spec>, Tally> {
  iterations(spec: Spec): number;
  /** Aim at 10 to 100 ms of work. */
  chunkSize(spec: Spec): number;
  /** May change and return `total`. */
  merge(total: Tally, next: Tally): Tally;
}

/** Where heavy work runs. Calls made together (`Promise.all`) share the workers. */
export interface Compute {
  run<Input, Result>(task: Task<Input, Result>, input: Input): Promise<Result>;
  simulate<Spec, Tally>(simulation: Simulation<Spec, Tally>, spec: Spec): Promise<Tally>;
  /** The same workers, for one stage of a run that fills this fraction of the progress bar. */
  share(fraction: number): Compute;
  /** Marks this stage finished, for one that ended early or had no heavy work. */
  done(): void;
  /** Lets the pane draw and Cancel act, between pieces of work on the calling thread. */
  pause(): Promise<void>;
}

export function* chunksOf<Spec, Tally>(simulation: Simulation<Spec, Tally>, spec: Spec): Generator<Chunk<Spec>> {
  const iterations = simulation.iterations(spec);
  const size = Math.max(1, Math.floor(simulation.chunkSize(spec)));
  for (let first = 0; first < iterations; first += size) {
    yield { spec, first, count: Math.min(size, iterations - first) };
  }
}

/** Runs steps to their end without pausing. */
export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** For `yield*`: runs inner steps as the stretch of an outer task's progress between `from` and `to`. */
export function* stage<Result>(steps: Steps<Result>, from: number, to: number): Steps<Result> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    yield from + step.value * (to - from);
  }
}

/** Runs a whole simulation on this thread. */
export function simulateNow<Spec, Tally>(simulation: Simulation<Spec, Tally>, spec: Spec): Tally {
  let total: Tally | undefined;
  for (const chunk of chunksOf(simulation, spec)) {
    const tally = finish(simulation.steps(chunk));
    total = total === undefined ? tally : simulation.merge(total, tally);
  }
  if (total === undefined) throw new RangeError("A simulation needs at least one iteration.");
  return total;
}

/** Runs everything on the calling thread, without progress or cancellation: for scripts, tests and benchmarks. */
export const thisThread: Compute = {
  run: (task, input) => new Promise((resolve) => resolve(finish(task.steps(input)))),
  simulate: (simulation, spec) => new Promise((resolve) => resolve(simulateNow(simulation, spec))),
  share: () => thisThread,
  done: () => undefined,
  pause: () => Promise.resolve(),
};
