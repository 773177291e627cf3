import { describe, expect, test } from "vitest";
import { ModelError } from "../../src/core/errors.ts";
import { RandomStream } from "../../src/core/random.ts";
import { simulateNow } from "../../src/core/task.ts";
import { FormulaRunner } from "../../src/runner/formula-runner.ts";
import { Cancelled } from "../../src/runner/job.ts";
import { WorkerPool } from "../../src/runner/pool.ts";
import { serve } from "../../src/runner/serve.ts";
import { runInSlices } from "../../src/runner/slices.ts";

/** Its sum depends, in the last bits, on the order in which chunks are merged. */
const noise = {
  name: "noise",
  iterations: (iterations) => iterations,
  chunkSize: () => 7,
  *steps({ first, count }) {
    const stream = new RandomStream(1, "noise");
    let total = 0;
    for (let i = 0; i < count; i++) {
      total += Math.exp(10 * stream.start(first + i).normal());
      yield i / count;
    }
    return total;
  },
  merge: (total, next) => total + next,
};

const refuse = {
  name: "refuse",
  *steps({ rows }) {
    yield 0;
    throw new ModelError("too many.", rows[1], "quota");
  },
};

/** Workers that answer out of order. `fault` may crash a request or leave it unanswered. */
function fakeWorkers(fault = () => undefined) {
  const log = { started: 0, terminated: 0, requests: 0 };
  const spawn = (onReply, onCrash) => {
    const delay = log.started++ % 2 === 0 ? 3 : 0;
    const handle = serve((reply) => setTimeout(() => onReply(structuredClone(reply)), delay), [noise, refuse]);
    return {
      send(request) {
        const what = fault(++log.requests);
        if (what === "crash") setTimeout(() => onCrash("out of memory"));
        else if (what !== "hang") handle(structuredClone(request));
      },
      terminate: () => log.terminated++,
    };
  };
  return { spawn, log };
}

const simulate = (pool, iterations, options) => pool.use((compute) => compute.simulate(noise, iterations), options);
const expected = simulateNow(noise, 200);

describe("the pool gives the same bits", () => {
  test.each([0, 1, 2, 5])("on %d workers, with progress that rises to 1", async (size) => {
    const { spawn, log } = fakeWorkers();
    const seen = [];
    expect(await simulate(new WorkerPool(spawn, size), 200, { onProgress: (fraction) => seen.push(fraction) })).toBe(
      expected,
    );
    expect(log.started).toBe(size);
    expect(seen).toEqual([...seen].sort((a, b) => a - b));
    expect(seen.at(-1)).toBeCloseTo(1, 9);
  });

  test("when workers cannot be made, or their script does not load", async () => {
    const forbidden = () => {
      throw new Error("not allowed");
    };
    const broken = (_, onCrash) => (setTimeout(() => onCrash("404")), { send() {}, terminate() {} });
    for (const spawn of [forbidden, broken]) expect(await simulate(new WorkerPool(spawn, 2), 200)).toBe(expected);
  });

  test("when a worker crashes once", async () => {
    const { spawn, log } = fakeWorkers((request) => request === 5 && "crash");
    expect(await simulate(new WorkerPool(spawn, 2), 200)).toBe(expected);
    expect(log.started).toBe(3);
  });
});

test("a job that crashes twice fails with the reason, and the pool goes on", async () => {
  const pool = new WorkerPool(fakeWorkers((request) => request <= 2 && "crash").spawn, 1);
  await expect(simulate(pool, 5)).rejects.toThrow("stopped twice (out of memory)");
  expect(await simulate(pool, 200)).toBe(expected);
});

test("an error from a worker points at the caller's own object", async () => {
  const rows = [{ quota: 1 }, { quota: 2 }];
  const error = await new WorkerPool(fakeWorkers().spawn, 1)
    .use((compute) => compute.run(refuse, { rows }))
    .catch((reason) => reason);
  expect(error).toBeInstanceOf(ModelError);
  expect(error.subject).toBe(rows[1]);
  expect(error.key).toBe("quota");
});

test("cancelling drops the rest, stops a worker that does not answer, and leaves the pool usable", async () => {
  const controller = new AbortController();
  const { spawn, log } = fakeWorkers((request) => request === 3 && (setTimeout(() => controller.abort()), "hang"));
  const pool = new WorkerPool(spawn, 1);
  await expect(simulate(pool, 1e9, { signal: controller.signal })).rejects.toBeInstanceOf(Cancelled);
  expect(await simulate(pool, 7)).toBe(simulateNow(noise, 7));
  expect(log).toEqual({ started: 2, terminated: 1, requests: 4 });
});

test("slices give way well inside 50 ms, by a clock that each step moves on 5 ms", async () => {
  let clock = 0;
  const pauses = [0];
  const task = {
    *steps() {
      for (; clock < 1000; clock += 5) yield clock / 1000;
      return "done";
    },
  };
  expect(
    await runInSlices(
      { task, signal: new AbortController().signal, onProgress: () => pauses.push(clock) },
      () => clock,
    ),
  ).toBe("done");
  expect(Math.max(...[...pauses.slice(1), clock].map((time, i) => time - pauses[i]))).toBeLessThanOrEqual(20);
});

describe("formulas", () => {
  const counting = () => {
    const fn = {
      name: "NOISE",
      parameters: [],
      runs: 0,
      run: (_, compute) => (fn.runs++, compute.simulate(noise, 200)),
    };
    return { fn, runner: new FormulaRunner(new WorkerPool()) };
  };

  test("equal calls are computed once, even when one cell stops waiting", async () => {
    const { fn, runner } = counting();
    const controller = new AbortController();
    const calls = [runner.call(fn, [], controller.signal), runner.call(fn, [])];
    controller.abort();
    await expect(calls[0]).rejects.toBeInstanceOf(Cancelled);
    expect([await calls[1], await runner.call(fn, [])]).toEqual([[[expected]], [[expected]]]);
    expect(fn.runs).toBe(1);
  });

  test("a call that every cell gave up is not remembered", async () => {
    const { fn, runner } = counting();
    const controller = new AbortController();
    const first = runner.call(fn, [], controller.signal);
    controller.abort();
    await expect(first).rejects.toBeInstanceOf(Cancelled);
    expect(await runner.call(fn, [])).toEqual([[expected]]);
  });
});
