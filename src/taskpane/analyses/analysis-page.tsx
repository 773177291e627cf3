import type { VNode } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Analysis } from "../../analyses/define.ts";
import { counted } from "../../core/wording.ts";
import type { Handoff } from "../../report/index.ts";
import type { OpenWorkbook } from "../../sheets/workbook.ts";
import { Icon, Message } from "../controls.tsx";
import { reasonOf } from "../reason.ts";
import type { WorkbookView } from "./active-sheet.ts";
import { type Checked, checkForm, type Form, sameInputs, stillToChoose } from "./form.ts";
import { InputChoice } from "./input-choice.tsx";
import { ProblemList } from "./problem-list.tsx";
import { Result } from "./result.tsx";
import type { Runs, RunState } from "./runs.ts";
import { Sensitivity } from "./sensitivity.tsx";

const TYPING_MS = 300;

interface Props {
  readonly workbook: OpenWorkbook;
  readonly analysis: Analysis;
  readonly view: WorkbookView | undefined;
  readonly form: Form;
  readonly runs: Runs;
  readonly state: RunState;
  readonly onChange: (changes: Partial<Form>) => void;
  readonly onInsert: () => Promise<void>;
  readonly onHandoff: (handoff: Handoff) => Promise<void>;
  readonly onBack: () => void;
}

/** Checks the inputs whenever they may have changed. `checkNow` is for Run, which trusts no earlier reading. */
function useCheck({ workbook, analysis, form, view }: Props): [Checked | undefined, () => Promise<Checked>] {
  const [checked, setChecked] = useState<Checked>();
  const latest = useRef(0);
  const checkNow = async (): Promise<Checked> => {
    const turn = ++latest.current;
    const result = await checkForm(workbook, analysis, form);
    if (turn === latest.current) setChecked(result);
    return result;
  };
  const chosen = stillToChoose(analysis, form).length === 0;
  const choices = JSON.stringify([form.from, form.sheet?.name, form.ranges, form.sweep]);
  useEffect(() => {
    latest.current++;
    setChecked((old) => (chosen && old?.sheetHasSweep ? { problems: [], sheetHasSweep: true } : undefined));
  }, [choices]);
  useEffect(() => {
    if (!chosen) return;
    const unread = (error: unknown): void =>
      setChecked({ problems: [{ message: `The inputs could not be read. ${reasonOf(error)}` }] });
    const timer = setTimeout(() => void checkNow().catch(unread), TYPING_MS);
    return () => clearTimeout(timer);
  }, [choices, view]);
  return [checked, checkNow];
}

export function AnalysisPage(props: Props): VNode {
  const { workbook, analysis, form, runs, state, onChange } = props;
  const [checked, checkNow] = useCheck(props);
  const outcome = state.outcomes[analysis.name];
  const ran = outcome && "prepared" in outcome ? outcome.prepared : undefined;
  const changedSince = useMemo(
    () => Boolean(ran && checked && (checked.prepared ? !sameInputs(ran, checked.prepared) : checked.problems.length)),
    [ran, checked],
  );
  const problems = outcome?.kind === "refused" && ran && !changedSince ? outcome.problems : (checked?.problems ?? []);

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

  const ready = checked?.prepared && problems.length === 0 ? checked.prepared : undefined;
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
        <Sensitivity
          analysis={analysis}
          rows={form.sweep}
          sheetHasSweep={checked?.sheetHasSweep === true}
          onChange={(sweep) => onChange({ sweep })}
        />
        <div class="stack" ref={ending}>
          {problems.length > 0 && <ProblemList workbook={workbook} problems={problems} />}
          {(outcome?.kind !== "finished" || changedSince) &&
            ready?.warnings.map((warning) => (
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
        <p class="hint">Method: {analysis.method}</p>
      </div>
      <div class="footer">
        <button
          type="button"
          class="button primary run"
          ref={runButton}
          aria-disabled={state.running !== undefined}
          onClick={() => void runs.run(analysis, checkNow)}
        >
          Run
        </button>
        <span class="hint" aria-live="polite">
          {problems.length > 0 && (
            <button type="button" class="link" onClick={showEnding}>
              See {counted(problems.length, "problem")}
            </button>
          )}
          {ready && !state.running && "Ready. Results go on a new sheet."}
        </span>
      </div>
    </>
  );
}
