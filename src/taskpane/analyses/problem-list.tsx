import type { VNode } from "preact";
import { counted } from "../../core/wording.ts";
import type { Place, Problem } from "../../inputs/index.ts";
import { Action, Icon } from "../controls.tsx";

/** The way to select a place's cell, if that is in the open workbook and not in a file. */
export type SelectCell = (place: Place | undefined) => (() => Promise<void>) | undefined;

export function ProblemList({ selectCell, problems }: { selectCell: SelectCell; problems: readonly Problem[] }): VNode {
  return (
    <section class="problems" aria-label="Problems">
      <h3>
        <Icon name="error" />
        {counted(problems.length, "problem")} to fix
      </h3>
      <ul>
        {problems.map(({ message, place }, i) => {
          const select = selectCell(place);
          const words = (
            <>
              {place && <strong>{place.text}</strong>} <span>{message}</span>
            </>
          );
          return (
            <li key={i}>
              {select ? (
                <Action look="problem" failure="That cell cannot be selected." action={select}>
                  {words}
                </Action>
              ) : (
                <div class="problem">{words}</div>
              )}
            </li>
          );
        })}
      </ul>
    </section>
  );
}
