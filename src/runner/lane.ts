import { Cancelled, type Job } from "./job.ts";
import { fromFailure, type Reply, type SpawnWorker, type WorkerHandle } from "./protocol.ts";

const START_WITHIN_MS = 15_000;
/** A cancelled chunk is about to end anyway, and a warm worker is worth keeping. Longer work is stopped by force. */
const GRACE_MS = 150;

export class WorkerUnavailable extends Error {}
export class WorkerCrashed extends Error {}

type Outcome = Exclude<Reply, { kind: "progress" }> | { readonly kind: "stopped"; readonly reason: string };

/** One worker, started when first needed and again after it stops. It runs one job at a time. */
export class Lane {
  private worker?: WorkerHandle;
  private job?: Job;
  private settle?: (outcome: Outcome) => void;

  constructor(private readonly spawn: SpawnWorker) {}

  async run(job: Job): Promise<unknown> {
    const worker = this.worker ?? (await this.start());
    if (job.signal.aborted) throw new Cancelled();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const stopSoon = (): void => void (timer = setTimeout(() => this.stop("cancelled"), GRACE_MS));
    job.signal.addEventListener("abort", stopSoon);
    this.job = job;
    try {
      const outcome = await this.outcomeOf(() => worker.send({ task: job.task.name, input: job.input }));
      if (job.signal.aborted) throw new Cancelled();
      if (outcome.kind === "done") return outcome.result;
      if (outcome.kind === "failed") throw fromFailure(outcome.failure, job.input);
      throw new WorkerCrashed(outcome.kind === "stopped" ? outcome.reason : "it restarted");
    } finally {
      clearTimeout(timer);
      job.signal.removeEventListener("abort", stopSoon);
      this.job = undefined;
    }
  }

  stop(reason: string): void {
    const { worker } = this;
    this.worker = undefined;
    worker?.terminate();
    this.settle?.({ kind: "stopped", reason });
  }

  private outcomeOf(begin: () => void): Promise<Outcome> {
    return new Promise((resolve) => {
      this.settle = resolve;
      begin();
    });
  }

  private async start(): Promise<WorkerHandle> {
    const timer = setTimeout(() => this.stop("it did not answer"), START_WITHIN_MS);
    const outcome = await this.outcomeOf(() => {
      // A worker that was replaced may still be heard from.
      const worker: WorkerHandle = this.spawn(
        (reply) => {
          if (this.worker !== worker) return;
          if (reply.kind === "progress") this.job?.onProgress(reply.fraction);
          else this.settle?.(reply);
        },
        (reason) => this.worker === worker && this.stop(reason),
      );
      this.worker = worker;
    }).catch(() => undefined);
    clearTimeout(timer);
    if (outcome?.kind !== "ready" || !this.worker) throw new WorkerUnavailable();
    return this.worker;
  }
}
