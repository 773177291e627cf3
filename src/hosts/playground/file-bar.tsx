// New, Open and Save, and what the user must know about them.
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Session } from "./session.ts";

const FILE_TYPES = ".xlsx,.xlsm,.xlsb,.xls,.ods,.csv,.tsv,.txt";

function status({ busy, keeper, unsaved, fileName }: Session): string {
  if (busy) return busy;
  const kept = keeper.trouble ? "Not kept in this browser" : keeper.isUpToDate ? "Kept in this browser" : "Keeping…";
  return [fileName && `${fileName}${unsaved ? " (changed)" : ""}`, kept].filter(Boolean).join(" · ");
}

function Question({ session }: { session: Session }) {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  const { text, answer } = session.question!;
  return (
    <dialog ref={dialog} aria-labelledby="question" onClose={() => answer("cancel")}>
      <p id="question">{text}</p>
      <button type="button" onClick={() => answer("save")}>
        Save first
      </button>
      <button type="button" onClick={() => answer("discard")}>
        Discard changes
      </button>
      <button type="button" onClick={() => answer("cancel")}>
        Cancel
      </button>
    </dialog>
  );
}

export function FileBar({ session }: { session: Session }): VNode {
  const chooser = useRef<HTMLInputElement>(null);
  const disabled = session.busy !== undefined;
  const chosen = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    const file = input.files?.[0];
    input.value = "";
    if (file) void session.open(file);
  };
  return (
    <>
      <button type="button" disabled={disabled} onClick={() => void session.startNew()}>
        New
      </button>
      <button type="button" disabled={disabled} onClick={() => chooser.current?.click()}>
        Open…
      </button>
      <button type="button" disabled={disabled} onClick={() => void session.save()}>
        Save as .xlsx
      </button>
      <input ref={chooser} type="file" accept={FILE_TYPES} hidden onChange={chosen} />
      <span id="file-status">{status(session)}</span>
      {session.question && <Question session={session} />}
    </>
  );
}

export function Notices({ session }: { session: Session }): VNode {
  const { notice, keeper } = session;
  return (
    <>
      {keeper.trouble && (
        <div role="alert" class="error">
          <p>{keeper.trouble.text}</p>
          {keeper.trouble.canReplace && (
            <button type="button" onClick={() => void keeper.replace()}>
              Keep this tab's instead
            </button>
          )}
        </div>
      )}
      {notice && (
        <div role={notice.failed ? "alert" : "status"} class={notice.failed ? "error" : undefined}>
          <div>
            <p>{notice.heading}</p>
            {notice.points.length > 0 && (
              <ul>
                {notice.points.map((point) => (
                  <li key={point}>{point}</li>
                ))}
              </ul>
            )}
          </div>
          <button type="button" onClick={() => session.dismiss()}>
            Dismiss
          </button>
        </div>
      )}
    </>
  );
}
