import type { Task } from "../core/task.ts";

/** A run was cancelled. It is not a fault, and hosts do not show it as one. */
export class Cancelled extends Error {
  override readonly name = "Cancelled";

  constructor() {
    super("Cancelled.");
  }
}

/** One task on one input. */
export interface Job {
  readonly task: Task<never, unknown>;
  readonly input: unknown;
  readonly signal: AbortSignal;
  onProgress(fraction: number): void;
}

/** Rejects with Cancelled as soon as the signal says so, whatever the work is still doing. */
export function untilCancelled<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const cancel = (): void => reject(new Cancelled());
    if (signal.aborted) cancel();
    signal.addEventListener("abort", cancel);
    void work.then(resolve, reject).finally(() => signal.removeEventListener("abort", cancel));
  });
}
