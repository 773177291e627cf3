import type { VNode } from "preact";
import { counted } from "../../core/wording.ts";
import type { Problem } from "../../inputs/index.ts";
import type { OpenWorkbook } from "../../sheets/workbook.ts";
import { Action, Icon } from "../controls.tsx";

export function ProblemList({ workbook, problems }: { workbook: OpenWorkbook; problems: readonly Problem[] }): VNode {
  return (
    <section class="problems" aria-label="Problems">
      <h3>
        <Icon name="error" />
        {counted(problems.length, "problem")} to fix
      </h3>
      <ul>
        {problems.map(({ message, place }, i) => {
          const location = place?.location;
          const words = (
            <>
              {place && <strong>{place.text}</strong>} <span>{message}</span>
            </>
          );
          return (
            <li key={i}>
              {location ? (
                <Action look="problem" failure="That cell cannot be selected." action={() => workbook.select(location)}>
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
