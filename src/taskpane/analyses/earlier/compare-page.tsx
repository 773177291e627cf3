import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { compareRuns } from "../../../sheets/compare/index.ts";
import { addSheets, type OpenWorkbook } from "../../../sheets/workbook.ts";
import { Action, Dropdown, Icon, Message } from "../../controls.tsx";
import { afterPaint } from "../../paint.ts";
import { reasonOf } from "../../reason.ts";
import { resultSheetsOf, type RunnableSheet, type WorkbookView } from "../active-sheet.ts";
import { ReportPreview } from "../report-preview.tsx";

interface Props {
  readonly workbook: OpenWorkbook;
  readonly view: WorkbookView | undefined;
  /** The result sheet that the user came from. */
  readonly sheet: RunnableSheet;
  readonly onBack: () => void;
}

export function ComparePage({ workbook, view, sheet, onBack }: Props): VNode {
  const [names, setNames] = useState<readonly string[]>();
  const [picked, setPicked] = useState<{ earlier?: string; later?: string }>({});
  const [shown, setShown] = useState<Partial<ReturnType<typeof compareRuns>> & { failed?: string }>({});
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), []);

  /** Drops the answer if it is no longer wanted. */
  const load = <T,>(work: Promise<T>, take: (answer: T) => void): (() => void) => {
    let wanted = true;
    work.then(
      (answer) => wanted && take(answer),
      (error: unknown) => wanted && setShown({ failed: `The runs could not be compared. ${reasonOf(error)}` }),
    );
    return () => void (wanted = false);
  };
  useEffect(() => load(resultSheetsOf(workbook, sheet.analysis), setNames), [view?.sheetNames.join("\n")]);

  const at = Math.max(1, names?.indexOf(sheet.name) ?? 0);
  const [earlier, later] = [picked.earlier, picked.later].map((name, i) =>
    name !== undefined && names?.includes(name) ? name : names?.[at - 1 + i],
  );
  const compare = async (): Promise<ReturnType<typeof compareRuns>> => {
    const blocks = [await workbook.readSheet(earlier!), await workbook.readSheet(later!)] as const;
    await afterPaint();
    return compareRuns(...blocks);
  };
  const canCompare = later !== undefined && earlier !== later;
  useEffect(() => {
    setShown({});
    return canCompare ? load(compare(), setShown) : undefined;
  }, [earlier, later]);

  const choice = (label: string, key: keyof typeof picked, value: string): VNode => (
    <Dropdown
      label={label}
      value={value}
      choices={names!.map((name) => [name, name])}
      onChange={(name) => setPicked({ earlier, later, [key]: name })}
    />
  );
  const add = async (): Promise<string> => {
    const comparison = await compare();
    setShown(comparison);
    return `The comparison is on the sheet "${(await addSheets(workbook, [comparison.plan]))[0]}".`;
  };
  return (
    <>
      <button type="button" class="link back" onClick={onBack}>
        <Icon name="back" />
        Back
      </button>
      <div class="scroll">
        <header>
          <h2 class="title" tabIndex={-1} ref={heading}>
            Compare two runs
          </h2>
          <p class="soft">Which {sheet.analysis.title} inputs changed, and what that did. Nothing is run again.</p>
        </header>
        {later !== undefined && (
          <div class="stack">
            {choice("From", "earlier", earlier!)}
            {choice("To", "later", later)}
          </div>
        )}
        {names && !canCompare && (
          <Message tone="info" alert>
            {later === undefined
              ? `This workbook needs two ${sheet.analysis.title} result sheets. Change an input, run again, and come back.`
              : "Choose two different sheets."}
          </Message>
        )}
        {shown.failed ? (
          <Message tone="error" alert>
            {shown.failed}
          </Message>
        ) : (
          (!names || (canCompare && !shown.report)) && <p class="hint">Reading the sheets...</p>
        )}
        {shown.report && (
          <section class="stack" aria-label="Comparison">
            <ReportPreview report={shown.report} />
            <div class="buttons">
              <Action look="button primary" failure="The sheet could not be added." action={add}>
                Add comparison sheet
              </Action>
            </div>
          </section>
        )}
      </div>
    </>
  );
}
