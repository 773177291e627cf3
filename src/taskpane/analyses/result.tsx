import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Chart, Handoff } from "../../report/index.ts";
import type { OpenWorkbook } from "../../sheets/workbook.ts";
import { FittedChart } from "../chart/chart.tsx";
import { Action, Dropdown, Message } from "../controls.tsx";
import { SheetLink } from "./input-choice.tsx";
import type { Finished } from "./runs.ts";

interface Props {
  readonly workbook: OpenWorkbook;
  readonly finished: Finished;
  readonly changedSince: boolean;
  readonly onWriteAgain: () => void;
  readonly onHandoff: (handoff: Handoff) => Promise<void>;
}

export function Result({ workbook, finished, changedSince, onWriteAgain, onHandoff }: Props): VNode {
  const { report, sheet, unwritten } = finished;
  const charts = report.sections.filter((part): part is Chart => part.kind === "chart" && part.series.length > 0);
  const [shown, setShown] = useState(0);
  const chart = charts[shown];
  return (
    <section class="stack" aria-label="Result">
      <h3>Result</h3>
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
      <div class="findings">
        {report.findings.map((finding, i) => (
          <p key={i}>{finding}</p>
        ))}
      </div>
      {report.warnings.map((warning, i) => (
        <Message key={i} tone="warning">
          <p>
            <span class="unseen">Warning: </span>
            {warning}
          </p>
        </Message>
      ))}
      {charts.length > 1 && (
        <Dropdown
          label="Chart"
          value={String(shown)}
          choices={charts.map(({ title }, i) => [String(i), title])}
          onChange={(value) => setShown(Number(value))}
        />
      )}
      {chart && <FittedChart chart={chart} />}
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
