// Univer awaits asynchronous functions one after another, which would leave all workers but one idle and hold up every
// edit behind a long simulation. So a formula answers at once, with "busy" if it must, and the workbook is worked out
// again when results have come in.
import { type Argument, FormulaError, type Spill } from "../../functions/call.ts";
import type { SheetFunction } from "../../functions/define.ts";
import type { FormulaRunner } from "../../runner/formula-runner.ts";

/** While some calls are still running, those that have finished are shown this often. */
const BATCH_MS = 400;
/** By this long after an edit, Univer has begun the pass that follows from it. */
const PASS_BEGINS_MS = 30;
/** A cell that asks for something new in this many passes, with no edit between, will never settle. */
const MOST_RESTARTS = 12;

interface Call {
  readonly controller: AbortController;
  answer?: Spill | FormulaError;
  /** The last pass in which a cell asked for it. */
  pass: number;
}

export interface CellFailure {
  readonly formula: string;
  readonly error: FormulaError;
}

export class Calls {
  private readonly calls = new Map<string, Call>();
  private readonly failures = new Map<string, CellFailure & { pass: number }>();
  private readonly restarts = new Map<string, { count: number; pass: number }>();
  private readonly waiting: (() => void)[] = [];
  private pass = 0;
  private calculating = false;
  /** Some cells show "busy", or messages may have moved, so a pass over the whole workbook is owed. */
  private owed = false;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly runner: Pick<FormulaRunner, "call">,
    /** Works every formula in the workbook out again. */
    private readonly recalculate: () => void,
  ) {}

  /** A formula's answer, or undefined while it is being worked out. `cell` is any text that stands for the cell. */
  ask(cell: string, fn: SheetFunction, args: readonly Argument[]): Spill | FormulaError | undefined {
    const key = JSON.stringify([fn.name, args]);
    const call = this.calls.get(key) ?? (this.mayRestart(cell) ? this.begin(key, fn, args) : undefined);
    if (call) call.pass = this.pass;
    const answer = call
      ? call.answer
      : new FormulaError(
          "#VALUE!",
          "The arguments change at every recalculation, as RAND() does. Paste them as values.",
        );
    // Of nested formulas the innermost comes first, and is the cause.
    if (this.failures.get(cell)?.pass !== this.pass) {
      if (answer instanceof FormulaError) this.failures.set(cell, { formula: fn.name, error: answer, pass: this.pass });
      else this.failures.delete(cell);
    }
    return answer;
  }

  failureIn(cell: string): CellFailure | undefined {
    return this.failures.get(cell);
  }

  passBegan(): void {
    this.pass++;
    this.calculating = true;
  }

  /** After a whole pass, what no cell asked for is no longer wanted. */
  passEnded(whole: boolean): void {
    this.calculating = false;
    if (whole) {
      for (const [key, call] of this.calls) {
        if (call.pass === this.pass) continue;
        call.controller.abort();
        this.calls.delete(key);
      }
      for (const [cell, { pass }] of this.failures) if (pass !== this.pass) this.failures.delete(cell);
    }
    if (this.owed) this.schedule();
    for (const resolve of this.waiting.splice(0)) resolve();
  }

  /** The user changed the workbook, which may have removed a running formula or moved one that failed. */
  edited(): void {
    this.restarts.clear();
    if (this.running() || this.failures.size > 0) this.schedule();
  }

  /** Another workbook has been opened. */
  recalculateAll(): void {
    this.restarts.clear();
    this.schedule();
  }

  /** Resolves when the cells reflect the last edit, although some may show "busy". */
  async upToDate(): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve, PASS_BEGINS_MS));
    while (this.calculating) await this.nextPassEnd();
  }

  /** Resolves when every cell has its answer. */
  async settled(): Promise<void> {
    while (this.calculating || this.owed || this.running()) await this.nextPassEnd();
  }

  private nextPassEnd(): Promise<void> {
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  private running(): boolean {
    for (const { answer } of this.calls.values()) if (!answer) return true;
    return false;
  }

  private mayRestart(cell: string): boolean {
    const { count = 0, pass } = this.restarts.get(cell) ?? {};
    const now = { count: count + Number(pass !== this.pass), pass: this.pass };
    this.restarts.set(cell, now);
    return now.count <= MOST_RESTARTS;
  }

  private begin(key: string, fn: SheetFunction, args: readonly Argument[]): Call {
    const call: Call = { controller: new AbortController(), pass: this.pass };
    const failure = (error: unknown): FormulaError =>
      error instanceof FormulaError ? error : new FormulaError("#VALUE!", `${fn.name} failed. ${String(error)}`);
    this.calls.set(key, call);
    void this.runner
      .call(fn, args, call.controller.signal)
      .catch(failure)
      .then((answer) => {
        if (call.controller.signal.aborted) return;
        call.answer = answer;
        this.schedule();
      });
    return call;
  }

  private schedule(): void {
    this.owed = true;
    const running = this.running();
    if (running && this.timer !== undefined) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(
      () => {
        this.timer = undefined;
        if (this.calculating) return; // The end of that pass schedules this one.
        this.owed = false;
        this.calculating = true;
        this.recalculate();
      },
      running ? BATCH_MS : 0,
    );
  }
}
