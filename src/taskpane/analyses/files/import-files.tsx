import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { Analysis } from "../../../analyses/define.ts";
import { counted, listed } from "../../../core/wording.ts";
import { Action, Message } from "../../controls.tsx";
import type { FileOpener, OpenedFile } from "../../file-opener.ts";
import { afterPaint } from "../../paint.ts";
import { cellCount } from "../check.ts";
import type { Form } from "../form.ts";
import { FileButton } from "./file-button.tsx";
import { importFiles } from "./from-files.ts";

/** A sheet larger than this is slow to write and to read back. */
const MOST_CELLS_COPIED = 100_000;

interface Props {
  readonly analysis: Analysis;
  readonly openFile: FileOpener;
  readonly form: Form;
  readonly onChange: (changes: Partial<Form>) => void;
  readonly onCopyImported: () => Promise<void>;
}

/** For an analysis that reads an agency's own files. */
export function ImportFiles({ analysis, openFile, form, onChange, onCopyImported }: Props): VNode | null {
  const group = useRef<HTMLDivElement>(null);
  const { importers = [] } = analysis;
  if (importers.length === 0) return null;
  const { files, blocks } = form.imported;
  const use = (chosen: readonly OpenedFile[]): void => onChange({ imported: importFiles(analysis, chosen) });
  const focusImport = (): void => group.current?.querySelector("button")!.focus();
  const keepOnly = async (kept: readonly OpenedFile[]): Promise<void> => {
    await afterPaint();
    use(kept);
    focusImport();
  };
  const filled = Object.entries(analysis.sections).flatMap(([key, { title, shape }]) =>
    blocks[key] ? `${title} (${counted(blocks[key].cells.length - (shape.layout === "table" ? 1 : 0), "row")})` : [],
  );
  const instead = form.from === "ranges" ? ", in place of ranges" : form.sheet ? ", in place of the sheet's" : "";

  return (
    <div class="stack" role="group" aria-label="Imported files" ref={group}>
      <div class="buttons">
        <FileButton
          openFile={openFile}
          extensions={importers.flatMap(({ extensions }) => extensions)}
          multiple
          look="button"
          failure="Nothing was imported."
          onOpen={(added) => use([...files.filter(({ name }) => !added.some((file) => file.name === name)), ...added])}
        >
          Import files
        </FileButton>
      </div>
      {files.length === 0 ? (
        <p class="hint">Reads {listed(importers.map(({ title }) => title))}, with no need to tidy anything first.</p>
      ) : (
        <Message tone="info">
          <p role="status">
            Run takes {listed(filled)} from {files.length === 1 ? "this file" : "these files"}
            {instead}.
          </p>
          <ul>
            {files.map((file) => (
              <li key={file.name} class="between">
                <span>{file.name}</span>
                <Action
                  look="link"
                  label={`Remove ${file.name}`}
                  failure="The other files need it."
                  action={() => keepOnly(files.filter((other) => other !== file))}
                >
                  Remove
                </Action>
              </li>
            ))}
          </ul>
          <div class="buttons">
            {cellCount(blocks) <= MOST_CELLS_COPIED && (
              <Action failure="The sheet could not be added." action={() => onCopyImported().then(focusImport)}>
                Copy to a new input sheet
              </Action>
            )}
            {files.length > 1 && (
              <Action failure="They could not be removed." action={() => keepOnly([])}>
                Remove all
              </Action>
            )}
          </div>
        </Message>
      )}
    </div>
  );
}
