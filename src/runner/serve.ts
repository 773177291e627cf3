import type { Task } from "../core/task.ts";
import { TASKS } from "../core/tasks.ts";
import { type Reply, type Request, toFailure } from "./protocol.ts";

const PROGRESS_EVERY_MS = 80;

/** The whole of a worker: give it the way to post a reply, and pass each message to the function it returns. */
export function serve(
  post: (reply: Reply) => void,
  tasks: readonly Task<never, unknown>[] = TASKS,
): (request: Request) => void {
  post({ kind: "ready" });
  return ({ task: name, input }) => {
    try {
      const task = tasks.find((candidate) => candidate.name === name);
      if (!task) throw new Error(`The worker has no task named ${name}.`);
      const steps = task.steps(input as never);
      let reported = performance.now();
      let step = steps.next();
      for (; !step.done; step = steps.next()) {
        if (performance.now() - reported < PROGRESS_EVERY_MS) continue;
        post({ kind: "progress", fraction: step.value });
        reported = performance.now();
      }
      post({ kind: "done", result: step.value });
    } catch (error) {
      post({ kind: "failed", failure: toFailure(error, input) });
    }
  };
}
