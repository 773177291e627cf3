import type { VNode } from "preact";
import type { Handoff } from "../../report/index.ts";
import type { OpenWorkbook } from "../../sheets/workbook.ts";
import { Action, Message } from "../controls.tsx";
import { verdictOn } from "./earlier/repeat.ts";
import { SheetLink } from "./input-choice.tsx";
import { ReportPreview } from "./report-preview.tsx";
import type { Finished } from "./runs.ts";

interface Props {
  readonly workbook: OpenWorkbook;
  readonly finished: Finished;
  readonly changedSince: boolean;
  readonly onWriteAgain: () => void;
  readonly onHandoff: (handoff: Handoff) => Promise<void>;
}

export function Result({ workbook, finished, changedSince, onWriteAgain, onHandoff }: Props): VNode {
  const { report, sheet, unwritten, repeats } = finished;
  const verdict = repeats && verdictOn(repeats, report.figures);
  return (
    <section class="stack" aria-label="Result">
      <h3>Result</h3>
      {verdict && (
        <Message tone={verdict.identical ? "success" : "warning"} alert>
          {verdict.text}
        </Message>
      )}
      {sheet === undefined ? (
        <Message tone="error" alert>
          <p>The result sheet could not be written. {unwritten} The result is kept here until your next run.</p>
          <button type="button" class="button" onClick={onWriteAgain}>
            Write the sheet again
          </button>
        </Message>
      ) : (
        <Message tone="success">
          <div>
            Written to <SheetLink workbook={workbook} sheet={sheet} />
          </div>
        </Message>
      )}
      {changedSince && <Message tone="warning">The inputs have changed since this run.</Message>}
      <ReportPreview report={report} />
      {report.handoffs?.map((handoff, i) => (
        <div key={i} class="buttons">
          <Action failure="The sheet could not be added." action={() => onHandoff(handoff)}>
            {handoff.label}
          </Action>
        </div>
      ))}
    </section>
  );
}
