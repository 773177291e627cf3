import { chunksOf, type Compute, type Simulation, type Task } from "../core/task.ts";
import { Cancelled, type Job, untilCancelled } from "./job.ts";
import { Lane, WorkerCrashed, WorkerUnavailable } from "./lane.ts";
import { Progress } from "./progress.ts";
import type { SpawnWorker } from "./protocol.ts";
import { letOthersRun, runInSlices } from "./slices.ts";

export interface RunOptions {
  readonly signal?: AbortSignal;
  /** From 0 to 1, and never backwards. */
  readonly onProgress?: (fraction: number) => void;
}

interface Queued {
  readonly job: Job;
  readonly resolve: (result: unknown) => void;
  readonly reject: (error: unknown) => void;
}

/** Runs tasks on workers, or in slices on this thread where no worker can start. The numbers are the same. */
export class WorkerPool {
  private readonly lanes: readonly Lane[];
  private readonly idle: Lane[];
  private readonly queue: Queued[] = [];
  private workersStart: boolean;
  private slicing = false;

  /** Workers start when there is work for them. Without `spawn`, everything runs in slices. */
  constructor(spawn?: SpawnWorker, size = 1) {
    this.lanes = spawn ? Array.from({ length: size }, () => new Lane(spawn)) : [];
    this.idle = [...this.lanes];
    this.workersStart = this.lanes.length > 0;
  }

  /**
   * Gives `work` the pool for one run. Cancelling rejects at once with Cancelled. When `work` ends, in any way,
   * whatever it left queued is dropped.
   */
  async use<T>(work: (compute: Compute) => Promise<T>, { signal, onProgress }: RunOptions = {}): Promise<T> {
    if (signal?.aborted) throw new Cancelled();
    const run = new AbortController();
    try {
      return await untilCancelled(
        work(this.compute(run.signal, new Progress(onProgress ?? (() => undefined)))),
        signal,
      );
    } finally {
      run.abort();
    }
  }

  close(): void {
    for (const lane of this.lanes) lane.stop("the pool was closed");
  }

  private compute(signal: AbortSignal, progress: Progress): Compute {
    return {
      run: (task, input) => this.submit(task, input, signal, progress.addJob()),
      simulate: (simulation, spec) => this.simulate(simulation, spec, signal, progress.addJob()),
      share: (fraction) => this.compute(signal, progress.share(fraction)),
      done: () => progress.finish(),
      async pause() {
        await letOthersRun();
        if (signal.aborted) throw new Cancelled();
      },
    };
  }

  private async simulate<Spec, Tally>(
    simulation: Simulation<Spec, Tally>,
    spec: Spec,
    signal: AbortSignal,
    onProgress: (fraction: number) => void,
  ): Promise<Tally> {
    const iterations = simulation.iterations(spec);
    const progress = new Progress(onProgress);
    const pending: Promise<Tally>[] = [];
    let total: Tally | undefined;
    const mergeOldest = async (): Promise<void> => {
      const tally = await pending.shift()!;
      total = total === undefined ? tally : simulation.merge(total, tally);
    };
    for (const chunk of chunksOf(simulation, spec)) {
      const tally = this.submit(simulation, chunk, signal, progress.share(chunk.count / iterations).addJob());
      tally.catch(() => undefined); // It is awaited in its turn, unless an earlier chunk fails first.
      // Enough chunks ahead to keep every worker busy, and no more, so that memory does not grow with iterations.
      if (pending.push(tally) > 2 * this.lanes.length) await mergeOldest();
    }
    while (pending.length > 0) await mergeOldest();
    if (total === undefined) throw new RangeError("A simulation needs at least one iteration.");
    return total;
  }

  private async submit<Input, Result>(
    task: Task<Input, Result>,
    input: Input,
    signal: AbortSignal,
    onProgress: (fraction: number) => void,
  ): Promise<Result> {
    const job: Job = { task, input, signal, onProgress: (fraction) => signal.aborted || onProgress(fraction) };
    const result = await new Promise((resolve, reject) => {
      this.queue.push({ job, resolve, reject });
      this.dispatch();
    });
    job.onProgress(1);
    return result as Result;
  }

  private dispatch(): void {
    while (this.queue.length > 0 && (this.workersStart ? this.idle.length > 0 : !this.slicing)) {
      const queued = this.queue.shift()!;
      if (queued.job.signal.aborted) queued.reject(new Cancelled());
      else void (this.workersStart ? this.runOnWorker(queued) : this.runHere(queued)).finally(() => this.dispatch());
    }
  }

  private async runOnWorker(queued: Queued): Promise<void> {
    const lane = this.idle.pop()!;
    try {
      // Jobs are repeatable, so one whose worker crashed is given one more try on a new worker.
      const retry = (error: unknown): Promise<unknown> => {
        if (error instanceof WorkerCrashed) return lane.run(queued.job);
        throw error;
      };
      queued.resolve(await lane.run(queued.job).catch(retry));
    } catch (error) {
      if (error instanceof WorkerUnavailable) {
        this.workersStart = false;
        this.queue.unshift(queued);
      } else if (error instanceof WorkerCrashed) {
        queued.reject(new Error(`The calculation stopped twice (${error.message}). Try a smaller run.`));
      } else queued.reject(error);
    } finally {
      this.idle.push(lane);
    }
  }

  private async runHere({ job, resolve, reject }: Queued): Promise<void> {
    this.slicing = true;
    await runInSlices(job).then(resolve, reject);
    this.slicing = false;
  }
}
