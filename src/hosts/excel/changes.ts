import { inExcel } from "./request.ts";

export interface WorkbookChanges {
  /** Calls back when the user changes sheet, deletes one or edits a cell. Returns the way to stop. */
  readonly subscribe: (listener: () => void) => () => void;
  /** For signs that the pane is on show. Excel tells when that changes, but not how it starts. */
  readonly paneIsShown: () => void;
}

/** The page runs on, unseen, for formulas. Changes are held back then, so that typing does not set the pane reading. */
export function workbookChanges(): WorkbookChanges {
  const listeners = new Set<() => void>();
  let shown = false;
  const notify = (): void => {
    if (shown) for (const listener of listeners) listener();
  };
  const setShown = (now: boolean): void => {
    if (now === shown) return;
    shown = now;
    notify();
  };

  Promise.all([
    Office.addin.onVisibilityModeChanged(({ visibilityMode }) =>
      setShown(visibilityMode === Office.VisibilityMode.taskpane),
    ),
    inExcel(async (context) => {
      const { onActivated, onChanged, onDeleted } = context.workbook.worksheets;
      for (const event of [onActivated, onChanged, onDeleted]) event.add(() => Promise.resolve(notify()));
      await context.sync();
    }),
  ]).catch((error: unknown) => console.warn("The pane may not follow changes to the workbook.", error));

  return {
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    paneIsShown: () => setShown(true),
  };
}
