import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { type Parameter, type SheetFunction, signature } from "../../functions/define.ts";
import { exampleSheet } from "../../sheets/example-sheet.ts";
import { describeField } from "../../sheets/input-sheet.ts";
import { qualified } from "../../sheets/sharing/calls.ts";
import { addSheets } from "../../sheets/workbook.ts";
import { Action, Icon } from "../controls.tsx";
import type { PaneHost } from "../host.ts";

function Argument({ parameter: { name, help, optional, shape, each } }: { parameter: Parameter<unknown> }): VNode {
  const fields = [...shape.fields, ...(shape.across ? [shape.across] : [])];
  const only = shape.layout === "free" && fields.length === 1 ? fields[0] : undefined;
  return (
    <>
      <dt>
        <code>{name}</code> {optional && <span class="hint">optional</span>}
      </dt>
      <dd>
        {only ? describeField({ ...only, help }) : help} {each && "A range gives a result for each cell."}
        {!only && fields.length > 0 && (
          <details class="fold inner" open={name === "options"}>
            <summary>
              <Icon name="forward" />
              {shape.layout === "table" ? "Columns" : "Labels"} ({fields.length})
            </summary>
            <dl>
              {fields.map((field) => (
                <div key={field.label}>
                  <dt>{field.label}</dt>
                  <dd>{describeField(field)}</dd>
                </div>
              ))}
            </dl>
          </details>
        )}
      </dd>
    </>
  );
}

export function FormulaEntry({ fn, host }: { fn: SheetFunction; host: PaneHost }): VNode {
  const named = { ...fn, name: qualified(fn.name, host.namespace) };
  const [open, setOpen] = useState(false);
  const insert = async (): Promise<string> => {
    const [sheet] = await addSheets(host.workbook, [{ ...exampleSheet(named), name: `${fn.name} example` }]);
    return `The example is on the sheet "${sheet}".`;
  };
  return (
    <details class="fold formula" aria-label={fn.name} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <Icon name="forward" />
        <span>
          <strong>{named.name}</strong> <span class="hint">{fn.description}</span>
        </span>
      </summary>
      {open && (
        <div class="stack">
          <code class="signature">={signature(named)}</code>
          <p>
            <strong>Returns:</strong> {fn.returns}
          </p>
          <div class="buttons">
            <Action look="button primary" failure="The example could not be added." action={insert}>
              Insert example
            </Action>
          </div>
          <dl>
            {fn.parameters.map((parameter) => (
              <Argument key={parameter.name} parameter={parameter} />
            ))}
          </dl>
        </div>
      )}
    </details>
  );
}
