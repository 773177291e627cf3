import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Analysis } from "../analyses/define.ts";
import { AnalysesTab } from "./analyses/analyses-tab.tsx";
import { RunProgress } from "./analyses/run-progress.tsx";
import { Runs } from "./analyses/runs.ts";
import { FormulasTab } from "./formulas/formulas-tab.tsx";
import type { PaneHost } from "./host.ts";
import { Tabs } from "./tabs.tsx";
import { WorkbookTab } from "./workbook/workbook-tab.tsx";

const TABS = ["Analyses", "Formulas", "Workbook"] as const;

export function App({ host }: { host: PaneHost }): VNode {
  const [tab, setTab] = useState<(typeof TABS)[number]>("Analyses");
  const [analysis, setAnalysis] = useState<Analysis>();
  const runs = useMemo(() => new Runs(host), [host]);
  const [state, setState] = useState(runs.state);
  useEffect(() => runs.subscribe(setState), [runs]);

  return (
    <main class="salmon-pane" aria-label="Salmon Sheets">
      <h1 class="unseen">Salmon Sheets</h1>
      <Tabs names={TABS} current={tab} onChange={setTab}>
        {{
          Analyses: <AnalysesTab host={host} runs={runs} state={state} analysis={analysis} onOpen={setAnalysis} />,
          Formulas: <FormulasTab host={host} />,
          Workbook: <WorkbookTab host={host} isShown={tab === "Workbook"} />,
        }}
      </Tabs>
      <RunProgress
        runs={runs}
        state={state}
        inView={tab === "Analyses" ? analysis : undefined}
        onShow={(finished) => {
          setTab("Analyses");
          setAnalysis(finished);
        }}
      />
    </main>
  );
}
