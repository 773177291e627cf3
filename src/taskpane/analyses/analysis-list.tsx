import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { ANALYSES } from "../../analyses/catalogue.ts";
import { type Analysis, QUESTIONS } from "../../analyses/define.ts";
import { problemText } from "../../inputs/index.ts";
import { Icon, Message } from "../controls.tsx";
import type { RunnableSheet, WorkbookView } from "./active-sheet.ts";
import { type EarlierRunActions, EarlierRunButtons } from "./earlier/earlier-run.tsx";

interface Props {
  readonly view: WorkbookView | undefined;
  /** The page that the user has just left. */
  readonly cameFrom: Analysis | undefined;
  readonly earlier: EarlierRunActions;
  readonly onOpen: (analysis: Analysis, sheet?: RunnableSheet) => void;
}

const GROUPS = Object.values(QUESTIONS)
  .map((question) => ({ question, analyses: ANALYSES.filter((analysis) => analysis.question === question) }))
  .filter(({ analyses }) => analyses.length > 0);

export function AnalysisList({ view, cameFrom, earlier, onOpen }: Props): VNode {
  useEffect(() => {
    if (cameFrom) document.getElementById(`open-${cameFrom.name}`)?.focus();
  }, []);
  const active = view?.active;
  return (
    <div class="scroll">
      {view?.refusal && <Message tone="warning">{problemText(view.refusal)}</Message>}
      {active && (
        <Message tone="info">
          <p>
            <strong>{active.name}</strong> {active.isResult ? "is a result sheet." : "is an input sheet."}
          </p>
          <button type="button" class="button primary" onClick={() => onOpen(active.analysis, active)}>
            Continue with this sheet
          </button>
          {active.isResult && <EarlierRunButtons sheet={active} {...earlier} />}
        </Message>
      )}
      {GROUPS.map(({ question, analyses }) => (
        <section key={question}>
          <h2 class="group">{question}</h2>
          <ul class="cards">
            {analyses.map((analysis) => (
              <li key={analysis.name} class="card">
                <div>
                  <button
                    type="button"
                    id={`open-${analysis.name}`}
                    aria-describedby={`about-${analysis.name}`}
                    onClick={() => onOpen(analysis)}
                  >
                    {analysis.title}
                  </button>
                  <p class="hint" id={`about-${analysis.name}`}>
                    {analysis.summary}
                  </p>
                </div>
                <Icon name="forward" />
              </li>
            ))}
          </ul>
        </section>
      ))}
    </div>
  );
}
