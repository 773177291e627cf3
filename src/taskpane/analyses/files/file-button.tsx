import type { ComponentChildren, VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { Message } from "../../controls.tsx";
import type { FileOpener, OpenedFile } from "../../file-opener.ts";
import { afterPaint } from "../../paint.ts";
import { reasonOf } from "../../reason.ts";

interface Props {
  readonly openFile: FileOpener;
  readonly extensions: readonly string[];
  readonly multiple?: boolean;
  readonly look: "button" | "link";
  readonly label?: string;
  /** Opens the message if a file is refused. */
  readonly failure: string;
  /** May throw, to refuse them. */
  readonly onOpen: (files: OpenedFile[]) => void;
  readonly children: ComponentChildren;
}

/** Asks for files, reads them, and says so if they are refused. */
export function FileButton(props: Props): VNode {
  const input = useRef<HTMLInputElement>(null);
  const [said, setSaid] = useState<{ reading?: string; failed?: string }>({});
  // Reading takes time, in which the user may change the form.
  const onOpen = useRef(props.onOpen);
  onOpen.current = props.onOpen;

  const read = async (): Promise<void> => {
    const picked = [...input.current!.files!];
    // Otherwise the same file, once mended, could not be picked again.
    input.current!.value = "";
    if (picked.length === 0) return;
    try {
      const files: OpenedFile[] = [];
      for (const file of picked) {
        setSaid({ reading: file.name });
        await afterPaint();
        files.push(await props.openFile(file));
      }
      onOpen.current(files);
      setSaid({});
    } catch (error) {
      setSaid({ failed: `${props.failure} ${reasonOf(error)}` });
    }
  };
  const busy = said.reading !== undefined;
  return (
    <>
      <button
        type="button"
        class={props.look}
        aria-label={props.label}
        aria-disabled={busy}
        onClick={() => busy || input.current!.click()}
      >
        {props.children}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        accept={props.extensions.join()}
        multiple={props.multiple}
        onChange={() => void read()}
      />
      {(busy || said.failed) && (
        <Message key={busy} tone={busy ? "info" : "error"} alert>
          {said.failed ?? `Reading ${said.reading}...`}
        </Message>
      )}
    </>
  );
}
