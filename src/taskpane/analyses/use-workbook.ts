import { useEffect, useState } from "preact/hooks";
import type { PaneHost } from "../host.ts";
import { viewWorkbook, type WorkbookView } from "./active-sheet.ts";

const SETTLE_MS = 200;

/** The workbook as last seen, and a way to look again. Each look gives a new object, so effects can depend on it. */
export function useWorkbook(host: PaneHost): [WorkbookView | undefined, () => void] {
  const [view, setView] = useState<WorkbookView>();
  const [changes, setChanges] = useState(0);
  const [lookAgain] = useState(() => () => setChanges((count) => count + 1));

  useEffect(() => {
    // Not every change raises an event, but the user comes back to the pane before using it.
    window.addEventListener("focus", lookAgain);
    const stop = host.onWorkbookChange?.(lookAgain);
    return () => {
      window.removeEventListener("focus", lookAgain);
      stop?.();
    };
  }, [host]);

  useEffect(() => {
    let latest = true;
    // A workbook that is busy cannot be seen now. The last view stands, and Run reports its own failures.
    const look = (): void =>
      void viewWorkbook(host.workbook).then(
        (seen) => latest && setView(seen),
        () => undefined,
      );
    const timer = setTimeout(look, changes === 0 ? 0 : SETTLE_MS);
    return () => {
      latest = false;
      clearTimeout(timer);
    };
  }, [host, changes]);

  return [view, lookAgain];
}
