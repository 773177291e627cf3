import { availableParallelism } from "node:os";
import { extname } from "node:path";
import { Worker } from "node:worker_threads";
import type { Compute } from "../../core/task.ts";
import { WorkerPool } from "../../runner/pool.ts";
import type { SpawnWorker } from "../../runner/protocol.ts";
import { interruptible, type Terminal } from "./terminal.ts";

const MOST_BY_DEFAULT = 8;
/** Beside this file in the source, and beside the command in the build. */
const WORKER_SCRIPT = new URL(`./worker${extname(import.meta.url)}`, import.meta.url);

const spawn: SpawnWorker = (onReply, onCrash) => {
  const worker = new Worker(WORKER_SCRIPT);
  worker.on("message", onReply);
  worker.on("messageerror", () => onCrash("its result could not be read"));
  worker.on("error", (error) => onCrash(error.message));
  worker.on("exit", () => onCrash("it ended early"));
  return { send: (request) => worker.postMessage(request), terminate: () => void worker.terminate() };
};

/** Runs `work` on worker threads, with a progress line and Ctrl-C. With no workers, it runs on this thread. */
export async function compute<T>(
  work: (compute: Compute) => Promise<T>,
  { status }: Terminal,
  workers = Math.min(MOST_BY_DEFAULT, availableParallelism()),
): Promise<T> {
  const pool = new WorkerPool(spawn, workers);
  let shown = 0;
  const onProgress = (fraction: number): void => {
    const percent = Math.floor(fraction * 100);
    if (percent > shown) status?.(`Running: ${(shown = percent)}% (Ctrl-C to cancel)`);
  };
  try {
    return await interruptible((signal) => pool.use(work, { signal, onProgress }));
  } finally {
    pool.close();
    if (shown > 0) status?.("");
  }
}
