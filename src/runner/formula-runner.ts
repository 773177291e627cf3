import { type Argument, callFunction, type Spill } from "../functions/call.ts";
import type { SheetFunction } from "../functions/define.ts";
import { withoutUnusedCells } from "../inputs/cells.ts";
import { untilCancelled } from "./job.ts";
import type { WorkerPool } from "./pool.ts";

/** The cache is bounded by the characters of its calls and the cells of its results. */
const CACHE_SIZE = 5_000_000;
const OVERHEAD_PER_CALL = 500;

interface SharedCall {
  readonly result: Promise<Spill>;
  readonly controller: AbortController;
  waiting: number;
  /** Set once it has a result. */
  size?: number;
}

/** Works formulas out for a host. Equal calls are computed once, and stop only when no cell waits for them. */
export class FormulaRunner {
  private readonly calls = new Map<string, SharedCall>();
  private size = 0;

  constructor(private readonly pool: WorkerPool) {}

  /** Rejects with a FormulaError for bad input, and with Cancelled when `signal` is aborted. */
  async call(fn: SheetFunction, given: readonly Argument[], signal?: AbortSignal): Promise<Spill> {
    const args = given.map((arg) => arg && withoutUnusedCells(arg));
    const key = JSON.stringify([fn.name, args]);
    const call = this.calls.get(key) ?? this.begin(key, fn, args);
    this.calls.delete(key); // The map's order is the order of last use.
    this.calls.set(key, call);
    call.waiting++;
    try {
      return (await untilCancelled(call.result, signal)).map((row) => [...row]);
    } finally {
      if (--call.waiting === 0 && call.size === undefined) {
        call.controller.abort();
        this.calls.delete(key);
      }
    }
  }

  private begin(key: string, fn: SheetFunction, args: readonly Argument[]): SharedCall {
    const controller = new AbortController();
    const result = this.pool
      .use((compute) => callFunction(fn, args, compute), { signal: controller.signal })
      .then((spill) => {
        if (this.calls.get(key) === call)
          this.keep(call, OVERHEAD_PER_CALL + key.length + spill.length * spill[0]!.length);
        return spill;
      });
    const call: SharedCall = { result, controller, waiting: 0 };
    return call;
  }

  private keep(call: SharedCall, size: number): void {
    call.size = size;
    this.size += size;
    for (const [key, old] of this.calls) {
      if (this.size <= CACHE_SIZE) break;
      if (old.size === undefined) continue;
      this.size -= old.size;
      this.calls.delete(key);
    }
  }
}
