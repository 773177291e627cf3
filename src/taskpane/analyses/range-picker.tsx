import type { VNode } from "preact";
import { useId, useRef, useState } from "preact/hooks";
import type { Analysis, Section } from "../../analyses/define.ts";
import { listed } from "../../core/wording.ts";
import type { OpenWorkbook } from "../../sheets/workbook.ts";
import { Action, Dropdown, Message } from "../controls.tsx";
import type { FileOpener, OpenedFile } from "../file-opener.ts";
import { reasonOf } from "../reason.ts";
import { FileButton } from "./files/file-button.tsx";
import { type SectionFile, sectionFile } from "./files/from-files.ts";
import { type Form, onSheet } from "./form.ts";

const TABLE_FILES = [".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods"];

interface Props {
  readonly workbook: OpenWorkbook;
  readonly openFile: FileOpener | undefined;
  readonly analysis: Analysis;
  readonly sectionKey: string;
  readonly activeSheet: string | undefined;
  readonly form: Form;
  readonly onChange: (changes: Partial<Form>) => void;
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

/** Which sheet or range of a workbook file holds the section. */
function TableChoice({ analysis, sectionKey, form, onChange }: Props): VNode | null {
  const { file, table = "" } = form.files[sectionKey]!;
  const [failed, setFailed] = useState<string>();
  const tables = file.tables();
  if (tables.length < 2) return null;
  const choose = (name: string): void => {
    let chosen: SectionFile = { file, table: name };
    try {
      const found = tables.find((one) => one.name === name);
      if (found) chosen = sectionFile(analysis, sectionKey, file, found);
      setFailed(undefined);
    } catch (error) {
      setFailed(reasonOf(error));
    }
    onChange({ files: { ...form.files, [sectionKey]: chosen } });
  };
  return (
    <>
      <Dropdown
        label={`Sheet or range that holds ${analysis.sections[sectionKey]!.title}`}
        value={table}
        choices={[["", "Choose one"], ...tables.map(({ name }) => [name, name] as const)]}
        onChange={choose}
      />
      {failed && (
        <Message tone="error" alert>
          {failed}
        </Message>
      )}
    </>
  );
}

/** One section's range, or the file in its place. */
export function RangePicker(props: Props): VNode {
  const { workbook, openFile, analysis, sectionKey: key, activeSheet, form, onChange } = props;
  const id = useId();
  const field = useRef<HTMLDivElement>(null);
  const section = analysis.sections[key]!;
  const { title, help, shape } = section;
  if (form.imported.blocks[key]) {
    return (
      <div class="field">
        {title} <p class="hint">From the imported files.</p>
      </div>
    );
  }
  const file = form.files[key]?.file;
  const setRange = (reference: string): void => onChange({ ranges: { ...form.ranges, [key]: reference } });
  const setFile = (chosen: SectionFile | undefined): void => onChange({ files: { ...form.files, [key]: chosen } });
  const take = ([opened]: OpenedFile[]): void => {
    const [first, second] = opened!.tables();
    setFile(second ? { file: opened! } : sectionFile(analysis, key, opened!, first!));
  };
  const remove = (): void => {
    setFile(undefined);
    field.current!.querySelector("input")!.focus();
  };

  return (
    <div class="field" ref={field}>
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
          readOnly={file !== undefined}
          value={file?.name ?? form.ranges[key] ?? ""}
          onInput={(event) => setRange(event.currentTarget.value)}
          onBlur={(event) => !file && activeSheet && setRange(onSheet(activeSheet, event.currentTarget.value))}
        />
        {file ? (
          <button type="button" class="button" aria-label={`Remove file for ${title}`} onClick={remove}>
            Remove file
          </button>
        ) : (
          <Action
            label={`Use selection for ${title}`}
            failure="The selection could not be read."
            action={async () => setRange(await workbook.selection())}
          >
            Use selection
          </Action>
        )}
      </div>
      {file && <TableChoice key={file} {...props} />}
      <p class="hint" id={`${id}-help`}>
        {file && "The file as it was when you picked it. "}
        {help} {layoutHint(section)}
      </p>
      {openFile && (
        <FileButton
          openFile={openFile}
          extensions={TABLE_FILES}
          look="link"
          label={`Use a file for ${title}`}
          failure="The file was not used."
          onOpen={take}
        >
          Use a file
        </FileButton>
      )}
    </div>
  );
}
