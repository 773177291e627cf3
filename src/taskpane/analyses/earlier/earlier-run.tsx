import type { VNode } from "preact";
import type { RunnableSheet } from "../active-sheet.ts";

export interface EarlierRunActions {
  readonly isRunning: boolean;
  readonly onRepeat: (sheet: RunnableSheet) => void;
  readonly onCompare: (sheet: RunnableSheet) => void;
}

/** What can be done with a result sheet. */
export const EarlierRunButtons = ({
  sheet,
  isRunning,
  onRepeat,
  onCompare,
}: EarlierRunActions & { sheet: RunnableSheet }): VNode => (
  <div class="buttons">
    <button type="button" class="button" aria-disabled={isRunning} onClick={() => isRunning || onRepeat(sheet)}>
      Repeat this run
    </button>
    <button type="button" class="button" onClick={() => onCompare(sheet)}>
      Compare two runs
    </button>
  </div>
);
