import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Chart, Report } from "../../report/index.ts";
import { FittedChart } from "../chart/chart.tsx";
import { Dropdown, Message } from "../controls.tsx";

/** A report's findings, warnings and charts. Its tables are on its sheet. */
export function ReportPreview({ report }: { report: Report }): VNode {
  const charts = report.sections.filter((part): part is Chart => part.kind === "chart" && part.series.length > 0);
  const [shown, setShown] = useState(0);
  const chart = charts[shown];
  return (
    <>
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
    </>
  );
}
