import { Cancelled, type Job } from "./job.ts";

/** Far enough under 50 ms that a step which starts at the end of a slice still fits. */
const SLICE_MS = 12;

/** A message and not a timer, because browsers slow the timers of a hidden pane to one a second. */
export function letOthersRun(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Runs a job on this thread, a slice at a time: the fallback where no worker can start. */
export async function runInSlices(job: Job, now: () => number = () => performance.now()): Promise<unknown> {
  const steps = job.task.steps(job.input as never);
  for (;;) {
    await letOthersRun();
    if (job.signal.aborted) throw new Cancelled();
    const end = now() + SLICE_MS;
    let step = steps.next();
    while (!step.done && now() < end) step = steps.next();
    if (step.done) return step.value;
    job.onProgress(step.value);
  }
}
