// The pane alone on a page, as in Excel. Tests bundle it with the toy catalogue.
import { openPickedFile } from "../../src/hosts/browser/files.ts";
import { WorkerPool } from "../../src/runner/pool.ts";
import { mountPane } from "../../src/taskpane/mount.tsx";
import { MemoryWorkbook } from "./memory-workbook.ts";

const workbook = (window.workbook = new MemoryWorkbook());
Object.assign(document.body.style, { height: "100vh", margin: 0 });
mountPane(document.body, {
  workbook,
  openFile: openPickedFile,
  pool: new WorkerPool(),
  theme: window.hostTheme,
  onWorkbookChange: (listener) => (workbook.listeners.add(listener), () => workbook.listeners.delete(listener)),
});
