import type { VNode } from "preact";
import { useId } from "preact/hooks";
import type { Analysis, Section } from "../../analyses/define.ts";
import { listed } from "../../core/wording.ts";
import type { OpenWorkbook } from "../../sheets/workbook.ts";
import { Action } from "../controls.tsx";
import type { WorkbookView } from "./active-sheet.ts";
import { type Form, onSheet } from "./form.ts";

interface Props {
  readonly workbook: OpenWorkbook;
  readonly analysis: Analysis;
  readonly view: WorkbookView | undefined;
  readonly form: Form;
  readonly onChange: (changes: Partial<Form>) => void;
  readonly onInsert: () => Promise<void>;
}

export const SheetLink = ({ workbook, sheet }: { workbook: OpenWorkbook; sheet: string }): VNode => (
  <Action
    look="link"
    failure="That sheet cannot be shown."
    action={() => workbook.select({ sheet, row: 0, column: 0 })}
  >
    {sheet}
  </Action>
);

function SheetChoice({ workbook, analysis, view, form: { sheet }, onChange, onInsert }: Props): VNode {
  const other = view?.active?.analysis === analysis && view.active.name !== sheet?.name ? view.active : undefined;
  return (
    <>
      {sheet ? (
        <div>
          Run reads {sheet.isResult && "the inputs at the foot of "}
          <SheetLink workbook={workbook} sheet={sheet.name} />
        </div>
      ) : (
        <p class="soft">
          An input sheet comes with a worked example: run it as it is, or type your own figures over it. If you have one
          already, go to that sheet.
        </p>
      )}
      <div class="buttons">
        <Action look={sheet ? "button" : "button primary"} failure="The sheet could not be added." action={onInsert}>
          Insert input sheet
        </Action>
        {sheet && other?.isResult && (
          <button type="button" class="button" onClick={() => onChange({ sheet: other })}>
            Use the active sheet
          </button>
        )}
      </div>
    </>
  );
}

/** What the range must hold, for someone who has not seen the input sheet. */
function layoutHint({ shape: { layout, fields } }: Section<unknown>): string {
  const needed = fields.filter((field) => !field.fallback).map(({ label }) => label);
  if (layout === "settings")
    return `Two columns, label and value: ${listed(
      fields.map(({ label }) => label),
      "and",
      5,
    )}.`;
  return layout === "table" ? `Include the headings${needed.length > 0 ? `: ${listed(needed)}` : ""}.` : "";
}

interface RangeProps {
  readonly workbook: OpenWorkbook;
  readonly section: Section<unknown>;
  readonly reference: string;
  readonly activeSheet: string | undefined;
  readonly onChange: (reference: string) => void;
}

function RangePicker({ workbook, section, reference, activeSheet, onChange }: RangeProps): VNode {
  const id = useId();
  const { title, help, shape } = section;
  return (
    <div class="field">
      <label for={id}>
        {title} {!shape.required && <span class="hint">(optional)</span>}
      </label>
      <div class="picker">
        <input
          id={id}
          type="text"
          autocomplete="off"
          spellcheck={false}
          aria-describedby={`${id}-help`}
          aria-required={shape.required}
          placeholder={shape.required ? "Sheet1!A1:F20" : shape.layout === "settings" ? "Defaults" : "None"}
          value={reference}
          onInput={(event) => onChange(event.currentTarget.value)}
          onBlur={(event) => activeSheet && onChange(onSheet(activeSheet, event.currentTarget.value))}
        />
        <Action
          label={`Use selection for ${title}`}
          failure="The selection could not be read."
          action={async () => onChange(await workbook.selection())}
        >
          Use selection
        </Action>
      </div>
      <p class="hint" id={`${id}-help`}>
        {help} {layoutHint(section)}
      </p>
    </div>
  );
}

/** Where a run's cells come from. */
export function InputChoice(props: Props): VNode {
  const { workbook, analysis, form, onChange } = props;
  const option = (from: Form["from"], text: string): VNode => (
    <label>
      <input type="radio" name="inputs-from" checked={form.from === from} onChange={() => onChange({ from })} />
      {text}
    </label>
  );
  return (
    <section class="stack">
      <h3>Inputs</h3>
      <div class="radios" role="radiogroup" aria-label="Take the inputs from">
        {option("sheet", "An input sheet")}
        {option("ranges", "My own ranges")}
      </div>
      {form.from === "sheet" ? (
        <SheetChoice {...props} />
      ) : (
        Object.entries(analysis.sections).map(([key, section]) => (
          <RangePicker
            key={key}
            workbook={workbook}
            section={section}
            activeSheet={props.view?.activeName}
            reference={form.ranges[key] ?? ""}
            onChange={(reference) => onChange({ ranges: { ...form.ranges, [key]: reference } })}
          />
        ))
      )}
    </section>
  );
}
