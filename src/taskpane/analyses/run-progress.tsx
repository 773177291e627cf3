import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Analysis } from "../../analyses/define.ts";
import { counted } from "../../core/wording.ts";
import type { Outcome, Runs, RunState } from "./runs.ts";

const STAGES = { reading: "reading the inputs", computing: "running", writing: "writing the result sheet" };

function ending(outcome: Outcome): string {
  if (outcome.kind === "refused") return `${counted(outcome.problems.length, "problem")} to fix`;
  if (outcome.kind === "finished" && outcome.unwritten) return "finished, but its sheet is not written";
  return outcome.kind;
}

interface Props {
  readonly runs: Runs;
  readonly state: RunState;
  /** The analysis whose page is showing. */
  readonly inView: Analysis | undefined;
  readonly onShow: (analysis: Analysis) => void;
}

/** The foot of every screen: the run under way, or word of one that ended out of sight. */
export function RunProgress({ runs, state: { running, last, outcomes }, inView, onShow }: Props): VNode {
  const outcome = last && outcomes[last.name];
  const [seen, setSeen] = useState<Outcome>();
  useEffect(() => {
    if (last === inView) setSeen(outcome);
  }, [outcome, last, inView]);
  const status = running
    ? `${running.analysis.title}: ${STAGES[running.stage]}`
    : outcome && `${last.title}: ${ending(outcome)}`;

  return (
    <>
      <p class="unseen" role="status">
        {status}
      </p>
      {running && (
        <div class="footer">
          <div class="progress">
            <div class="between" aria-hidden="true">
              <span>{status}</span>
              <span>{running.percent}%</span>
            </div>
            <div class="track" role="progressbar" aria-label={running.analysis.title} aria-valuenow={running.percent}>
              <div style={{ width: `${running.percent}%` }} />
            </div>
          </div>
          <button
            type="button"
            class="button"
            aria-disabled={running.stage === "writing"}
            onClick={() => runs.cancel()}
          >
            Cancel
          </button>
        </div>
      )}
      {!running && outcome && outcome !== seen && last !== inView && (
        <div class="footer between">
          <span>{status}</span>
          <button type="button" class="button" onClick={() => onShow(last)}>
            Show
          </button>
        </div>
      )}
    </>
  );
}
