import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { whole } from "../../core/wording.ts";
import { locationText } from "../../inputs/address.ts";
import type { Outcome } from "../../sheets/sharing/outcome.ts";
import type { OpenWorkbook } from "../../sheets/workbook.ts";
import { Action, Message } from "../controls.tsx";

const [FIRST_SHOWN, MORE_SHOWN] = [5, 100];

export function OutcomeView({ outcome, workbook }: { outcome: Outcome; workbook: OpenWorkbook }): VNode {
  const { tone, summary, notes } = outcome;
  const [shown, setShown] = useState(FIRST_SHOWN);
  return (
    <>
      <Message tone={tone} alert>
        {summary}
      </Message>
      {notes.length > 0 && (
        <ul class="cell-notes" aria-label="Cells">
          {notes.slice(0, shown).map(({ location, text, formula }, i) => (
            <li key={i}>
              {location && (
                <Action look="link" failure="The cell could not be shown." action={() => workbook.select(location)}>
                  {locationText(location)}
                </Action>
              )}
              <p>{text}</p>
              {formula && <code>{formula}</code>}
            </li>
          ))}
        </ul>
      )}
      {notes.length > shown && (
        <div>
          <button type="button" class="link" onClick={() => setShown(shown + MORE_SHOWN)}>
            Show more ({whole(notes.length - shown)} left)
          </button>
        </div>
      )}
    </>
  );
}
