// The life of a run, apart from any screen, so that it goes on wherever the user is in the pane.
import type { Analysis } from "../../analyses/define.ts";
import { type Prepared, runAnalysis } from "../../analyses/run.ts";
import { type Problem, problemsOf } from "../../inputs/index.ts";
import type { Report } from "../../report/index.ts";
import { Cancelled, untilCancelled } from "../../runner/job.ts";
import { resultSheet } from "../../sheets/result-sheet.ts";
import { addSheets } from "../../sheets/workbook.ts";
import type { PaneHost } from "../host.ts";
import { afterPaint } from "../paint.ts";
import { reasonOf } from "../reason.ts";
import type { Checked } from "./check.ts";
import type { EarlierRun } from "./earlier/repeat.ts";

export interface Finished {
  readonly kind: "finished";
  readonly prepared: Prepared;
  readonly report: Report;
  readonly when: Date;
  /** The result sheet's name, or else why it could not be written. */
  readonly sheet?: string;
  readonly unwritten?: string;
  readonly repeats?: EarlierRun;
}

interface Refused {
  readonly kind: "refused";
  readonly problems: readonly Problem[];
  /** Set when the inputs passed their checks, and the model itself refused them. */
  readonly prepared?: Prepared;
  readonly repeats?: EarlierRun;
}

export type Outcome =
  Finished | Refused | { readonly kind: "failed"; readonly reason: string } | { readonly kind: "cancelled" };

export interface Running {
  readonly analysis: Analysis;
  readonly stage: "reading" | "computing" | "writing";
  readonly percent: number;
}

export interface RunState {
  readonly running?: Running;
  /** The analysis whose run ended last. */
  readonly last?: Analysis;
  /** The latest, by the analysis's name. */
  readonly outcomes: Readonly<Record<string, Outcome | undefined>>;
}

export class Runs {
  state: RunState = { outcomes: {} };
  private readonly listeners = new Set<(state: RunState) => void>();
  private controller?: AbortController;

  constructor(private readonly host: Pick<PaneHost, "workbook" | "pool">) {}

  subscribe(listener: (state: RunState) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Reads, computes and writes. Does nothing while another run is under way. */
  run(analysis: Analysis, read: () => Promise<Checked & { repeats?: EarlierRun }>): Promise<void> {
    return this.alone(analysis, "reading", async () => {
      const { signal } = (this.controller = new AbortController());
      this.update({ outcomes: { ...this.state.outcomes, [analysis.name]: undefined } });
      await untilCancelled(afterPaint(), signal);
      const { prepared, problems, repeats } = await untilCancelled(read(), signal);
      const outcome = prepared ? await this.compute(prepared, signal) : { kind: "refused" as const, problems };
      return { ...outcome, repeats };
    });
  }

  /** For a result whose sheet could not be written. */
  writeAgain(finished: Finished): Promise<void> {
    return this.alone(finished.prepared.analysis, "writing", () => this.write(finished));
  }

  cancel(): void {
    this.controller?.abort();
  }

  private async alone(analysis: Analysis, stage: Running["stage"], work: () => Promise<Outcome>): Promise<void> {
    if (this.state.running) return;
    this.update({ running: { analysis, stage, percent: stage === "writing" ? 100 : 0 } });
    const outcome = await work().catch((error: unknown): Outcome =>
      error instanceof Cancelled ? { kind: "cancelled" } : { kind: "failed", reason: reasonOf(error) },
    );
    this.update({ running: undefined, last: analysis, outcomes: { ...this.state.outcomes, [analysis.name]: outcome } });
  }

  private async compute(prepared: Prepared, signal: AbortSignal): Promise<Finished | Refused> {
    const { analysis } = prepared;
    let computing = true;
    const onProgress = (fraction: number): void => {
      const percent = Math.floor(fraction * 100);
      if (computing && percent !== this.state.running?.percent)
        this.update({ running: { analysis, stage: "computing", percent } });
    };
    this.update({ running: { analysis, stage: "computing", percent: 0 } });
    await untilCancelled(afterPaint(), signal);
    let report: Report;
    try {
      report = await this.host.pool.use((compute) => runAnalysis(prepared, compute), { signal, onProgress });
    } catch (error) {
      const problems = problemsOf(error);
      if (!problems) throw error;
      return { kind: "refused", problems, prepared };
    } finally {
      computing = false;
    }
    // A press of Cancel may be waiting behind the work that has just ended.
    await untilCancelled(afterPaint(), signal);
    this.update({ running: { analysis, stage: "writing", percent: 100 } });
    return this.write({ kind: "finished", prepared, report, when: new Date() });
  }

  private async write(finished: Finished): Promise<Finished> {
    try {
      const plan = resultSheet(finished.prepared, finished.report, finished.when);
      await afterPaint();
      const [sheet] = await addSheets(this.host.workbook, [plan]);
      return { ...finished, sheet, unwritten: undefined };
    } catch (error) {
      return { ...finished, unwritten: reasonOf(error) };
    }
  }

  private update(change: Partial<RunState>): void {
    this.state = { ...this.state, ...change };
    for (const listener of this.listeners) listener(this.state);
  }
}
