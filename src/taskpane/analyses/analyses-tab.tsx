import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { findAnalysis } from "../../analyses/catalogue.ts";
import type { Analysis } from "../../analyses/define.ts";
import type { Handoff } from "../../report/index.ts";
import { handoffSheet, template } from "../../sheets/input-sheet.ts";
import type { SheetPlan } from "../../sheets/plan.ts";
import { addSheets } from "../../sheets/workbook.ts";
import type { PaneHost } from "../host.ts";
import { type RunnableSheet, sheetToRead } from "./active-sheet.ts";
import { AnalysisList } from "./analysis-list.tsx";
import { AnalysisPage } from "./analysis-page.tsx";
import { ComparePage } from "./earlier/compare-page.tsx";
import type { EarlierRunActions } from "./earlier/earlier-run.tsx";
import { readEarlierRun } from "./earlier/repeat.ts";
import { NOTHING_IMPORTED, sheetBeside, sheetOfImported } from "./files/from-files.ts";
import { EMPTY_FORM, type Form } from "./form.ts";
import type { Runs, RunState } from "./runs.ts";
import { useWorkbook } from "./use-workbook.ts";

interface Props {
  readonly host: PaneHost;
  readonly runs: Runs;
  readonly state: RunState;
  /** Undefined for the list of them all. */
  readonly analysis: Analysis | undefined;
  readonly onOpen: (analysis: Analysis | undefined) => void;
}

/** For a sheet that comes with figures of its own, which earlier imports must not displace. */
const ONLY_THE_SHEET = { imported: NOTHING_IMPORTED };

/** Holds every analysis's form, so that none is lost by looking at another. */
export function AnalysesTab({ host, runs, state, analysis, onOpen }: Props): VNode {
  const [view, lookAgain] = useWorkbook(host);
  const [forms, setForms] = useState<Readonly<Record<string, Form>>>({});
  const [comparing, setComparing] = useState<RunnableSheet>();
  const cameFrom = useRef<Analysis | undefined>(undefined);
  const change = ({ name }: Analysis, changes: (form: Form) => Partial<Form>): void =>
    setForms((all) => {
      const form = all[name] ?? EMPTY_FORM;
      return { ...all, [name]: { ...form, ...changes(form) } };
    });

  useEffect(() => {
    if (!view) return;
    for (const affected of new Set([analysis, view.active?.analysis]))
      if (affected)
        change(affected, (form) => ({
          sheet: sheetToRead(affected, form.sheet, view, form.imported.files.length > 0),
        }));
  }, [view]);
  useEffect(lookAgain, [analysis, state.outcomes]);
  useEffect(() => setComparing(undefined), [analysis]);

  const insert = async (target: Analysis, plan: SheetPlan, changes?: Partial<Form>): Promise<void> => {
    const [name] = await addSheets(host.workbook, [plan]);
    change(target, () => ({ ...changes, from: "sheet", sheet: { name: name!, analysis: target, isResult: false } }));
    lookAgain();
    onOpen(target);
  };

  const earlier: EarlierRunActions = {
    isRunning: state.running !== undefined,
    onCompare: setComparing,
    onRepeat(sheet) {
      onOpen(sheet.analysis);
      void runs.run(sheet.analysis, () => readEarlierRun(host.workbook, sheet));
    },
  };

  if (comparing) {
    return (
      <ComparePage workbook={host.workbook} view={view} sheet={comparing} onBack={() => setComparing(undefined)} />
    );
  }
  if (!analysis) {
    return (
      <AnalysisList
        view={view}
        cameFrom={cameFrom.current}
        earlier={earlier}
        onOpen={(chosen, sheet) => {
          if (sheet) change(chosen, () => ({ from: "sheet", sheet }));
          onOpen(chosen);
        }}
      />
    );
  }
  cameFrom.current = analysis;
  const handOver = async (handoff: Handoff): Promise<void> => {
    const plan = handoffSheet(analysis, handoff);
    await insert(findAnalysis(handoff.analysis)!, plan, ONLY_THE_SHEET);
  };
  const form = forms[analysis.name] ?? EMPTY_FORM;
  const { imported } = form;
  return (
    <AnalysisPage
      key={analysis.name}
      workbook={host.workbook}
      openFile={host.openFile}
      analysis={analysis}
      earlier={earlier}
      view={view}
      form={form}
      runs={runs}
      state={state}
      onChange={(changes) => change(analysis, () => changes)}
      onInsert={() =>
        insert(analysis, imported.files.length > 0 ? sheetBeside(analysis, imported) : template(analysis))
      }
      onCopyImported={() => insert(analysis, sheetOfImported(analysis, imported), ONLY_THE_SHEET)}
      onHandoff={handOver}
      onBack={() => onOpen(undefined)}
    />
  );
}
