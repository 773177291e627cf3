import type { VNode } from "preact";
import type { Analysis } from "../../analyses/define.ts";
import type { OpenWorkbook } from "../../sheets/workbook.ts";
import { Action } from "../controls.tsx";
import type { FileOpener } from "../file-opener.ts";
import type { WorkbookView } from "./active-sheet.ts";
import { ImportFiles } from "./files/import-files.tsx";
import type { Form } from "./form.ts";
import { RangePicker } from "./range-picker.tsx";

interface Props {
  readonly workbook: OpenWorkbook;
  readonly openFile: FileOpener | undefined;
  readonly analysis: Analysis;
  readonly view: WorkbookView | undefined;
  readonly form: Form;
  readonly onChange: (changes: Partial<Form>) => void;
  readonly onInsert: () => Promise<void>;
  readonly onCopyImported: () => Promise<void>;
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

function SheetChoice({ workbook, analysis, view, form: { sheet, imported }, onChange, onInsert }: Props): VNode {
  const other = view?.active?.analysis === analysis && view.active.name !== sheet?.name ? view.active : undefined;
  return (
    <>
      {sheet ? (
        <div>
          Run reads {sheet.isResult && "the inputs at the foot of "}
          <SheetLink workbook={workbook} sheet={sheet.name} />
        </div>
      ) : imported.files.length > 0 ? (
        <p class="soft">Insert an input sheet for the settings, and for whatever else the files do not give.</p>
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

/** Where a run's cells come from. */
export function InputChoice(props: Props): VNode {
  const { openFile, analysis, form, onChange } = props;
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
      {form.from === "sheet" && <SheetChoice {...props} />}
      {openFile && <ImportFiles {...props} openFile={openFile} />}
      {form.from === "ranges" &&
        Object.keys(analysis.sections).map((key) => (
          <RangePicker key={key} {...props} sectionKey={key} activeSheet={props.view?.activeName} />
        ))}
    </section>
  );
}
