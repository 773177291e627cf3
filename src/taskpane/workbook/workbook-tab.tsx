import type { VNode } from "preact";
import { STARTERS, starterSheet } from "../../sheets/starters/index.ts";
import { addSheets } from "../../sheets/workbook.ts";
import { Action } from "../controls.tsx";
import type { PaneHost } from "../host.ts";
import { SharingTools } from "./sharing-tools.tsx";
import "./workbook.css";

export function WorkbookTab({ host, isShown }: { host: PaneHost; isShown: boolean }): VNode {
  const { workbook, formulaCells, namespace } = host;
  return (
    <div class="scroll workbook-tab">
      {formulaCells && <SharingTools sharing={{ workbook, formulaCells, namespace }} isShown={isShown} />}
      <section aria-labelledby="starters">
        <h2 id="starters">Sheets of live formulas</h2>
        <p class="soft">Each adds a new sheet. Type over its yellow cells, and the answers follow.</p>
        <ul>
          {STARTERS.map((starter) => (
            <li key={starter.title} class="starter">
              <div>
                <h3>{starter.title}</h3>
                <p class="hint">{starter.summary}</p>
              </div>
              <Action
                label={`Insert ${starter.title}`}
                failure="The sheet could not be added."
                action={async () => {
                  const [sheet] = await addSheets(workbook, [starterSheet(starter, namespace)]);
                  return `Added the sheet "${sheet}".`;
                }}
              >
                Insert
              </Action>
            </li>
          ))}
        </ul>
      </section>
    </div>
  );
}
