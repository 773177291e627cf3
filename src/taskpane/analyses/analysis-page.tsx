import type { VNode } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import type { Analysis } from "../../analyses/define.ts";
import { counted } from "../../core/wording.ts";
import { problemText } from "../../inputs/index.ts";
import type { Handoff } from "../../report/index.ts";
import type { OpenWorkbook } from "../../sheets/workbook.ts";
import { Icon, Message } from "../controls.tsx";
import type { FileOpener } from "../file-opener.ts";
import type { WorkbookView } from "./active-sheet.ts";
import { sameBlocks } from "./check.ts";
import { type EarlierRunActions, EarlierRunButtons } from "./earlier/earlier-run.tsx";
import { fileBlocks, type Form } from "./form.ts";
import { InputChoice } from "./input-choice.tsx";
import { ProblemList, type SelectCell } from "./problem-list.tsx";
import { Result } from "./result.tsx";
import { Review } from "./review/review.tsx";
import type { Runs, RunState } from "./runs.ts";
import { Sensitivity } from "./sensitivity.tsx";
import { useCheck } from "./use-check.ts";

interface Props {
  readonly workbook: OpenWorkbook;
  readonly openFile: FileOpener | undefined;
  readonly analysis: Analysis;
  readonly view: WorkbookView | undefined;
  readonly form: Form;
  readonly runs: Runs;
  readonly state: RunState;
  readonly earlier: EarlierRunActions;
  readonly onChange: (changes: Partial<Form>) => void;
  readonly onInsert: () => Promise<void>;
  readonly onCopyImported: () => Promise<void>;
  readonly onHandoff: (handoff: Handoff) => Promise<void>;
  readonly onBack: () => void;
}

export function AnalysisPage(props: Props): VNode {
  const { workbook, analysis, view, form, runs, state, earlier, onChange } = props;
  const check = useCheck(workbook, analysis, form, view, state.running !== undefined);
  const { checked, shown } = check;
  const outcome = state.outcomes[analysis.name];
  const ended = outcome?.kind === "finished" || outcome?.kind === "refused" ? outcome : undefined;
  // A repeat reads its own sheet, whatever is chosen here.
  const ran = ended?.repeats ? undefined : ended?.prepared;
  const changedSince = useMemo(
    () => Boolean(ran && checked && !(checked.prepared && sameBlocks(ran.blocks, checked.prepared.blocks))),
    [ran, checked],
  );
  const refused = outcome?.kind === "refused" ? outcome : undefined;
  const problems = refused && ran && !changedSince ? refused.problems : (checked?.problems ?? []);
  const files = Object.values(fileBlocks(form)).map((block) => block?.origin?.sheet);
  const selectCell: SelectCell = (place) => {
    const location = place?.location;
    return location && !files.includes(location.sheet) ? () => workbook.select(location) : undefined;
  };
  const dropLapsed = (): void => {
    const kept = Object.entries(form.corrections).map(
      ([key, all]) => [key, all?.filter((one) => !checked?.lapsed?.includes(one))] as const,
    );
    onChange({ corrections: Object.fromEntries(kept) });
    runButton.current?.focus();
  };
  const activeResult = view?.active?.isResult && view.active.analysis === analysis ? view.active : undefined;

  const heading = useRef<HTMLHeadingElement>(null);
  const ending = useRef<HTMLDivElement>(null);
  const runButton = useRef<HTMLButtonElement>(null);
  useEffect(() => heading.current?.focus(), []);
  const showEnding = (): void => void (ending.current!.parentElement!.scrollTop = ending.current!.offsetTop - 8);
  useEffect(() => {
    if (!outcome) return;
    showEnding();
    // Cancel had the focus, and is gone.
    if (document.hasFocus() && document.activeElement === document.body) runButton.current?.focus();
  }, [outcome]);

  const ready = checked?.prepared && problems.length === 0 ? checked : undefined;
  return (
    <>
      <button type="button" class="link back" onClick={props.onBack}>
        <Icon name="back" />
        All analyses
      </button>
      <div class="scroll">
        <header>
          <h2 class="title" tabIndex={-1} ref={heading}>
            {analysis.title}
          </h2>
          <p class="soft">{analysis.summary}</p>
        </header>
        <InputChoice {...props} />
        <Review
          reviews={shown?.reviews ?? []}
          corrections={form.corrections}
          selectCell={selectCell}
          onChange={(corrections) => onChange({ corrections })}
        />
        <Sensitivity
          analysis={analysis}
          rows={form.sweep}
          sheetHasSweep={shown?.given?.sheetHasSweep === true}
          onChange={(sweep) => onChange({ sweep })}
        />
        <div class="stack" ref={ending}>
          {refused?.repeats && (
            <Message tone="error" alert>
              "{refused.repeats.sheet}" cannot be repeated. {refused.problems.slice(0, 3).map(problemText).join(" ")}
            </Message>
          )}
          {problems.length > 0 && <ProblemList selectCell={selectCell} problems={problems} />}
          {checked?.reviews?.some(({ isHeaderRefused }) => isHeaderRefused) && (
            <p class="hint">To say what a heading stands for without changing it, use Columns and rows, above.</p>
          )}
          {Boolean(checked?.lapsed?.length) && (
            <div class="buttons">
              <button type="button" class="button" onClick={dropLapsed}>
                Drop {checked?.lapsed?.length === 1 ? "that correction" : "those corrections"}
              </button>
            </div>
          )}
          {(outcome?.kind !== "finished" || changedSince) &&
            ready?.warnings?.map((warning) => (
              <Message key={warning} tone="warning">
                {warning}
              </Message>
            ))}
          {outcome?.kind === "cancelled" && <Message tone="info">Cancelled. The workbook is as it was.</Message>}
          {outcome?.kind === "failed" && (
            <Message tone="error" alert>
              The run failed. {outcome.reason} The workbook is as it was.
            </Message>
          )}
          {outcome?.kind === "finished" && (
            <Result
              workbook={workbook}
              finished={outcome}
              changedSince={changedSince}
              onWriteAgain={() => void runs.writeAgain(outcome)}
              onHandoff={props.onHandoff}
            />
          )}
        </div>
        {activeResult && (
          <section class="stack" aria-label="The active sheet">
            <h3>{activeResult.name}</h3>
            <EarlierRunButtons sheet={activeResult} {...earlier} />
          </section>
        )}
        <p class="hint">Method: {analysis.method}</p>
      </div>
      <div class="footer">
        <button
          type="button"
          class="button primary run"
          ref={runButton}
          aria-disabled={state.running !== undefined}
          onClick={() => void runs.run(analysis, check.checkNow)}
        >
          Run
        </button>
        <span class="hint status" aria-live="polite">
          {problems.length > 0 && (
            <button type="button" class="link" onClick={showEnding}>
              See {counted(problems.length, "problem")}
            </button>
          )}
          {check.isChecking && "Checking the inputs..."}
          {check.isStale && !state.running && (
            <button type="button" class="link" onClick={check.checkAgain}>
              Check again
            </button>
          )}
          {ready && !state.running && !check.isChecking && !check.isStale && "Ready. Results go on a new sheet."}
        </span>
      </div>
    </>
  );
}
